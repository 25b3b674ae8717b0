#pragma once

#include "core/plan/plan_builder.h"
#include "core/support/text.h"

#include <charconv>

namespace hopscope {

inline constexpr std::string_view compactTag = "hopscope-compact ";
inline constexpr std::string_view compactBreak = "\ncontacts ";

class CompactRow {
public:
    explicit CompactRow(std::string_view line) : rest_(trimmed(line)) {}
    bool done() const { return rest_.empty(); }

    template <class Number>
    Number take(Number least, Number most) {
        Number value{};
        const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
        rest_.remove_prefix(static_cast<std::size_t>(end - rest_.data()));
        if (error != std::errc{} || !(value >= least && value <= most) || (!done() && !isSpace(rest_.front()))) {
            throw InputError("bad-row", "a number of this row is missing, damaged or out of range");
        }
        while (!done() && isSpace(rest_.front())) {
            rest_.remove_prefix(1);
        }
        return value;
    }

private:
    std::string_view rest_;
};

/// Calls `visit(contact, twoWay)` on each of the row's contacts. Of the plan, it needs the nodes and the link types.
template <class Visit>
void readCompactRow(CompactRow row, std::size_t line, bool typed, const Plan& plan, Visit visit) {
    const auto node = [&] {
        return NodeId(
            static_cast<std::size_t>(row.take<std::int64_t>(0, static_cast<std::int64_t>(plan.nodes.size()) - 1)));
    };
    Contact contact{.from = node(), .to = node(), .line = static_cast<std::uint32_t>(line)};
    const bool twoWay = row.take(1, 2) == 2;
    const auto rate = row.take<std::int64_t>(-1, fastestRate.millibits);
    contact.rate = rate < 0 ? Rate::unlimited() : Rate{rate};
    contact.confidence = row.take(0.0, 1.0);
    if (typed) {
        contact.type = LinkType(
            static_cast<std::size_t>(row.take<std::int64_t>(-1, static_cast<std::int64_t>(plan.linkTypes.size()) - 1)));
    }
    const std::int64_t limit = longestTime.count;
    do {
        contact.start.count += row.take(-limit - contact.start.count, limit - contact.start.count);
        const auto length = row.take(-limit - contact.start.count, Duration::infinite().count);
        contact.end = contact.start + Duration{length};
        if (contact.end.finite() && contact.end.count > limit) {
            throw InputError("limit", "the contact ends past the limit of 100,000,000,000 seconds");
        }
        contact.owlt.count = row.take<std::int64_t>(0, limit);
        visit(contact, twoWay);
    } while (!row.done());
}

inline Contact turnedAround(Contact contact) {
    std::swap(contact.from, contact.to);
    return contact;
}

} // namespace hopscope
