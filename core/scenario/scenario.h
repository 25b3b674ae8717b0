#pragma once

#include "core/plan/plan.h"
#include "core/support/finding.h"
#include "core/support/text.h"
#include "core/text/csv.h"
#include "core/text/json_events.h"

#include <memory>

namespace hopscope {

/// A steady stream of bundles between two endpoints, such as `ipn:11.5`.
struct Flow {
    std::string info;
    std::string source;
    std::string destination;
    Time start;
    Time end = Time::infinite();
    Bytes size;
    Duration interval;
    std::optional<Duration> ttl; ///< None where the file leaves it out, and then it is forever.
    std::size_t line = 0;
    int priority = 1; ///< 2 is expedited, 1 normal and 0 bulk.

    double bytesASecond() const { return static_cast<double>(size.count) / std::max(interval, tick).inSeconds(); }
    bool operator==(const Flow&) const = default;
};

/// Runs `work`, and has any InputError that it throws name the flow, and its line if it has no nearer one.
template <class Work>
decltype(auto) inFlow(std::size_t position, std::string_view info, std::size_t line, Work&& work) {
    try {
        return work();
    } catch (const InputError& error) {
        throw InputError(error.finding().code,
                         "flow " + std::to_string(position + 1) + (info.empty() ? "" : " (" + inQuotes(info) + ")") +
                             ": " + error.what(),
                         error.finding().line > 0 ? error.finding().line : line);
    }
}

/// At `target`, bundles from `source` to `destination` may leave only by these link types.
struct Policy {
    std::string info;
    std::string target;
    std::string source;
    std::string destination;
    std::vector<std::string> types;
    std::size_t line = 0;

    bool operator==(const Policy&) const = default;
};

/// What a scenario has besides its planned contacts. Any plan is a scenario in which all of this is empty.
struct ScenarioParts {
    /// From, to, at, size, priority and ttl, as typed, so that a row outlasts an edit that spoils it.
    std::vector<CsvRow> bundles;
    /// Null where there is none. Their nodes are among the planned ones, and go by identifier.
    std::shared_ptr<const Plan> actual;
    std::shared_ptr<const Plan> visibility;
    std::vector<Flow> flows;
    std::vector<Policy> policies;
    /// What the visibility was made from, and the limits on its schedule, as their files have them. Null where there is
    /// none.
    std::shared_ptr<const JsonTree> mission;
    std::shared_ptr<const JsonTree> rules;

    bool operator==(const ScenarioParts&) const = default;
};

enum class ContactSet { Planned, Actual, Visible };

/// The contacts of `other`, on the nodes, epoch and link types of `planned`.
Plan onNodesOf(const Plan& planned, const Plan& other);
/// The same for visibility, which lacks the planned links that are always up, and so gets them.
Plan visiblePlan(const Plan& planned, const Plan& visibility);
/// The node of an endpoint, or of an identifier. No node if there is none.
NodeId nodeOfEndpoint(const Nodes& nodes, std::string_view endpoint);

} // namespace hopscope
