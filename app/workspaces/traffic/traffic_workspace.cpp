#include "app/workspaces/traffic/traffic_workspace.h"

#include "app/session/exporter.h"
#include "app/workspaces/traffic/bundle_page.h"
#include "app/workspaces/traffic/traffic_plots.h"
#include "app/workspaces/traffic/traffic_report.h"
#include "core/plan/quantities.h"
#include "widgets/controls/elided_label.h"
#include "widgets/controls/file_dialog.h"
#include "widgets/controls/route_inspector.h"

#include <QFileInfo>
#include <QHeaderView>

namespace hopscope {

TrafficWorkspace::TrafficWorkspace(Workbench& bench, Exporter& exporter)
    : Workspace(
          bench, TR_NAME("Traffic"),
          tr("Double-click a cell to change it · click a dot for its journey · right-click a pass to do without it")),
      editor_(bench, *this), job_(bench.jobs, tr("Simulating")), capacityJob_(bench.jobs, tr("Finding the capacity")),
      pages_(parts.add(new Pages(TR_NAME("Traffic page")))), flows_(parts.add(new RowTable(TR_NAME("Flows")))),
      nodes_(parts.add(new RowTable(TR_NAME("Stores by node")))), bundles_(new BundlePage(bench, parts)),
      plots_(new TrafficPlots(parts)), summary_(new ElidedLabel("heading")), waiting_(paragraph({}, "muted")),
      fate_(named(paragraph(), TR_NAME("Fate"))), capacityText_(named(paragraph({}, "muted"), TR_NAME("Capacity"))),
      showLosses_(switchButton(TR_NAME("Show those passes"), tr("Mark them on the timeline, and go to the worst"))),
      showLimits_(switchButton(TR_NAME("Show the limit"), tr("Mark the contacts of the bottleneck on the timeline"))),
      actual_(switchButton(TR_NAME("As it happened"), tr("Lose what was sent while the actual contact was down"))),
      reliable_(switchButton(TR_NAME("Reliable"), tr("A sender keeps what did not get across, and tries again"))),
      asIon_(switchButton(TR_NAME("ION"), tr("Nodes choose routes as ION does. Pin a result to compare"))),
      pin_(switchButton(TR_NAME("Pin"), tr("Keep this result beside those that follow"))),
      report_(namedAction(TR_NAME("Export a report…"), this,
                          [this, &exporter] {
                              exporter.exportReport([this, file = QFileInfo(document().path()).fileName(),
                                                     result = result_, pinned = pinned_](const QString& suffix) {
                                  return trafficReport(file, result, pinned, messages()).encoded(suffix);
                              });
                          })),
      untilField_(parts.add(new ValueField(TR_NAME("Until"), 140,
                                           [this](const std::string& text) {
                                               until_ = text.empty()
                                                            ? std::nullopt
                                                            : std::optional(document().plan()->words.parse(text));
                                               refresh();
                                           }))),
      untilBox_(rowOf({captioned(tr("&Until"), untilField_)})) {
    untilField_->setPlaceholderText(tr("the plan's end"));
    untilField_->applyOnEnterOnly();
    report_->setIconText(tr("Report…"));
    waiting_->setAlignment(Qt::AlignCenter);
    waiting_->setMargin(24);
    QStackedWidget* tables =
        stackOfPages(pages_, {{buildFlowPage(), TR_NAME("Flows")},
                              {nodePage_ = buildNodePage(), TR_NAME("Nodes"), tr("Stores and buffers")},
                              {bundles_, TR_NAME("Bundles"), tr("Single bundles, each with its route")}});
    beside_ = stackOf({plots_, waiting_, bundles_->inspector()});
    QSplitter* panes = panesOf(Qt::Horizontal, tables, beside_);
    parts.panes.push_back(panes);
    panes->setSizes({5600, 4400});
    QWidget* tools =
        rowOf({pages_, summary_, actual_, reliable_, asIon_, pin_, actionButton(report_)}, {14, 8, 14, 6}, 8);
    arrange(this, QBoxLayout::TopToBottom, {tools, panes}, {}, 0)->setStretch(1, 1);

    connect(pages_, &ChoiceBar::chosen, this, &TrafficWorkspace::refresh);
    connect(actual_, &QToolButton::clicked, this, &TrafficWorkspace::refresh);
    connect(reliable_, &QToolButton::clicked, this, &TrafficWorkspace::refresh);
    connect(asIon_, &QToolButton::clicked, this, &TrafficWorkspace::refresh);
    connect(&document(), &Document::partsChanged, this, &TrafficWorkspace::refresh);
    connect(pin_, &QToolButton::clicked, this, [this](bool on) {
        pinned_ = on ? result_ : nullptr;
        present();
    });
    connect(&job_, &Job::abandoned, this, [this] {
        asked_.reset();
        status_ = tr("The simulation was stopped. Change anything to start it again.");
        present();
    });
    connect(bundles_, &BundlePage::importWanted, this, [this] {
        askForFile(this, tr("Import traffic"), {}, [this](const QString& path) { editor_.importFile(path); });
    });
    connect(&document(), &Document::cursorChanged, plots_, &TrafficPlots::setTime);
    connect(plots_, &TrafficPlots::timeChosen, &bench.player, &Player::seek);
    connect(plots_, &TrafficPlots::journeyClicked, this, &TrafficWorkspace::follow);
}

QWidget* TrafficWorkspace::buildFlowPage() {
    flows_->allowEditing(0, flowFieldsInTable);
    flows_->horizontalHeader()->setMinimumSectionSize(44);
    flows_->horizontalHeader()->setToolTip(
        tr("At most is what the plan could carry of the flow, were it alone. Latency is the median."));
    connect(flows_, &RowTable::rowPicked, this, &TrafficWorkspace::pickFlow);
    connect(flows_, &RowTable::edited, this, [this](int row, int column, const QString& text) {
        editor_.setField(static_cast<std::size_t>(row), static_cast<FlowField>(column), text);
    });
    const auto button = [this](const Name& label, const std::function<void()>& act) {
        QToolButton* made = toolButton(label);
        connect(made, &QToolButton::clicked, this, act);
        return made;
    };
    QWidget* edits = rowOf({button(TR_NAME("Add flow…"), [this] { editor_.add(); }),
                            button(TR_NAME("Edit…"), [this] { editor_.edit(static_cast<std::size_t>(picked_)); }),
                            button(TR_NAME("Remove"), [this] { editor_.remove(static_cast<std::size_t>(picked_)); }),
                            button(TR_NAME("Import…"), [this] { Q_EMIT bundles_->importWanted(); }), nullptr,
                            showLosses_, showLimits_},
                           {}, 6);
    connect(showLimits_, &QToolButton::clicked, this, [this] {
        showLosses_->setChecked(false);
        showMarks();
    });
    connect(showLosses_, &QToolButton::clicked, this, [this](bool on) {
        showLimits_->setChecked(false);
        showMarks();
        if (on) {
            const ContactId worst = result_->fates[StreamId(static_cast<std::size_t>(picked_))].contacts.front();
            document().select({.link = document().plan()->linkOf(worst), .contact = worst});
        }
    });
    fate_->installEventFilter(this);
    QFrame* page = columnOf({flows_, fate_, capacityText_, edits}, {14, 0, 8, 8}, 4);
    static_cast<QBoxLayout*>(page->layout())->setStretch(0, 1);
    return page;
}

QWidget* TrafficWorkspace::buildNodePage() {
    nodes_->allowEditing(bufferColumn, 1);
    nodes_->allowSorting();
    connect(nodes_, &RowTable::edited, this,
            [this](int row, int /*column*/, const QString& text) { setBuffer(row, text.trimmed()); });
    connect(nodes_, &RowTable::rowPicked, this, [this](int row) {
        pickedNode_ = NodeId(static_cast<std::size_t>(row));
        present();
    });
    return columnOf(
        {nodes_,
         paragraph(tr("Pick a node to plot its store alone. Type a buffer, such as 2 GB, to see what it would drop."),
                   "muted")},
        {14, 0, 8, 8}, 4);
}

/// A click on the fate's sentence is one on its button.
bool TrafficWorkspace::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::MouseButtonRelease && showLosses_->isVisible()) {
        showLosses_->click();
    }
    return false;
}

