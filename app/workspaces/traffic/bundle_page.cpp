#include "app/workspaces/traffic/bundle_page.h"

#include "core/explain/narration.h"
#include "core/plan/quantities.h"

#include "widgets/controls/elided_label.h"

#include "widgets/controls/route_inspector.h"

namespace hopscope {
namespace {

constexpr int bundleCells = 6;

QString faultText(const Finding& fault) {
    return fault.line > 0 ? filled(tr("Line %1: %2."), fault.line, fault.message)
                          : filled(tr("Not booked: %1."), fault.message);
}

} // namespace

BundlePage::BundlePage(Workbench& bench, ViewParts& parts)
    : document_(bench.document), messages_(bench.messages), job_(bench.jobs, tr("Booking")), player_(bench.player),
      inspector_(new RouteInspector), table_(parts.add(new RowTable(TR_NAME("Bundles"), -1))),
      summary_(new ElidedLabel("small")) {
    table_->allowEditing(0, bundleCells);
    QToolButton* add = toolButton(TR_NAME("Add bundle"));
    add->setToolTip(tr("Adds the bundle of the fields above. Double-click a cell, or press F2, to change it.\nThe list "
                       "is saved with the plan."));
    QToolButton* remove = toolButton(TR_NAME("Remove"));
    QToolButton* browse = toolButton(TR_NAME("Import CSV…"));
    browse->setToolTip(tr("Adds the rows of a file with the columns from, to, at, size, priority, ttl"));
    QToolButton* clear = toolButton(TR_NAME("Remove all"));
    summary_->setAlignment(Qt::AlignRight);
    arrange(this, QBoxLayout::TopToBottom, {table_, rowOf({add, browse, remove, clear, summary_}, {}, 6)},
            {14, 2, 14, 8}, 6);

    connect(add, &QToolButton::clicked, this, &BundlePage::addBundle);
    connect(remove, &QToolButton::clicked, this, &BundlePage::removeBundle);
    connect(browse, &QToolButton::clicked, this, &BundlePage::importWanted);
    connect(clear, &QToolButton::clicked, this,
            [this] { edit(tr("remove the bundles"), -1, [](auto& list) { list.clear(); }); });
    connect(table_, &RowTable::rowPicked, this, &BundlePage::pick);
    connect(table_, &RowTable::edited, this, [this](int row, int column, const QString& text) {
        edit(tr("edit a bundle"), row, [&](auto& list) {
            if (const auto place = static_cast<std::size_t>(row); place < list.size()) {
                list[place] = {0, list[place].cells};
                list[place].cells[static_cast<std::size_t>(column)] = text.trimmed().toStdString();
            }
        });
    });
    connect(&job_, &Job::abandoned, this,
            [this] { showMessage(tr("Stopped"), tr("The booking was stopped. Change the list to start it again.")); });
    parts.add(inspector_->hops);
    connect(&document_, &Document::planChanged, this, [this] {
        job_.drop();
        booked_ = {};
        inspector_->showMessage({}, {});
    });
    connect(&document_, &Document::partsChanged, this, [this] { booked_.conditions.reset(); });
}

BundlePage::Booked BundlePage::book(const SharedPlan& data, const std::vector<CsvRow>& rows, const Query& conditions,
                                    Progress& progress) {
    const PlanData& source = *data;
    struct Row {
        std::vector<std::string> typed;
        QString result;
    };
    std::vector<Row> shown;
    Booked booked{conditions, parseBundles(rows, source.words)};
    booked.traffic = bookTraffic(source.index, source.words, booked.list.bundles, conditions, progress);
    for (std::size_t i = 0; i < rows.size(); ++i) {

        const BundleList::Row& row = booked.list.rows[i];
        const Traffic::Outcome* outcome = row.bundle ? &booked.traffic.outcomes[*row.bundle] : nullptr;
        shown.push_back({rows[i].cells, outcome == nullptr ? faultText(row.fault)
                                        : outcome->route
                                            ? filled(tr("Arrives %1, %2"), source.words.time(outcome->route->arrival),
                                                     viaText(source.words, *outcome->route))
                                            : filled(tr("No route. %1"), outcome->reason.text)});
    }
    std::vector<Column<Row>> columns;
    for (const QString& heading : {tr("From"), tr("To"), tr("At"), tr("Size"), tr("Priority"), tr("TTL")}) {
        columns.emplace_back(heading, [cell = columns.size()](const Row& row) { return row.typed[cell]; });
    }
    columns.emplace_back(tr("Result"), &Row::result);
    booked.table = {std::move(shown), columns};
    for (const auto& [id, use] : booked.traffic.bookings.uses()) {
        ContactLoad load{id, use.bytes};
        const Contact& contact = source.plan.contacts[id];
        for (const auto& [start, end] : use.busy) {
            load.busy.push_back({start, end});
            load.share += (end - start).inSeconds() / (contact.end - contact.start).inSeconds();
        }
        booked.loads.push_back(std::move(load));
    }
    return booked;
}

void BundlePage::refresh() {
    const Query& query = document_.query();
    const Query conditions{.margin = query.margin, .avoid = query.avoid, .closed = query.closed};
    if (booked_.conditions == conditions) {
        job_.drop();
        return pick(picked_);
    }
    job_.start([source = document_.plan(), list = rows(),
                conditions](Progress& progress) { return book(source, list, conditions, progress); },
               [this](Booked booked) {
                   booked_ = std::move(booked);
                   table_->setRows(booked_.table);
                   const auto routed = std::ranges::count_if(
                       booked_.traffic.outcomes, [](const Traffic::Outcome& one) { return one.route.has_value(); });
                   const std::size_t bad = rows().size() - booked_.list.bundles.size();
                   summary_->setText(rows().empty()
                                         ? ""
                                         : filled(tr("%1 of %2 booked%3"), grouped(static_cast<std::size_t>(routed)),
                                                  counted(rows().size(), tr("bundle"), tr("bundles")),
                                                  bad > 0 ? " · " + counted(bad, tr("bad row"), tr("bad rows")) : ""));
                   pick(picked_);
               });
}

void BundlePage::pick(int row) {
    picked_ = std::min(row, static_cast<int>(rows().size()) - 1);
    if (!booked_.conditions) {
        return;
    }
    table_->markRow(picked_);
    if (picked_ < 0) {
        showMessage(tr("No bundles yet"),
                    tr("Add the bundle of the fields above, or import a CSV file with the columns from, to, "
                       "at, size, priority and ttl.\n\nBundles book by priority (2, then 1, then 0), then by "
                       "time. The timeline shows how full each contact is."));
        return;
    }
    const BundleList::Row& parsed = booked_.list.rows[static_cast<std::size_t>(picked_)];
    const QString name = tr("Bundle %1").arg(picked_ + 1);
    if (!parsed.bundle) {
        showMessage(filled(tr("%1 is not booked"), name), faultText(parsed.fault));
        return;
    }
    const Traffic::Outcome& outcome = booked_.traffic.outcomes[*parsed.bundle];
    RouteAnswer answer{document_.plan(), outcome.query};
    answer.query.avoid = booked_.conditions->avoid;
    answer.query.closed = booked_.conditions->closed;
    if (outcome.route) {
        answer.routes.push_back(*outcome.route);
    } else {
        answer.missing = outcome.reason;
    }
    showAnswer(answer, outcome.route ? name : filled(tr("%1 has no route"), name));
}

void BundlePage::edit(const QString& verb, int picked, const std::function<void(std::vector<CsvRow>&)>& change) {
    ScenarioParts parts = document_.scenario()->parts;
    change(parts.bundles);
    if (parts == document_.scenario()->parts) {
        return;
    }
    const std::string before = document_.workingFormat();
    picked_ = picked;
    document_.editParts(verb, std::move(parts));
    if (document_.workingFormat() != before && !rows().empty()) {
        messages_.notice(
            Severity::Note,
            filled(
                tr("%1 cannot hold bundles, so Save will write a Hopscope file. File ▸ Export writes the plan alone."),
                formatTitle(before)));
    }
}

void BundlePage::addBundle() {
    const PlanData& source = *document_.plan();
    const Query& query = document_.query();
    if (query.from.valid()) {
        edit(tr("add a bundle"), static_cast<int>(rows().size()), [&](auto& list) {
            list.push_back({0,
                            {findableText(source.plan.nodes, query.from), findableText(source.plan.nodes, query.to),
                             source.words.exact(query.at), exactSizeText(query.size), "1",
                             query.ttl.finite() ? exactDurationText(query.ttl) : std::string("forever")}});
        });
    }
}

void BundlePage::removeBundle() {
    if (picked_ >= 0 && static_cast<std::size_t>(picked_) < rows().size()) {
        edit(tr("remove a bundle"), picked_, [this](auto& list) { list.erase(list.begin() + picked_); });
    }
}

void BundlePage::showAnswer(const RouteAnswer& answer, const QString& heading) {
    Marks marks = answer.marks(0);
    marks.loads = booked_.loads;
    marks.frame.reset();
    document_.setMarks(std::move(marks));
    if (answer.missing) {
        inspector_->showMessage(heading, qs(answer.missing->text));
        return player_.idle(tr("There is no route to follow."));
    }
    const Route& route = answer.routes.front();
    inspector_->showRoutes(heading, answer.cards(), answer.longest());
    inspector_->list->markPicked(0);
    inspector_->showHops(answer.data, route,
                         filled(tr("Why not sooner? %1"), answer.holdUp(0).text) + answer.figures(0));
    player_.follow(TimeScript{
        eventsOf(route), [source = answer.data, route](Time time) { return qs(narrate(source->words, route, time)); }});
}

void BundlePage::showMessage(const QString& heading, const QString& message) {
    inspector_->showMessage(heading, message);
    document_.setMarks({.loads = booked_.loads});
    player_.idle({});
}

} // namespace hopscope
