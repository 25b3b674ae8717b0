#include "app/workspaces/circuits/reservations_page.h"

#include "app/workspaces/circuits/candidates.h"
#include "core/circuits/diverse_set.h"
#include "core/plan/quantities.h"
#include "widgets/base/plain_text.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/text_table.h"

namespace hopscope {

ReservationsPage::ReservationsPage(Document& document)
    : document_(document), table_(new TextTable("Reservations", {"Name", "Rate", "Edges", "Path", "Hops"}, 0)) {
    // These are too long for the pane. The path shows under the table, and both stay in the export.
    table_->hideColumn(2);
    table_->hideColumn(3);
    QLabel* way = paragraph();
    QToolButton* release = toolButton("Release");
    arrange(this, QBoxLayout::TopToBottom,
            {table_, way,
             paragraph("Each takes its rate from its edges' spare capacity. Edit ▸ Undo takes a step back, File ▸ Save "
                       "keeps them with the network, and File ▸ Export writes this table.",
                       "small"),
             rowOf({release, nullptr})},
            {}, 6);
    const auto showWay = [this, way](int row) { way->setText(table_->rows().value(row).value(3)); };
    connect(table_, &TextTable::rowPicked, this, showWay);
    connect(table_, &TextTable::rowPicked, this, &ReservationsPage::picked);
    const auto list = [this, release, showWay, &document] {
        QList<QStringList> rows;
        for (const Reservation& one : document.reservations()) {
            QStringList numbers;
            for (const EdgeId edge : one.path.edges) {
                numbers.push_back(QString::number(edge.value + 1));
            }
            rows.push_back({qs(one.name), qs(exactRateText(one.rate)), numbers.join(' '),
                            document.graph()->nameOf(one.path), QString::number(one.path.length())});
        }
        table_->setRows(rows);
        table_->markRow(static_cast<int>(rows.size()) - 1);
        showWay(static_cast<int>(rows.size()) - 1);
        release->setEnabled(!rows.empty());
    };
    connect(&document, &Document::reservationsChanged, this, list);
    connect(&document, &Document::opened, this, list);
    connect(release, &QToolButton::clicked, this, [this, &document] {
        std::vector<Reservation> kept = document.reservations();
        kept.erase(kept.begin() + std::max(0, table_->currentIndex().row()));
        document.editReservations("release", std::move(kept));
    });
}

std::optional<GraphMarks> ReservationsPage::marks() const {
    constexpr int firstNumber = 1005; // No candidate has it, and the first five have other colours.
    const std::vector<Reservation>& all = document_.reservations();
    const auto row = static_cast<std::size_t>(table_->currentIndex().row());
    if (row >= all.size()) {
        return std::nullopt;
    }
    const auto endsOf = [](const Path& path) {
        return std::pair<NodeId, NodeId>(std::minmax(path.nodes.front(), path.nodes.back()));
    };
    const auto ends = endsOf(all[row].path);
    GraphMarks marks{.nodes = {{ends.first, Tone::End}, {ends.second, Tone::End}}, .note = "Reserved circuits"};
    std::vector<Path> paths;
    for (const Reservation& one : all) {
        if (endsOf(one.path) == ends) {
            marks.paths.push_back(
                {one.path, firstNumber + static_cast<int>(paths.size()), qs(one.name).section(' ', -1).left(24)});
            paths.push_back(one.path);
        }
    }
    markShared(marks, paths.size() > 1 ? commonToAll(paths) : Path{});
    return marks;
}

QString reserve(Document& document, const std::vector<std::pair<QString, Path>>& circuits, Rate rate) {
    if (!document.isGraphFile()) {
        return "A plan's snapshot changes with time. To reserve on this one, keep it with File ▸ Export ▸ Snapshot, "
               "and open that.";
    }
    if (rate.millibits == 0) {
        return "Type the Rate to reserve, such as DS3 or OC-12.";
    }
    const GraphData& source = *document.graph();
    std::vector<Reservation> all = document.reservations();
    for (const auto& [role, path] : circuits) {
        all.push_back(
            {(source.nameOf(path.nodes.front()) + "–" + source.nameOf(path.nodes.back()) + " " + role).toStdString(),
             path, rate});
    }
    // Each candidate fits alone, but two may share an edge, and the baselines ignore the rate.
    const auto spare = spareCapacity(source.graph, all);
    for (const auto& [role, path] : circuits) {
        if (const auto full = std::ranges::find_if(path.edges, [&](EdgeId edge) { return spare[edge].millibits < 0; });
            full != path.edges.end()) {
            return QString("Edge %1, ").arg(full->value + 1) + source.nameOf(*full) +
                   ", has too little spare for this. Nothing was reserved.";
        }
    }
    document.editReservations("reserve", std::move(all));
    return {};
}

} // namespace hopscope
