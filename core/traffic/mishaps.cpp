#include "core/traffic/mishaps.h"

#include "core/support/random.h"

namespace hopscope {

Plan drawActual(const Plan& planned, std::uint64_t seed) {
    Plan actual{planned.nodes, {}, planned.epoch, planned.description, planned.linkTypes};
    Random random(seed);
    for (Contact contact : planned.contacts) {
        const std::size_t percent = contact.scheduled() && contact.carries() ? random.below(100) : 99;
        if (percent == 0) {
            continue;
        }
        if (percent <= 2) {
            std::vector<Interval> gaps(static_cast<std::size_t>(random.between(1, 10)));
            for (Interval& gap : gaps) {
                const auto length = static_cast<std::size_t>(contact.interval().length().count);
                gap.start = contact.start + Duration{static_cast<std::int64_t>(random.below(length))};
                gap.end = gap.start + Duration::seconds(random.between(1, 5));
            }
            std::ranges::sort(gaps);
            for (const Interval gap : gaps) {
                if (contact.start < gap.start) {
                    actual.contacts.emplace_back(contact).end = gap.start;
                }
                contact.start = std::max(contact.start, gap.end);
            }
        } else if (percent == 3) {
            contact.start = contact.start + Duration::seconds(random.between(60, 600));
        } else if (percent == 4) {
            contact.end = contact.end - Duration::seconds(random.between(60, 300));
        }
        if (contact.carries()) {
            actual.contacts.push_back(contact);
        }
    }
    return actual;
}

} // namespace hopscope
