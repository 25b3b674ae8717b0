#include "core/temporal/stretches.h"

#include <tuple>

namespace hopscope {

std::vector<Stretch> joinStretches(std::vector<Stretch> stretches) {
    std::ranges::sort(stretches);
    std::vector<Stretch> whole;
    for (const Stretch& next : stretches) {
        if (!whole.empty() && whole.back().a == next.a && whole.back().b == next.b &&
            next.up.start <= whole.back().up.end) {
            whole.back().up.end = std::max(whole.back().up.end, next.up.end);
        } else if (!next.up.empty()) {
            whole.push_back(next);
        }
    }
    return whole;
}

std::vector<Stretch> twoWayStretches(std::span<const Stretch> directed) {
    std::vector<Stretch> both;
    for (const Stretch& forth : directed) {
        if (forth.a > forth.b) {
            continue;
        }
        auto back = std::ranges::upper_bound(directed, std::tuple(forth.b, forth.a, forth.up.start), {},
                                             [](const Stretch& one) { return std::tuple(one.a, one.b, one.up.end); });
        for (; back != directed.end() && back->a == forth.b && back->b == forth.a && back->up.start < forth.up.end;
             ++back) {
            both.push_back({forth.a, forth.b, forth.up.within(back->up)});
        }
    }
    return both;
}

std::vector<Stretch> cyclicStretches(std::span<const Stretch> stretches, Interval period) {
    std::vector<Stretch> cycle;
    std::size_t first = 0;
    for (Stretch next : stretches) {
        next.up = next.up.within(period);
        if (next.up.empty()) {
            continue;
        }
        first = !cycle.empty() && cycle.back().a == next.a && cycle.back().b == next.b ? first : cycle.size();
        if (next.up == period) {
            next.up.end = Time::infinite();
        } else if (next.up.end == period.end && first < cycle.size() && cycle[first].up.start == period.start) {
            next.up.end = next.up.end + cycle[first].up.length();
            cycle.erase(cycle.begin() + static_cast<std::ptrdiff_t>(first));
        }
        cycle.push_back(next);
    }
    return cycle;
}

} // namespace hopscope
