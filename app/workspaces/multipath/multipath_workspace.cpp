#include "app/workspaces/multipath/multipath_workspace.h"

#include "app/session/item_actions.h"
#include "app/workspaces/multipath/discovery_playback.h"
#include "app/workspaces/multipath/message_log.h"
#include "core/graph/generators.h"
#include "core/support/text.h"
#include "widgets/base/plain_text.h"
#include "widgets/controls/choice_bar.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/text_table.h"
#include "widgets/controls/value_field.h"
#include "widgets/plots/line_plot.h"

namespace hopscope {
namespace {

enum MultipathMode { ShortestMode, DisjointMode, MessagesMode };
enum MultipathPage { PathsPage, LogPage, CountsPage, GrowthPage };

QList<LinePlot::Series> messageGrowth(bool prune, Progress& progress) {
    QList<LinePlot::Series> series{{"1, sparse", Tone::Route},
                                   {"2, sparse", Tone::Improved},
                                   {"1, dense", Tone::Tried},
                                   {"2, dense", Tone::Wasted}};
    for (std::size_t nodes = 10; nodes <= 640; nodes *= 2) {
        for (int i = 0; i < series.size(); ++i) {
            const Graph graph = generateConnected(nodes, i < 2 ? 2 * nodes : nodes * (nodes - 1) / 4, 1);
            series[i].points.emplace_back(nodes, discover(graph, NodeId(0), NodeId(nodes - 1),
                                                          {static_cast<DiscoveryAlgorithm>(i % 2), prune}, 0, progress)
                                                     .treeMessages());
        }
    }
    return series;
}

} // namespace

MultipathWorkspace::MultipathWorkspace(Workbench& bench)
    : GraphWorkspace(bench, "Multipath", "Click a node for From, Shift+click for To · Messages plays the discovery"),
      algorithm_(new ChoiceBar("Discovery algorithm", {"Algorithm 1", "Algorithm 2"})),
      mode_(new ChoiceBar("Multipath view", {"Shortest", "Disjoint", "Messages"})),
      pages_(new ChoiceBar("Inspector", {"Paths", "Log", "Counts", "Growth"})),
      prune_(switchButton("Prune", "The optional improvement: a branch that found nothing is not asked again")),
      bound_(switchButton("Bound", "First find which of the destination's neighbours lead to the source")),
      failing_(switchButton("Fail nodes", "A click fails a node, or restores it")), view_(new GraphView),
      verdict_(paragraph()),
      paths_(new TextTable("Shortest paths", {"#", "Hops", "Shortest, by neighbour", "State"}, 2)),
      disjoint_(new TextTable("Disjoint paths", {"#", "Hops", "Node-disjoint", "State"}, 2)),
      counts_(new TextTable("Message counts", {"Messages", "Algorithm 1", "Algorithm 2"})), log_(new MessageLog),
      growth_(new LinePlot("Messages against size", "Nodes", "Messages")), job_(bench.jobs, "Running the discovery"),
      growthJob_(bench.jobs, "Counting messages") {
    fields_ = buildFields();
    setPanes(columnOf({rowOf({algorithm_, mode_, failing_, nullptr, snapshotSwitch()}, {14, 8, 14, 0}, 8), view_}),
             buildInspector(), 380);
    connectGraph(view_, bench);
    connect(algorithm_, &ChoiceBar::chosen, this, &MultipathWorkspace::refresh);
    connect(mode_, &ChoiceBar::chosen, this, [this](int mode) {
        pages_->choose(mode == MessagesMode ? LogPage : PathsPage);
        present();
    });
    connect(failing_, &QToolButton::toggled, this, [this](bool failing) { view_->events.picksEnds = !failing; });
    connect(&document(), &Document::opened, failing_, [this] { failing_->setChecked(false); });
    connect(&view_->events, &ItemEvents::clicked, this, [this](const Item& item) {
        failing_->isChecked() && item.node.valid() ? toggleFailure(item.node) : void();
    });
    connect(&job_, &Job::abandoned, this,
            [this] { verdict_->setText("The run was stopped. Change the request to start it again."); });
}

QWidget* MultipathWorkspace::buildFields() {
    seedField_ = new ValueField("Delay seed", 84, [this](const std::string& text) {
        seed_ = text.empty() ? std::nullopt : std::optional(requireWhole(text, "it", 0, 999'999));
        seedField_->showValue(seed_ ? QString::number(*seed_) : QString());
        refresh();
    });
    seedField_->setPlaceholderText("all 1");
    seedField_->setToolTip("A number draws each link's delay, from 1 to 10");
    connect(seedField_, &ValueField::complained, &document(), &Document::complaint);
    connect(prune_, &QToolButton::toggled, this, &MultipathWorkspace::refresh);
    connect(prune_, &QToolButton::toggled, this, &MultipathWorkspace::plotGrowth);
    connect(bound_, &QToolButton::toggled, this, &MultipathWorkspace::refresh);
    return rowOf({captioned("Delay seed", seedField_), prune_, bound_}, {}, 6);
}

QWidget* MultipathWorkspace::buildInspector() {
    QStackedWidget* stack = stackOf(
        {columnOf({verdict_, paths_, disjoint_}, {}, 6), log_,
         columnOf({counts_, paragraph(messageKey, "small"),
                   paragraph("The bound of Algorithm 1 covers ndc, nd, ncc and nc; that of Algorithm 2 covers bp, "
                             "ch and ncc. The totals leave out fp and the final queries, as the paper's do.",
                             "small")},
                  {}, 6),
         columnOf({growth_, paragraph("Algorithms 1 and 2 on random graphs. Sparse ones have two edges a node, and "
                                      "dense ones join half of all pairs.",
                                      "small")},
                  {}, 6)});
    connect(pages_, &ChoiceBar::chosen, stack, &QStackedWidget::setCurrentIndex);
    connect(pages_, &ChoiceBar::chosen, this, &MultipathWorkspace::plotGrowth);
    for (const auto& [table, mode] : {std::pair(paths_, ShortestMode), std::pair(disjoint_, DisjointMode)}) {
        connect(table, &TextTable::rowPicked, this, [this, shown = mode] { mode_->choose(shown); });
        connect(table, &TextTable::rowHovered, this, [this, shown = mode](int row) {
            document().setHover({.route = mode_->current() == shown ? row : -1});
        });
    }
    connect(log_, &MessageLog::stepPicked, this, [this](int step) {
        mode_->choose(MessagesMode);
        bench().player.goTo(step);
    });
    connect(log_, &MessageLog::stepHovered, this, [this](int step) {
        const DiscoveryMessage message =
            step >= 0 && report_ ? report_->run().log[static_cast<std::size_t>(step)].message : DiscoveryMessage{};
        document().setHover({.node = message.to, .peer = message.from});
    });
    return columnOf({pages_, stack}, {12, 8, 12, 8}, 6);
}

void MultipathWorkspace::preferSteps() {
    mode_->choose(MessagesMode);
}

bool MultipathWorkspace::showView(const QString& name) {
    for (QToolButton* button : {prune_, bound_}) {
        if (button->text().compare(name, Qt::CaseInsensitive) == 0) {
            button->setChecked(true);
            return true;
        }
    }
    return Workspace::showView(name);
}

void MultipathWorkspace::forget() {
    job_.drop();
    report_.reset();
    stopStepping();
    view_->setMarks({});
    log_->setRows({});
    verdict_->clear();
    for (TextTable* table : {paths_, disjoint_, counts_}) {
        table->setRows({});
    }
}

void MultipathWorkspace::solve() {
    const DiscoveryReport::Request request{
        graph(),
        document().query().from,
        document().query().to,
        {static_cast<DiscoveryAlgorithm>(algorithm_->current()), prune_->isChecked(), bound_->isChecked(), seed_}};
    if (report_ && report_->request == request) { // Only the failures have changed.
        job_.drop();
        return present();
    }
    job_.start(
        [request](Progress& progress) {
            return std::make_shared<const DiscoveryReport>(DiscoveryReport::compute(request, progress));
        },
        [this](std::shared_ptr<const DiscoveryReport> report) {
            report_ = std::move(report);
            log_->setRows(report_->logRows);
            counts_->setRows(report_->countRows());
            present();
        });
}

void MultipathWorkspace::present() {
    if (!report_) {
        return;
    }
    const DiscoveryReport::Failures failures{document().query().avoid, document().closedEdges()};
    verdict_->setText(report_->verdict(failures));
    for (const auto& [table, paths] :
         {std::pair(paths_, &report_->run().paths), std::pair(disjoint_, &report_->disjoint)}) {
        QList<int> swatches(static_cast<qsizetype>(paths->size()));
        std::iota(swatches.begin(), swatches.end(), 0);
        table->setRows(report_->pathRows(*paths, failures), swatches);
    }
    if (mode_->current() != MessagesMode || report_->run().log.empty()) {
        view_->setMarks(
            report_->pathMarks(mode_->current() == DisjointMode ? report_->disjoint : report_->run().paths, failures));
        return playTime();
    }
    bench().player.follow(
        {.count = static_cast<int>(report_->run().log.size()),
         .show =
             [this, report = report_](int step) {
                 view_->setMarks(marksAtDelivery(*report, static_cast<std::size_t>(step)));
                 log_->markStep(step);
             },
         .sentence = [report = report_](std::size_t step) { return sentenceAtDelivery(*report, step); }});
}

void MultipathWorkspace::plotGrowth() {
    if (pages_->current() == GrowthPage) {
        growthJob_.start([prune = prune_->isChecked()](Progress& progress) { return messageGrowth(prune, progress); },
                         [this](QList<LinePlot::Series> series) { growth_->setSeries(std::move(series)); });
    }
}

void MultipathWorkspace::toggleFailure(NodeId node) {
    mode_->choose(mode_->current() == DisjointMode ? DisjointMode : ShortestMode);
    document().changeQuery([node](Query& query) {
        if (std::erase(query.avoid, node) == 0) {
            query.avoid.push_back(node);
        }
    });
}

} // namespace hopscope
