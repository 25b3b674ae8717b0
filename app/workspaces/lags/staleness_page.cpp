#include "app/workspaces/lags/staleness_page.h"

#include "core/plan/quantities.h"
#include "core/temporal/journeys.h"
#include "widgets/controls/elided_label.h"
#include "widgets/network/heat_map.h"
#include "widgets/plots/view_plot.h"

#include <cmath>

namespace hopscope {
namespace {

HeatMap::Content stalenessAt(const SharedLags& model, Time time, Progress& progress) {
    const auto views = std::make_shared<const ViewMatrix>(viewsAt(model->network, time, progress));
    const IdRange<NodeId> nodes = model->source->plan.nodes.ids();
    HeatMap::Content content;
    Duration least = Duration::infinite();
    Duration most;
    for (const NodeId viewer : nodes) {
        content.names.push_back(qs(model->source->terse.node(viewer)));
        for (const NodeId source : nodes) {
            if (const Duration lag = views->lag(viewer, source); lag.finite() && lag > Duration{}) {
                least = std::min(least, lag);
                most = std::max(most, lag);
            }
        }
    }
    // Lags run from light time to days, so shades go by the logarithm.
    for (const NodeId viewer : nodes) {
        for (const NodeId source : nodes) {
            const Duration lag = views->lag(viewer, source);
            const double share = most > least ? std::log(lag.inSeconds() / least.inSeconds()) /
                                                    std::log(most.inSeconds() / least.inSeconds())
                                              : 0;
            content.shades.push_back(!lag.finite()       ? -1
                                     : lag == Duration{} ? 0
                                                         : static_cast<float>(0.15 + 0.85 * share));
        }
    }
    content.cellText = [views](NodeId viewer, NodeId source) {
        const Duration lag = views->lag(viewer, source);
        const std::string text = durationText(lag);
        // A small cell has room for the larger unit only.
        return viewer == source ? QString()
               : !lag.finite()  ? tr("not yet")
                                : qs(text).section(' ', 0, views->nodeCount() > 4 ? 1 : -1);
    };
    content.tooltip = [views, model](NodeId viewer, NodeId source) {
        const Wording& words = model->source->words;
        const Time view = views->of(viewer, source);
        return view.finite() ? filled(tr("%1 has %2 as of %3, %4 ago"), words.node(viewer), words.node(source),
                                      words.exact(view), durationText(views->lag(viewer, source)))
                             : filled(tr("%1 has had nothing from %2 yet"), words.node(viewer), words.node(source));
    };
    content.scale =
        most > least ? std::pair(qs(durationText(least)), qs(durationText(most))) : std::pair<QString, QString>();
    content.title = filled(tr("At %1, how old is each row's news of each column?"), model->source->words.whole(time));
    if (std::ranges::count(content.shades, -1.0F) > 0) {
        content.legend = {{Tone::Wasted, tr("not yet heard"), true, 1}};
    }
    return content;
}

/// When the broadcasts begun at this time have got as far as they ever will.
Time whenAllHaveHeard(const LagNetwork& network, Time time, Progress& progress) {
    Duration longest;
    for (const Eccentricity& one : eccentricitiesAt(network, time, progress)) {
        longest = std::max(longest, one.longest);
    }
    return time + longest;
}

} // namespace

StalenessPage::StalenessPage(Workbench& bench, ViewParts& parts)
    : document_(bench.document), matrixJob_(bench.jobs, tr("Working out the lags")),
      curveJob_(bench.jobs, tr("Plotting the lag")), heatMap_(parts.add(new HeatMap(TR_NAME("Heat map")))),
      plot_(parts.add(new ViewPlot)), caption_(new ElidedLabel("heading")) {
    QBoxLayout* layout = arrange(this, QBoxLayout::TopToBottom, {heatMap_, caption_, plot_}, {}, 0);
    layout->setStretch(0, 7);
    layout->setStretch(2, 4);
    connect(&document_, &Document::cursorChanged, this, &StalenessPage::followCursor);
    connect(&document_, &Document::hoverChanged, heatMap_, &Canvas::setHover);
    connect(&heatMap_->events, &ItemEvents::hovered, &document_, &Document::setHover);
    connect(&heatMap_->events, &ItemEvents::clicked, this, [this](const Item& cell) {
        if (cell.peer.valid()) {
            document_.changeQuery(
                [&](Query& query) { std::tie(query.from, query.to) = std::pair(cell.node, cell.peer); });
            document_.setCursor(mappedTime_);
            Q_EMIT cellPicked();
        }
    });
}

void StalenessPage::setModel(SharedLags model) {
    matrixJob_.drop();
    curveJob_.drop();
    model_ = std::move(model);
    shownTime_.reset();
    plotted_ = {};
    if (!model_) {
        heatMap_->setContent({});
        plot_->setView({}, {}, {{}, Time::seconds(1)});
        caption_->clear();
    }
    refresh();
}

void StalenessPage::showEvent(QShowEvent* /*event*/) {
    refresh();
}

void StalenessPage::refresh() {
    const Query& query = document_.query();
    if (!model_ || !isVisible()) {
        return;
    }
    followCursor();
    heatMap_->markCell(query.to, query.from);
    if (const std::pair cell(query.to, query.from); std::exchange(plotted_, cell) != cell) {
        caption_->setText(filled(tr("How old %1's news of %2 is, over time"), model_->source->terse.node(query.to),
                                 model_->source->terse.node(query.from)));
        curveJob_.start(
            [model = model_, query](Progress& progress) {
                return viewOverTime(model->network, query.to, query.from, progress);
            },
            [this](std::vector<ViewPiece> pieces) {
                plot_->setView(model_->source, std::move(pieces), model_->network.dates());
            });
    }
}

/// A running job is left to finish, or a cursor that moves without a pause would never get an answer.
void StalenessPage::followCursor() {
    if (!model_ || !isVisible() || matrixJob_.running() || shownTime_ == document_.cursor()) {
        return;
    }
    if (model_->network.nodeCount() > mostLagNodes) {
        return heatMap_->setContent({.note = tr("The heat map takes up to %1 nodes.").arg(mostLagNodes)});
    }
    shownTime_ = document_.cursor();
    plot_->setTime(*shownTime_);
    matrixJob_.start(
        [model = model_, cursor = *shownTime_](Progress& progress) {
            // At the plan's start nobody has heard anything, which is no picture.
            const bool early = cursor <= model->network.dates().start;
            const Time time = early ? whenAllHaveHeard(model->network, model->network.dates().start, progress) : cursor;
            HeatMap::Content content = stalenessAt(model, time, progress);
            content.note = early ? tr("Once all have heard; then it follows the cursor") : QString();
            return std::pair(time, content);
        },
        [this](std::pair<Time, HeatMap::Content> found) {
            mappedTime_ = found.first;
            heatMap_->setContent(std::move(found.second));
            followCursor();
        });
}

} // namespace hopscope
