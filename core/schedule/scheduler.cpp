#include "core/schedule/scheduler.h"

#include "core/plan/quantities.h"
#include "core/plan/wording.h"
#include "core/schedule/bound.h"
#include "core/schedule/conflicts.h"
#include "core/schedule/grid_model.h"
#include "core/schedule/pursuit.h"
#include "core/support/stopwatch.h"

#include <cmath>

namespace hopscope {
namespace {

void requireRulesAgree(const Openings& openings) {
    const Wording words(openings.plan);
    const std::vector<AntennaRule>& rules = openings.rules.rules;
    const auto refuse = [&](std::size_t least, std::size_t most, const std::string& where) {
        throw InputError("rules-conflict",
                         openings.ruleName(least) + " asks for passes of at least " +
                             exactDurationText(rules[least].minPass) + ", and " +
                             (least == most ? "" : openings.ruleName(most) + " ") + "allows at most " +
                             exactDurationText(rules[most].maxPass) + where,
                         rules[least].line);
    };
    for (std::size_t rule = 0; rule < rules.size(); ++rule) {
        if (rules[rule].minPass > rules[rule].maxPass) {
            refuse(rule, rule, "");
        }
    }
    for (const Opening& opening : openings.all) {
        for (const BankId one : opening.banks) {
            for (const BankId other : opening.banks) {
                if (const std::size_t a = openings.banks[one].rule, b = openings.banks[other].rule;
                    rules[a].minPass > rules[b].maxPass) {
                    refuse(a, b, "; both hold between " + words.node(opening.a) + " and " + words.node(opening.b));
                }
            }
        }
    }
    if (openings.rules.goal == Goal::MostData && openings.rules.demands.empty()) {
        throw InputError("bad-rules", "the goal 'data' needs at least one demand, from a node to another");
    }
    Chosen locked(openings.all.size());
    for (const PassSpan& pass : openings.rules.locked) {
        const OpeningId id = openings.holding(pass);
        if (!id.valid() ||
            std::ranges::any_of(locked[id], [&](Interval other) { return !other.within(pass.span).empty(); })) {
            throw InputError("rules-conflict", "the locked pass of " + words.node(pass.a) + " and " +
                                                   words.node(pass.b) + ", " + words.interval(pass.span) +
                                                   (id.valid() ? ", overlaps another" : ", is banned or not in sight"));
        }
        locked[id].insert(std::ranges::lower_bound(locked[id], pass.span), pass.span);
    }
    if (const auto conflicts = conflictsOf(planOfPasses(openings, locked), openings.rules); !conflicts.empty()) {
        throw InputError("rules-conflict", "the locked passes cannot all hold: " + conflicts.front().message);
    }
}

/// Negative if `a` is worse. Differences that are only rounding count for nothing.
int compareScores(const Score& a, const Score& b) {
    for (std::size_t i = 0; i < a.size(); ++i) {
        if (std::abs(a[i] - b[i]) > 1e-9 * std::abs(b[i])) {
            return a[i] < b[i] ? -1 : 1;
        }
    }
    return 0;
}

/// Forces a pass at random, mends around it, and keeps the change unless it is worse.
class LocalSearch {
public:
    LocalSearch(const Openings& openings, const ScheduleOptions& options, Progress& progress)
        : openings_(openings), options_(options), progress_(progress), timetable_(openings), random_(options.seed) {
        const PursuitSetting setting{openings, timetable_, random_, [this] { return isPast(1); }};
        pursuit_ = openings.rules.goal == Goal::MostData ? dataPursuit(setting)
                                                         : timePursuit(setting, openings.rules.goal == Goal::Fairness);
        score_ = pursuit_->score();
    }

