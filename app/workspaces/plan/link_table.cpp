#include "app/workspaces/plan/link_table.h"

#include "core/plan/link_summary.h"
#include "core/plan/quantities.h"

namespace hopscope {

LinkTable::LinkTable(JobBoard& jobs) : RowTable(TR_NAME("Links")), job_(jobs, tr("Summing up the links")) {
    allowSorting();
    connect(this, &RowTable::rowPicked, this, [this](int row) {
        if (static_cast<std::size_t>(row) < links_.size()) {
            Q_EMIT linkPicked(links_[static_cast<std::size_t>(row)]);
        }
    });
}

void LinkTable::setPlan(SharedPlan plan) {
    if (std::exchange(plan_, std::move(plan)) == plan_) {
        return;
    }
    links_.clear();
    if (!plan_) {
        return job_.drop();
    }
    job_.start(
        [data = plan_](Progress& /*progress*/) {
            const Interval eventful = data->plan.eventful();
            std::vector<LinkSummary> rows =
                summariesOf(data->index, eventful.empty() ? data->words.horizon() : eventful);
            std::ranges::stable_sort(rows, std::greater(), [&](const LinkSummary& row) {
                return std::pair(!data->alwaysUp(row.link), row.volume);
            });
            return rows;
        },
        [this](const std::vector<LinkSummary>& rows) {
            std::ranges::transform(rows, std::back_inserter(links_), &LinkSummary::link);
            const auto name = [data = plan_](LinkId id) {
                const Link& link = data->index.link(id);
                const QString brief = data->names.identifier(link.from) + "→" + data->names.identifier(link.to);
                return cellOfLengths(qs(data->words.link(link.from, link.to)),
                                     {qs(data->terse.link(link.from, link.to)), brief});
            };
            const auto hours = [](Duration up) {
                return up < Duration::seconds(3600) ? qs(durationText(up))
                                                    : QString("%1 h").arg(up.inSeconds() / 3600, 0, 'f', 1);
            };
            setRows({rows,
                     {{tr("Link"), &LinkSummary::link, name},
                      {tr("Passes"), &LinkSummary::passes, grouped},
                      {tr("Up"), &LinkSummary::up, hours},
                      {tr("Volume"), &LinkSummary::volume, sizeText},
                      {tr("Longest gap"), &LinkSummary::longestGap,
                       [](Duration gap) { return gap == Duration{} ? tr("none") : qs(durationText(gap)); }}}});
        });
}

} // namespace hopscope
