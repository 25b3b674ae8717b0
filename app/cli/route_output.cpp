#include "app/cli/route_output.h"

#include "app/cli/table.h"
#include "core/plan/quantities.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hopscope::cli {

void writeRoute(JsonOut& json, const OpenPlan& open, const Route& route, const std::optional<Query>& query) {
    json.field("arrival", route.arrival).field("valid_until", route.validUntil);
    json.field("volume_bytes", query ? volumeOf(open.plan, route, *query) : Bytes::unlimited())
        .field("confidence", confidenceOf(open.plan, route));
    json.key("hops").objects(route.hops, [&](const Hop& hop) {
        const Contact& contact = open.plan.contacts[hop.contact];
        json.field("contact", open.inFileOrder(hop.contact))
            .field("from", open.id(contact.from))
            .field("to", open.id(contact.to));
        json.field("start", contact.start)
            .field("end", contact.end)
            .field("depart", hop.depart)
            .field("arrive", hop.arrive);
    });
}

void writeReason(JsonOut& json, const std::string& name, const Reason& reason) {
    json.field(name, reason.text).field(name + "_code", reason.code).field(name + "_contacts", reason.contacts);
}

void printRoute(const OpenPlan& open, std::string_view title, const Route& route, const std::optional<Query>& query) {
    const Wording& words = open.words;
    printLine(fmt::format(
        "{}: arrives {}, after {}; {}; valid until {}; volume {}; confidence {:.3g}", title, words.exact(route.arrival),
        durationText(route.hops.empty() ? Duration{} : route.arrival - route.hops.front().ready),
        counted(route.hops.size(), "hop"), words.exact(route.validUntil),
        query ? sizeText(volumeOf(open.plan, route, *query)) : "unknown", confidenceOf(open.plan, route)));
    if (route.hops.empty()) {
        return;
    }
    Table table;
    table.add({"From", "To", "Contact", "Waits", "Leaves", "Arrives"});
    for (const Hop& hop : route.hops) {
        const Contact& contact = open.plan.contacts[hop.contact];
        table.add({words.node(contact.from), words.node(contact.to), words.interval(contact.interval()),
                   hop.wait() == Duration{} ? "none" : durationText(hop.wait()), words.exact(hop.depart),
                   words.exact(hop.arrive)});
    }
    table.print("  ");
}

} // namespace hopscope::cli
