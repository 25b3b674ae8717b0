#include "core/support/text.h"
#include "widgets/base/drawing.h"
#include "widgets/base/earth_picture.h"
#include "widgets/base/plain_text.h"
#include "widgets/network/layers_view.h"

#include <cmath>
#include <numeric>

namespace hopscope {
namespace {

/// On one plane, in view. More are a texture, not lines to point at.
constexpr std::size_t mostLayerLines = 5000;
/// More are drawn by a sample.
constexpr std::size_t mostDrawnLines = 400'000;
constexpr std::size_t mostLayerSpots = 14'000;
constexpr std::size_t mostSmoothLines = 1500;
constexpr std::size_t mostNamedSpots = 70;

Tone toneOfKind(Leg::Kind kind) {
    return kind == Leg::Kind::Regular ? Tone::Plain : kind == Leg::Kind::Contracted ? Tone::Tried : Tone::Shortcut;
}

void drawDots(QPainter& painter, const QList<QPointF>& places, double size, const QColor& colour) {
    for (const QPointF place : places) {
        painter.fillRect(QRectF(place.x() - size / 2, place.y() - size / 2, size, size), colour);
    }
}

} // namespace

QPolygonF LayersView::outlineOf(const Plane& plane, LayerId layer, CellId cell) const {
    QPolygonF outline;
    for (const Point corner : data_->layers.layers()[layer].grid.outlineOf(cell, frame_)) {
        outline.push_back(plane.toScreen.map(QPointF(corner.x, corner.y)));
    }
    return outline;
}

/// Returns the nodes in view.
std::vector<LayersView::Spot> LayersView::drawCells(QPainter& painter, const Plane& plane) const {
    const Layer& layer = data_->layers.layers()[plane.layer];
    const bool everyNode = layer.figures().edges <= mostSmoothLines;
    std::vector<Spot> spots;
    for (const CellId id : layer.cells.ids()) {
        const QPolygonF outline = outlineOf(plane, plane.layer, id);
        if (!everyNode && !outline.boundingRect().intersects(rect())) {
            continue;
        }
        if (!look_.bare) {
            painter.setPen(Qt::NoPen);
            painter.setBrush(
                withAlpha(theme().link, mapStretch_ > 0 && !look_.stacked ? 0 : 0.02 + 0.05 * layer.grid.shadeOf(id)));
            painter.drawPolygon(outline);
        }
        const Cell& cell = *layer.cells[id];
        const auto add = [&](Seat seat) {
            if (const QPointF here = place(plane, cell.kept.nodes()[seat]);
                everyNode || QRectF(rect()).contains(here)) {
                spots.push_back({id, seat, here});
            }
        };
        if (look_.transition) {
            std::ranges::for_each(cell.border, add);
        }
        for (const Seat seat : look_.transition ? IdRange<Seat>{} : cell.kept.nodes().ids()) {
            add(seat);
        }
    }
    return spots;
}

bool LayersView::drawEdges(QPainter& painter, const Plane& plane, const std::vector<Spot>& spots) const {
    std::map<Leg::Kind, QList<QLineF>, std::greater<>> lines;
    std::size_t count = 0;
    const LayerFigures figures = data_->layers.layers()[plane.layer].figures();
    const std::size_t stride = (look_.transition ? figures.transitionEdges : figures.edges) * spots.size() /
                                   (figures.nodes + 1) / mostDrawnLines +
                               1;
    for (std::size_t i = 0; i < spots.size(); i += stride) {
        const Spot& spot = spots[i];
        const Cell& cell = *data_->layers.layers()[plane.layer].cells[spot.cell];
        const NodeId node = cell.kept.nodes()[spot.seat];
        const auto add = [&](NodeId to, Leg::Kind kind) {
            // Once for each edge, by whichever end is in view.
            if (const QPointF there = place(plane, to); node < to || !QRectF(rect()).contains(there)) {
                lines[kind].emplace_back(spot.place, there);
                ++count;
            }
        };
        for (const LayerArc& arc : cell.kept.arcs(spot.seat)) {
            if ((!look_.transition || data_->layers.cellOf(plane.layer, arc.to) != spot.cell) &&
                !std::ranges::binary_search(marks_.pending, arc.via)) {
                add(arc.to, arc.via.valid() ? Leg::Kind::Contracted : Leg::Kind::Regular);
            }
        }
        const auto row =
            static_cast<std::size_t>(std::ranges::lower_bound(cell.border, spot.seat) - cell.border.begin());
        for (std::size_t column = 0; look_.transition && column < cell.border.size(); ++column) {
            if (column != row && cell.borderDistances[row * cell.border.size() + column] < noWay) {
                add(cell.kept.nodes()[cell.border[column]], Leg::Kind::AcrossCell);
            }
        }
    }
    // Long edges that cross everything would fill the view with ink.
    const QRectF whole =
        plane.toScreen.mapRect(QRectF(QPointF(frame_.least.x, frame_.least.y), QPointF(frame_.most.x, frame_.most.y))) &
        rect();
    painter.setRenderHint(QPainter::Antialiasing, count <= 60'000);
    for (const auto& [kind, some] : lines) {
        const double ink = std::accumulate(some.begin(), some.end(), 1.0,
                                           [](double sum, const QLineF& line) { return sum + line.length(); });
        const QPen usual = theme().pen(toneOfKind(kind));
        QPen pen = count <= mostSmoothLines ? usual : QPen(usual.color());
        pen.setWidthF(count <= mostSmoothLines / 2 && !look_.stacked && kind != Leg::Kind::AcrossCell ? 1.3 : 0);
        pen.setColor(withAlpha(
            pen.color(), std::clamp((kind == Leg::Kind::Regular ? 0.25 : 0.15) * whole.width() * whole.height() / ink,
                                    0.02, look_.bare ? 0.4 : 0.9)));
        painter.setPen(pen);
        painter.drawLines(some);
    }
    painter.setRenderHint(QPainter::Antialiasing);
    return count <= mostLayerLines;
}

void LayersView::drawSpots(QPainter& painter, const Plane& plane, const std::vector<Spot>& spots) const {
    const double room = stage().width() * stage().height() / (look_.stacked ? 6 : 1);
    const double size =
        std::clamp(0.11 * std::sqrt(room / static_cast<double>(spots.size() + 1)), 0.55, mapStretch_ > 0 ? 3.4 : 5.0);
    QList<QPointF> inner;
    QList<QPointF> border;
    for (const Spot& spot : spots) {
        (!look_.bare && data_->layers.layers()[plane.layer].cells[spot.cell]->isBorder(spot.seat) ? border : inner)
            .push_back(spot.place);
    }
    painter.setRenderHint(QPainter::Antialiasing, size >= 2);
    // Where inner nodes would be dust, their edges stand for them.
    painter.setPen(QPen(theme().link, 1.2));
    painter.setBrush(theme().canvas);
    for (const QPointF place : size < 2 ? QList<QPointF>{} : inner) {
        painter.drawEllipse(place, size, size);
    }
    drawDots(painter, border, 1.9 * size, withAlpha(theme().text, size < 1 ? 0.45 : 0.75));
    painter.setRenderHint(QPainter::Antialiasing);
}

/// A lit cell of a layer that is not in view is an outline, on the plane below it.
void LayersView::drawLit(QPainter& painter) const {
    for (const bool own : {false, true}) {
        for (const auto& [layer, cell] : marks_.lit) {
            if (const Plane plane = planeOf(layer); (plane.layer == layer) == own) {
                painter.setPen(own ? QPen(theme().green, 2.4) : QPen(withAlpha(theme().green, 0.55), 1));
                painter.setBrush(withAlpha(theme().green, own ? 0.16 : look_.stacked ? 0.05 : 0));
                if (own || look_.stacked) {
                    painter.drawPolygon(outlineOf(plane, layer, cell));
                }
            }
        }
    }
}

std::vector<LayersView::Spot> LayersView::drawPlanes(QPainter& painter) {
    edgesDrawn_ = true;
    std::vector<Spot> spots;
    for (const Plane& plane : planes()) {
        if (mapStretch_ > 0 && !look_.stacked) {
            drawLand(painter, QTransform::fromScale(1, mapStretch_) * plane.toScreen);
        }
        spots = drawCells(painter, plane);
        if (plane.layer == look_.layer && (marks_.contracting.valid() || !marks_.pending.empty())) {
            drawBuilding(painter, plane);
        }
        edgesDrawn_ = drawEdges(painter, plane, spots) && edgesDrawn_;
        drawSpots(painter, plane, spots);
        const auto& cells = data_->layers.layers()[plane.layer].cells;
        painter.setPen(QPen(withAlpha(theme().text, 0.55), cells.size() > 200 || look_.stacked ? 0.9 : 1.3));
        painter.setBrush(Qt::NoBrush);
        for (const CellId cell : look_.bare ? IdRange<CellId>{} : cells.ids()) {
            painter.drawPolygon(outlineOf(plane, plane.layer, cell));
        }
    }
    return spots;
}

void LayersView::drawBuilding(QPainter& painter, const Plane& plane) const {
    for (const auto& cell : data_->layers.layers()[plane.layer].cells) {
        for (const Seat seat : cell->contracted.nodes().ids()) {
            const NodeId node = cell->contracted.nodes()[seat];
            if (node != marks_.contracting && !std::ranges::binary_search(marks_.pending, node)) {
                continue;
            }
            for (const LayerArc& arc : cell->contracted.arcs(seat)) {
                QPen pen = theme().pen(node == marks_.contracting ? Tone::Wasted
                                       : arc.via.valid()          ? Tone::Tried
                                                                  : Tone::Plain);
                pen.setWidthF(node == marks_.contracting ? 2 : 1.2);
                painter.setPen(pen);
                painter.drawLine(place(plane, node), place(plane, arc.to));
            }
            painter.setPen(QPen(node == marks_.contracting ? theme().alarm : theme().link,
                                node == marks_.contracting ? 2.5 : 1.2));
            painter.setBrush(node == marks_.contracting ? theme().alarmFill : theme().canvas);
            const double size = node == marks_.contracting ? 7 : 3.5;
            painter.drawEllipse(place(plane, node), size, size);
        }
    }
}

void LayersView::drawSettled(QPainter& painter) const {
    const std::vector<Plane> all = planes();
    QList<QPointF> places;
    // A large search is drawn by a sample, which covers the same ground.
    for (std::size_t i = 0; i < marks_.settled.size(); i += marks_.settled.size() / mostLayerSpots + 1) {
        const LayerId height = data_->layers.ladder().heightOf(marks_.settled[i]);
        places.push_back(place(
            *std::find_if(all.rbegin(), all.rend() - 1, [height](const Plane& plane) { return plane.layer <= height; }),
            marks_.settled[i]));
    }
    painter.setRenderHint(QPainter::Antialiasing, places.size() <= 1000);
    if (places.size() > 1000) {
        drawDots(painter, places, 2, theme().amber);
    } else {
        painter.setPen(QPen(theme().amber, look_.bare || look_.stacked ? 5 : 8, Qt::SolidLine, Qt::RoundCap));
        painter.drawPoints(places);
    }
    painter.setRenderHint(QPainter::Antialiasing);
}

void LayersView::drawLegs(QPainter& painter) const {
    std::optional<QPointF> last;
    const double width = look_.bare ? 2 : 3.2;
    painter.setPen(QPen(theme().canvas, width + 3, Qt::SolidLine, Qt::RoundCap));
    for (const Leg& leg : marks_.legs) {
        const Plane plane = planeOf(leg.layer);
        painter.drawLine(place(plane, leg.from), place(plane, leg.to));
    }
    for (const Leg& leg : marks_.legs) {
        const Plane plane = planeOf(leg.layer);
        if (last && *last != place(plane, leg.from)) {
            painter.setPen(QPen(theme().accent, 1.2, Qt::DotLine));
            painter.drawLine(*last, place(plane, leg.from));
        }
        last = place(plane, leg.to);

        QPen pen = theme().pen(toneOfKind(leg.kind));
        pen.setColor(theme().accent);
        pen.setWidthF(width);
        painter.setPen(pen);
        painter.drawLine(place(plane, leg.from), *last);
        painter.setPen(QPen(theme().accent, width * 2, Qt::SolidLine, Qt::RoundCap));
        if (marks_.legs.size() <= 100) {
            painter.drawPoint(*last);
        }
    }
}

void LayersView::drawNames(QPainter& painter, const std::vector<Spot>& spots) const {
    Occupancy room;
    const Plane shown = planeOf(look_.layer);
    for (std::size_t i = 0; i < marks_.ends.size(); ++i) {
        const NodeId end = marks_.ends[i];
        const QPointF here = place(planeOf(marks_.legs.empty() ? LayerId(0)
                                           : i == 0            ? marks_.legs.front().layer
                                                               : marks_.legs.back().layer),
                                   end);
        painter.setPen(QPen(theme().canvas, 1.5));
        painter.setBrush(theme().accent);
        painter.drawEllipse(here, look_.bare ? 4 : 7, look_.bare ? 4 : 7);
        if (const QString name = data_->source->nameOf(end).left(24); !look_.bare && stage().contains(here)) {
            QRectF pill = pillRect(name, here + QPointF(0, here.y() < 34 ? 20 : -20));
            pill.moveLeft(std::clamp(pill.left(), 0.0, std::max(0.0, width() - pill.width())));
            room.take(pill);
            drawPill(painter, pill, name, theme().accent, theme().canvas);
        }
    }
    painter.setFont(uiFont(12));
    painter.setPen(theme().text);
    for (const Spot& spot :
         spots.size() <= mostNamedSpots && !look_.stacked && !look_.bare ? std::span(spots) : std::span<const Spot>{}) {
        const NodeId node = data_->layers.layers()[shown.layer].cells[spot.cell]->kept.nodes()[spot.seat];
        const QString name = data_->source->nameOf(node).left(24);
        const double wide = QFontMetricsF(painter.font()).horizontalAdvance(name) + 2;
        for (const QPointF corner : {QPointF(-wide / 2, 5), {-wide / 2, -19}, {7, -7}, {-wide - 7, -7}}) {
            if (const QRectF box(spot.place + corner, QSizeF(wide, 14));
                std::ranges::count(marks_.ends, node) == 0 && room.isFree(box) && stage().contains(box)) {
                room.take(box);
                painter.drawText(box, Qt::AlignCenter, name);
                break;
            }
        }
    }
    painter.setPen(QPen(withAlpha(theme().accent, 0.4), 5, Qt::SolidLine, Qt::RoundCap));
    painter.setBrush(Qt::NoBrush);
    const Graph& graph = data_->source->graph;
    for (const Item& item : {selection(), hover()}) {
        if (item.node.value < graph.nodes.size()) {
            painter.drawEllipse(place(shown, item.node), 9, 9);
        } else if (item.edge.value < graph.edges.size()) {
            painter.drawLine(place(shown, graph.edges[item.edge].a), place(shown, graph.edges[item.edge].b));
        }
    }
}

std::vector<LegendEntry> LayersView::legend() const {
    if (look_.bare) {
        return {{Tone::Queued, tr("settled by plain Dijkstra"), true}};
    }
    std::vector<LegendEntry> entries{
        {Tone::Settled, tr("border node"), true, 1}, {Tone::Plain, tr("regular")}, {Tone::Tried, tr("contracted")}};
    if (look_.transition || std::ranges::any_of(marks_.legs, &Leg::isAllPairs)) {
        entries.push_back({Tone::Shortcut, tr("all-pairs")});
    }
    if (!marks_.legs.empty()) {
        entries.push_back({Tone::Route, tr("path")});
    }
    if (!marks_.lit.empty()) {
        entries.push_back({Tone::Improved, marks_.litMeaning, true, 1});
    }
    if (!marks_.settled.empty()) {
        entries.push_back({Tone::Queued, tr("reached"), true});
    }
    return entries;
}

Canvas::Footer LayersView::draw(QPainter& painter) {
    if (!data_) {
        return {};
    }
    const qreal scale = painter.device()->devicePixelRatioF();
    if (data_->source->graph.nodes.size() <= 3000) {
        backdrop_.spots = drawPlanes(painter);
    } else {
        if (const std::tuple key{look_, toScreen({}), zoom(), size() * scale, theme().dark};
            backdrop_.image.isNull() || key != backdrop_.key) {
            backdrop_ = {key, QImage(size() * scale, QImage::Format_RGB32)};
            backdrop_.image.setDevicePixelRatio(scale);
            backdrop_.image.fill(theme().canvas);
            QPainter behind(&backdrop_.image);
            behind.setRenderHint(QPainter::Antialiasing);
            backdrop_.spots = drawPlanes(behind);
        }
        painter.drawImage(0, 0, backdrop_.image);
    }
    drawLit(painter);
    for (const Plane& plane : look_.stacked ? planes() : std::vector<Plane>{}) {
        const QPointF corner = plane.toScreen.map(QPointF(frame_.least.x, frame_.least.y));
        const LayerFigures own = data_->layers.layers()[plane.layer].figures();
        const QRectF box(corner.x() - stage().width() * 0.16 - 18, corner.y(), 130, 16);
        if (stage().contains(box.adjusted(0, 0, 0, 32))) {
            painter.setFont(uiFont(12, true));
            painter.setPen(theme().text);
            painter.drawText(box, tr("Layer %1").arg(plane.layer.value));
            painter.setFont(uiFont(12));
            painter.setPen(theme().muted);
            painter.drawText(box.adjusted(0, 16, 0, 32), counted(own.nodes, tr("node"), tr("nodes")) + "\n" +
                                                             counted(own.cells, tr("cell"), tr("cells")));
        }
    }
    drawSettled(painter);
    drawLegs(painter);
    drawNames(painter, backdrop_.spots);
    const LayerFigures figures = data_->layers.layers()[look_.layer].figures();
    const QString amount = look_.transition ? counted(figures.borderNodes, tr("node"), tr("nodes")) + ", " +
                                                  counted(figures.transitionEdges, tr("edge"), tr("edges"))
                                            : counted(figures.nodes, tr("node"), tr("nodes"));
    const QString note = filled(tr("Layer %1: %2 in %3"), grouped(look_.layer.value), amount,
                                counted(figures.cells, tr("cell"), tr("cells")));
    return {legend(), look_.bare ? QString() : note};
}

} // namespace hopscope
