#pragma once

#include "core/schedule/openings.h"
#include "core/support/random.h"

namespace hopscope {

struct TimedPass {
    OpeningId opening;
    Interval span;
};

/// Passes that keep every rule, through changes that can be taken back.
class Timetable {
public:
    /// It starts with the locked passes, which the caller has checked.
    explicit Timetable(const Openings& openings);

    const Chosen& chosen() const { return chosen_; }
    Duration total() const { return total_; }
    std::int64_t passCount() const { return passCount_; }
    const IdVector<PairId, Duration>& served() const { return served_; }
    bool isLocked(const TimedPass& pass) const;
    /// The opening's passes that can be changed.
    std::vector<Interval> looseIn(OpeningId id) const;

    /// The stretches in which a further pass could lie, hours aside.
    std::vector<Interval> roomIn(OpeningId id) const;
    /// The longest that the rules and the hours left allow.
    Duration allowance(OpeningId id) const;
    /// The same around one of its passes, were that gone.
    std::pair<Interval, Duration> roomAround(const TimedPass& pass);

    /// It must have room.
    void add(const TimedPass& pass);
    void remove(const TimedPass& pass);
    /// Adds what there is room for of the stretch, in one pass or several, from its start or its end.
    void fill(OpeningId id, Interval wanted, bool fromEnd = false);
    /// Lengthens the opening's passes as far as they can go.
    void lengthen(OpeningId id, bool startFirst = false);
    /// Adds the pass, and cuts others to make room. Returns them as they were, or none if that cannot be done.
    std::optional<std::vector<TimedPass>> force(const TimedPass& pass, Random& random);
    /// Takes the place of all that is not locked, as far as the rules allow.
    void adopt(const Chosen& other);

    void commit() { changes_.clear(); }
    /// To the last commit.
    void rollBack();

private:
    /// How many antennas are taken from then on, with each pass's gap.
    struct Step {
        Time time;
        int taken = 0;
    };

    void change(const TimedPass& pass, int sign);
    std::vector<TimedPass> obstaclesTo(const TimedPass& pass) const;

    const Openings& openings_;
    Chosen chosen_;
    IdVector<BankId, std::vector<Step>> steps_;
    IdVector<BankId, Duration> used_;
    IdVector<PairId, Duration> served_;
    Duration total_;
    std::int64_t passCount_ = 0;
    std::vector<PassSpan> locked_;
    std::vector<std::pair<TimedPass, int>> changes_;
};

} // namespace hopscope
