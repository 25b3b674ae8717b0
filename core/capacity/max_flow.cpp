#include "core/capacity/max_flow.h"

#include <algorithm>

namespace hopscope {

MaxFlow::MaxFlow(std::size_t vertices, const IdVector<ArcId, Given>& given)
    : halves_(2 * given.size()), spare_(2 * given.size()), first_(vertices + 1, Place(0)), level_(vertices) {
    for (const Given& arc : given) {
        ++first_[arc.from].value;
        ++first_[arc.to].value;
    }
    for (const Vertex vertex : level_.ids()) {
        first_[vertex.next()].value += first_[vertex].value;
    }
    places_.reserve(given.size());
    for (const Given& arc : given) {
        const Place forth(--first_[arc.from].value);
        const Place back(--first_[arc.to].value);
        halves_[forth] = {.to = arc.to, .twin = back, .free = arc.free};
        halves_[back] = {.to = arc.from, .twin = forth, .twinFree = arc.free};
        change(places_.emplace_back(forth), arc.capacity);
    }
}

void MaxFlow::change(Place place, Volume by) {
    halves_[halves_[place].twin].twinOpen = halves_[place].open = (spare_[place] += by) > 0;
}

void MaxFlow::widen(ArcId arc, Volume by) {
    change(places_[arc], by);
}

void MaxFlow::findLevels(Vertex source, Vertex sink) {
    std::ranges::fill(level_, unreached);
    level_[sink] = 0;
    std::vector<Vertex> now{sink};
    std::vector<Vertex> next;
    for (std::uint32_t level = 0; !now.empty() && level <= level_[source]; ++level, now.swap(next)) {
        while (!now.empty()) {
            const Vertex at = now.back();
            now.pop_back();
            for (const Place place :
                 level_[at] == level ? IdRange<Place>{first_[at], first_[at.next()]} : IdRange<Place>{}) {
                if (const Half& half = halves_[place];
                    half.twinOpen && level_[half.to] > level + (half.twinFree ? 0 : 1)) {
                    level_[half.to] = level + (half.twinFree ? 0 : 1);
                    (half.twinFree ? now : next).push_back(half.to);
                }
            }
        }
    }
    work_ += halves_.size();
}

IdVector<MaxFlow::Vertex, bool> MaxFlow::fedFrom(Vertex source) const {
    IdVector<Vertex, bool> fed(level_.size());
    fed[source] = true;
    for (std::vector<Vertex> open{source}; !open.empty();) {
        const Vertex at = open.back();
        open.pop_back();
        for (const Place place : IdRange<Place>{first_[at], first_[at.next()]}) {
            if (const Half& half = halves_[place]; half.open && !fed[half.to]) {
                fed[half.to] = true;
                open.push_back(half.to);
            }
        }
    }
    return fed;
}

/// Without recursion, since a path may wait through thousands of stretches.
Volume MaxFlow::fillLevels(Vertex source, Vertex sink) {
    IdVector<Vertex, Place> untried = first_;
    std::vector<Place> path;
    Volume total = 0;
    while (true) {
        const Vertex at = path.empty() ? source : halves_[path.back()].to;
        if (at == sink) {
            const auto narrowest = std::ranges::min_element(path, {}, [this](Place place) { return spare_[place]; });
            const Volume amount = spare_[*narrowest];
            for (const Place place : path) {
                change(place, -amount);
                change(halves_[place].twin, amount);
            }
            total += amount;
            work_ += 4 * path.size();
            path.erase(narrowest, path.end());
            continue;
        }
        Place& place = untried[at];
        const Place last = first_[at.next()];
        while (place != last && !(halves_[place].open && drains(halves_[place].to) &&
                                  level_[halves_[place].to] + (halves_[place].free ? 0 : 1) == level_[at])) {
            place = place.next();
        }
        if (place != last) {
            path.push_back(place);
        } else if (path.empty()) {
            return total;
        } else {
            level_[at] = unreached;
            path.pop_back();
        }
    }
}

Volume MaxFlow::solve(Vertex source, Vertex sink, Progress& progress) {
    Volume total = 0;
    for (findLevels(source, sink); drains(source); findLevels(source, sink)) {
        progress.check();
        total += fillLevels(source, sink);
    }
    return total;
}

} // namespace hopscope