void TrafficWorkspace::startOver() {
    until_.reset();
    untilField_->setText({});
    buffers_.clear();
    pinned_.reset();
    picked_ = -1;
    pin_->setChecked(false);
    reliable_->setChecked(false);
    asIon_->setChecked(false);
    actual_->setChecked(true);
    const OpenScenario* open = document().scenario();
    starting_ = true;
    pages_->chooseKey(open != nullptr && open->parts.flows.empty() && !open->parts.bundles.empty() ? "Bundles"
                                                                                                   : "Flows");
}

void TrafficWorkspace::reset() {
    starting_ = false;
    result_.reset();
    limits_.clear();
    pickedNode_ = {};
    nodes_->clear();
}

void TrafficWorkspace::leave() {
    job_.drop();
    capacityJob_.drop();
    bundles_->drop();
    asked_.reset();
}

TrafficInput TrafficWorkspace::input() const {
    const Query& query = document().query();
    const SharedSets& sets = document().scenario()->written.sets;
    return {document().plan(),
            actual_->isChecked() && document().plan() == sets->planned ? sets->actual : nullptr,
            document().scenario()->parts,
            {.margin = query.margin, .avoid = query.avoid, .closed = query.closed},
            until_,
            buffers_,
            reliable_->isChecked(),
            asIon_->isChecked()};
}

