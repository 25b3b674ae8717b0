#include "core/plan/plan.h"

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

Interval Plan::horizon() const {
    Interval whole = extent();
    Time last = whole.start;
    for (const Contact& contact : contacts) {
        if (contact.start < contact.end) {
            last = std::max(last, contact.end.finite() ? contact.end : contact.start);
        }
    }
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
