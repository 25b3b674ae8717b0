#include "core/plan/plan.h"

#include "core/support/finding.h"

namespace hopscope {

Interval Plan::extent() const {
    Interval whole{Time::infinite(), Time::never()};
    for (const Contact& contact : contacts) {
        if (contact.start < contact.end) {
            whole = {std::min(whole.start, contact.start), std::max(whole.end, contact.end)};
        }
    }
    return whole.empty() ? Interval{} : whole;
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
    const Time first = extent().start;
    Time last = first;
    for (const Contact& contact : contacts) {
        if (contact.start < contact.end) {
            last = std::max(last, contact.end.finite() ? contact.end : contact.start);
        }
    }
    return {first, last};
}

Interval Plan::horizon() const {
    Interval whole = extent();
    const Time last = eventful().end;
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
