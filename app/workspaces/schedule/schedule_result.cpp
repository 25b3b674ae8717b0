#include "app/workspaces/schedule/schedule_result.h"

#include "core/plan/quantities.h"
#include "core/schedule/conflicts.h"
#include "core/support/text.h"

namespace hopscope {

namespace {

auto sortedContacts(const Plan& plan) {
    std::vector<std::tuple<NodeId, NodeId, Time, Time, Rate, Duration>> all;
    all.reserve(plan.contacts.size());
    for (const Contact& one : plan.contacts) {
        all.emplace_back(one.from, one.to, one.start, one.end, one.rate, one.owlt);
    }
    std::ranges::sort(all);
    return all;
}

/// None if the plan is more or less than parts of the windows, or lacks a pass that is locked.
std::optional<Chosen> passesOf(const Plan& planned, const Openings& openings) {
    Chosen chosen(openings.all.size());
    for (const Opening& pass : Openings(planned, {}).all) {
        const OpeningId id = openings.holding(pass);
        if (!id.valid()) {
            return std::nullopt;
        }
        chosen[id].push_back(pass.span);
    }
    const auto isTaken = [&](const PassSpan& locked) {
        const OpeningId id = openings.holding(locked);
        return id.valid() &&
               std::ranges::any_of(chosen[id], [&](Interval span) { return locked.span.within(span) == locked.span; });
    };
    return std::ranges::all_of(openings.rules.locked, isTaken) &&
                   sortedContacts(planOfPasses(openings, chosen)) == sortedContacts(planned)
               ? std::optional(chosen)
               : std::nullopt;
}

Schedule withPasses(Schedule schedule, const std::optional<Chosen>& passes) {
    schedule.chosen = passes.value_or(std::move(schedule.chosen));
    return schedule;
}

} // namespace

ScheduleResult::ScheduleResult(const SharedPlan& visible, const Plan& planned, const JsonTree& rules,
                               const ScheduleOptions& options, bool keepsPlanned, Progress& progress)
    : openings(visible->plan, ScheduleRules::read(rules, visible->plan, log)),
      plannedKeepsRules(conflictsOf(planned, openings.rules).empty()),
      accepted(keepsPlanned && plannedKeepsRules ? passesOf(planned, openings) : std::nullopt),
      schedule(withPasses(scheduleOf(openings, options, progress), accepted)),
      plan(planOfPasses(openings, schedule.chosen)), before(ScheduleFigures::of(planned, openings, progress)),
      now(ScheduleFigures::of(plan, openings, progress)), scene(visible, openings, schedule.chosen) {}

std::vector<PassSpan> ScheduleResult::passes() const {
    std::vector<PassSpan> all;
    for (const OpeningId id : schedule.chosen.ids()) {
        std::ranges::for_each(schedule.chosen[id],
                              [&](Interval span) { all.push_back({openings.all[id].a, openings.all[id].b, span}); });
    }
    return all;
}

QString ScheduleResult::verdict() const {
    const double value = now.valueOf(openings.rules.goal);
    return (accepted ? tr("These passes are the plan. ") : QString()) +
           qs(scheduleVerdict(openings.rules.goal, value, schedule.bound)) +
           (schedule.stopped && value < 0.97 * schedule.bound ? tr(" A longer search may do better.") : QString());
}

QString ScheduleResult::warnings() const {
    QStringList lines;
    for (const std::vector<Finding>& findings : {now.unmet, FindingLog(log).finish()}) {
        std::ranges::for_each(findings, [&](const Finding& one) { lines << sentenceOf({one.code, one.message}); });
    }
    return lines.mid(0, 3).join(' ');
}

TableRows ScheduleResult::totals() const {
    const auto data = [](Bytes bytes) { return qs(goalValueText(Goal::MostData, static_cast<double>(bytes.count))); };
    const auto time = [](Duration span) { return qs(goalValueText(Goal::MostTime, span.inSeconds())); };
    const Wording& words = scene.data->words;
    std::vector<QStringList> rows;
    if (!now.alone.empty()) {
        rows.push_back({tr("Room for data"), data(before.joint), data(now.joint)});
    }
    for (std::size_t i = 0; now.alone.size() > 1 && i < now.alone.size(); ++i) {
        const Demand& demand = openings.rules.demands[i];
        rows.push_back(
            {filled(tr("From %1 alone"), words.node(demand.from)), data(before.alone[i]), data(now.alone[i])});
    }
    rows.push_back({tr("Contact time"), time(before.total), time(now.total)});
    rows.push_back({tr("Least served link"), time(before.leastServed), time(now.leastServed)});
    rows.push_back({tr("Passes"), qs(grouped(before.passes)), qs(grouped(now.passes))});
    const auto cell = [](int column) { return [column](const QStringList& row) { return row[column]; }; };
    if (accepted) {
        return {rows, {{tr("In all"), cell(0)}, {tr("Planned"), cell(2)}}};
    }
    return {rows,
            {{tr("In all"), cell(0)},
             {plannedKeepsRules ? tr("Before") : tr("Without rules"), cell(1)},
             {tr("Now"), cell(2)}}};
}

TableRows ScheduleResult::byNode() const {
    using Both = std::pair<ScheduleFigures::OfNode, ScheduleFigures::OfNode>;
    std::vector<Both> rows(now.nodes.size());
    std::ranges::transform(before.nodes, now.nodes, rows.begin(),
                           [](const auto& a, const auto& b) { return Both(a, b); });
    const auto change = [alone = accepted.has_value()](Duration ScheduleFigures::OfNode::* part) {
        return [part, alone](const Both& row) {
            const bool hours = std::max(row.first.*part, row.second.*part) >= Duration::seconds(3600);
            const auto text = [hours](Duration span) {
                return QString::number(span.inSeconds() / (hours ? 3600 : 60), 'f', 1);
            };
            return (alone ? QString() : text(row.first.*part) + " → ") + text(row.second.*part) +
                   (hours ? tr(" h") : tr(" min"));
        };
    };
    return {rows,
            {{tr("Node"), [](const Both& row) { return row.first.node; }, nodeWriter(scene.data)},
             {tr("Time used"), change(&ScheduleFigures::OfNode::used)},
             {tr("Longest gap"), change(&ScheduleFigures::OfNode::longestGap)}}};
}

} // namespace hopscope
