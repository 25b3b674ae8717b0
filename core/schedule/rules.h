#pragma once

#include "core/plan/plan.h"
#include "core/text/json_tree.h"

namespace hopscope {

/// It holds at each of its nodes, for their passes of its link types, or of any type if it names none.
struct AntennaRule {
    std::vector<NodeId> nodes;
    std::vector<std::string> types;
    std::optional<int> atOnce;
    Duration minPass;
    Duration maxPass = Duration::infinite();
    Duration gap;
    Duration hours = Duration::infinite();
    std::size_t line = 0;
};

struct Demand {
    NodeId from;
    NodeId to;
    Bytes atLeast;
    std::size_t line = 0;
};

/// A stretch of time between two nodes, the lesser first.
struct PassSpan {
    NodeId a;
    NodeId b;
    Interval span;
    auto operator<=>(const PassSpan&) const = default;
};

enum class Goal { MostTime, Fairness, MostData };

struct ScheduleRules {
    /// From the JSON that docs/schedule.md describes. Throws InputError.
    static ScheduleRules read(const JsonTree& tree, const Plan& plan, FindingLog& log);

    /// The rules alone, for checking a plan. A node that it lacks may only have got no pass, so that is a warning.
    static ScheduleRules readLimits(JsonTree tree, const Plan& plan, FindingLog& log);

    Goal goal = Goal::MostTime;
    std::vector<AntennaRule> rules;
    std::vector<Demand> demands;
    std::vector<PassSpan> locked;
    std::vector<PassSpan> banned;
};

std::string_view keyOf(Goal goal);
JsonTree treeOfPass(const Plan& plan, const PassSpan& pass);

} // namespace hopscope
