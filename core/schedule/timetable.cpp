#include "core/schedule/timetable.h"

#include <algorithm>
#include <ranges>

namespace hopscope {

Timetable::Timetable(const Openings& openings)
    : openings_(openings), chosen_(openings.all.size()), steps_(openings.banks.size(), {{Time::never()}}),
      used_(openings.banks.size()), served_(openings.pairs.size()), locked_(openings.rules.locked) {
    std::ranges::sort(locked_);
    for (const PassSpan& pass : locked_) {
        change({openings.holding(pass), pass.span}, 1);
    }
}

bool Timetable::isLocked(const TimedPass& pass) const {
    return std::ranges::binary_search(
        locked_, PassSpan{openings_.all[pass.opening].a, openings_.all[pass.opening].b, pass.span});
}

std::vector<Interval> Timetable::looseIn(OpeningId id) const {
    std::vector<Interval> loose = chosen_[id];
    std::erase_if(loose, [&](Interval span) { return isLocked({id, span}); });
    return loose;
}

void Timetable::change(const TimedPass& pass, int sign) {
    const Opening& opening = openings_.all[pass.opening];
    std::vector<Interval>& own = chosen_[pass.opening];
    if (const auto place = std::ranges::lower_bound(own, pass.span); sign > 0) {
        own.insert(place, pass.span);
    } else {
        own.erase(place);
    }
    const Duration length = pass.span.length() * sign;
    total_ = total_ + length;
    passCount_ += sign;
    served_[opening.pair] = served_[opening.pair] + length;
    for (const BankId bank : opening.banks) {
        used_[bank] = used_[bank] + length;
        if (!openings_.banks[bank].atOnce) {
            continue;
        }
        std::vector<Step>& steps = steps_[bank];
        const auto stepAt = [&steps](Time time) {
            auto place = std::ranges::lower_bound(steps, time, {}, &Step::time);
            place = place != steps.end() && place->time == time ? place : steps.insert(place, {time, place[-1].taken});
            return static_cast<std::size_t>(place - steps.begin());
        };
        const std::size_t first = stepAt(pass.span.start);
        const std::size_t last = stepAt(pass.span.end + openings_.banks[bank].gap);
        for (std::size_t i = first; i < last; ++i) {
            steps[i].taken += sign;
        }
        for (const std::size_t i : {last, first}) {
            if (steps[i].taken == steps[i - 1].taken) {
                steps.erase(steps.begin() + static_cast<std::ptrdiff_t>(i));
            }
        }
    }
}

void Timetable::add(const TimedPass& pass) {
    change(pass, 1);
    changes_.emplace_back(pass, 1);
}

void Timetable::remove(const TimedPass& pass) {
    change(pass, -1);
    changes_.emplace_back(pass, -1);
}

void Timetable::rollBack() {
    for (const auto& [pass, sign] : changes_ | std::views::reverse) {
        change(pass, -sign);
    }
    changes_.clear();
}

std::vector<Interval> Timetable::roomIn(OpeningId id) const {
    const Opening& opening = openings_.all[id];
    thread_local std::vector<Interval> blocked;
    blocked.assign(1, {opening.span.end, Time::infinite()});
    for (const BankId bankId : opening.banks) {
        const Bank& bank = openings_.banks[bankId];
        const std::vector<Step>& steps = steps_[bankId];
        for (auto step = std::ranges::upper_bound(steps, opening.span.start, {}, &Step::time) - 1;
             step + 1 != steps.end() && step->time < opening.span.end + bank.gap; ++step) {
            if (step->taken >= bank.atOnce) {
                blocked.push_back({step->time - bank.gap, step[1].time});
            }
        }
    }
    for (const Interval own : chosen_[id]) {
        blocked.push_back({own.start - opening.apart, own.end + opening.apart});
    }
    std::ranges::sort(blocked);
    std::vector<Interval> room;
    Time free = opening.span.start;
    for (const Interval taken : blocked) {
        if (taken.start > free && taken.start - free >= opening.least && opening.usable()) {
            room.push_back({free, taken.start});
        }
        free = std::max(free, taken.end);
    }
    return room;
}

Duration Timetable::allowance(OpeningId id) const {
    Duration most = openings_.all[id].most;
    for (const BankId bank : openings_.all[id].banks) {
        most = std::min(most, openings_.banks[bank].hours - used_[bank]);
    }
    return most;
}

std::pair<Interval, Duration> Timetable::roomAround(const TimedPass& pass) {
    change(pass, -1);
    std::pair found(pass.span, allowance(pass.opening));
    for (const Interval room : roomIn(pass.opening)) {
        found.first = room.within(pass.span) == pass.span ? room : found.first;
    }
    change(pass, 1);
    return found;
}

void Timetable::fill(OpeningId id, Interval wanted, bool fromEnd) {
    const Opening& opening = openings_.all[id];
    Duration rest = opening.apart;
    for (const BankId bank : opening.banks) {
        rest = openings_.banks[bank].atOnce == 1 ? std::max(rest, openings_.banks[bank].gap) : rest;
    }
    // Rules of absurdly short passes would otherwise fill the memory.
    constexpr std::size_t mostInAnOpening = 5000;
    while (allowance(id) >= opening.least && chosen_[id].size() < mostInAnOpening) {
        std::optional<Interval> found;
        for (const Interval room : roomIn(id)) {
            if (const Interval part = room.within(wanted);
                (fromEnd || !found) && !part.empty() && part.length() >= opening.least) {
                found = part;
            }
        }
        if (!found) {
            return;
        }
        Duration length = std::min(found->length(), allowance(id));
        // Leave the next pass its least length, where two then come to more than one.
        if (const Duration both = found->length() - rest;
            both > length && both - length < opening.least && both >= opening.least * 2 && length == opening.most) {
            length = both - opening.least;
        }
        add({id, fromEnd ? Interval{found->end - length, found->end} : Interval{found->start, found->start + length}});
    }
}

void Timetable::lengthen(OpeningId id, bool startFirst) {
    for (const Interval span : looseIn(id)) {
        if (span.length() >= std::min(openings_.all[id].most, openings_.all[id].span.length())) {
            continue;
        }
        const auto [room, most] = roomAround({id, span});
        if (const Duration length = std::min(room.length(), most); length > span.length()) {
            const Time start =
                startFirst ? std::max(room.start, span.end - length) : std::min(span.start, room.end - length);
            remove({id, span});
            add({id, {start, start + length}});
        }
    }
}

/// The loose passes behind the first rule that the pass would break.
std::vector<TimedPass> Timetable::obstaclesTo(const TimedPass& pass) const {
    const Opening& opening = openings_.all[pass.opening];
    std::vector<TimedPass> found;
    const auto collect = [&](OpeningId id, Interval touched) {
        for (const Interval span : chosen_[id]) {
            if (!span.within(touched).empty() && !isLocked({id, span})) {
                found.push_back({id, span});
            }
        }
    };
    collect(pass.opening, {pass.span.start - opening.apart, pass.span.end + opening.apart});
    for (const bool byHours : {false, true}) {
        for (const BankId id : opening.banks) {
            const Bank& bank = openings_.banks[id];
            if (!found.empty()) {
                return found;
            }
            Interval touched = byHours && bank.hours - used_[id] < pass.span.length() ? openings_.horizon : Interval{};
            for (auto step = std::ranges::upper_bound(steps_[id], pass.span.start, {}, &Step::time) - 1;
                 !byHours && bank.atOnce && step != steps_[id].end() && step->time < pass.span.end + bank.gap; ++step) {
                if (const Time full = std::max(step->time, pass.span.start); step->taken >= *bank.atOnce) {
                    touched = {full - bank.gap, full + tick};
                }
            }
            for (const OpeningId other : touched.empty() ? std::span<const OpeningId>() : bank.openings) {
                collect(other, touched);
            }
        }
    }
    return found;
}

std::optional<std::vector<TimedPass>> Timetable::force(const TimedPass& pass, Random& random) {
    std::vector<TimedPass> cut;
    while (allowance(pass.opening) < pass.span.length() ||
           std::ranges::none_of(roomIn(pass.opening),
                                [&](Interval room) { return room.within(pass.span) == pass.span; })) {
        const std::vector<TimedPass> obstacles = obstaclesTo(pass);
        if (obstacles.empty()) {
            return std::nullopt;
        }
        remove(cut.emplace_back(obstacles[random.below(obstacles.size())]));
    }
    add(pass);
    for (const TimedPass& former : cut) {
        fill(former.opening, former.span, random.chance(0.5));
    }
    return cut;
}

void Timetable::adopt(const Chosen& other) {
    for (const OpeningId id : chosen_.ids()) {
        std::ranges::for_each(looseIn(id), [&](Interval span) { remove({id, span}); });
    }
    for (const OpeningId id : chosen_.ids()) {
        std::ranges::for_each(other[id], [&](Interval span) { fill(id, span); });
    }
}

} // namespace hopscope
