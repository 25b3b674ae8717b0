#include "app/workspaces/multipath/multipath_workspace.h"

#include "app/session/item_actions.h"
#include "app/workspaces/multipath/discovery_playback.h"
#include "app/workspaces/multipath/message_log.h"
#include "app/workspaces/multipath/round_playback.h"
#include "core/graph/generators.h"
#include "widgets/plots/line_plot.h"

namespace hopscope {
namespace {

QList<LinePlot::Series> messageGrowth(bool prune, Progress& progress) {
    QList<LinePlot::Series> series{{tr("1, sparse"), Tone::Route},
                                   {tr("2, sparse"), Tone::Improved},
                                   {tr("1, dense"), Tone::Tried},
                                   {tr("2, dense"), Tone::Wasted}};
    for (std::size_t nodes = 10; nodes <= 640; nodes *= 2) {
        for (int i = 0; i < series.size(); ++i) {
            const Graph graph = generateConnected(nodes, i < 2 ? 2 * nodes : nodes * (nodes - 1) / 4, 1);
            series[i].points.emplace_back(
                nodes, discover(graph, NodeId(0), NodeId(nodes - 1),
                                {i % 2 == 0 ? DiscoveryAlgorithm::One : DiscoveryAlgorithm::Two, prune}, 0, progress)
                           .treeMessages());
        }
    }
    return series;
}

} // namespace

MultipathWorkspace::MultipathWorkspace(Workbench& bench)
    : GraphWorkspace(bench, TR_NAME("Multipath"),
                     tr("Click a node for From, Shift+click for To · Levels, Rounds and Messages play the discovery")),
      algorithm_(parts.add(new Choices<DiscoveryAlgorithm>(
          TR_NAME("Discovery algorithm"),
          {{DiscoveryAlgorithm::One, TR_NAME("Algorithm 1")}, {DiscoveryAlgorithm::Two, TR_NAME("Algorithm 2")}}))),
      mode_(parts.add(
          new Choices<Mode>(TR_NAME("Multipath view"),
                            {{Mode::Shortest, TR_NAME("Shortest")},
                             {Mode::Disjoint, TR_NAME("Disjoint")},
                             {Mode::Levels, TR_NAME("Levels"), tr("Play the discovery, a level of the tree to a step")},
                             {Mode::Rounds, TR_NAME("Rounds"), tr("A step is all that arrives at one instant")},
                             {Mode::Messages, TR_NAME("Messages"), tr("One message to a step")}}))),
      pages_(parts.add(new Pages(TR_NAME("Inspector")))),
      prune_(switchButton(TR_NAME("Prune"),
                          tr("The optional improvement: a branch that found nothing is not asked again"))),
      bound_(switchButton(TR_NAME("Bound"), tr("First find which of the destination's neighbours lead to the source"))),
      failing_(switchButton(TR_NAME("Fail nodes"), tr("A click fails a node, or restores it"))),
      view_(parts.add(new GraphView(TR_NAME("Network")))), verdict_(paragraph()),
      paths_(parts.add(new RowTable(TR_NAME("Shortest paths"), 2))),
      disjoint_(parts.add(new RowTable(TR_NAME("Disjoint paths"), 2))),
      levels_(parts.add(new RowTable(TR_NAME("Levels of the tree"), -1))),
      counts_(parts.add(new RowTable(TR_NAME("Message counts")))), log_(new MessageLog(parts)),
      growth_(parts.add(new LinePlot(TR_NAME("Messages against size"), tr("Nodes"), tr("Messages")))),
      job_(bench.jobs, tr("Running the discovery")), growthJob_(bench.jobs, tr("Counting messages")) {
    fields_ = buildFields();
    setPanes(columnOf({rowOf({algorithm_, mode_, nullptr, snapshotSwitch()}, {14, 8, 14, 0}, 8), view_}),
             buildInspector(), 364);
    connectGraph(view_, bench);
    connect(algorithm_, &ChoiceBar::chosen, this, &MultipathWorkspace::refresh);
    connect(mode_, &ChoiceBar::chosen, this, [this] {
        pages_->choose(mode_->current() == Mode::Messages ? log_ : paths_->parentWidget());
        present();
    });
    connect(failing_, &QToolButton::toggled, this, [this](bool failing) { view_->events.picksEnds = !failing; });
    connect(&document(), &Document::opened, failing_, [this] { failing_->setChecked(false); });
    connect(&view_->events, &ItemEvents::clicked, this, [this](const Item& item) {
        if (failing_->isChecked() && item.node.valid()) {
            toggleFailure(item.node);
        }
    });
    connect(&job_, &Job::abandoned, this,
            [this] { verdict_->setText(tr("The run was stopped. Change the request to start it again.")); });
}

QWidget* MultipathWorkspace::buildFields() {
    seedField_ = parts.add(new ValueField(TR_NAME("Delay seed"), 84, [this](const std::string& text) {
        seed_ = text.empty() ? std::nullopt : std::optional(requireWhole(text, "it", 0, 999'999));
        seedField_->showValue(seed_ ? QString::number(*seed_) : QString());
        refresh();
    }));
    seedField_->setPlaceholderText(tr("all 1"));
    seedField_->setToolTip(tr("A number draws each link's delay, from 1 to 10"));

    connect(prune_, &QToolButton::toggled, this, &MultipathWorkspace::refresh);
    connect(prune_, &QToolButton::toggled, this, &MultipathWorkspace::plotGrowth);
    connect(bound_, &QToolButton::toggled, this, &MultipathWorkspace::refresh);
    return rowOf({captioned(tr("Delay seed"), seedField_), prune_, bound_, failing_}, {}, 6);
}

QWidget* MultipathWorkspace::buildInspector() {
    QStackedWidget* stack = stackOfPages(
        pages_,
        {{columnOf({verdict_, paths_, disjoint_, levels_}, {}, 6), TR_NAME("Paths")},
         {log_, TR_NAME("Log")},
         {columnOf({counts_, paragraph(messageKey(), "small"),
                    paragraph(tr("The bound of Algorithm 1 covers ndc, nd, ncc and nc; that of Algorithm 2 covers bp, "
                                 "ch and ncc. The totals leave out fp and the final queries, as the paper's do."),
                              "small")},
                   {}, 6),
          TR_NAME("Counts")},
         {columnOf({growth_, paragraph(tr("Algorithms 1 and 2 on random graphs. Sparse ones have two edges a node, and "
                                          "dense ones join half of all pairs."),
                                       "small")},
                   {}, 6),
          TR_NAME("Growth")}});
    connect(pages_, &ChoiceBar::chosen, this, &MultipathWorkspace::plotGrowth);
    for (const auto& [table, mode] : {std::pair(paths_, Mode::Shortest), std::pair(disjoint_, Mode::Disjoint)}) {
        connect(table, &RowTable::rowPicked, this, [this, shown = mode] { mode_->choose(shown); });
        connect(table, &RowTable::rowHovered, this, [this, shown = mode](int row) {
            document().setHover({.route = mode_->current() == shown ? row : -1});
        });
    }
    connect(levels_, &RowTable::rowPicked, this, [this](int level) {
        mode_->choose(Mode::Levels);
        bench().player.goTo(level);
    });
    connect(log_, &MessageLog::stepPicked, this, [this](int step) {
        mode_->choose(Mode::Messages);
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
    if (mode_->current() < Mode::Levels) {
        mode_->choose(Mode::Rounds);
    }
}

bool MultipathWorkspace::showView(const QString& key) {
    for (const auto& [word, button] : {std::pair("prune", prune_), {"bound", bound_}}) {
        if (key.compare(word, Qt::CaseInsensitive) == 0) {
            button->setChecked(true);
            return true;
        }
    }
    return Workspace::showView(key);
}

void MultipathWorkspace::forget() {
    job_.drop();
    report_.reset();
    stopStepping();
    view_->setMarks({});
    log_->setReport({});
    verdict_->clear();
    for (RowTable* table : {paths_, disjoint_, levels_, counts_}) {
        table->clear();
    }
}

void MultipathWorkspace::solve() {
    const DiscoveryReport::Request request{graph(),
                                           document().query().from,
                                           document().query().to,
                                           {algorithm_->current(), prune_->isChecked(), bound_->isChecked(), seed_}};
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
            log_->setReport(report_);
            counts_->setRows(report_->countRows());
            levels_->setRows(levelRows(report_->run()));
            round_ = 0;
            present();
        });
}

void MultipathWorkspace::present() {
    if (!report_) {
        return;
    }
    const DiscoveryReport::Failures failures{document().query().avoid, document().closedEdges()};
    verdict_->setText(report_->verdict(failures));
    paths_->setRows(report_->pathRows(tr("Shortest, by neighbour"), report_->run().paths, failures));
    disjoint_->setRows(report_->pathRows(tr("Node-disjoint"), report_->disjoint, failures));
    paths_->fitRows(5);
    disjoint_->fitRows(5);
    if (mode_->current() < Mode::Levels || report_->run().log.empty()) {
        levels_->markRow(-1);
        view_->setMarks(report_->pathMarks(
            mode_->current() == Mode::Disjoint ? report_->disjoint : report_->run().paths, failures));
        return playTime();
    }
    if (mode_->current() != Mode::Messages) {
        return playRounds();
    }
    bench().player.follow(
        {.count = static_cast<int>(report_->run().log.size()),
         .show =
             [this, report = report_](int step) {
                 view_->setMarks(marksAtDelivery(*report, static_cast<std::size_t>(step)));
                 log_->markStep(step);
             },
         .sentence = [report = report_](std::size_t step) { return sentenceAtDelivery(*report, step); }},
        static_cast<int>(std::min<std::size_t>(report_->run().rounds[round_].before, report_->run().log.size() - 1)));
}

void MultipathWorkspace::playRounds() {
    const std::vector<std::size_t> levels = roundsOfLevels(report_->run());
    const auto levelOf = [levels](std::size_t round) {
        return std::max(0, static_cast<int>(std::ranges::upper_bound(levels, round) - levels.begin()) - 1);
    };
    const bool byLevel = mode_->current() == Mode::Levels;
    const auto roundOf = [levels, byLevel](std::size_t step) { return byLevel ? levels[step] : step; };
    bench().player.follow(
        {.count = static_cast<int>(byLevel ? levels.size() : report_->run().rounds.size()),
         .show =
             [this, report = report_, roundOf, levelOf](std::size_t step) {
                 view_->setMarks(marksAtRound(*report, round_ = roundOf(step)));
                 levels_->markRow(levelOf(round_));
             },
         .sentence = [report = report_, roundOf](std::size_t step) { return sentenceAtRound(*report, roundOf(step)); }},
        byLevel ? levelOf(round_) : static_cast<int>(round_));
}

void MultipathWorkspace::plotGrowth() {
    if (pages_->current() == growth_->parentWidget()) {
        growthJob_.start([prune = prune_->isChecked()](Progress& progress) { return messageGrowth(prune, progress); },
                         [this](QList<LinePlot::Series> series) { growth_->setSeries(std::move(series)); });
    }
}

void MultipathWorkspace::toggleFailure(NodeId node) {
    mode_->choose(mode_->current() == Mode::Disjoint ? Mode::Disjoint : Mode::Shortest);
    document().changeQuery([node](Query& query) {
        if (std::erase(query.avoid, node) == 0) {
            query.avoid.push_back(node);
        }
    });
}

} // namespace hopscope
