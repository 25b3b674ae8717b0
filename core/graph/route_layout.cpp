#include "core/graph/route_layout.h"

#include <cmath>
#include <map>
#include <set>

namespace hopscope {
namespace {

std::set<NodeId> neighboursOf(const ContactIndex& index, NodeId node) {
    std::set<NodeId> all;
    for (const LinkId link : index.linksFrom(node)) {
        all.insert(index.link(link).to);
    }
    for (const LinkId link : index.linksInto(node)) {
        all.insert(index.link(link).from);
    }
    return all;
}

std::vector<NodeId> fewestLinks(const ContactIndex& index, NodeId from, NodeId to) {
    std::map<NodeId, NodeId> next{{to, {}}};
    for (std::vector queue{to}; !queue.empty() && !next.contains(from);) {
        for (const NodeId node : std::exchange(queue, {})) {
            for (const NodeId other : neighboursOf(index, node)) {
                if (next.try_emplace(other, node).second) {
                    queue.push_back(other);
                }
            }
        }
    }
    std::vector way{from};
    while (way.back() != to) {
        way.push_back(next.contains(way.back()) ? next[way.back()] : to);
    }
    return way;
}

/// Columns count half hops of the first way, so that a longer detour finds room between its nodes.
class Grid {
public:
    struct Cell {
        int column = 0;
        int row = 0;
        auto operator<=>(const Cell&) const = default;
    };
    std::map<NodeId, Cell> cells;
    int columnsAHop = 2;

    void addWay(const std::vector<NodeId>& way) {
        if (cells.empty()) {
            for (const NodeId node : way) {
                put(node, {columnsAHop * static_cast<int>(cells.size()), 0});
            }
        }
        for (auto start = way.begin(); start + 1 < way.end();) {
            const auto end =
                std::find_if(start + 1, way.end() - 1, [this](NodeId node) { return cells.contains(node); });
            const int left = cells[*start].column;
            const int span = std::max(cells[*end].column - left, 0);
            // A detour keeps to one row, so that it reads as a line.
            int turn = 1;
            std::vector<int> columns;
            for (auto node = start + 1; node != end; ++node) {
                columns.push_back(left + static_cast<int>(std::lround(static_cast<double>(span * (node - start)) /
                                                                      static_cast<double>(end - start))));
                turn = std::max(turn, freeTurn(columns.back(), turn));
            }
            for (auto node = start + 1; node != end; ++node) {
                const int column = columns[static_cast<std::size_t>(node - start - 1)];
                put(*node, {column, rowOf(freeTurn(column, turn))});
            }
            start = end;
        }
    }

    void addByRole(const ContactIndex& index) {
        IdVector<NodeId, std::set<NodeId>> near;
        for (const NodeId node : index.plan().nodes.ids()) {
            near.push_back(neighboursOf(index, node));
        }
        const int middle =
            std::ranges::max_element(cells, {}, [](const auto& one) { return one.second; })->second.column / 2;
        while (cells.size() < near.size()) {
            std::tuple<double, NodeId, int> best{-1, {}, 0};
            for (const NodeId node : near.ids()) {
                for (const auto& [placed, cell] : cells.contains(node) ? decltype(cells){} : cells) {
                    const auto common = static_cast<double>(std::ranges::count_if(
                        near[node], [&, other = placed](NodeId one) { return near[other].contains(one); }));
                    const bool linked = near[node].contains(placed);
                    const double likeness =
                        common / std::max(1.0, static_cast<double>(near[node].size() + near[placed].size()) - common -
                                                   (linked ? 2 : 0));
                    // With no twin, it goes beside a neighbour, on the side of the nearer end.
                    const bool beside = linked && likeness < 0.25;
                    if (const double score = beside ? 0.25 : likeness; score > get<0>(best)) {
                        best = {score, node,
                                cell.column + (!beside ? 0
                                               : (cell.column <= middle && cell.column > 0) || cell.column >= 2 * middle
                                                   ? -2
                                                   : 2)};
                    }
                }
            }
            put(get<1>(best), {get<2>(best), rowOf(freeTurn(get<2>(best), 1))});
        }
    }

private:
    /// Below, above, further below, and so on.
    static int rowOf(int turn) { return turn % 2 == 1 ? (turn + 1) / 2 : -turn / 2; }
    int freeTurn(int column, int turn) const {
        while (taken_.contains({column, rowOf(turn)})) {
            ++turn;
        }
        return turn;
    }
    void put(NodeId node, Cell cell) {
        cells[node] = cell;
        taken_.insert(cell);
    }

    std::set<Cell> taken_;
};

/// From 0 to 1, evenly over those that are in use.
double shareOf(const std::set<int>& used, int one) {
    return used.size() < 2 ? 0.5
                           : static_cast<double>(std::distance(used.begin(), used.find(one))) /
                                 static_cast<double>(used.size() - 1);
}

} // namespace

RouteLayout layOutAlong(const ContactIndex& index, NodeId from, NodeId to, std::vector<std::vector<NodeId>> ways) {
    if (ways.empty() || ways.front().empty()) {
        ways = {fewestLinks(index, from, to)};
    }
    Grid grid;
    // Beside a direct route, a detour's nodes would all share one column.
    if (const std::size_t hops = ways.front().size() - 1; hops == 1 || hops == 2) {
        const std::size_t longest = std::ranges::max_element(ways, {}, &std::vector<NodeId>::size)->size() - 1;
        grid.columnsAHop = static_cast<int>(std::clamp<std::size_t>((longest + hops - 1) / hops, 2, 6 / hops));
    }
    std::ranges::for_each(ways, [&grid](const auto& way) { grid.addWay(way); });
    if (index.nodeCount() <= crowdedNodes) {
        grid.addByRole(index);
    }
    std::set<int> columns;
    std::set<int> rows;
    for (const auto& [node, cell] : grid.cells) {
        columns.insert(cell.column);
        rows.insert(cell.row);
    }
    RouteLayout layout{Positions(index.nodeCount())};
    const double depth = grid.cells.size() == index.nodeCount() ? 1 : rows.size() == 1 ? 0.1 : 0.5;
    for (const NodeId node : layout.positions.ids()) {
        if (const auto cell = grid.cells.find(node); cell == grid.cells.end()) {
            layout.aside.push_back(node);
        } else {
            layout.positions[node] = {shareOf(columns, cell->second.column), depth * shareOf(rows, cell->second.row)};
        }
    }
    const double top = depth + 0.22;
    layout.asideColumns = static_cast<std::size_t>(
        std::ceil(std::sqrt(static_cast<double>(layout.aside.size()) * (rows.size() == 1 ? 2 : 5.5) + 1)));
    const std::size_t asideRows = (layout.aside.size() + layout.asideColumns - 1) / layout.asideColumns;
    for (std::size_t i = 0; i < layout.aside.size(); ++i) {
        const std::size_t row = i / layout.asideColumns;
        layout.positions[layout.aside[i]] = {
            static_cast<double>(i % layout.asideColumns) / std::max(1.0, static_cast<double>(layout.asideColumns) - 1),
            top + (1 - top) * static_cast<double>(row + 1) / static_cast<double>(asideRows)};
    }
    return layout;
}

} // namespace hopscope
