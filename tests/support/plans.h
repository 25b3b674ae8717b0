#pragma once

#include "core/formats/plan_file.h"
#include "core/plan/contact_index.h"
#include "core/plan/wording.h"
#include "core/routing/route.h"
#include "core/support/random.h"

#include <ostream>

namespace hopscope {

// NOLINTBEGIN(readability-identifier-naming): GoogleTest finds these by name.
template <class Tag>
void PrintTo(Microseconds<Tag> value, std::ostream* out) {
    *out << value.count << " µs";
}

template <class Tag>
void PrintTo(Id<Tag> id, std::ostream* out) {
    *out << '#' << id.value;
}
// NOLINTEND(readability-identifier-naming)

} // namespace hopscope

namespace hopscope::test {

constexpr Time at(std::int64_t seconds) {
    return Time::seconds(seconds);
}

/// A plan in our format from `1>2 [0,100) 1; 2-3 [5,9) 0 @10`: the contacts, one-way with `>` or both ways with `-`,
/// each with its light time and optionally its bytes per second, which are otherwise 1,000.
std::string planText(std::string_view contacts);

/// A plan with what searches need of it.
struct Indexed {
    explicit Indexed(Plan source) : plan(std::move(source)) {}
    /// From the notation of planText, through the real reader.
    explicit Indexed(std::string_view contacts) : plan(readPlan(planText(contacts)).plan) {}
    Indexed(const Indexed&) = delete;
    Indexed& operator=(const Indexed&) = delete;

    NodeId node(std::string_view id) const { return findNode(plan.nodes, id); }
    Query query(std::string_view from, std::string_view to, std::int64_t seconds = 0) const {
        return {.from = node(from), .to = node(to), .at = at(seconds)};
    }
    /// `1-3-4`.
    std::string path(const Route& route) const;

    const Plan plan;
    const ContactIndex index{plan};
    const Wording words{plan};
};

/// Small whole times, so that ties abound, with contacts that overlap, touch, loop back, and are empty or reversed.
Plan randomPlan(Random& random, int nodes, int contacts, int span = 40);
/// A ring of nodes, each with passes of 1 to 20 s to the next three, with up to 40 s between. None overlap.
Plan tidyPlan(Random& random, int nodes, int passesALink);
/// The compact text of a tidy plan with over three million contacts. Placed nodes are sites on the equator.
std::string vastText(bool placed = true);
/// With size, time to live, margin, avoided nodes and closed contacts some of the time.
Query randomQuery(Random& random, const Plan& plan, int span = 40);

/// A row of the answers that an independent search gave on a public plan.
struct KnownAnswer {
    Query query;
    std::optional<Time> arrival;
    std::size_t hops = 0;
    Time validUntil;
    std::string nextHop;
};
std::vector<KnownAnswer> knownAnswers(const Plan& plan, const std::string& name);

/// The InputError that `work` throws, as `line: message [code]`, or "no error".
template <class Work>
std::string errorOf(Work work) {
    try {
        work();
    } catch (const InputError& error) {
        return std::to_string(error.finding().line) + ": " + error.what() + " [" + error.finding().code + "]";
    }
    return "no error";
}

} // namespace hopscope::test
