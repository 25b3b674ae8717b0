#pragma once

#include "core/graph/layout.h"
#include "core/plan/link_rows.h"
#include "core/plan/wording.h"
#include "widgets/base/node_names.h"
#include "widgets/base/plain_text.h"

#include <memory>

namespace hopscope {

/// Two nodes with a contact in either direction. `back` is no link where all contacts go one way.
struct NodePair {
    LinkId forth;
    LinkId back;
};

/// A plan with all that views need of it. It is built off the UI thread, never changes, and is shared with jobs.
struct PlanData {
    /// Without `places`, it lays the plan out.
    PlanData(std::shared_ptr<const Plan> source, Progress& progress, std::optional<Positions> places = {});
    PlanData(Plan source, Progress& progress, std::optional<Positions> places = {})
        : PlanData(std::make_shared<const Plan>(std::move(source)), progress, std::move(places)) {}
    PlanData(const PlanData&) = delete;
    PlanData& operator=(const PlanData&) = delete;

    LinkId linkOf(ContactId contact) const {
        return index.findLink(plan.contacts[contact].from, plan.contacts[contact].to);
    }
    /// Its first contact never ends.
    bool alwaysUp(LinkId link) const { return !index.window(index.link(link).slotRange.first).end.finite(); }
    LinkId reverseOf(LinkId link) const { return index.findLink(index.link(link).to, index.link(link).from); }

    const std::shared_ptr<const Plan> owner;
    const Plan& plan = *owner;
    const ContactIndex index;
    const Wording words;
    const Wording terse = words.terse();
    const NodeNames names{plan.nodes};
    const LinkRows rows;
    const Positions positions;
    const std::vector<NodePair> pairs;
};

using SharedPlan = std::shared_ptr<const PlanData>;

/// For a table's columns.
inline auto nodeWriter(const SharedPlan& data) {
    return [data](NodeId node) { return data->words.node(node); };
}

/// The same for a table of several such columns, which has no room for long names.
inline auto briefNodeWriter(const SharedPlan& data) {
    return [data](NodeId node) { return data->terse.node(node); };
}

inline auto timeWriter(const SharedPlan& data, const QString& otherwise = {}) {
    return [data, otherwise](Time time) { return time.finite() ? qs(data->words.time(time)) : otherwise; };
}

} // namespace hopscope
