#include "app/workspaces/circuits/circuits_workspace.h"

#include "app/session/item_actions.h"
#include "app/workspaces/circuits/dfp_playback.h"
#include "app/workspaces/circuits/limits_form.h"
#include "app/workspaces/circuits/reservations_page.h"
#include "widgets/base/plain_text.h"
#include "widgets/controls/choice_bar.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/text_table.h"

#include <QSplitter>

namespace hopscope {
namespace {

enum CircuitsPage { LimitsPage, OverlapPage, AlgorithmsPage, ReservedPage };

} // namespace

CircuitsWorkspace::CircuitsWorkspace(Workbench& bench)
    : GraphWorkspace(
          bench, "Circuits",
          "Click a node for From, Shift+click for To · right-click to avoid a node or edge · click a line to pick it"),
      form_(new LimitsForm(bench)), algorithms_(new ChoiceBar("Circuit algorithm", {"DFP", "RFP", "RS", "QTRS"})),
      pages_(new ChoiceBar("Inspector", {"Limits", "Overlap", "Algorithms", "Reserved"})),
      stepping_(switchButton("Step through DFP", "Watch it measure distances, grow paths and keep the most diverse")),
      view_(new GraphView), table_(new TextTable("Candidates", {""})), summary_(paragraph({}, "small")),
      reason_(paragraph()), stepPanel_(new StepPanel("Step", 2, 1)), overlaps_(new HeatMap("Overlap matrix")),
      comparison_(new TextTable("Algorithms compared", {"Algorithm", "Paths", "Legal", "Hops", "Overlap", "Time"})),
      reservations_(new ReservationsPage(bench.document)), job_(bench.jobs, "Finding circuits"),
      compareJob_(bench.jobs, "Running all four algorithms") {
    const std::array helps{"Diverse feasible paths: short, and unlike each other",
                           "Random feasible paths: all equally likely, so mostly long",
                           "Radial search: heeds the hop limit only",
                           "Quick tree radial search: heeds the hop limit only"};
    for (std::size_t i = 0; i < helps.size(); ++i) {
        algorithms_->button(static_cast<int>(i))->setToolTip(helps.at(i));
    }

    auto* panes = new QSplitter(Qt::Vertical);
    panes->setHandleWidth(1);
    panes->setChildrenCollapsible(false);
    panes->addWidget(columnOf({rowOf({algorithms_, stepping_, nullptr, snapshotSwitch()}, {14, 8, 14, 0}, 10), view_}));
    panes->addWidget(buildCandidatePane());
    panes->setStretchFactor(0, 1);
    panes->setSizes({400, 196});
    setPanes(panes, buildInspector(), 392);
    connectGraph(view_, bench);
    connectItems(stepPanel_->events, stepPanel_, bench);

    connect(form_, &LimitsForm::changed, this, [this] {
        Q_EMIT document().complaint({});
        showsReserved_ = false;
        refresh();
    });
    connect(&document(), &Document::queryChanged, this, [this] { showsReserved_ = false; });
    connect(algorithms_, &ChoiceBar::chosen, this, &CircuitsWorkspace::refresh);
    connect(stepping_, &QToolButton::toggled, this, &CircuitsWorkspace::refresh);
    connect(&document(), &Document::reservationsChanged, this, &CircuitsWorkspace::refresh);
    connect(&view_->events, &ItemEvents::clicked, this,
            [this](const Item& item) { item.node.valid() ? void() : pick(item.route); });
    connect(&job_, &Job::abandoned, this, [this] {
        forget();
        reason_->setText("The search was stopped. Change a limit to start it again.");
        lower_->setCurrentIndex(1);
    });
}

QWidget* CircuitsWorkspace::buildCandidatePane() {
    buttons_ = {toolButton("Use as working"), toolButton("Use as protection"), toolButton("Reserve")};
    connect(buttons_[0], &QToolButton::clicked, this, [this] { assign(&Candidates::working); });
    connect(buttons_[1], &QToolButton::clicked, this, [this] { assign(&Candidates::protection); });
    connect(buttons_[2], &QToolButton::clicked, this, &CircuitsWorkspace::reservePicks);
    table_->allowSorting();
    const auto candidateOf = [this](int row) { return row < 0 ? -1 : table_->rows()[row].front().toInt() - 1; };
    connect(table_, &TextTable::rowPicked, this, [this, candidateOf](int row) { pick(candidateOf(row)); });
    connect(table_, &TextTable::rowHovered, this,
            [this, candidateOf](int row) { document().setHover({.route = candidateOf(row)}); });
    table_->setToolTip("Enter makes a candidate working, and the next one protection");
    connect(table_, &TextTable::rowEntered, this, [this] {
        if (candidates_ && candidates_->picked >= 0) {
            assign(candidates_->working < 0 || candidates_->working == candidates_->picked ? &Candidates::working
                                                                                           : &Candidates::protection);
        }
    });
    reason_->setAlignment(Qt::AlignTop);
    QFrame* heading = rowOf({summary_, buttons_[0], buttons_[1], buttons_[2]}, {}, 6);
    static_cast<QBoxLayout*>(heading->layout())->setStretch(0, 1);
    lower_ = stackOf({columnOf({heading, table_}, {}, 2), reason_, columnOf({stepPanel_, nullptr})});
    lower_->setMinimumHeight(120);
    return rowOf({lower_}, {14, 6, 14, 2});
}

QWidget* CircuitsWorkspace::buildInspector() {
    QStackedWidget* stack =
        stackOf({form_, overlaps_,
                 columnOf({comparison_, paragraph("The same request for each. RS and QTRS heed only the hop limit, so "
                                                  "Legal counts their paths that happen "
                                                  "to meet the rest. A + means that the search stopped at its budget.",
                                                  "small")},
                          {}, 6),
                 reservations_});
    connect(reservations_, &ReservationsPage::picked, this, [this] { showReserved(true); });
    connect(pages_, &ChoiceBar::chosen, this, [this, stack](int page) {
        stack->setCurrentIndex(page);
        showReserved(page == ReservedPage);
        compare();
    });
    connect(&overlaps_->events, &ItemEvents::hovered, this, [this](const Item& cell) {
        overlaps_->setHover(cell);
        document().setHover({.route = cell.peer.valid() ? static_cast<int>(cell.peer.value) : -1});
    });
    connect(&overlaps_->events, &ItemEvents::clicked, this,
            [this](const Item& cell) { pick(cell.peer.valid() ? static_cast<int>(cell.peer.value) : -1); });
    return columnOf({pages_, stack}, {12, 8, 12, 8}, 6);
}

QWidget* CircuitsWorkspace::ownFields() const {
    return form_->queryFields();
}

void CircuitsWorkspace::preferSteps() {
    stepping_->setChecked(true);
}

void CircuitsWorkspace::reset() {
    form_->reset();
    const QSignalBlocker quiet(stepping_);
    stepping_->setChecked(stepping_->isChecked() && document().isRevising());
}

void CircuitsWorkspace::forget() {
    job_.drop();
    compareJob_.drop();
    candidates_.reset();
    stopStepping();
    table_->setRows({});
    comparison_->setRows({});
    overlaps_->setContent({});
    view_->setMarks({});
    for (QToolButton* button : buttons_) {
        button->setEnabled(false);
    }
}

void CircuitsWorkspace::compare() {
    compareJob_.drop();
    if (pages_->current() == AlgorithmsPage && isCurrent() && graph() && document().query().from.valid()) {
        compareJob_.start(
            [source = graph(), reserved = document().reservations(), limits = form_->limits(),
             options = form_->options()](Progress& progress) {
                return compareAlgorithms(*source, reserved, limits, options, progress);
            },
            [this](const QList<QStringList>& rows) { comparison_->setRows(rows); });
    }
}

void CircuitsWorkspace::solve() {
    compare();
    algorithms_->setEnabled(!stepping_->isChecked());
    if (stepping_->isChecked()) {
        return playDfp();
    }
    CircuitOptions options = form_->options();
    options.algorithm = static_cast<CircuitAlgorithm>(algorithms_->current());
    job_.start([source = graph(), reserved = document().reservations(), limits = form_->limits(), options](
                   Progress& progress) { return Candidates::compute(source, reserved, limits, options, progress); },
               [this](Candidates fresh) {
                   // A pick survives for as long as its path is still a candidate.
                   for (const auto role : {&Candidates::working, &Candidates::protection}) {
                       const auto& paths = fresh.found.paths;
                       const auto same = candidates_ && (*candidates_).*role >= 0
                                             ? std::ranges::find(paths, candidates_->path((*candidates_).*role))
                                             : paths.end();
                       fresh.*role = same == paths.end() || (role == &Candidates::protection && fresh.working < 0)
                                         ? -1
                                         : static_cast<int>(same - paths.begin());
                   }
                   candidates_ = std::move(fresh);
                   overlaps_->setContent(candidates_->overlaps());
                   playTime();
                   present();
               });
}

void CircuitsWorkspace::playDfp() {
    candidates_.reset();
    job_.start(
        [source = graph(), reserved = document().reservations(), limits = form_->limits(),
         options = form_->options()](Progress& progress) {
            return std::make_shared<DfpPlayback>(limits,
                                                 traceDfp(Network(source->graph, reserved), limits, options, progress));
        },
        [this](const std::shared_ptr<DfpPlayback>& playback) {
            lower_->setCurrentIndex(2);
            bench().player.follow(
                {.count = static_cast<int>(playback->trace().steps().size()),
                 .show =
                     [this, playback](std::size_t step) {
                         playback->goTo(step);
                         view_->setMarks(playback->marks(graph()->graph));
                         stepPanel_->setSummary(playback->summary());
                     },
                 .sentence = [playback](std::size_t step) { return qs(playback->trace().steps()[step].text); }});
        });
}

void CircuitsWorkspace::present() {
    QList<QStringList> rows;
    QList<int> swatches;
    for (const int candidate : candidates_->ranking()) {
        rows.push_back(candidates_->row(candidate));
        swatches.push_back(candidate);
    }
    table_->setRows({});
    table_->setHeadings(candidates_->headings(), static_cast<int>(candidates_->headings().size()) - 1);
    table_->setRows(rows, swatches);
    reason_->setText(candidates_->reason);
    lower_->setCurrentIndex(rows.empty() ? 1 : 0);
    showPick();
}

void CircuitsWorkspace::pick(int candidate) {
    if (candidates_ && candidate < static_cast<int>(candidates_->found.paths.size())) {
        candidates_->picked = candidate;
        showReserved(false);
    }
}

void CircuitsWorkspace::showReserved(bool shown) {
    showsReserved_ = shown;
    candidates_ ? showPick() : void();
}

void CircuitsWorkspace::showPick() {
    const std::optional<GraphMarks> reserved = showsReserved_ ? reservations_->marks() : std::nullopt;
    const int candidate = reserved ? -1 : candidates_->picked;
    const auto& rows = table_->rows();
    const auto row =
        std::ranges::find(rows, QString::number(candidate + 1), [](const QStringList& cells) { return cells.front(); });
    table_->markRow(row == rows.end() ? -1 : static_cast<int>(row - rows.begin()));
    summary_->setText(reserved ? "The map shows reserved circuits. Pick a candidate to see these."
                               : candidates_->summary(3));
    summary_->setToolTip(reserved ? QString() : "<p>" + candidates_->summary(200).toHtmlEscaped() + "</p>");
    view_->setMarks(reserved ? *reserved : candidates_->marks());
    buttons_[0]->setEnabled(candidate >= 0);
    buttons_[1]->setEnabled(candidate >= 0 && candidates_->working >= 0 && candidate != candidates_->working);
    buttons_[2]->setEnabled(candidates_->working >= 0);
}

/// Assigning the role that a candidate has takes it away.
void CircuitsWorkspace::assign(int Candidates::* role) {
    Candidates& picks = *candidates_;
    picks.*role = picks.*role == picks.picked ? -1 : picks.picked;
    picks.protection = picks.working < 0 || picks.protection == picks.working ? -1 : picks.protection;
    present();
}

void CircuitsWorkspace::reservePicks() {
    std::vector<std::pair<QString, Path>> circuits{{"working", candidates_->path(candidates_->working)}};
    if (candidates_->protection >= 0) {
        circuits.emplace_back("protection", candidates_->path(candidates_->protection));
    }
    const QString refusal = reserve(document(), circuits, candidates_->limits.rate);
    Q_EMIT document().complaint(refusal);
    if (document().isGraphFile() && candidates_->limits.rate.millibits == 0) {
        form_->focusRate();
    } else if (refusal.isEmpty()) {
        candidates_->working = candidates_->protection = -1;
        pages_->choose(ReservedPage);
        showsReserved_ = true;
        present();
    }
}

} // namespace hopscope