void TrafficWorkspace::refresh() {
    if (starting_ || !isCurrent() || !takesDocument() || !document().query().from.valid()) {
        return;
    }
    const bool listing = pages_->current() == bundles_;
    for (QWidget* tool : std::initializer_list<QWidget*>{reliable_, asIon_, pin_}) {
        tool->setVisible(!listing);
    }
    const SharedSets& sets = document().scenario()->written.sets;
    actual_->setVisible(!listing && sets->actual && document().plan() == sets->planned);
    if (listing) {
        leave();
        summary_->setText({});
        report_->setEnabled(false);
        beside_->setCurrentWidget(bundles_->inspector());
        return bundles_->refresh();
    }
    bundles_->drop();
    findCapacity();
    const TrafficInput wanted = input();
    if (result_ && result_->input == wanted) {
        job_.drop();
    } else if (wanted.parts.flows.empty() && wanted.parts.bundles.empty()) {
        job_.drop();
        result_.reset();
        status_ = tr("This plan has no traffic yet.\n\nAdd a flow, or import a traffic.json or a table of flows, to "
                     "see whether the data "
                     "gets home, how late, and how much each node must store.");
    } else if (asked_ != wanted) {
        result_.reset();
        status_ = tr("Following every bundle through the plan. The status line has the progress, and Cancel.");
        job_.start([wanted](Progress& progress) { return TrafficResult::of(wanted, progress); },
                   [this](const SharedTraffic& result) {
                       status_ = result->fault;
                       result_ = status_.isEmpty() ? result : nullptr;
                       present();
                   });
    }
    asked_ = wanted;
    present();
}

void TrafficWorkspace::findCapacity() {
    const Query& query = document().query();
    limits_.clear();
    const SharedPlan plan = document().plan();
    CapacityQuery question =
        CapacityQuery::between(query.from, query.to, {query.at, until_ ? *until_ : lastEndOf(plan->plan)});
    question.avoid = query.avoid;
    question.closed = query.closed;
    question.effort = 400'000'000;
    const QString ends = filled(tr("From %1 to %2"), plan->words.node(query.from), plan->words.node(query.to));
    capacityJob_.start(
        [plan, question](Progress& progress) { return capacityOf(plan->plan, question, progress); },
        [this, ends](const Capacity& capacity) {
            std::ranges::transform(capacity.bottleneck, std::back_inserter(limits_), &Capacity::Limit::contact);
            capacityText_->setText(
                capacity.atMost == Bytes::unlimited() ? filled(tr("%1 the plan sets no limit."), ends)
                : capacity.atMost == Bytes{}
                    ? filled(tr("%1 the plan can carry nothing."), ends)
                    : filled(tr("%1 the plan can carry %2, limited by %3."), ends,
                             capacity.isSettled() || sizeText(capacity.bytes) == sizeText(capacity.atMost)
                                 ? qs(sizeText(capacity.bytes))
                                 : filled(tr("%1 to %2"), sizeText(capacity.bytes), sizeText(capacity.atMost)),
                             counted(limits_.size(), tr("contact"), tr("contacts"))));
            showMarks();
        });
}

