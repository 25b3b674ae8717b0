#include "core/temporal/journeys.h"
#include "app/cli/open_lags.h"
#include "app/cli/route_output.h"
#include "app/cli/table.h"

namespace hopscope::cli {
namespace {

Exit runJourneys(const Arguments& arguments) {
    const OpenLags lags(arguments);
    const Query query = lags.open.query(arguments);
    const Journeys found = journeysBetween(lags.network, query.from, query.to, query.at);
    const bool ownRates = !lags.network.options().zeta;
    const Reason reason =
        found.foremost ? Reason{}
        : ownRates     ? whyNoRoute(lags.open.index, lags.open.words, query)
                       : Reason{"no-journey",
                            "No chain of two-way links that each stay up for over ζ leads there from that time on."};
    std::optional<JsonOut> json;
    if (arguments.has("--json")) {
        lags.writeAssumptions(json.emplace());
    }
    for (const auto& [name, route] :
         {std::pair("foremost", &found.foremost), {"shortest", &found.shortest}, {"fastest", &found.fastest}}) {
        const auto from =
            ownRates && *route
                ? std::optional(Query{.at = (*route)->hops.empty() ? query.at : (*route)->hops.front().ready})
                : std::nullopt;
        if (json && *route) {
            json->key(name).object([&, &journey = **route] { writeRoute(*json, lags.open, journey, from); });
        } else if (json) {
            json->field(name, std::nullopt);
        } else if (*route) {
            printRoute(lags.open, name, **route, from);
        }
    }
    if (!found.foremost) {
        if (json) {
            writeReason(*json, "reason", reason);
        } else {
            printLine("No journey. " + reason.text);
        }
    }
    return found.foremost ? Exit::Done : Exit::NothingFound;
}

} // namespace

Command journeysCommand() {
    return {"journeys", "Find the foremost, shortest and fastest journeys",
            OpenPlan::options() + OpenPlan::endOptions(Option::Kind::Required) + std::vector{OpenLags::zetaOption()},
            runJourneys};
}

} // namespace hopscope::cli
