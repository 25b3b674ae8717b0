#include "app/cli/route_output.h"
#include "app/cli/table.h"
#include "core/explain/ion_verdict.h"
#include "core/explain/narration.h"
#include "core/explain/survival.h"
#include "core/formats/lists/query_list.h"
#include "core/formats/vast_file.h"
#include "core/plan/node_table.h"
#include "core/plan/quantities.h"
#include "core/routing/route_list.h"
#include "core/routing/stretch_routes.h"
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
    std::vector<Bytes> pieces;
    std::vector<IonCandidate> checked;
    std::optional<Reason> verdict; ///< On ION's choice.
};

ListOptions listOptionsOf(const Arguments& arguments) {
    const std::string name = arguments.text("--algo");
    const bool perNeighbour = arguments.has("--per-neighbour") || arguments.has("--critical");
    const bool ion = name == "ion";
    if (ion ? arguments.has("-k") || arguments.has("--distinct") : arguments.has("--backlog")) {
        throw InputError("usage", "--backlog goes with --algo ion, and -k and --distinct with the others");
    }
    if (arguments.has("--fragment") && (arguments.has("--no-fragment") || (perNeighbour && !ion))) {
        throw InputError("usage", "--fragment does not go with --no-fragment, --critical or --per-neighbour");
    }
    if (perNeighbour && arguments.has("--distinct")) {
        throw InputError("usage", "--distinct and --per-neighbour are two ways to list routes; choose one");
    }
    return {name == "cgr"   ? Algorithm::Cgr
            : name == "cmr" ? Algorithm::Cmr
            : ion           ? Algorithm::Ion
                            : Algorithm::Sabr,
            arguments.whole("-k", 1, mostRoutes).value_or(perNeighbour ? mostNodes : 1), perNeighbour,
            arguments.has("--distinct"), ion ? !arguments.has("--no-fragment") : arguments.has("--fragment")};
}

class RouteCommand {
public:
    RouteCommand(const Arguments& arguments, ListOptions options, Opened opened)
        : arguments_(arguments), options_(std::move(options)),
          open_(arguments, arguments.text("PLAN"), std::move(opened)),
          actual_(open_.parts.actual ? onNodesOf(open_.plan, *open_.parts.actual) : Plan{}) {
        for (const std::string& entry : arguments.all("--backlog")) {
            const std::size_t mark = entry.rfind('=');
            if (mark == std::string::npos) {
                throw InputError("usage", "--backlog takes NODE=SIZE, such as 3=40MB");
            }
            options_.backlog[open_.node(entry.substr(0, mark))] = parseSize(entry.substr(mark + 1));
        }
    }

    Exit single() {
        const Query query = open_.query(arguments_);
        Router router(open_.index);
        return report(query, answer(router, query));
    }

