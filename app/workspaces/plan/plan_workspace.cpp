#include "app/workspaces/plan/plan_workspace.h"

#include "app/session/column_dialog.h"
#include "app/workspaces/plan/edit_bar.h"
#include "app/workspaces/plan/findings_page.h"
#include "app/workspaces/plan/link_table.h"
#include "app/workspaces/plan/nodes_page.h"
#include "app/workspaces/plan/table_import.h"
#include "core/checking/loading.h"
#include "core/explain/reason.h"
#include "core/routing/route_list.h"

#include <QComboBox>
#include <QLineEdit>

namespace hopscope {

PlanWorkspace::PlanWorkspace(Workbench& bench, const TimelineView& timeline)
    : Workspace(bench, TR_NAME("Plan"),
                tr("Double-click a cell to edit · on the timeline, drag a bar or its ends, or Ctrl+drag to add one")),
      editor_(bench), table_(parts.add(new ContactTable(bench.jobs))),
      findings_(new FindingsPage(bench, editor_, parts)), links_(parts.add(new LinkTable(bench.jobs))),
      nodes_(new NodesPage(bench.document, editor_, parts)), pages_(parts.add(new Pages(TR_NAME("Inspector")))),
      loading_(
          parts.add(new Choices<Target::Software>(TR_NAME("Loading"), {{Target::Software::None, TR_NAME("As written")},
                                                                       {Target::Software::Ion, TR_NAME("As ION")},
                                                                       {Target::Software::Hdtn, TR_NAME("As HDTN")}}))),
      format_(new QComboBox), host_(new QComboBox), tableOptions_(toolButton(TR_NAME("Table options…"))),
      columns_(toolButton(TR_NAME("Columns…"))), showAll_(toolButton(TR_NAME("Show all"))), filter_(new QLineEdit),
      routeJob_(bench.jobs, tr("Routing")), loadJob_(bench.jobs, tr("Loading as the target would")) {
    QFrame* overview = columnOf({findings_, links_}, {}, 8);
    static_cast<QBoxLayout*>(overview->layout())->setStretch(1, 1);
    QStackedWidget* stack =
        stackOfPages(pages_, {{overview, {"Findings", tr("Findings and links")}}, {nodes_, TR_NAME("Nodes")}});
    loading_->remembered = false; // It would come as a surprise.
    auto* edits = new EditBar(bench, editor_, *table_, timeline);
    addActions(edits->actions());
    setPanes(
        columnOf({buildReadingBar(), rowOf({edits, nullptr}), table_, rowOf({showAll_, nullptr})}, {14, 8, 14, 2}, 6),
        columnOf({pages_, stack}, {12, 8, 12, 8}, 6), 392);
    connect(links_, &LinkTable::linkPicked, this, [this](LinkId id) {
        const Link& link = document().plan()->index.link(id);
        filter_->setText(qs(document().nodes()[link.from].id + ">" + document().nodes()[link.to].id));
        document().select({.link = id});
    });

    connect(findings_, &FindingsPage::picked, this, &PlanWorkspace::showFinding);
    connect(findings_, &FindingsPage::targetChanged, this, [this] {
        if (loading_->current() == Target::Software::Ion && findings_->target().isIon()) {
            loadAs();
        }
    });
    connect(showAll_, &QToolButton::clicked, this, [this] {
        filter_->clear();
        showFinding({});
    });
    connect(table_, &ContactTable::listed, this, [this](std::size_t shown, std::size_t all) {
        showAll_->setText(filled(tr("%1 of %2: show all"), grouped(shown), grouped(all)));
        showAll_->setVisible(shown < all);
        table_->reveal(document().selection().contact);
    });
    connect(table_, &ContactTable::picked, this, [this](ContactId contact) {
        // One that carries nothing has no bar.
        document().select(document().plan()->plan.contacts[contact].carries()
                              ? Item{.link = document().plan()->linkOf(contact), .contact = contact}
                              : Item{});
    });
    connect(&document(), &Document::selectionChanged, this, [this](const Item& item) {
        if (isCurrent() && item.contact.valid()) {
            table_->reveal(item.contact);
        }
    });
}

QWidget* PlanWorkspace::buildReadingBar() {
    named(format_, TR_NAME("Read as"));
    format_->setToolTip(tr("The format that the file is read as"));
    format_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    named(filter_, TR_NAME("Contact filter"));
    filter_->setPlaceholderText(tr("Filter: a node, or A>B"));
    filter_->setFixedWidth(170);
    loading_->setToolTip(tr("Every workspace then shows the plan as that software would load it"));
    connect(filter_, &QLineEdit::textChanged, table_, &ContactTable::setFilter);
    connect(loading_, &ChoiceBar::chosen, this, &PlanWorkspace::loadAs);
    connect(tableOptions_, &QToolButton::clicked, this, [this] { askForTableOptions(this, document(), editor_); });
    connect(columns_, &QToolButton::clicked, this, [this] {
        askForColumns(this, document().source()->text, document().source()->options,
                      [this](const ReadOptions& options) { editor_.reread(options); });
    });
    connect(format_, &QComboBox::activated, this, [this] {
        ReadOptions options = document().source()->options;
        options.format = format_->currentData().toString().toStdString();
        showReading(); // Until the file has been read that way.
        editor_.reread(options);
    });
    named(host_, TR_NAME("Host"));
    host_->setToolTip(tr("Each host loads only its own sections. Choose one to edit its contacts"));
    host_->setFixedWidth(130);
    connect(host_, &QComboBox::activated, this, [this](int index) {
        ReadOptions options = document().source()->options;
        options.host =
            index == 0 ? std::nullopt
                       : std::optional(document().source()->file.facts.hosts.at(static_cast<std::size_t>(index) - 1));
        showReading();
        editor_.reread(options);
    });
    columns_->hide(); // No file has both hosts and columns, and there is no room for both.
    return rowOf({format_, host_, columns_, tableOptions_, loading_, nullptr, filter_}, {}, 8);
}

void PlanWorkspace::showReading() {
    const PlanSource& source = *document().source();
    format_->clear();
    for (const std::string& format :
         source.isIonLike() ? std::vector<std::string>{"ion", "pycgr", "dtnsim"} : std::vector{source.file.format}) {
        format_->addItem(qs(formatTitle(format)), qs(format));
    }
    format_->setCurrentIndex(format_->findData(qs(source.file.format)));
    host_->clear();
    host_->addItem(tr("All hosts"));
    for (const std::string& host : source.file.facts.hosts) {
        host_->addItem(host.empty() ? tr("No tag") : qs(printable(host)));
        if (host == source.options.host) {
            host_->setCurrentIndex(host_->count() - 1);
        }
    }
    host_->setVisible(host_->count() > 2);
    tableOptions_->setVisible(source.file.format == "csv" || source.file.format == "report");
    columns_->setVisible(source.file.format == "csv");
    const QSignalBlocker quiet(loading_);
    loading_->choose(document().loadedAs().value_or(Target{}).software);
}

void PlanWorkspace::loadAs() {
    loadJob_.drop();
    if (loading_->current() == Target::Software::None) {
        return document().showAsWritten();
    }
    const Target target = loading_->current() == Target::Software::Hdtn ? Target{Target::Software::Hdtn}
                          : findings_->target().isIon()                 ? findings_->target()
                                                                        : Target{Target::Software::Ion};
    loadJob_.start(
        [source = document().source(), former = document().plan(), target](Progress& progress) {
            return PlanVersion::dataOf(std::make_shared<const Plan>(planAsLoaded(*source, target, progress)),
                                       former.get(), progress);
        },
        [this, target](const SharedPlan& loaded) { document().showAsLoaded(target, loaded); });
}

bool PlanWorkspace::showView(const QString& key) {
    return Workspace::showView(key) || findings_->pickCode(key);
}

void PlanWorkspace::reset() {
    loadJob_.drop();
    if (document().source()) {
        showReading();
    }
}

void PlanWorkspace::startOver() {
    if (document().source()) {
        leave();
        filter_->clear();
        findings_->chooseTarget(Target::of(*document().source()));
        if (std::ranges::count(document().source()->file.findings, "assumed", &Finding::code) > 0) {
            QTimer::singleShot(0, this, [this] { askForTableOptions(this, document(), editor_); });
        }
    }
}

void PlanWorkspace::leave() {
    route_.reset();
    pointedAt_.clear();
    routeJob_.drop();
    table_->setPlan({});
    links_->setPlan({});
    findings_->setSource({});
}

void PlanWorkspace::refresh() {
    table_->setPlan(document().plan());
    links_->setPlan(document().plan());
    findings_->setSource(document().source(), document().scenario()->parts.rules);
    nodes_->list();
    mark();
    if (!document().query().from.valid()) {
        return bench().player.idle(tr("The plan has no contacts yet. Add one."));
    }
    routeJob_.start(
        [source = document().plan(), query = document().query()](Progress& progress) {
            Router router(source->index, progress);
            const std::vector<Route> routes = listRoutes(router, query, {}).routes;
            return routes.empty()
                       ? std::pair(std::optional<Route>(),
                                   filled(tr("No route. %1"), whyNoRoute(source->index, source->words, query).text))
                       : std::pair(std::optional(routes.front()),
                                   filled(tr("The best route arrives at %1, in %2."),
                                          source->words.time(routes.front().arrival),
                                          counted(routes.front().hops.size(), tr("hop"), tr("hops"))));
        },
        [this](const std::pair<std::optional<Route>, QString>& answer) {
            route_ = answer.first;
            mark();
            bench().player.follow(TimeScript::saying(answer.second));
        });
}

/// A finding's contacts are those of the plan as written.
void PlanWorkspace::showFinding(const std::vector<ContactId>& contacts) {
    if (!isCurrent() || !document().source() || (contacts.empty() && pointedAt_.empty())) {
        return;
    }
    pointedAt_ = document().plan() != document().scenario()->written.data ? std::vector<ContactId>{} : contacts;
    table_->restrictTo(pointedAt_);
    mark();
    const Plan& plan = document().plan()->plan;
    if (!pointedAt_.empty() && plan.contacts[pointedAt_.front()].carries()) {
        document().select({.link = document().plan()->linkOf(pointedAt_.front()), .contact = pointedAt_.front()});
        document().setCursor(plan.contacts[pointedAt_.front()].start);
    }
}

void PlanWorkspace::mark() {
    constexpr std::size_t mostMarked = 40;
    Marks marks{.route = pointedAt_.empty() ? route_ : std::nullopt, .editable = true};
    for (const ContactId contact : pointedAt_) {
        if (marks.contacts.size() < mostMarked && document().plan()->plan.contacts[contact].carries()) {
            marks.contacts.push_back({contact, Tone::Blocking});
        }
    }
    document().setMarks(std::move(marks));
}

} // namespace hopscope
