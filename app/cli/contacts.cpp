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
            json.field("owlt", contact.owlt).field("confidence", contact.confidence);
        });
        return Exit::Done;
    }
    Table table;
    table.add({"Contact", "From", "To", "Start", "End", "Rate", "Light time", "Confidence"});
    for (const ContactId id : open.plan.contacts.ids()) {
        const Contact& contact = open.plan.contacts[id];
        table.add({std::to_string(id.value), open.words.node(contact.from), open.words.node(contact.to),
                   open.words.exact(contact.start), open.words.exact(contact.end), rateText(contact.rate),
                   durationText(contact.owlt), fmt::format("{}", contact.confidence)});
    }
    table.print();
    return Exit::Done;
}

} // namespace

Command contactsCommand() {
    return {"contacts", "List a plan's contacts, in file order", OpenPlan::options(), runContacts};
}

} // namespace hopscope::cli
