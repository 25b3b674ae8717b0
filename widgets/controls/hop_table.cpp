#include "widgets/controls/hop_table.h"

#include "core/explain/narration.h"
#include "core/plan/quantities.h"
#include "widgets/base/theme.h"

namespace hopscope {

HopTable::HopTable() : RowTable(TR_NAME("Hops")) {
    connect(this, &QTableView::clicked, this, [this](const QModelIndex& index) {
        if (rows_[static_cast<std::size_t>(index.row())].hops > 1) {
            unfolded_ = true;
            list();
        }
    });
}

void HopTable::setRoute(SharedPlan plan, const Route& route) {
    unfolded_ = unfolded_ && plan == plan_ && route == route_;
    plan_ = std::move(plan);
    route_ = route;
    list();
}

void HopTable::list() {
    rows_.clear();
    for (const RouteStep& step : stepsOf(plan_->plan, route_)) {
        for (const Hop& hop : step.hops.first(unfolded_ ? step.hops.size() : 1)) {
            rows_.push_back(unfolded_ ? Row{hop, hop} : Row{hop, step.hops.back(), step.hops.size()});
        }
    }
    std::vector<Time> times;
    for (const Row& row : rows_) {
        times.insert(times.end(), {row.first.depart, row.last.arrive});
    }
    const std::vector<std::string> texts = timesText(plan_->words, times);
    const auto wait = [](Duration span) { return span == Duration{} ? tr("none") : qs(durationText(span)); };
    const QFontMetricsF metrics(uiFont(12));
    std::array<double, 3> widths{36, 42, 44};
    for (std::size_t i = 0; i < rows_.size(); ++i) {
        std::tie(rows_[i].leaves, rows_[i].arrives) = std::tie(texts[2 * i], texts[2 * i + 1]);
        widths = {std::max(widths[0], metrics.horizontalAdvance(wait(rows_[i].first.wait()))),
                  std::max(widths[1], metrics.horizontalAdvance(qs(rows_[i].leaves))),
                  std::max(widths[2], metrics.horizontalAdvance(qs(rows_[i].arrives)))};
    }
    constexpr double padding = 4 * 15 + 12; // Of four cells, and a scroll bar.
    const double room = parentWidget()->width() - 24 - padding - widths[0] - widths[1] - widths[2];
    const auto receiver = [shown = plan_](const Hop& hop) { return shown->plan.contacts[hop.contact].to; };
    for (Row& row : rows_) {
        const QString folded = filled(tr("▸ %1 ground hops"), row.hops);
        row.name = row.hops == 1 ? plan_->names.within(receiver(row.first), metrics, room, true)
                   : metrics.horizontalAdvance(folded) <= room ? folded
                                                               : filled(tr("▸ %1 hops"), row.hops);
    }
    setRows({rows_,
             {{tr("To"), &Row::name},
              {tr("Waits"), [](const Row& row) { return row.first.wait(); }, wait},
              {tr("Leaves"), &Row::leaves},
              {tr("Arrives"), &Row::arrives}}});
    const auto exact = [shown = plan_](Time time) { return shown->words.exact(time); };
    setFullRows({route_.hops,
                 {{tr("To"), receiver, nodeWriter(plan_)},
                  {tr("Waits"), &Hop::wait, wait},
                  {tr("Leaves"), &Hop::depart, exact},
                  {tr("Arrives"), &Hop::arrive, exact}}});
    for (int i = 0; i < std::ssize(rows_); ++i) {
        setRowHeight(i, rows_[static_cast<std::size_t>(i)].name.contains('\n') ? lineHeight + 12 : lineHeight);
    }
    fitRows(parentWidget()->height() < 420 ? 3 : 6);
}

} // namespace hopscope
