#include "core/schedule/carriage.h"
#include "core/schedule/pursuit.h"

#include <cmath>

namespace hopscope {

// The flow's least cut says which nodes have data to spare, and which could get more home. A pass from the one kind to
// the other gains at once. Without one, a pass takes the data a hop nearer. What the flow does not need is then
// trimmed.
namespace {

class DataPursuit : public Pursuit, PursuitSetting {
public:
    explicit DataPursuit(const PursuitSetting& setting)
        : PursuitSetting(setting), groups_(groupsOf(openings)), fresh_(openings.all.size()) {
        for (const Contact& contact : openings.plan.contacts) {
            if (!contact.scheduled()) {
                ground_.push_back({{}, contact.from, contact.to, openings.horizon, contact.owlt});
            }
        }
        std::ranges::for_each(openings.rules.demands,
                              [this](const Demand& one) { asked_ += static_cast<double>(one.atLeast.count); });
    }

    int ways() const override { return 4; }

    void build(int way) override {
        // Filling every antenna and trimming gives a schedule however short the time. Each step beyond that costs a
        // flow.
        const bool fillsAll = way == 0 || way == (openings.all.size() > 20'000 ? 1 : 2);
        for (const OpeningId id : openings.all.ids()) {
            if (openings.all[id].banks.empty()) {
                timetable.fill(id, openings.horizon);
            }
        }
        for (const DemandGroup& group : groups_) {
            for (const Bank& bank : openings.banks) {
                if (way < 3 && !fillsAll && group.isSource[bank.node] && bank.atOnce == 1) {
                    planAntenna(*this, bank, [&](const Opening& one) { return openings.rateFrom(one, bank.node); });
                }
            }
        }
        if (fillsAll) {
            timePursuit(*this, false)->build(0);
            trim(carriage(), true);
        }
        if (way > 0) {
            improve(4 * openings.all.size(), way == 1 && openings.all.size() <= fewOpenings ? 250 : 0);
        }
    }

    OpeningId pick() override { return OpeningId(random.below(openings.all.size())); }

    void mend(const std::vector<TimedPass>& /*cut*/) override { improve(6); }

    Score score() override {
        const Carriage now = carriage();
        return {asked_ > 0 ? now.met / asked_ : 1, now.bytes, -timetable.total().inSeconds()};
    }

private:
    /// Data could go this way: in room for a new pass, or around one that could be longer.
    struct Way {
        OpeningId opening;
        NodeId from;
        NodeId to;
        Interval room;
        Duration owlt;
        Duration most;
        Interval replaced;
    };

    Carriage carriage() const { return {openings, groups_, timetable.chosen(), Progress::ignored()}; }

    /// `open` gets the ways that need nothing added.
    std::vector<Way> waysNow(std::vector<Way>& open) {
        std::vector<Way> found;
        for (const OpeningId id : openings.all.ids()) {
            const Opening& opening = openings.all[id];
            const auto add = [&](std::vector<Way>& list, Interval room, Duration most, Interval replaced) {
                for (const ContactId one : opening.contacts) {
                    const Contact& contact = openings.plan.contacts[one];
                    if (const Interval part = room.within(contact.interval());
                        !part.empty() && contact.rate.millibits > 0) {
                        list.push_back({id, contact.from, contact.to, room, contact.owlt, most, replaced});
                    }
                }
            };
            if (const Duration most = timetable.allowance(id); most >= opening.least) {
                std::ranges::for_each(timetable.roomIn(id), [&](Interval room) { add(found, room, most, {}); });
            }
            for (const Interval pass : std::vector(timetable.chosen()[id])) {
                add(open, pass, {}, {});
                if (pass.length() < std::min(opening.most, opening.span.length()) && !timetable.isLocked({id, pass})) {
                    if (const auto [room, most] = timetable.roomAround({id, pass});
                        std::min(room.length(), most) >= pass.length() + openings.grain) {
                        add(found, room, most, pass);
                    }
                }
            }
        }
        return found;
    }

    /// Until when each node could get data home, and by how many passes that are yet to be added.
    IdVector<NodeId, std::pair<Time, int>> hopeOf(const Carriage::Frontier& frontier, const std::vector<Way>& ways,
                                                  const std::vector<Way>& open) const {
        IdVector<NodeId, std::pair<Time, int>> hope(frontier.wantedUntil.size());
        std::ranges::transform(frontier.wantedUntil, hope.begin(), [](Time time) { return std::pair(time, 0); });
        for (bool grew = true; std::exchange(grew, false);) {
            for (const std::vector<Way>* list : {&ways, &open, &ground_}) {
                for (const Way& way : *list) {
                    const Time last = std::min(way.room.end, hope[way.to].first - way.owlt);
                    if (last > way.room.start && last > hope[way.from].first &&
                        (list != &open || fresh_[way.opening] || openings.all[way.opening].banks.empty())) {
                        hope[way.from] = {last, hope[way.from].first == Time::never() ? hope[way.to].second + 1
                                                                                      : hope[way.from].second};
                        grew = true;
                    }
                }
            }
        }
        return hope;
    }

    /// Adds or lengthens one pass, and says which, and whether that gains at once.
    std::optional<std::pair<OpeningId, bool>> step(const Carriage& now, const IdVector<OpeningId, int>& failures) {
        std::vector<Way> open;
        const std::vector<Way> ways = waysNow(open);
        for (const Carriage::Frontier& frontier : now.frontiers) {
            for (const bool gains : {true, false}) {
                const auto hope = gains ? IdVector<NodeId, std::pair<Time, int>>() : hopeOf(frontier, ways, open);
                const Way* best = nullptr;
                Interval bestPart;
                double bestMerit = 0;
                for (const Way& way : ways) {
                    const Time until =
                        gains ? frontier.wantedUntil[way.to] : std::min(hope[way.to].first, frontier.spareFrom[way.to]);
                    const Interval part = way.room.within({frontier.spareFrom[way.from], until - way.owlt});
                    if (part.empty() || part.within(way.replaced) == part || failures[way.opening] > 1) {
                        continue;
                    }
                    const Duration added = std::min(part.length(), way.most - way.replaced.length());
                    const double merit = openings.rateFrom(openings.all[way.opening], way.from) *
                                         std::pow(added.inSeconds(), 0.15) * (1 + 0.4 * random.unit()) /
                                         (gains ? 1 : std::pow(8, hope[way.to].second));
                    if (merit > bestMerit) {
                        std::tie(best, bestPart, bestMerit) = std::tuple(&way, part, merit);
                    }
                }
                if (best != nullptr) {
                    take(*best, bestPart, gains && random.chance(0.6));
                    return std::pair(best->opening, gains);
                }
            }
        }
        return std::nullopt;
    }

    void take(const Way& way, Interval part, bool late) {
        if (!way.replaced.empty()) {
            timetable.remove({way.opening, way.replaced});
            part = {std::min(part.start, way.replaced.start), std::max(part.end, way.replaced.end)};
        }
        const Duration length = std::clamp(part.length(), openings.all[way.opening].least, way.most);
        Time start = late ? part.end - length : part.start;
        start = way.replaced.empty() ? start : std::clamp(start, way.replaced.end - length, way.replaced.start);
        start = std::clamp(start, way.room.start, way.room.end - length);
        timetable.add({way.opening, {start, start + length}});
    }

    /// With `all`, also the passes that are still waiting for their use. Says whether it changed any.
    bool trim(const Carriage& now, bool all) {
        bool changed = false;
        for (const OpeningId id : openings.all.ids()) {
            const Opening& opening = openings.all[id];
            if (timetable.chosen()[id].empty() || opening.banks.empty() || (!all && fresh_[id])) {
                continue;
            }
            const std::vector<Interval> passes = timetable.chosen()[id];
            for (std::size_t i = 0; i < passes.size(); ++i) {
                const Interval pass = passes[i];
                const Interval needed = now.needed[id][i];
                const std::int64_t grains =
                    needed.empty() ? 0 : (needed.length().count + openings.grain.count - 1) / openings.grain.count;
                const Duration length = needed.empty() ? Duration{} : std::max(opening.least, openings.grain * grains);
                if (length < pass.length() && !timetable.isLocked({id, pass})) {
                    timetable.remove({id, pass});
                    changed = true;
                    if (const Time start = std::min(needed.start, pass.end - length); !needed.empty()) {
                        timetable.add({id, {start, start + length}});
                    }
                }
            }
        }
        return changed;
    }

    /// The first `assured` steps are taken however late it is.
    void improve(std::size_t steps, int assured = 0) {
        IdVector<OpeningId, int> failures(openings.all.size());
        for (const OpeningId id : openings.all.ids()) {
            fresh_[id] = !timetable.chosen()[id].empty() && std::ranges::any_of(groups_, [&](const DemandGroup& group) {
                return group.isSource[openings.all[id].a] || group.isSource[openings.all[id].b];
            });
        }
        Carriage now = carriage();
        for (int round = 0; round < 3; ++round) {
            for (; steps > 0 && (!isLate() || assured > 0); --steps, --assured) {
                const auto taken = step(now, failures);
                if (!taken) {
                    break;
                }
                const double before = now.bytes + now.met;
                fresh_[taken->first] = fresh_[taken->first] || !taken->second;
                now = carriage();
                failures[taken->first] += now.bytes + now.met > before ? 0 : 1;
                if (taken->second && trim(now, false)) {
                    now = carriage();
                }
            }
            if (!trim(now, true) || steps == 0 || round == 2) {
                return;
            }
            now = carriage();
        }
    }

    std::vector<DemandGroup> groups_;
    std::vector<Way> ground_;
    IdVector<OpeningId, bool> fresh_; ///< Its passes bring data that may yet find a way on.
    double asked_ = 0;
};

} // namespace

std::unique_ptr<Pursuit> dataPursuit(const PursuitSetting& setting) {
    return std::make_unique<DataPursuit>(setting);
}

} // namespace hopscope
