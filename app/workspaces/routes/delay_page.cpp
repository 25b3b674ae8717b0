#include "app/workspaces/routes/delay_page.h"

#include "core/routing/profile_search.h"
#include "widgets/plots/delay_plot.h"

namespace hopscope {

DelayPage::DelayPage(Workbench& bench, ViewParts& parts)
    : document_(bench.document), job_(bench.jobs, tr("Working out the delays")), plot_(parts.add(new DelayPlot)) {
    arrange(this, QBoxLayout::TopToBottom, {plot_}, {6, 0, 0, 0}, 0);
    connect(plot_, &DelayPlot::timeClicked, this,
            [this](Time time) { document_.changeQuery([time](Query& query) { query.at = time; }); });
    connect(&document_, &Document::queryChanged, this, &DelayPage::refresh);
    connect(&job_, &Job::abandoned, this, [this] { plotted_.reset(); });
    connect(&document_, &Document::planChanged, this, [this] {
        job_.drop();
        plotted_.reset();
        plot_->clear();
    });
}

void DelayPage::showEvent(QShowEvent* /*event*/) {
    refresh();
}

void DelayPage::hideEvent(QHideEvent* /*event*/) {
    if (job_.running()) {
        job_.drop();
        plotted_.reset();
    }
}

void DelayPage::refresh() {
    Query query = document_.query();
    plot_->setSendingTime(std::exchange(query.at, {}));
    if (!isVisible() || !document_.plan() || !query.from.valid() || query == plotted_) {
        return;
    }
    plotted_ = query;
    plot_->clear();
    job_.start(
        [source = document_.plan(), query](Progress& progress) {
            return arrivalCurveOf(source->index, query, source->words.horizon(), progress);
        },
        [this, ttl = query.ttl](ArrivalCurve curve) { plot_->setCurve(document_.plan(), std::move(curve), ttl); });
}

} // namespace hopscope