    /// For a plan that is a stretch of the file. It prints nothing unless the answer is that of the whole.
    bool singleWithin(Interval span, IdVector<ContactId, ContactId> inWhole, const std::vector<Finding>& findings) {
        const Query query = open_.query(arguments_);
        Router router(open_.index);
        router.prepare(options_.algorithm);
        const Stopwatch watch;
        RouteList list = listRoutes(router, query, options_);
        if (!holdsForWhole(span, query, options_, list.routes)) {
            return false;
        }
        open_.inWhole = std::move(inWhole);
        const RouteAnswer found{std::move(list.routes), list.stats, watch.microseconds()};
        printDiagnostics(open_.path, findings);
        report(query, found);
        return true;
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
    Exit report(const Query& query, const RouteAnswer& found) const {
        if (arguments_.has("--json")) {
            write(query, found);
        } else {
            print(query, found);
        }
        return found.routes.empty() ? Exit::NothingFound : Exit::Done;
    }

    RouteAnswer answer(Router& router, const Query& query) const {
        router.prepare(options_.algorithm);
        const Stopwatch watch;
        RouteList list = listRoutes(router, query, options_);
        RouteAnswer found{{}, list.stats, watch.microseconds()};
        if (options_.algorithm == Algorithm::Ion) {
            found.verdict = ionVerdict(router, open_.words, query, options_, list);
        }
        if (list.routes.empty()) {
            found.reason = found.verdict ? *found.verdict : whyNoRoute(open_.index, open_.words, query);
        }
        std::tie(found.routes, found.pieces, found.checked) =
            std::tuple(std::move(list.routes), std::move(list.pieces), std::move(list.checked));
        return found;
    }

    /// The query for what goes on one of the routes.
    static Query partOf(Query query, const RouteAnswer& found, const Route& route) {
        query.size =
            found.pieces.empty() ? query.size : found.pieces[static_cast<std::size_t>(&route - found.routes.data())];
        return query;
    }

    void writeIon(JsonOut& json, const Query& query, const RouteAnswer& found, const Reason& verdict) const {
        json.field("evc_bytes", ionVolume(query.size));
        json.key("candidates").objects(found.checked, [&](const IonCandidate& one) {
            constexpr std::array<std::string_view, 4> names{"taken", "uncertain", "late", "no-room"};
            json.field(
                "next_hop",
                open_.id(one.route.hops.empty() ? query.to : open_.plan.contacts[one.route.hops.front().contact].to));
            json.field("first_byte", one.firstByte)
                .field("fits_bytes", one.fits)
                .field("verdict", names.at(static_cast<std::size_t>(one.verdict)));
        });
        writeReason(json, "comparison", verdict);
    }

    void write(const Query& query, const RouteAnswer& found) const {
        JsonOut json;
        json.key("routes").objects(found.routes, [&](const Route& route) {
            writeRoute(json, open_, route, query);
            const Query part = partOf(query, found, route);
            if (!found.pieces.empty()) {
                json.field("piece_bytes", part.size);
            }
            Reason holdUp = whyNotSooner(open_.index, open_.words, part, route);
            for (ContactId& contact : holdUp.contacts) {
                contact = open_.inFileOrder(contact);
            }
            writeReason(json, "why_not_sooner", holdUp);
            if (open_.parts.actual) {
                writeReason(json, "actual", survivalOf(open_.words, actualIndex_, part, route));
            }
        });
        if (!found.pieces.empty()) {
            json.field("arrival", found.routes.back().arrival);
        }
        if (found.verdict) {
            json.key("ion").object([&] { writeIon(json, query, found, *found.verdict); });
        }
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
            const Query part = partOf(query, found, found.routes[i]);
            printRoute(open_,
                       found.pieces.empty() ? fmt::format("Route {}", i + 1)
                                            : fmt::format("Piece {}, of {}", i + 1, sizeText(part.size)),
                       found.routes[i], query);
            if (found.pieces.empty()) {
                printLine("  " + (found.verdict && i == 0
                                      ? *found.verdict
                                      : whyNotSooner(open_.index, open_.words, query, found.routes[i]))
                                     .text);
            }
            if (open_.parts.actual) {
                const Reason fate = survivalOf(open_.words, actualIndex_, part, found.routes[i]);
                printLine((fate.contacts.empty() ? "  It survives what really happened. "
                                                 : "  It does not survive what really happened. ") +
                          fate.text);
            }
        }
        if (!found.pieces.empty()) {
            printLine("The bundle arrives with its last piece, at " + open_.words.exact(found.routes.back().arrival) +
                      ".");
        }
        if (found.reason) {
            printLine("No route. " + found.reason->text +
                      (found.reason->code == "too-large" && !options_.fragment ? " Try --fragment." : ""));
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

/// Says whether a stretch of a vast file was enough to print the routes.
bool routeOnStretch(const Arguments& arguments, const ListOptions& options) {
    const auto file = suitsStretch(options) && !arguments.has("--as")
                          ? VastFile::at(arguments.text("PLAN"), readOptionsOf(arguments), {})
                          : std::nullopt;
    if (!file || file->head().parts.actual) {
        return false;
    }
    return file->offerStretches(
        [&](const Wording& words) {
            return arguments.parsed("--at", [&](const std::string& text) { return words.parse(text); })
                .value_or(Time{});
        },
        [&](PlanStretch stretch) {
            return RouteCommand(arguments, options, PlanSource{.file = {std::move(stretch.plan)}})
                .singleWithin(stretch.span, std::move(stretch.inWhole), file->head().file.findings);
        });
}

RouteCommand onWholePlan(const Arguments& arguments, const ListOptions& options) {
    return {arguments, options, openInput(arguments, arguments.text("PLAN"), {})};
}

Exit runRoute(const Arguments& arguments) {
    if (!arguments.has("--queries")) {
        if (!arguments.has("--from") || !arguments.has("--to")) {
            throw InputError("usage", "route needs --from and --to, or --queries");
        }
        const ListOptions options = listOptionsOf(arguments);
        return routeOnStretch(arguments, options) ? Exit::Done : onWholePlan(arguments, options).single();
    }
    if (arguments.has("--from") || arguments.has("--to") || arguments.has("--at")) {
        throw InputError("usage", "--queries takes the place of --from, --to and --at");
    }
    if (arguments.text("--queries") == "-" && arguments.text("PLAN") == "-") {
        throw InputError("usage", "the plan and the queries cannot both come from standard input");
    }
    return onWholePlan(arguments, listOptionsOf(arguments)).batch();
}

} // namespace

Command routeCommand() {
    const std::vector<Option> own{
        {"--queries", "FILE", "Answer each line's 'from to at' instead"},
        {"--algo",
         "NAME",
         "sabr (default) is exact in all four keys; cmr and cgr in arrival; ion is ION's own choice",
         Option::Kind::Value,
         {"sabr", "cmr", "cgr", "ion"}},
        {"-k", "K", "How many routes to list (default 1)"},
        {"--distinct", "", "List routes that differ in their scheduled contacts", Option::Kind::Flag},
        {"--critical", "", "Send a copy through every neighbour that has a route", Option::Kind::Flag},
        {"--fragment", "", "Send the bundle in pieces where that is sooner", Option::Kind::Flag},
        {"--no-fragment", "", "For ion: the bundle may not be fragmented", Option::Kind::Flag},
        {"--backlog", "NODE=SIZE", "For ion: what is queued for a neighbour; may be repeated", Option::Kind::Repeated},
        {"--per-neighbour", "", "List the best route through each first hop", Option::Kind::Flag}};
    return {"route", "Find the best routes, or say why there is none",
            OpenPlan::options() + OpenPlan::endOptions(Option::Kind::Value) + own + OpenPlan::bundleOptions(),
            runRoute};
}

} // namespace hopscope::cli
