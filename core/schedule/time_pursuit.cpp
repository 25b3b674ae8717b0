#include "core/schedule/one_antenna.h"
#include "core/schedule/pursuit.h"

#include <queue>

namespace hopscope {
namespace {

class TimePursuit : public Pursuit, PursuitSetting {
public:
    TimePursuit(const PursuitSetting& setting, bool fair) : PursuitSetting(setting), fair_(fair) {
        for (const PairId pair : openings.pairs.ids()) {
            const std::size_t before = usable_.size();
            for (const OpeningId id : openings.pairs[pair]) {
                if (openings.all[id].usable()) {
                    usable_.push_back(id);
                }
            }
            if (usable_.size() > before) {
                pairs_.push_back(pair);
            }
        }
        // A pass that takes one antenna comes before one that takes two.
        std::ranges::stable_sort(
            usable_, {}, [this](OpeningId id) { return std::pair(costOf(id), -openings.all[id].span.length().count); });
    }

    int ways() const override { return 2; }

    void build(int way) override {
        if (fair_) {
            shareOut(way == 0 ? 8 : 40);
        }
        for (const Bank& bank : openings.banks) {
            if (!fair_ && way == 1 && bank.atOnce == 1 && !isLate()) {
                planAntenna(*this, bank, [](const Opening& /*any*/) { return 1.0; });
            }
        }
        for (const OpeningId id : usable_) {
            timetable.lengthen(id);
            timetable.fill(id, openings.horizon);
        }
    }

    OpeningId pick() override {
        return fair_ && random.chance(0.7)
                   ? anyOf(std::ranges::min(pairs_, {}, [this](PairId pair) { return timetable.served()[pair]; }))
                   : usable_[random.below(usable_.size())];
    }

    void mend(const std::vector<TimedPass>& cut) override {
        std::vector<OpeningId> near;
        for (const TimedPass& pass : cut) {
            near.push_back(pass.opening);
            for (const BankId id : openings.all[pass.opening].banks) {
                const Bank& bank = openings.banks[id];
                const Interval freed{pass.span.start - bank.gap - tick, pass.span.end + bank.gap + tick};
                std::ranges::copy_if(bank.openings, std::back_inserter(near),
                                     [&](OpeningId other) { return !openings.all[other].span.within(freed).empty(); });
                for (int i = 0; i < 4 && bank.hours.finite(); ++i) {
                    near.push_back(bank.openings[random.below(bank.openings.size())]);
                }
            }
        }
        std::ranges::sort(near);
        near.erase(std::unique(near.begin(), near.end()), near.end());
        random.shuffle(near);
        if (random.chance(0.7)) {
            std::ranges::stable_sort(near, {}, [this](OpeningId id) {
                return fair_ ? timetable.served()[openings.all[id].pair].count : costOf(id);
            });
        }
        for (const OpeningId id : near) {
            timetable.lengthen(id, random.chance(0.5));
            timetable.fill(id, openings.horizon, random.chance(0.5));
        }
    }

    Score score() override {
        if (!fair_) {
            return {1, timetable.total().inSeconds()};
        }
        Duration least = pairs_.empty() ? Duration{} : Duration::infinite();
        double unevenness = 0;
        for (const PairId pair : pairs_) {
            least = std::min(least, timetable.served()[pair]);
            unevenness += 1 / (timetable.served()[pair] + openings.grain).inSeconds();
        }
        return {1, least.inSeconds(), -unevenness, timetable.total().inSeconds()};
    }

private:
    std::int64_t costOf(OpeningId id) const {
        return std::ranges::count_if(openings.all[id].banks, [this](BankId bank) {
            return openings.banks[bank].atOnce || openings.banks[bank].hours.finite();
        });
    }

    OpeningId anyOf(PairId pair) {
        return OpeningId(openings.pairs[pair].first.value + random.below(openings.pairs[pair].size()));
    }

    /// The least served link takes the next helping, which grows with what it has.
    void shareOut(int helpings) {
        using Turn = std::pair<Duration, PairId>;
        std::priority_queue<Turn, std::vector<Turn>, std::greater<>> turns;
        std::ranges::for_each(pairs_, [&](PairId pair) { turns.emplace(timetable.served()[pair], pair); });
        while (!turns.empty() && !isLate()) {
            const auto [had, pair] = turns.top();
            turns.pop();
            const IdRange<OpeningId> range = openings.pairs[pair];
            for (std::size_t i = 0, from = random.below(range.size());
                 i < range.size() && timetable.served()[pair] == had; ++i) {
                const OpeningId id(range.first.value + (from + i) % range.size());
                const Opening& opening = openings.all[id];
                const Duration helping = std::max(
                    {opening.least, Duration{had.count / helpings / openings.grain.count * openings.grain.count},
                     std::min(opening.most, Duration{opening.span.length().count / helpings / openings.grain.count *
                                                     openings.grain.count})});
                for (const Interval pass : timetable.looseIn(id)) {
                    const auto [room, most] = timetable.roomAround({id, pass});
                    if (const Duration length = std::min({room.length(), most, pass.length() + helping});
                        length > pass.length() && timetable.served()[pair] == had) {
                        const Time start = std::min(pass.start, room.end - length);
                        timetable.remove({id, pass});
                        timetable.add({id, {start, start + length}});
                    }
                }
                if (const std::vector<Interval> room = timetable.roomIn(id);
                    !room.empty() && timetable.served()[pair] == had) {
                    timetable.fill(id, {room.front().start, room.front().start + helping});
                }
            }
            if (timetable.served()[pair] > had) {
                turns.emplace(timetable.served()[pair], pair);
            }
        }
    }

    bool fair_;
    std::vector<OpeningId> usable_;
    std::vector<PairId> pairs_; ///< That can have a pass.
};

} // namespace

std::unique_ptr<Pursuit> timePursuit(const PursuitSetting& setting, bool fair) {
    return std::make_unique<TimePursuit>(setting, fair);
}

void planAntenna(const PursuitSetting& setting, const Bank& bank, const std::function<double(const Opening&)>& worth) {
    std::vector<Offer> offers;
    for (const OpeningId id : bank.openings) {
        for (const Interval room :
             worth(setting.openings.all[id]) > 0 ? setting.timetable.roomIn(id) : std::vector<Interval>{}) {
            offers.push_back({id, room, worth(setting.openings.all[id])});
        }
    }
    std::vector<TimedPass> passes = bestPassesOf(
        setting.openings, bank.gap, offers,
        std::clamp<std::size_t>(offers.size() * 4000, 1, 8'000'000 / (setting.openings.banks.size() + 8) + 1));
    std::ranges::stable_sort(passes, std::greater(),
                             [&](const TimedPass& pass) { return worth(setting.openings.all[pass.opening]); });
    std::ranges::for_each(passes, [&](const TimedPass& pass) { setting.timetable.fill(pass.opening, pass.span); });
    std::ranges::for_each(passes, [&](const TimedPass& pass) { setting.timetable.lengthen(pass.opening); });
}

} // namespace hopscope
