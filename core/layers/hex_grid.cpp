#include "core/layers/hex_grid.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace hopscope {
namespace {

constexpr double rowHeight = std::numbers::sqrt3 / 2;

double squaredDistance(Point a, Point b) {
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

/// The part of a convex polygon that is nearer to `own` than to `other`.
std::vector<Point> nearerPart(const std::vector<Point>& polygon, Point own, Point other) {
    const auto lead = [&](Point point) { return squaredDistance(point, other) - squaredDistance(point, own); };
    std::vector<Point> kept;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Point a = polygon[i];
        const Point b = polygon[(i + 1) % polygon.size()];
        if (lead(a) >= 0) {
            kept.push_back(a);
        }
        if ((lead(a) >= 0) != (lead(b) >= 0)) {
            const double along = lead(a) / (lead(a) - lead(b));
            kept.push_back({std::lerp(a.x, b.x, along), std::lerp(a.y, b.y, along)});
        }
    }
    return kept;
}

} // namespace

Box Box::around(std::span<const Point> points) {
    if (points.empty()) {
        return {};
    }
    const auto [left, right] = std::ranges::minmax(points, {}, &Point::x);
    const auto [top, bottom] = std::ranges::minmax(points, {}, &Point::y);
    return {{left.x, top.y}, {right.x, bottom.y}};
}

HexGrid::HexGrid(const Box& box, double cells) {
    // The last two terms serve points that lie along a line.
    const double spacing = std::max({std::sqrt(box.width() * box.height() / (cells * rowHeight)), box.width() / cells,
                                     box.height() / (cells * rowHeight)});
    if (cells > 1 && spacing > 0) {
        spacing_ = spacing;
        rows_ = std::max(1, static_cast<int>(std::lround(box.height() / (spacing * rowHeight))));
        columns_ = std::max(1, static_cast<int>(std::lround(box.width() / spacing)));
    }
    first_ = {box.least.x + (box.width() - (columns_ - (rows_ > 1 ? 0.5 : 1)) * spacing_) / 2,
              box.least.y + (box.height() - (rows_ - 1) * spacing_ * rowHeight) / 2};
}

Point HexGrid::centre(int row, int column) const {
    return {first_.x + (column + (row % 2) * 0.5) * spacing_, first_.y + row * spacing_ * rowHeight};
}

CellId HexGrid::cellOf(Point point) const {
    const auto columnIn = [&](int row) {
        return static_cast<int>(
            std::clamp((point.x - first_.x) / spacing_ - (row % 2) * 0.5 + 0.5, 0.0, columns_ - 1.0));
    };
    const auto upper =
        static_cast<int>(std::clamp((point.y - first_.y) / (spacing_ * rowHeight), 0.0, std::max(0.0, rows_ - 2.0)));
    const int lower = std::min(upper + 1, rows_ - 1);
    const int row =
        squaredDistance(point, centre(upper, columnIn(upper))) <= squaredDistance(point, centre(lower, columnIn(lower)))
            ? upper
            : lower;
    return CellId(static_cast<std::size_t>(row) * static_cast<std::size_t>(columns_) +
                  static_cast<std::size_t>(columnIn(row)));
}

std::vector<Point> HexGrid::outlineOf(CellId cell, const Box& frame) const {
    std::vector<Point> outline{frame.least, {frame.most.x, frame.least.y}, frame.most, {frame.least.x, frame.most.y}};
    const int ownRow = static_cast<int>(cell.value) / columns_;
    const int ownColumn = static_cast<int>(cell.value) % columns_;
    for (int row = std::max(0, ownRow - 2); row < std::min(rows_, ownRow + 3); ++row) {
        for (int column = std::max(0, ownColumn - 1); column < std::min(columns_, ownColumn + 2); ++column) {
            outline = nearerPart(outline, centreOf(cell), centre(row, column));
        }
    }
    return outline;
}

} // namespace hopscope
