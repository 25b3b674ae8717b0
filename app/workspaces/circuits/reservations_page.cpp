#include "app/workspaces/circuits/reservations_page.h"

#include "app/workspaces/circuits/candidates.h"
#include "core/circuits/diverse_set.h"
#include "core/plan/quantities.h"

namespace hopscope {

ReservationsPage::ReservationsPage(Document& document, ViewParts& parts)
    : document_(document), table_(parts.add(new RowTable(TR_NAME("Reservations")))) {

    QLabel* way = paragraph();
    QToolButton* release = toolButton(TR_NAME("Release"));
    arrange(this, QBoxLayout::TopToBottom,
            {table_, way,
             paragraph(tr("Each takes its rate from its edges' spare capacity. Edit ▸ Undo takes a step back, File ▸ "
                          "Save keeps them with the network, and File ▸ Export writes this table."),
                       "small"),
             rowOf({release, nullptr})},
            {}, 6);
    const auto showWay = [this, way](int row) {
        way->setText(row < 0 ? QString()
                             : document_.graph()->nameOf(document_.reservations()[static_cast<std::size_t>(row)].path));
    };
    connect(table_, &RowTable::rowPicked, this, showWay);
    connect(table_, &RowTable::rowPicked, this, &ReservationsPage::picked);
    const auto list = [this, release, showWay, &document] {
        const std::vector<Reservation> rows = document.reservations();
        const auto numbers = [](const Reservation& one) {
            QStringList texts;
            for (const EdgeId edge : one.path.edges) {
                texts.push_back(QString::number(edge.value + 1));
            }
            return texts.join(' ');
        };
        table_->setRows(
            {rows,
             {{tr("Name"), &Reservation::name},
              {tr("Rate"), &Reservation::rate, exactRateText},
              {tr("Edges"), numbers},
              {tr("Path"), [graph = document.graph()](const Reservation& one) { return graph->nameOf(one.path); }},
              {tr("Hops"), [](const Reservation& one) { return one.path.length(); }}}});
        // These are too long for the pane. The path shows under the table, and both stay in the export.
        table_->hideColumn(2);
        table_->hideColumn(3);
        table_->markRow(static_cast<int>(rows.size()) - 1);
        showWay(static_cast<int>(rows.size()) - 1);
        release->setEnabled(!rows.empty());
    };
    connect(&document, &Document::reservationsChanged, this, list);
    connect(&document, &Document::planChanged, this, list);
    connect(release, &QToolButton::clicked, this, [this, &document] {
        std::vector<Reservation> kept = document.reservations();
        kept.erase(kept.begin() + std::max(0, table_->currentRow()));
        document.editReservations(tr("release"), std::move(kept));
    });
}

std::optional<GraphMarks> ReservationsPage::marks() const {
    constexpr int firstNumber = 1006; // No candidate has it, and the usual five and a suggestion have other colours.
    const std::vector<Reservation> all = document_.reservations();
    const auto row = static_cast<std::size_t>(table_->currentRow());
    if (row >= all.size()) {
        return std::nullopt;
    }
    const auto endsOf = [](const Path& path) {
        return std::pair<NodeId, NodeId>(std::minmax(path.nodes.front(), path.nodes.back()));
    };
    const auto ends = endsOf(all[row].path);
    GraphMarks marks{.nodes = {{ends.first, Tone::End}, {ends.second, Tone::End}}, .note = tr("Reserved circuits")};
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
    if (document.network() == nullptr) {
        return tr("A plan's snapshot changes with time. To reserve on this one, keep it with File ▸ Export ▸ Snapshot, "
                  "and open that.");
    }
    if (rate.millibits == 0) {
        return tr("Type the Rate to reserve, such as DS3 or OC-12.");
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
            return filled(tr("%1%2, has too little spare for this. Nothing was reserved."),
                          tr("Edge %1, ").arg(full->value + 1), source.nameOf(*full));
        }
    }
    document.editReservations(tr("reserve"), std::move(all));
    return {};
}

} // namespace hopscope
