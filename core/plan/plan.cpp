#include "core/plan/plan.h"

#include "core/support/finding.h"

namespace hopscope {

namespace {

/// The extent, and the last start or finite end, in one pass.
std::pair<Interval, Time> spanOfContacts(const Plan& plan) {
    Interval whole{Time::infinite(), Time::never()};
    Time last = Time::never();
    for (const Contact& contact : plan.contacts) {
        if (contact.start < contact.end) {
            whole = {std::min(whole.start, contact.start), std::max(whole.end, contact.end)};
            last = std::max(last, contact.end.finite() ? contact.end : contact.start);
        }
    }
    return whole.empty() ? std::pair<Interval, Time>() : std::pair(whole, last);
}

} // namespace

Interval Plan::extent() const {
    return spanOfContacts(*this).first;
}

LinkType Plan::typeNamed(std::string_view name) {
    constexpr std::size_t mostTypes = 1000;
    const LinkType type(static_cast<std::size_t>(std::ranges::find(linkTypes, name) - linkTypes.begin()));
    if (type.value == mostTypes) {
        throw InputError("limit", "there are more link types than the limit of 1,000");
    }
    return name.empty() ? LinkType{} : type.value < linkTypes.size() ? type : linkTypes.add(std::string(name));
}

Interval Plan::eventful() const {
    const auto [whole, last] = spanOfContacts(*this);
    return {whole.start, last};
}

Interval Plan::horizon() const {
    auto [whole, last] = spanOfContacts(*this);
    // The origin belongs in view, unless it is far off, as with Unix times.
    if (whole.start > Time{} && whole.start - Time{} <= std::max(last - whole.start, Duration::seconds(3600))) {
        whole.start = {};
    }
    if (last == whole.start) {
        return {whole.start, last + Duration::seconds(60)};
    }
    // A margin shows which contacts go on past the last event.
    return {whole.start, whole.end.finite() ? last : last + Duration{(last - whole.start).count / 10 + 1}};
}

} // namespace hopscope
