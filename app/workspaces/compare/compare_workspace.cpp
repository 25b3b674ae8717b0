#include "app/workspaces/compare/compare_workspace.h"

#include "app/session/item_actions.h"
#include "app/workspaces/compare/scaling_page.h"
#include "app/workspaces/routes/route_answer.h"
#include "core/plan/quantities.h"
#include "widgets/controls/elided_label.h"
#include "widgets/network/contact_graph_view.h"
#include "widgets/network/network_view.h"

namespace hopscope {
namespace {

QWidget* headingOf(const QString& name, const char* role, QLabel* explanation, QWidget* control = nullptr) {
    QFrame* row = rowOf({plainLabel(name, role), explanation}, {16, 6, 12, 0}, 8);
    row->setFixedHeight(36);
    static_cast<QBoxLayout*>(row->layout())->setStretch(1, 1);
    if (control != nullptr) {
        row->layout()->addWidget(control);
    }
    return row;
}

QString verdictOf(const Comparison& both) {
    const SearchStats cgr = both.cgr.result.stats;
    const SearchStats cmr = both.cmr.result.stats;
    if (cgr.settled <= cmr.settled && cgr.relaxed <= cmr.relaxed) {
        return tr("The same arrival, and CMR saves nothing here. It gains where links have several contacts that are "
                  "still to come.");
    }
    return tr("The same arrival. CMR settles each node once, and looks up one contact a link; CGR labels all the "
              "link's contacts.");
}

} // namespace

CompareWorkspace::CompareWorkspace(Workbench& bench)
    : Workspace(bench, TR_NAME("Compare"),
                tr("← → step · Home, End · Space plays · right-click to go to where something is settled")),
      contactGraph_(parts.add(new ContactGraphView)), multigraph_(parts.add(new NetworkView)),
      cgrPanel_(new StepPanel(TR_NAME("CGR step"), 2, 1)), cmrPanel_(new StepPanel(TR_NAME("CMR step"), 2, 1)),
      cgrTally_(new ElidedLabel("muted")), cmrTally_(new ElidedLabel("muted")), verdictText_(paragraph({}, "heading")),
      verdict_(parts.add(new RowTable(TR_NAME("Verdict"), -1))), job_(bench.jobs, tr("Tracing both searches")) {
    QToolButton* back = toolButton(TR_NAME("Back to the steps"));
    QToolButton* toScaling = toolButton(TR_NAME("Scaling plot"));
    steps_ = buildStepsPage(toScaling);
    scaling_ = columnOf({headingOf(tr("Scaling"), "title",
                                   plainLabel(tr("How the time of each search grows with the plan"), "muted"), back),
                         new ScalingPage(bench, parts)});
    scaling_->hide();
    arrange(this, QBoxLayout::TopToBottom, {steps_, scaling_}, {}, 0);
    connect(back, &QToolButton::clicked, this, [this] { showView("steps"); });
    connect(toScaling, &QToolButton::clicked, this, [this] { showView("scaling"); });
    connectCanvas(contactGraph_, bench);
    connectNetwork(multigraph_, bench);
    connectItems(cgrPanel_->events, cgrPanel_, bench);
    connectItems(cmrPanel_->events, cmrPanel_, bench);
    connect(&job_, &Job::abandoned, this, [this] {
        reset();
        this->bench().player.idle(tr("The tracing was stopped. Change the query to start it again."));
    });
}

QWidget* CompareWorkspace::buildStepsPage(QWidget* toScaling) {
    const QMargins margins(16, 0, 16, 6);
    QSplitter* sides = panesOf(
        Qt::Horizontal, columnOf({headingOf("CGR", "cgr", cgrTally_), contactGraph_, rowOf({cgrPanel_}, margins)}),
        columnOf({headingOf("CMR", "cmr", cmrTally_, toScaling), multigraph_, rowOf({cmrPanel_}, margins)}));
    parts.panes.push_back(sides);
    sides->setSizes({5400, 4600});
    verdictBox_ = columnOf({verdictText_, verdict_}, {16, 6, 16, 2}, 2, "status");
    // It takes the panels' place exactly, so that the pictures stay still.
    verdictBox_->setFixedHeight(cgrPanel_->height() + margins.bottom());
    verdictBox_->hide();
    return columnOf({sides, verdictBox_});
}

bool CompareWorkspace::showView(const QString& key) {
    if (key != "steps" && key != "scaling") {
        return false;
    }
    (key == "steps" ? scaling_ : steps_)->hide();
    (key == "steps" ? steps_ : scaling_)->show();
    setFocus();
    return true;
}

void CompareWorkspace::reset() {
    comparison_.reset();
    cgr_.reset();
    cmr_.reset();
    contactGraph_->clear();
    multigraph_->setMarks({});
    cgrPanel_->setSummary({});
    cmrPanel_->setSummary({});
    verdictBox_->hide();
}

void CompareWorkspace::leave() {
    job_.drop();
}

void CompareWorkspace::refresh() {
    job_.drop();
    const Query& query = document().query();
    if (!query.from.valid()) {
        return;
    }
    if (comparison_ && comparison_->cmr.query == query) {
        return present(comparison_);
    }
    job_.start(
        [source = document().plan(), query](Progress& progress) {
            return std::make_shared<const Comparison>(compareSearches(source->index, source->terse, query, progress));
        },
        [this](std::shared_ptr<const Comparison> comparison) {
            step_ = 0;
            present(std::move(comparison));
        });
}

void CompareWorkspace::present(std::shared_ptr<const Comparison> comparison) {
    comparison_ = std::move(comparison);
    cgr_.emplace(document().plan(), std::shared_ptr<const SearchTrace>(comparison_, &comparison_->cgr));
    cmr_.emplace(document().plan(), std::shared_ptr<const SearchTrace>(comparison_, &comparison_->cmr));
    fillVerdict();
    const std::optional<Route>& route = comparison_->cmr.result.route;
    multigraph_->arrange(layoutFor(*document().plan(), comparison_->cmr.query,
                                   route ? std::span(&*route, 1) : std::span<const Route>()));
    bench().player.follow({.count = static_cast<int>(comparison_->steps.size()),
                           .show = [this](std::size_t step) { showStep(step); },
                           .sentence = [both = comparison_, source = document().plan()](
                                           std::size_t step) { return qs(both->sentence(source->terse, step)); },
                           .timeOf = [both = comparison_](std::size_t step) { return both->steps[step].time; },
                           .stepOf = [this](const Item& item) { return stepSettling(item); }},
                          static_cast<int>(step_));
}

void CompareWorkspace::fillVerdict() {
    struct Side {
        QString name;
        Time arrival;
        std::optional<std::size_t> hops;
        std::uint64_t settled, wasted, relaxed;
        double microseconds;
    };
    const auto side = [](const QString& title, const SearchTrace& search, double time) {
        const auto& [route, stats] = search.result;
        return Side{title,
                    route ? route->arrival : Time::infinite(),
                    route ? std::optional(route->hops.size()) : std::nullopt,
                    stats.settled,
                    search.trace.steps().back().wasted,
                    stats.relaxed,
                    time};
    };
    verdict_->setRows({std::vector{side("CGR", comparison_->cgr, comparison_->cgrMicroseconds),
                                   side("CMR", comparison_->cmr, comparison_->cmrMicroseconds)},
                       {{tr("Search"), &Side::name},
                        {tr("Arrival"), &Side::arrival, timeWriter(document().plan(), tr("never"))},
                        {tr("Hops"), &Side::hops, [](auto hops) { return hops ? QString::number(*hops) : tr("none"); }},
                        {tr("Vertices settled"), &Side::settled, grouped},
                        {tr("Wasted steps"), &Side::wasted, grouped},
                        {tr("Edges relaxed"), &Side::relaxed, grouped},
                        {tr("Measured time"), &Side::microseconds, elapsedText}}});
    verdict_->fitRows(2);
    verdictText_->setText(comparison_->cmr.result.route ? verdictOf(*comparison_)
                                                        : qs(comparison_->cmr.trace.steps().back().text));
}

void CompareWorkspace::showStep(std::size_t step) {
    step_ = step;
    const Comparison::Step& both = comparison_->steps[step];
    cgr_->goTo(both.cgr);
    cmr_->goTo(both.cmr);
    contactGraph_->showStep(document().plan(), cgr_->search(), both.cgr, cgr_->route());
    multigraph_->setMarks(cmr_->marks(both.cmrMoves));
    Marks marks = both.cgrMoves ? cgr_->marks() : cmr_->marks();
    marks.frame = {comparison_->cmr.query.at, comparison_->steps.back().time};
    document().setMarks(std::move(marks));
    const Plan& plan = document().plan()->plan;
    cgrTally_->setText(filled(tr("Each contact is a vertex: %1 of %2 labelled so far"), grouped(cgr_->labelled() - 1),
                              grouped(plan.contacts.size())));
    cmrTally_->setText(filled(tr("Each node is a vertex: %1 of %2 labelled so far"), grouped(cmr_->labelled()),
                              grouped(plan.nodes.size())));

    // One scale for both sides, so that the bars compare.
    TraceStep scale = comparison_->cgr.trace.steps().back();
    scale.relaxed = std::max(scale.relaxed, comparison_->cmr.result.stats.relaxed);
    const bool last = step + 1 == comparison_->steps.size();
    for (const auto& [panel, side] : {std::pair(cgrPanel_, &*cgr_), {cmrPanel_, &*cmr_}}) {
        StepSummary summary = side->summary(scale);
        summary.sentence = qs(comparison_->sentenceOf(side->search()->algorithm, document().plan()->terse, step));
        panel->setSummary(std::move(summary));
        panel->parentWidget()->setVisible(!last);
    }
    verdictBox_->setVisible(last);
}

std::optional<int> CompareWorkspace::stepSettling(const Item& item) const {
    const bool onMultigraph = item.node.valid();
    const auto own = (onMultigraph ? cmr_ : cgr_)->stepSettling(item);
    if (!own) {
        return std::nullopt;
    }
    const auto& steps = comparison_->steps;
    return static_cast<int>(
        std::ranges::find(steps, *own, onMultigraph ? &Comparison::Step::cmr : &Comparison::Step::cgr) - steps.begin());
}

} // namespace hopscope
