#include "core/editing/edits.h"

#include "core/checking/loading.h"
#include "core/plan/plan_builder.h"
#include "core/support/text.h"

namespace hopscope {
namespace {

void requireInRange(Time time, Duration shift) {
    if (const __int128_t moved = __int128_t{time.count} + shift.count;
        time.finite() && (moved > longestTime.count || moved < -longestTime.count)) {
        throw InputError("limit", "that would move a contact past the limit of ±100,000,000,000 seconds");
    }
}

Contact copyOf(Contact contact) {
    contact.line = 0;
    return contact;
}

} // namespace

NodeId ensureNode(Plan& plan, std::string_view text) {
    const auto known = std::ranges::find_if(plan.nodes, [text](const Node& node) {
        return equalsIgnoringCase(node.id, text) || (!text.empty() && equalsIgnoringCase(node.name, text)) ||
               (nodeNumber(text) && nodeNumber(text) == nodeNumber(node.id));
    });
    if (known != plan.nodes.end() || nodeWithIpn(plan.nodes, text).valid()) {
        return findNode(plan.nodes, text);
    }
    NodeTable().intern(text); // Refuses what a file could not hold.
    const NodeId added(static_cast<std::size_t>(
        std::ranges::lower_bound(plan.nodes, text, identifierBefore, &Node::id) - plan.nodes.begin()));
    plan.nodes.insert(plan.nodes.begin() + added.value, Node{std::string(text)});
    for (Contact& contact : plan.contacts) {
        for (NodeId* end : {&contact.from, &contact.to}) {
            *end = *end >= added ? end->next() : *end;
        }
    }
    return added;
}

void removeContacts(Plan& plan, ContactIds contacts) {
    for (const ContactId id : contacts) {
        plan.contacts[id].from = {};
    }
    std::erase_if(plan.contacts, [](const Contact& contact) { return !contact.from.valid(); });
}

void splitContacts(Plan& plan, ContactIds contacts, Time time) {
    const std::size_t before = plan.contacts.size();
    for (const ContactId id : contacts) {
        if (plan.contacts[id].start < time && time < plan.contacts[id].end) {
            plan.contacts[plan.contacts.add(copyOf(plan.contacts[id]))].start = time;
            plan.contacts[id].end = time;
        }
    }
    if (plan.contacts.size() == before) {
        throw InputError("bad-edit", "Split cuts at the time cursor, which lies within none of the chosen contacts. "
                                     "Drag it on the timeline's ruler");
    }
}

void repeatContacts(Plan& plan, ContactIds contacts, Duration period, std::size_t copies) {
    if (copies > 0 && contacts.size() > (mostContacts - plan.contacts.size()) / copies) {
        throw InputError("limit", "that would pass the limit of " + counted(mostContacts, "contact"));
    }
    for (const ContactId id : contacts) {
        requireInRange(plan.contacts[id].start, period * static_cast<std::int64_t>(copies));
        requireInRange(plan.contacts[id].end, period * static_cast<std::int64_t>(copies));
    }
    for (std::size_t copy = 1; copy <= copies; ++copy) {
        for (const ContactId id : contacts) {
            Contact& later = plan.contacts[plan.contacts.add(copyOf(plan.contacts[id]))];
            later.start = later.start + period * static_cast<std::int64_t>(copy);
            later.end = later.end + period * static_cast<std::int64_t>(copy);
        }
    }
}

void mirrorContacts(Plan& plan, ContactIds contacts) {
    for (const ContactId id : contacts) {
        Contact& back = plan.contacts[plan.contacts.add(copyOf(plan.contacts[id]))];
        std::swap(back.from, back.to);
    }
}

void moveContacts(Plan& plan, ContactIds contacts, Duration by) {
    for (const ContactId id : contacts) {
        requireInRange(plan.contacts[id].start, by);
        requireInRange(plan.contacts[id].end, by);
    }
    for (const ContactId id : contacts) {
        Contact& contact = plan.contacts[id];
        contact.start = contact.start + by;
        contact.end = contact.end + by;
    }
}

void shiftPlan(Plan& plan, Duration by) {
    std::vector<ContactId> all;
    all.reserve(plan.contacts.size());
    for (const ContactId id : plan.contacts.ids()) {
        all.push_back(id);
    }
    moveContacts(plan, all, by);
}

void cropPlan(Plan& plan, Interval kept) {
    if (kept.empty()) {
        throw InputError("bad-edit", "the stretch to keep must end after it starts");
    }
    for (Contact& contact : plan.contacts) {
        const Interval left = contact.interval().within(kept);
        std::tie(contact.start, contact.end) = std::tie(left.start, left.end);
    }
    std::erase_if(plan.contacts, [](const Contact& contact) { return contact.interval().empty(); });
}

Untangled untangle(Plan& plan, Duration gap, const IonRegions& regions) {
    Untangled done;
    std::vector<ContactId> gone;
    forEachLink(plan, regions, [&](std::span<ContactId> link) {
        std::ranges::sort(link, {}, [&](ContactId id) { return std::pair(plan.contacts[id].start, id); });
        Contact* last = nullptr;
        for (const ContactId id : link) {
            Contact& contact = plan.contacts[id];
            if (contact.interval().empty()) {
                continue;
            }
            if (last != nullptr && contact.start < last->end + gap) {
                const bool joins =
                    contact.start <= last->end && std::tie(contact.rate, contact.owlt, contact.confidence) ==
                                                      std::tie(last->rate, last->owlt, last->confidence);
                ++(joins ? done.joined : done.shortened);
                last->end = joins ? std::max(last->end, contact.end) : last->end;
                contact.start = last->end + gap;
            }
            if (contact.interval().empty()) {
                gone.push_back(id);
            } else {
                last = &contact;
            }
        }
    });
    removeContacts(plan, gone);
    return done;
}

} // namespace hopscope
