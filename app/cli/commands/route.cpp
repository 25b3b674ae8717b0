#include "app/cli/route_output.h"
#include "app/cli/table.h"
#include "core/explain/narration.h"
#include "core/explain/survival.h"
#include "core/formats/lists/query_list.h"
#include "core/plan/node_table.h"
#include "core/plan/quantities.h"
#include "core/routing/route_list.h"
#include "core/support/parallel.h"
#include "core/support/stopwatch.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hopscope::cli {
namespace {

struct RouteAnswer {
    std::vector<Route> routes;
    SearchStats stats;
    double microseconds = 0;
    std::optional<Reason> reason;
};

ListOptions listOptionsOf(const Arguments& arguments) {
    const std::string name = arguments.text("--algo");
    const bool perNeighbour = arguments.has("--per-neighbour");
    if (perNeighbour && arguments.has("--distinct")) {
        throw InputError("usage", "--distinct and --per-neighbour are two ways to list routes; choose one");
    }
    return {name == "cgr"   ? Algorithm::Cgr
            : name == "cmr" ? Algorithm::Cmr
                            : Algorithm::Sabr,
            arguments.whole("-k", 1, mostRoutes).value_or(perNeighbour ? mostNodes : 1), perNeighbour,
            arguments.has("--distinct")};
}

class RouteCommand {
public:
    explicit RouteCommand(const Arguments& arguments)
        : arguments_(arguments), options_(listOptionsOf(arguments)), open_(arguments),
          actual_(open_.parts.actual ? onNodesOf(open_.plan, *open_.parts.actual) : Plan{}) {}

    Exit single() {
        const Query query = open_.query(arguments_);
        Router router(open_.index);
        const RouteAnswer found = answer(router, query);
        if (arguments_.has("--json")) {
            write(query, found);
        } else {
            print(query, found);
        }
        return found.routes.empty() ? Exit::NothingFound : Exit::Done;
    }

    Exit batch() {
        const std::string path = arguments_.text("--queries");
        const Query common = open_.query(arguments_);
        Table table;
        table.add({"From", "To", "At", "Arrival", "Hops", "Via"});
        const auto listed =
            parseInput(arguments_, path, [&](const std::string& text) { return readQueryList(text, open_.plan); });
        std::vector<std::optional<Router>> routers(usualThreads());
        // In batches, so that answers come out in order without all being held.
        for (std::span<const ListedQuery> rest = listed; !rest.empty();) {
            std::vector<std::pair<Query, RouteAnswer>> batch(std::min<std::size_t>(rest.size(), 1024), {common, {}});
            inParallel(batch.size(), routers.size(), [&](std::size_t item, std::size_t worker) {
                auto& [query, found] = batch[item];
                std::tie(query.from, query.to, query.at) = std::tie(rest[item].from, rest[item].to, rest[item].at);
                found = answer(routers[worker] ? *routers[worker] : routers[worker].emplace(open_.index), query);
            });
            for (const auto& [query, found] : batch) {
                if (arguments_.has("--json")) {
                    write(query, found);
                } else {
                    addRows(table, query, found);
                }
            }
            rest = rest.subspan(batch.size());
        }
        if (!arguments_.has("--json")) {
            table.print();
        }
        return Exit::Done;
    }

private:
    RouteAnswer answer(Router& router, const Query& query) const {
        router.prepare(options_.algorithm);
        const Stopwatch watch;
        RouteList list = listRoutes(router, query, options_);
        RouteAnswer found{std::move(list.routes), list.stats, watch.microseconds()};
        if (found.routes.empty()) {
            found.reason = whyNoRoute(open_.index, open_.words, query);
        }
        return found;
    }

    void write(const Query& query, const RouteAnswer& found) const {
        JsonOut json;
        json.key("routes").objects(found.routes, [&](const Route& route) {
            writeRoute(json, open_, route, query);
            writeReason(json, "why_not_sooner", whyNotSooner(open_.index, open_.words, query, route));
            if (open_.parts.actual) {
                writeReason(json, "actual", survivalOf(open_.words, actualIndex_, query, route));
            }
        });
        json.key("stats").object([&] {
            json.field("settled", found.stats.settled)
                .field("relaxed", found.stats.relaxed)
                .field("microseconds", found.microseconds);
        });
        if (found.reason) {
            writeReason(json, "reason", *found.reason);
        }
    }

    void print(const Query& query, const RouteAnswer& found) const {
        for (std::size_t i = 0; i < found.routes.size(); ++i) {
            printRoute(open_, fmt::format("Route {}", i + 1), found.routes[i], query);
            printLine("  " + whyNotSooner(open_.index, open_.words, query, found.routes[i]).text);
            if (open_.parts.actual) {
                const Reason fate = survivalOf(open_.words, actualIndex_, query, found.routes[i]);
                printLine((fate.contacts.empty() ? "  It survives what really happened. "
                                                 : "  It does not survive what really happened. ") +
                          fate.text);
            }
        }
        if (found.reason) {
            printLine("No route. " + found.reason->text);
        }
        printLine(fmt::format("Settled {} and relaxed {} in {}.", counted(found.stats.settled, "vertex", "vertices"),
                              counted(found.stats.relaxed, "edge"), elapsedText(found.microseconds)));
    }

    void addRows(Table& table, const Query& query, const RouteAnswer& found) const {
        const Wording& words = open_.words;
        for (const Route& route : found.routes) {
            table.add({words.node(query.from), words.node(query.to), words.exact(query.at), words.exact(route.arrival),
                       std::to_string(route.hops.size()), viaText(words, route)});
        }
        if (found.reason) {
            table.add(
                {words.node(query.from), words.node(query.to), words.exact(query.at), "none", "", found.reason->text});
        }
    }

    const Arguments& arguments_;
    ListOptions options_;
    OpenPlan open_;
    Plan actual_;
    ContactIndex actualIndex_{actual_};
};

Exit runRoute(const Arguments& arguments) {
    if (!arguments.has("--queries")) {
        if (!arguments.has("--from") || !arguments.has("--to")) {
            throw InputError("usage", "route needs --from and --to, or --queries");
        }
        return RouteCommand(arguments).single();
    }
    if (arguments.has("--from") || arguments.has("--to") || arguments.has("--at")) {
        throw InputError("usage", "--queries takes the place of --from, --to and --at");
    }
    if (arguments.text("--queries") == "-" && arguments.text("PLAN") == "-") {
        throw InputError("usage", "the plan and the queries cannot both come from standard input");
    }
    return RouteCommand(arguments).batch();
}

} // namespace

Command routeCommand() {
    const std::vector<Option> own{
        {"--queries", "FILE", "Answer each line's 'from to at' instead"},
        {"--algo",
         "NAME",
         "sabr (default) is exact in all four keys; the others in arrival",
         Option::Kind::Value,
         {"sabr", "cmr", "cgr"}},
        {"-k", "K", "How many routes to list (default 1)"},
        {"--distinct", "", "List routes that differ in their scheduled contacts", Option::Kind::Flag},
        {"--per-neighbour", "", "List the best route through each first hop", Option::Kind::Flag}};
    return {"route", "Find the best routes, or say why there is none",
            OpenPlan::options() + OpenPlan::endOptions(Option::Kind::Value) + own + OpenPlan::bundleOptions(),
            runRoute};
}

} // namespace hopscope::cli
