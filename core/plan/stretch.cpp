#include "core/plan/stretch.h"

#include "core/support/large_arrays.h"

namespace hopscope {

ContactId PlanStretch::ownOf(ContactId whole) const {
    const auto found = std::ranges::find(inWhole, whole);
    return found == inWhole.end() ? ContactId{} : ContactId(static_cast<std::size_t>(found - inWhole.begin()));
}

std::optional<PlanStretch> stretchOf(const ContactIndex& index, Interval span, std::size_t most) {
    const Plan& whole = index.plan();
    PlanStretch stretch{span, {whole.nodes, {}, whole.epoch, whole.description, whole.linkTypes}};
    for (const LinkId id : index.links()) {
        const Link& link = index.link(id);
        for (Slot slot = index.firstOpen(link, span.start);
             slot != link.slotRange.last && index.window(slot).start <= span.end; slot = slot.next()) {
            if (index.window(slot).end > span.start) {
                stretch.inWhole.add(index.contactId(slot));
            }
        }
        if (stretch.inWhole.size() > most) {
            return std::nullopt;
        }
    }
    reserveLarge(stretch.plan.contacts, stretch.inWhole.size());
    for (const ContactId id : stretch.inWhole) {
        stretch.plan.contacts.add(whole.contacts[id]);
    }
    return stretch;
}

} // namespace hopscope