    Schedule run() {
        bound_ = boundOf(openings_, progress_);
        if (std::ranges::none_of(openings_.all, &Opening::usable)) {
            return {timetable_.chosen(), bound_};
        }
        Chosen start(openings_.all.size());
        for (const PassSpan& pass : options_.start) {
            if (const OpeningId id = openings_.holding(pass); id.valid()) {
                start[id].push_back(pass.span);
            }
        }
        for (int way = options_.start.empty() ? 0 : pursuit_->ways() - 1, first = way;
             way < pursuit_->ways() && (way == first || (way == 1 && openings_.all.size() <= fewOpenings) || !isDone());
             ++way) {
            timetable_.adopt(start);
            pursuit_->build(way);
            settle();
        }
        search(400);
        if (!isDone()) {
            bound_ = std::min(bound_, relaxedBoundOf(openings_, [this] { return isPast(0.4); }).value_or(bound_));
        }
        if (const auto solved =
                isDone() ? std::nullopt : solveOnGrid(openings_, timetable_.chosen(), [this] { return isPast(0.7); })) {
            timetable_.adopt(*solved);
            if (settle()) {
                pursuit_->build(pursuit_->ways() - 1);
                settle();
            }
        }
        search(std::max<std::size_t>(1500, (openings_.rules.goal == Goal::MostData ? 3 : 40) * openings_.all.size()));
        const bool stopped = isPast(1);
        joinPieces();
        fitWholeSeconds();
        return {timetable_.chosen(), bound_, stopped};
    }

private:
    bool isPast(double share) const {
        progress_.report(static_cast<std::size_t>(clock_.microseconds()),
                         static_cast<std::size_t>(
                             std::max<double>(clock_.microseconds(), static_cast<double>(options_.limit.count))) +
                             1);
        return clock_.microseconds() > share * static_cast<double>(options_.limit.count) ||
               (options_.stops && options_.stops());
    }

    bool isDone() const { return isPast(1) || (score_[1] >= bound_ * (1 - 1e-4) && score_[0] > 1 - 1e-9); }

    bool settle() {
        const Score score = pursuit_->score();
        if (compareScores(score, score_) < 0) {
            timetable_.rollBack();
            return false;
        }
        timetable_.commit();
        score_ = score;
        return true;
    }

    /// Keeps a change that costs the goal nothing.
    bool keepIfAsGood() {
        const Score score = pursuit_->score();
        if (score[0] < score_[0] - 1e-9 || score[1] < score_[1] * (1 - 1e-9)) {
            timetable_.rollBack();
            return false;
        }
        timetable_.commit();
        return true;
    }

    /// Each pass costs an acquisition, so two in one window become one where those between can move aside.
    void joinPieces() {
        for (bool joined = true; std::exchange(joined, false);) {
            for (const OpeningId id : openings_.all.ids()) {
                for (std::size_t i = 1; i < timetable_.looseIn(id).size() && !isPast(1.1); ++i) {
                    const std::vector<Interval> own = timetable_.looseIn(id);
                    const Duration length = own[i - 1].length() + own[i].length();
                    for (const Time start : {own[i - 1].start, own[i].end - length}) {
                        if (length > openings_.all[id].most) {
                            break;
                        }
                        const std::int64_t before = timetable_.passCount();
                        timetable_.remove({id, own[i - 1]});
                        timetable_.remove({id, own[i]});
                        auto cut = timetable_.force({id, {start, start + length}}, random_);
                        for (const TimedPass& other : cut.value_or(std::vector<TimedPass>{})) {
                            timetable_.lengthen(other.opening, start != own[i - 1].start);
                            timetable_.fill(other.opening, {own[i - 1].start, own[i].end});
                        }
                        if (!cut || timetable_.passCount() >= before) {
                            timetable_.rollBack();
                        } else if (keepIfAsGood()) {
                            joined = true;
                            break;
                        }
                    }
                }
            }
        }
    }

