#include "app/workspaces/routes/traffic_page.h"

#include "app/session/code_page.h"
#include "core/formats/text_file.h"
#include "core/plan/quantities.h"
#include "core/routing/narration.h"
#include "core/support/text.h"
#include "widgets/base/plain_text.h"
#include "widgets/controls/elided_label.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/text_table.h"

#include "widgets/controls/file_dialog.h"

namespace hopscope {
namespace {

constexpr int bundleCells = 6;

QString faultText(const Finding& fault) {
    return (fault.line > 0 ? QString("Line %1: ").arg(fault.line) : "Not booked: ") + qs(fault.message) + ".";
}

} // namespace

TrafficPage::TrafficPage(Workbench& bench)
    : document_(bench.document), job_(bench.jobs, "Booking"), importJob_(bench.jobs, "Importing bundles"),
      table_(new TextTable("Bundles", {"From", "To", "At", "Size", "Priority", "TTL", "Result"}, bundleCells)),
      summary_(new ElidedLabel("small")) {
    table_->allowEditing(0, bundleCells);
    QToolButton* add = toolButton("Add bundle");
    add->setToolTip("Adds the bundle of the fields above. Double-click a cell, or press F2, to change it.\nFile ▸ "
                    "Export keeps the list, and Import brings it back.");
    QToolButton* remove = toolButton("Remove");
    QToolButton* browse = toolButton("Import CSV…");
    browse->setToolTip("Adds the rows of a file with the columns from, to, at, size, priority, ttl");
    QToolButton* clear = toolButton("Remove all");
    summary_->setAlignment(Qt::AlignRight);
    arrange(this, QBoxLayout::TopToBottom, {table_, rowOf({add, browse, remove, clear, summary_}, {}, 6)},
            {14, 2, 14, 8}, 6);

    connect(add, &QToolButton::clicked, this, &TrafficPage::addBundle);
    connect(remove, &QToolButton::clicked, this, &TrafficPage::removeBundle);
    connect(browse, &QToolButton::clicked, this,
            [this] { askForFile(this, "Import bundles", {}, [this](const QString& path) { importFile(path); }); });
    connect(clear, &QToolButton::clicked, this, [this] {
        rows_.clear();
        rowsChanged(-1);
    });
    connect(table_, &TextTable::rowPicked, this, &TrafficPage::pick);
    connect(table_, &TextTable::edited, this, [this](int row, int column, const QString& text) {
        if (static_cast<std::size_t>(row) < rows_.size()) {
            CsvRow& changed = rows_[static_cast<std::size_t>(row)];
            changed = {0, changed.cells};
            changed.cells[static_cast<std::size_t>(column)] = text.trimmed().toStdString();
            rowsChanged(row);
        }
    });
    connect(&job_, &Job::abandoned, this,
            [this] { Q_EMIT nothingPicked("Stopped", "The booking was stopped. Change the list to start it again."); });
    connect(&document_, &Document::opened, this, [this] {
        job_.drop();
        booked_ = {};
        carriedOver_ = !rows_.empty();
    });
}

TrafficPage::Booked TrafficPage::book(const PlanData& source, const std::vector<CsvRow>& rows, const Query& conditions,
                                      Progress& progress) {
    Booked booked{conditions, parseBundles(rows, source.words)};
    booked.traffic = bookTraffic(source.index, source.words, booked.list.bundles, conditions, progress);
    for (std::size_t i = 0; i < rows.size(); ++i) {
        QStringList cells;
        for (const std::string& cell : rows[i].cells) {
            cells.push_back(qs(cell));
        }
        const BundleList::Row& row = booked.list.rows[i];
        const Traffic::Outcome* outcome = row.bundle ? &booked.traffic.outcomes[*row.bundle] : nullptr;
        cells.push_back(outcome == nullptr ? faultText(row.fault)
                        : outcome->route   ? qs("Arrives " + source.words.time(outcome->route->arrival) + ", " +
                                                viaText(source.words, *outcome->route))
                                           : qs("No route. " + outcome->reason.text));
        booked.cells.push_back(cells);
    }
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

void TrafficPage::refresh() {
    const Query& query = document_.query();
    const Query conditions{.margin = query.margin, .avoid = query.avoid, .closed = query.closed};
    if (booked_.conditions == conditions) {
        job_.drop();
        return pick(picked_);
    }
    job_.start([source = document_.plan(), rows = rows_,
                conditions](Progress& progress) { return book(*source, rows, conditions, progress); },
               [this](Booked booked) {
                   booked_ = std::move(booked);
                   table_->setRows(booked_.cells);
                   const auto routed = std::ranges::count_if(
                       booked_.traffic.outcomes, [](const Traffic::Outcome& one) { return one.route.has_value(); });
                   const std::size_t bad = rows_.size() - booked_.list.bundles.size();
                   carriedOver_ = carriedOver_ && !rows_.empty();
                   summary_->setText(rows_.empty() ? ""
                                                   : qs((carriedOver_ ? "Kept from the plan before: " : "") +
                                                        grouped(static_cast<std::size_t>(routed)) + " of " +
                                                        counted(rows_.size(), "bundle") + " booked" +
                                                        (bad > 0 ? " · " + counted(bad, "bad row") : "")));
                   pick(picked_);
               });
}

void TrafficPage::pick(int row) {
    picked_ = std::min(row, static_cast<int>(rows_.size()) - 1);
    if (!booked_.conditions) {
        return;
    }
    table_->markRow(picked_);
    if (picked_ < 0) {
        Q_EMIT nothingPicked(
            "No bundles yet",
            "Add the bundle of the fields above, or import a CSV file with the columns from, to, at, size, priority "
            "and ttl.\n\n"
            "Bundles book by priority (2, then 1, then 0), then by time. The timeline shows how full each contact is.");
        return;
    }
    const BundleList::Row& parsed = booked_.list.rows[static_cast<std::size_t>(picked_)];
    const QString name = QString("Bundle %1").arg(picked_ + 1);
    if (!parsed.bundle) {
        Q_EMIT nothingPicked(name + " is not booked", faultText(parsed.fault));
        return;
    }
    const Traffic::Outcome& outcome = booked_.traffic.outcomes[*parsed.bundle];
    RouteAnswer answer{document_.plan(), outcome.query};
    answer.query.avoid = booked_.conditions->avoid;
    answer.query.closed = booked_.conditions->closed;
    outcome.route ? answer.routes.push_back(*outcome.route) : void(answer.missing = outcome.reason);
    Q_EMIT bundlePicked(answer, outcome.route ? name : name + " has no route");
}

void TrafficPage::rowsChanged(int picked) {
    picked_ = picked;
    booked_.conditions.reset();
    if (isVisible()) {
        refresh();
    }
}

void TrafficPage::addBundle() {
    const PlanData& source = *document_.plan();
    const Query& query = document_.query();
    if (query.from.valid()) {
        rows_.push_back({0,
                         {findableText(source.plan.nodes, query.from), findableText(source.plan.nodes, query.to),
                          source.words.exact(query.at), exactSizeText(query.size), "1",
                          query.ttl.finite() ? exactDurationText(query.ttl) : "forever"}});
        rowsChanged(static_cast<int>(rows_.size()) - 1);
    }
}

void TrafficPage::removeBundle() {
    if (picked_ >= 0 && static_cast<std::size_t>(picked_) < rows_.size()) {
        rows_.erase(rows_.begin() + picked_);
        rowsChanged(picked_);
    }
}

void TrafficPage::importFile(const QString& path) {
    importJob_.start(
        [file = QFile::encodeName(path).toStdString(), page = chosenCodePage()](Progress& progress) {
            const DecodedText decoded = readTextFile(file, page, progress);
            return std::pair(inFile(file, [&] { return readBundleRows(decoded.text); }), decoded.findings);
        },
        [this, path](std::pair<CsvTable, std::vector<Finding>> read) {
            auto& [table, findings] = read;
            std::ranges::copy(warningsOf(table), std::back_inserter(findings));
            QStringList warnings;
            for (const Finding& finding : findings) {
                warnings.push_back(placedText(path.toStdString(), finding) + ".");
            }
            Q_EMIT document_.notice(Severity::Warning, warnings.join('\n'));
            const auto first = static_cast<int>(rows_.size());
            rows_.insert(rows_.end(), table.rows.begin(), table.rows.end());
            rowsChanged(first);
        });
}

} // namespace hopscope
