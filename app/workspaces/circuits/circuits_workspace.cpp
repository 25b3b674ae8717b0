#include "app/workspaces/circuits/circuits_workspace.h"

#include "app/session/item_actions.h"
#include "app/workspaces/circuits/dfp_playback.h"
#include "app/workspaces/circuits/limits_form.h"
#include "app/workspaces/circuits/reservations_page.h"

namespace hopscope {

CircuitsWorkspace::CircuitsWorkspace(Workbench& bench)
    : GraphWorkspace(bench, TR_NAME("Circuits"),
                     tr("Click a node for From, Shift+click for To · right-click to avoid a node or edge · click a "
                        "line to pick it")),
      form_(new LimitsForm(bench, parts)),
      algorithms_(parts.add(new Choices<CircuitAlgorithm>(
          TR_NAME("Circuit algorithm"),
          {{CircuitAlgorithm::Dfp, TR_NAME("DFP"),
            tr("Diverse feasible paths: short, unlike each other, and with a disjoint pair if there is one")},
           {CircuitAlgorithm::Disjoint, TR_NAME("Disjoint"), tr("Paths of which no two share an edge")},
           {CircuitAlgorithm::Paper, TR_NAME("Paper"),
            tr("DFP as its paper has it, which can miss the other way round a ring")},
           {CircuitAlgorithm::Rfp, TR_NAME("RFP"), tr("Random feasible paths: all equally likely, so mostly long")},
           {CircuitAlgorithm::Rs, TR_NAME("RS"), tr("Radial search: heeds the hop limit only")},
           {CircuitAlgorithm::Qtrs, TR_NAME("QTRS"), tr("Quick tree radial search: heeds the hop limit only")}}))),
      separation_(parts.add(new Choices<Separation>(
          TR_NAME("Protection"),
          {{Separation::InNodes, TR_NAME("Node")},
           {Separation::InEdges, TR_NAME("Edge")},
           {Separation::InRisks, TR_NAME("Risk group"), tr("For a file whose edges have an attribute srlg")}}))),
      pages_(parts.add(new Pages(TR_NAME("Inspector")))),
      stepping_(switchButton(TR_NAME("Step through DFP"),
                             tr("Watch it measure distances, grow paths and keep the most diverse"))),
      view_(parts.add(new GraphView(TR_NAME("Network")))), table_(parts.add(new RowTable(TR_NAME("Candidates"), -1))),
      stops_(parts.add(new RowTable(TR_NAME("Nodes of the candidate")))), summary_(paragraph({}, "small")),
      reason_(paragraph()), stepPanel_(new StepPanel(TR_NAME("Step"), 2, 1)),
      overlaps_(parts.add(new HeatMap(TR_NAME("Overlap matrix")))),
      comparison_(parts.add(new RowTable(TR_NAME("Algorithms compared")))),
      reservations_(new ReservationsPage(bench.document, parts)), job_(bench.jobs, tr("Finding circuits")),
      compareJob_(bench.jobs, tr("Running every algorithm")), protectJob_(bench.jobs, tr("Finding a protection")) {
    QSplitter* panes = panesOf(
        Qt::Vertical, columnOf({rowOf({algorithms_, stepping_, nullptr, snapshotSwitch()}, {14, 8, 14, 0}, 10), view_}),
        buildCandidatePane());
    parts.panes.push_back(panes);
    panes->setStretchFactor(0, 1);
    panes->setSizes({400, 196});
    setPanes(panes, buildInspector(), 372);
    connectGraph(view_, bench);
    connectItems(stepPanel_->events, stepPanel_, bench);

    connect(form_, &LimitsForm::changed, this, [this] {
        messages().complain({});
        showsReserved_ = false;
        refresh();
    });
    connect(&document(), &Document::queryChanged, this, [this] { showsReserved_ = false; });
    connect(algorithms_, &ChoiceBar::chosen, this, &CircuitsWorkspace::refresh);
    connect(separation_, &ChoiceBar::chosen, this, &CircuitsWorkspace::protect);
    connect(stepping_, &QToolButton::toggled, this, &CircuitsWorkspace::refresh);
    connect(&document(), &Document::reservationsChanged, this, &CircuitsWorkspace::refresh);
    connect(&view_->events, &ItemEvents::clicked, this, [this](const Item& item) {
        if (!item.node.valid()) {
            pick(item.route);
        }
    });
    connect(&job_, &Job::abandoned, this, [this] {
        forget();
        reason_->setText(tr("The search was stopped. Change a limit to start it again."));
        lower_->setCurrentIndex(1);
    });
}

QWidget* CircuitsWorkspace::buildCandidatePane() {
    buttons_ = {toolButton(TR_NAME("Use as working")), toolButton(TR_NAME("Use as protection")),
                toolButton(TR_NAME("Reserve"))};
    connect(buttons_[0], &QToolButton::clicked, this, [this] { assign(&Candidates::working); });
    connect(buttons_[1], &QToolButton::clicked, this, [this] { assign(&Candidates::protection); });
    connect(buttons_[2], &QToolButton::clicked, this, &CircuitsWorkspace::reservePicks);
    table_->allowSorting();
    const auto candidateOf = [this](int row) {
        return row < 0 ? -1 : candidates_->ranking()[static_cast<std::size_t>(row)];
    };
    connect(table_, &RowTable::rowPicked, this, [this, candidateOf](int row) { pick(candidateOf(row)); });
    connect(table_, &RowTable::rowHovered, this,
            [this, candidateOf](int row) { document().setHover({.route = candidateOf(row)}); });
    table_->setToolTip(tr("Enter makes a candidate working, and the next one protection"));
    connect(table_, &RowTable::rowEntered, this, [this] {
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
    comparisonPage_ =
        columnOf({comparison_,
                  paragraph(tr("The same request for each. RS and QTRS heed only the hop limit, so Legal counts their "
                               "paths that happen to meet the rest. A + means that the search stopped at its budget."),
                            "small")},
                 {}, 6);
    QStackedWidget* stack = stackOfPages(
        pages_,
        {{columnOf({form_,
                    rowOf({plainLabel(tr("Protection shares no"), "muted"), separation_, nullptr}, {10, 0, 0, 0}, 8),
                    stops_},
                   {}, 6),
          TR_NAME("Limits")},
         {overlaps_, TR_NAME("Overlap")},
         {comparisonPage_, TR_NAME("Algorithms")},
         {reservations_, TR_NAME("Reserved")}});
    static_cast<QBoxLayout*>(stops_->parentWidget()->layout())->setStretch(2, 1);
    stops_->setMinimumHeight(48);
    connect(reservations_, &ReservationsPage::picked, this, [this] { showReserved(true); });
    connect(pages_, &ChoiceBar::chosen, this, [this] {
        showReserved(pages_->current() == reservations_);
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

void CircuitsWorkspace::startOver() {
    form_->startOver();
    const QSignalBlocker quiet(stepping_);
    stepping_->setChecked(false);
}

void CircuitsWorkspace::reset() {
    form_->reset();
}

void CircuitsWorkspace::forget() {
    job_.drop();
    compareJob_.drop();
    protectJob_.drop();
    candidates_.reset();
    stopStepping();
    table_->clear();
    stops_->setRows({});
    comparison_->clear();
    overlaps_->setContent({});
    view_->setMarks({});
    for (QToolButton* button : buttons_) {
        button->setEnabled(false);
    }
}

void CircuitsWorkspace::compare() {
    compareJob_.drop();
    if (pages_->current() == comparisonPage_ && isCurrent() && graph() && document().query().from.valid()) {
        compareJob_.start(
            [source = graph(), reserved = document().reservations(), limits = form_->limits(),
             options = form_->options()](Progress& progress) {
                return compareAlgorithms(*source, reserved, limits, options, progress);
            },
            [this](const TableRows& rows) { comparison_->setRows(rows); });
    }
}

void CircuitsWorkspace::solve() {
    compare();
    algorithms_->setEnabled(!stepping_->isChecked());
    if (stepping_->isChecked()) {
        return playDfp();
    }
    CircuitOptions options = form_->options();
    options.algorithm = algorithms_->current();
    job_.start([source = graph(), reserved = document().reservations(), limits = form_->limits(), options](
                   Progress& progress) { return Candidates::compute(source, reserved, limits, options, progress); },
               [this](Candidates fresh) {
                   if (candidates_ && fresh.keepPicks(*candidates_, document().reservations())) {
                       messages().notice(Severity::Warning,
                                         tr("The protection circuit does not fit the new limits. Pick another."));
                   }
                   candidates_ = std::move(fresh);
                   playTime();
                   protect();
               });
}

void CircuitsWorkspace::protect() {
    protectJob_.drop();
    if (!candidates_) {
        return;
    }
    const bool risks = hasRiskGroups(graph()->graph);
    separation_->button(Separation::InRisks)->setEnabled(risks);
    if (!risks && separation_->current() == Separation::InRisks) {
        return separation_->choose(Separation::InNodes);
    }
    candidates_->dropSuggestion();
    present();
    if (candidates_->working >= 0) {
        protectJob_.start(
            [source = graph(), reserved = document().reservations(), limits = candidates_->limits,
             working = candidates_->path(candidates_->working), kind = separation_->current()](Progress& progress) {
                return bestProtection(Network(source->graph, reserved), limits, working, kind, CircuitOptions{}.budget,
                                      progress);
            },
            [this](const Separated& found) {
                candidates_->suggest(found, separation_->current());
                present();
            });
    }
}

void CircuitsWorkspace::playDfp() {
    protectJob_.drop();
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
    overlaps_->setContent(candidates_->overlaps());
    table_->setRows(candidates_->rows());
    reason_->setText(candidates_->reason);
    lower_->setCurrentIndex(candidates_->found.paths.empty() ? 1 : 0);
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
    if (candidates_) {
        showPick();
    }
}

void CircuitsWorkspace::showPick() {
    const std::optional<GraphMarks> reserved = showsReserved_ ? reservations_->marks() : std::nullopt;
    const int candidate = reserved ? -1 : candidates_->picked;
    const std::vector<int> order = candidates_->ranking();
    *candidates_->compared = candidate >= 0 ? candidate : std::max(0, candidates_->working);
    table_->viewport()->update();
    stops_->setRows(candidates_->found.paths.empty() ? TableRows{} : candidates_->stops());
    table_->markRow(candidate < 0 ? -1 : static_cast<int>(std::ranges::find(order, candidate) - order.begin()));
    summary_->setText(reserved ? tr("The map shows reserved circuits. Pick a candidate to see these.")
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
    protect();
}

void CircuitsWorkspace::reservePicks() {
    std::vector<std::pair<QString, Path>> circuits{{tr("working"), candidates_->path(candidates_->working)}};
    if (candidates_->protection >= 0) {
        circuits.emplace_back(tr("protection"), candidates_->path(candidates_->protection));
    }
    const QString refusal = reserve(document(), circuits, candidates_->limits.rate);
    messages().complain(refusal);
    if (document().network() != nullptr && candidates_->limits.rate.millibits == 0) {
        form_->focusRate();
    } else if (refusal.isEmpty()) {
        candidates_->working = candidates_->protection = -1;
        pages_->choose(reservations_);
        showsReserved_ = true;
        protect();
    }
}

} // namespace hopscope
