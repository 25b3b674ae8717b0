#pragma once

#include "core/plan/node.h"

#include <span>

namespace hopscope {

using CellId = Id<struct CellTag>;

struct Box {
    Point least;
    Point most;

    static Box around(std::span<const Point> points);
    double width() const { return most.x - least.x; }
    double height() const { return most.y - least.y; }
};

/// Centres on a hexagonal lattice. A point belongs to the nearest, so cells at the rim reach to the box's edge.
class HexGrid {
public:
    /// With about this many cells, in whole rows.
    HexGrid(const Box& box, double cells);

    std::size_t size() const { return static_cast<std::size_t>(rows_) * static_cast<std::size_t>(columns_); }
    CellId cellOf(Point point) const;
    Point centreOf(CellId cell) const {
        return centre(static_cast<int>(cell.value) / columns_, static_cast<int>(cell.value) % columns_);
    }
    /// 0, 1 or 2, and never the same for two neighbours.
    int shadeOf(CellId cell) const {
        return (static_cast<int>(cell.value) % columns_ + 2 * (static_cast<int>(cell.value) / columns_ % 2)) % 3;
    }
    /// The cell's corners, cut to `frame`.
    std::vector<Point> outlineOf(CellId cell, const Box& frame) const;

private:
    Point centre(int row, int column) const;

    double spacing_ = 1;
    int rows_ = 1;
    int columns_ = 1;
    Point first_;
};

} // namespace hopscope
