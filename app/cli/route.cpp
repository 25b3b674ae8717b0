#include "app/cli/route_output.h"
#include "app/cli/table.h"
#include "core/formats/query_list.h"
#include "core/formats/text_file.h"
#include "core/plan/quantities.h"
#include "core/routing/narration.h"
#include "core/routing/router.h"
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

class RouteCommand {
public:
    explicit RouteCommand(const Arguments& arguments)
        : arguments_(arguments), algorithm_(arguments.text("--algo") == "cgr" ? Algorithm::Cgr : Algorithm::Cmr),
          open_(arguments) {
        router_.prepare(algorithm_);
    }

    Exit single() {
        const Query query = open_.query(arguments_);
        const RouteAnswer found = answer(query);
        arguments_.has("--json") ? write(query, found) : print(query, found);
        return found.routes.empty() ? Exit::NothingFound : Exit::Done;
    }

    Exit batch() {
        const std::string path = arguments_.text("--queries");
        Query query = open_.query(arguments_);
        Table table;
        table.add({"From", "To", "At", "Arrival", "Hops", "Via"});
        for (const ListedQuery& listed : inFile(path, [&] { return readQueryList(readTextFile(path), open_.plan); })) {
            std::tie(query.from, query.to, query.at) = std::tie(listed.from, listed.to, listed.at);
            const RouteAnswer found = answer(query);
            arguments_.has("--json") ? write(query, found) : addRows(table, query, found);
        }
        if (!arguments_.has("--json")) {
            table.print();
        }
        return Exit::Done;
    }

private:
    RouteAnswer answer(const Query& query) {
        const Stopwatch watch;
        SearchResult result = router_.best(query, algorithm_);
        RouteAnswer found{.stats = result.stats, .microseconds = watch.microseconds()};
        if (result.route) {
            found.routes.push_back(std::move(*result.route));
        } else {
            found.reason = whyNoRoute(open_.index, open_.words, query);
        }
        return found;
    }

    void write(const Query& query, const RouteAnswer& found) const {
        JsonOut json;
        json.key("routes").objects(found.routes, [&](const Route& route) { writeRoute(json, open_, route, query); });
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
    Algorithm algorithm_;
    OpenPlan open_;
    Router router_{open_.index};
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
    const std::vector<Option> own{{"--queries", "FILE", "Answer each line's 'from to at' instead"},
                                  {"--algo", "NAME", "The search", Option::Kind::Value, {"cmr", "cgr"}}};
    return {"route", "Find the best route, or say why there is none",
            OpenPlan::options() + OpenPlan::endOptions(Option::Kind::Value) + own + OpenPlan::bundleOptions(),
            runRoute};
}

} // namespace hopscope::cli
