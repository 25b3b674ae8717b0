#pragma once

#include "core/plan/plan.h"

#include <span>

namespace hopscope {

/// Names a plan's times, nodes and contacts as people say them. Short plans count seconds; longer ones
/// read like a clock, in UTC where there is an epoch. The plan must outlive it.
class Wording {
public:
    explicit Wording(const Plan& plan);

    /// `4 s` or `01:43:10`, with the day where the plan has several.
    std::string time(Time time) const;
    /// The same without zero seconds, for labels.
    std::string brief(Time time) const;
    /// `4–5` or `00:40–00:52`.
    std::string interval(Interval interval) const;
    /// To the microsecond, so that parse takes it back.
    std::string exact(Time time) const;
    /// Like parseTime, but a clock reading is a time of day where the plan has an epoch, as it is shown.
    Time parse(std::string_view text) const;

    std::string node(NodeId node) const;
    /// For the steps of a search: identifiers for names, if the plan has long names and identifiers that mean
    /// something, and as many decimals in a time as the shortest light time needs.
    Wording terse() const;
    bool isTerse() const { return terse_; }
    /// The same, with up to three decimals, so that each of these times differs from the one before.
    Wording tellingApart(std::span<const Time> times) const;
    /// `time` with whole seconds.
    std::string whole(Time time) const { return clock(time, false); }
    /// `A, B`, or `none`.
    std::string nodes(const std::vector<NodeId>& listed) const;
    /// `A→B`.
    std::string link(NodeId from, NodeId to) const;
    /// `A→B 4–5`.
    std::string contact(ContactId contact) const;

    /// `UTC`, or nothing where times count from the origin.
    std::string_view zone() const { return plan_->epoch ? "UTC" : ""; }
    bool countsSeconds() const { return countsSeconds_; }
    const Plan& plan() const { return *plan_; }
    Interval horizon() const { return horizon_; }

private:
    std::string clock(Time time, bool brief) const;
    Utc firstInstant() const { return *plan_->epoch + (horizon_.start - Time{}); }

    const Plan* plan_;
    Interval horizon_;
    bool countsSeconds_;
    bool terse_ = false;
    int decimals_ = 0;
};

} // namespace hopscope