    /// ION and HDTN take whole seconds, and rounding must not leave a pass under its least length.
    void fitWholeSeconds() {
        const auto floorOf = [](Time time) {
            return Time::seconds(static_cast<std::int64_t>(std::floor(time.inSeconds())));
        };
        const auto ceilingOf = [&](Time time) { return floorOf(time + Duration::seconds(1) - tick); };
        for (const OpeningId id : openings_.all.ids()) {
            const Duration least = openings_.all[id].least;
            for (const Interval pass :
                 least > Duration::seconds(100) ? timetable_.looseIn(id) : std::vector<Interval>{}) {
                const auto [room, most] = timetable_.roomAround({id, pass});
                for (const Interval wider : {Interval{floorOf(pass.start), pass.end},
                                             {pass.start, ceilingOf(pass.end)},
                                             {floorOf(pass.start), ceilingOf(pass.end)},
                                             {floorOf(pass.start), floorOf(pass.start) + least},
                                             {ceilingOf(pass.start), ceilingOf(pass.start) + least}}) {
                    if (floorOf(pass.end) - ceilingOf(pass.start) < least &&
                        floorOf(wider.end) - ceilingOf(wider.start) >= least && room.within(wider) == wider &&
                        wider.length() <= most) {
                        timetable_.remove({id, pass});
                        timetable_.add({id, wider});
                        break;
                    }
                }
            }
        }
    }

    /// Near a pass that the opening has, at one of its edges, or anywhere in it.
    Interval proposal(OpeningId id) {
        const Opening& opening = openings_.all[id];
        const Duration most = std::min(opening.most, opening.span.length());
        const auto upTo = [&](Duration span) {
            return openings_.grain * static_cast<std::int64_t>(random_.below(
                                         static_cast<std::size_t>(span.count / openings_.grain.count) + 1));
        };
        const auto little = [&] { return upTo({most.count >> random_.below(8)}); };
        Duration length = random_.chance(0.3)   ? most
                          : random_.chance(0.3) ? opening.least
                                                : opening.least + upTo(most - opening.least);
        Time start = random_.chance(0.25)   ? opening.span.start
                     : random_.chance(0.33) ? opening.span.end
                                            : opening.span.start + upTo(opening.span.length() - length);
        if (const std::vector<Interval> own = timetable_.looseIn(id); !own.empty() && random_.chance(0.6)) {
            const Interval pass = own[random_.below(own.size())];
            const Duration change = little() * (random_.chance(0.65) ? 1 : -1);
            timetable_.remove({id, pass});
            length = std::clamp(random_.chance(0.75) ? pass.length() + change : pass.length(), opening.least, most);
            start = random_.chance(0.5)       ? pass.start - change
                    : length == pass.length() ? pass.start + change
                                              : pass.start;
        }
        start = std::clamp(start, opening.span.start, opening.span.end - length);
        return {start, start + length};
    }

    /// Until so many tries in a row have gained under a ten-thousandth.
    void search(std::size_t patience) {
        Score marked = score_;
        for (std::size_t idle = 0; idle < patience && !isDone(); ++idle) {
            const OpeningId id = pursuit_->pick();
            if (!openings_.all[id].usable() || openings_.all[id].banks.empty()) {
                continue;
            }
            const TimedPass pass{id, proposal(id)};
            if (auto cut = timetable_.force(pass, random_)) {
                cut->push_back(pass);
                pursuit_->mend(*cut);
                settle();
            } else {
                timetable_.rollBack();
            }
            if (patience > 400 && (score_[0] > marked[0] + 1e-4 || score_[1] > marked[1] * (1 + 1e-4))) {
                marked = score_;
                idle = 0;
            }
        }
    }

    const Openings& openings_;
    const ScheduleOptions& options_;
    Progress& progress_;
    Stopwatch clock_;
    Timetable timetable_;
    Random random_;
    std::unique_ptr<Pursuit> pursuit_;
    Score score_{};
    double bound_ = 0;
};

} // namespace

Schedule scheduleOf(const Openings& openings, const ScheduleOptions& options, Progress& progress) {
    requireRulesAgree(openings);
    return LocalSearch(openings, options, progress).run();
}

} // namespace hopscope
