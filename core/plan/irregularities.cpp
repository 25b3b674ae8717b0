#include "core/plan/irregularities.h"

#include "core/support/text.h"

namespace hopscope {

Irregularities irregularitiesOf(const ContactIndex& index) {
    Irregularities found;
    const auto note = [&found](std::size_t& counter, const Contact& contact) {
        ++counter;
        if (found.firstLine == 0 || contact.line < found.firstLine) {
            found.firstLine = contact.line;
        }
    };
    for (const Contact& contact : index.plan().contacts) {
        if (contact.end <= contact.start) {
            note(contact.end < contact.start ? found.reversed : found.empty, contact);
        }
    }
    for (const LinkId id : index.links()) {
        const IdRange<Slot> range = index.link(id).slotRange;
        bool sorted = true;
        for (Slot before = range.first; before.next() != range.last; before = before.next()) {
            const Window& next = index.window(before.next());
            if (next.start < index.window(before).reach) {
                note(found.overlapping, index.contact(before.next()));
            }
            sorted = sorted && (index.contactId(before) < index.contactId(before.next()) ||
                                index.window(before).start == next.start);
        }
        found.unsortedLinks += sorted ? 0 : 1;
    }
    return found;
}

std::optional<Finding> Irregularities::summary() const {
    // Order alone harms nothing, so it is only mentioned beside the rest.
    if (reversed + empty + overlapping == 0) {
        return std::nullopt;
    }
    std::vector<std::string> parts;
    const auto mention = [&parts](std::size_t count, std::string_view one, std::string_view many) {
        if (count > 0) {
            parts.push_back(counted(count, one, many));
        }
    };
    mention(reversed, "reversed contact", {});
    mention(empty, "empty contact", {});
    mention(overlapping, "overlapping contact", {});
    mention(unsortedLinks, "link out of time order", "links out of time order");
    const char* effect = reversed + empty > 0 ? "; reversed and empty ones carry nothing" : "; all are used";
    return Finding{Severity::Warning, "irregular-contacts", firstLine, "the plan has " + listed(parts) + effect};
}

} // namespace hopscope