void TrafficWorkspace::present() {
    const std::vector<Flow>& flows = document().scenario()->parts.flows;
    const SharedPlan plan = document().plan();
    // The picked flow is one between From and To, and at first the largest.
    const auto weightOf = [&](const Flow& flow) {
        const bool asked = nodeOfEndpoint(plan->plan.nodes, flow.source) == document().query().from &&
                           nodeOfEndpoint(plan->plan.nodes, flow.destination) == document().query().to;
        const bool isPicked = &flow - flows.data() == picked_;
        return std::tuple(asked, isPicked, flow.bytesASecond());
    };
    picked_ = flows.empty() ? -1 : static_cast<int>(std::ranges::max_element(flows, {}, weightOf) - flows.begin());
    const StreamId flow = picked_ < 0 ? StreamId{} : StreamId(static_cast<std::size_t>(picked_));

    flows_->setRows(flowRows(plan, flows, result_, pinned_, false));
    flows_->setFullRows(flowRows(plan, flows, result_, pinned_, true));
    flows_->markRow(picked_);
    flows_->setMinimumWidth(std::min(flows_->fullWidth(), 820));
    summary_->setText(!result_  ? QString()
                      : pinned_ ? filled(tr("%1 Pinned: %2."), result_->summary(), sizeText(pinned_->delivered))
                                : result_->summary());
    fate_->setText(result_ && flow.valid()
                       ? filled("%1: %2", flowTitle(flows[flow.value], flow.value), result_->fates[flow].text)
                       : QString());
    fate_->setVisible(flow.valid());
    waiting_->setText(status_);
    beside_->setCurrentIndex(result_ ? 0 : 1);
    report_->setEnabled(result_ != nullptr);
    pin_->setEnabled(result_ || pinned_);
    if (result_) {
        nodes_->setRows(storeRows(result_, pinned_));
        plots_->present(result_, pinned_, flow, pages_->current() == nodePage_ ? pickedNode_ : NodeId{});
        plots_->setTime(document().cursor());
        bench().player.follow(TimeScript{{}, [result = result_](Time time) { return result->sentenceAt(time); }});
    } else {
        bench().player.idle({});
    }
    showMarks();
}

void TrafficWorkspace::showMarks() {
    const std::vector<ContactId> losses = result_ && picked_ >= 0
                                              ? result_->fates[StreamId(static_cast<std::size_t>(picked_))].contacts
                                              : std::vector<ContactId>{};
    showLosses_->setVisible(!losses.empty());
    showLimits_->setVisible(!limits_.empty());
    fate_->setCursor(losses.empty() ? Qt::ArrowCursor : Qt::PointingHandCursor);
    Marks marks{.frame = result_ ? result_->history().span : document().plan()->words.horizon()};
    markSwitchedOff(marks, document().query());
    if (result_) {
        marks.loads = result_->loads;
    }
    for (const ContactId contact : showLosses_->isChecked()   ? losses
                                   : showLimits_->isChecked() ? limits_
                                                              : std::vector<ContactId>{}) {
        marks.contacts.push_back({contact, Tone::Blocking});
    }
    document().setMarks(std::move(marks));
}

void TrafficWorkspace::pickFlow(int row) {
    picked_ = row;
    const Flow& flow = document().scenario()->parts.flows.at(static_cast<std::size_t>(row));
    const NodeId from = nodeOfEndpoint(document().nodes(), flow.source);
    const NodeId to = nodeOfEndpoint(document().nodes(), flow.destination);
    if (from.valid() && to.valid()) {
        document().changeQuery([&](Query& query) {
            query.from = from;
            query.to = to;
        });
        present();
    }
}

void TrafficWorkspace::setBuffer(int row, const QString& text) {
    const std::string id = document().nodes()[NodeId(static_cast<std::size_t>(row))].id;
    try {
        if (text.isEmpty() || text == "unlimited") {
            buffers_.erase(id);
        } else {
            buffers_.insert_or_assign(id, parseSize(text.toStdString()));
        }
        messages().complain({});
        refresh();
    } catch (const InputError& error) {
        messages().complain(sentenceOf(error));
    }
}

void TrafficWorkspace::follow(const BundleJourney& journey) {
    const Bundle& bundle = result_->load.streams[journey.stream].first;
    Query query = document().query();
    std::tie(query.from, query.to, query.at, query.size, query.ttl) =
        std::tie(bundle.from, bundle.to, journey.made, bundle.size, bundle.ttl);
    Route route{.arrival = journey.made};
    for (const Hop& hop : journey.hops) {
        route.append(document().plan()->plan, hop);
    }
    document().follow(query, {route, tr("A bundle, as simulated")});
}

} // namespace hopscope
