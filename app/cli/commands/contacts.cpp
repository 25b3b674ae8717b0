#include "app/cli/json_out.h"
#include "app/cli/open_plan.h"
#include "app/cli/table.h"
#include "core/plan/quantities.h"

#include <fmt/core.h>

namespace hopscope::cli {
namespace {

Exit runContacts(const Arguments& arguments) {
    const OpenPlan open(arguments);
    if (arguments.has("--json")) {
        JsonOut json;
        json.key("contacts").objects(open.plan.contacts, [&](const Contact& contact) {
            json.field("from", open.id(contact.from)).field("to", open.id(contact.to));
            json.field("start", contact.start).field("end", contact.end).field("rate_bps", contact.rate);
            json.field("owlt", contact.owlt)
                .field("confidence", contact.confidence)
                .field("type", contact.type.valid() ? std::optional(open.plan.typeOf(contact)) : std::nullopt);
        });
        return Exit::Done;
    }
    Table table;
    const auto withType = [&](std::vector<std::string> cells, std::string_view type) {
        cells.insert(cells.end(), open.plan.linkTypes.empty() ? 0 : 1, std::string(type));
        return cells;
    };
    table.add(withType({"Contact", "From", "To", "Start", "End", "Rate", "Light time", "Confidence"}, "Type"));
    for (const ContactId id : open.plan.contacts.ids()) {
        const Contact& contact = open.plan.contacts[id];
        table.add(withType({std::to_string(id.value), open.words.node(contact.from), open.words.node(contact.to),
                            open.words.exact(contact.start), open.words.exact(contact.end), rateText(contact.rate),
                            durationText(contact.owlt), fmt::format("{}", contact.confidence)},
                           open.plan.typeOf(contact)));
    }
    table.print();
    return Exit::Done;
}

} // namespace

Command contactsCommand() {
    return {"contacts", "List a plan's contacts, in file order", OpenPlan::options(), runContacts};
}

} // namespace hopscope::cli
