// Where things lie, and what the pointer is on. layers_drawing.cpp paints them.
#include "widgets/network/layers_view.h"

#include "widgets/base/drawing.h"

#include <QMouseEvent>

namespace hopscope {

LayersView::LayersView(const Name& name) {
    named(this, name);
}

void LayersView::setLayers(SharedLayers layers) {
    data_ = std::move(layers);
    marks_ = {};
    backdrop_ = {};
    if (data_) {
        const Positions& given = data_->source->positions;
        const double degrees = Box::around(given).height();
        mapStretch_ =
            data_->source->onEarth && degrees > 0 ? Box::around(data_->layers.positions()).height() / degrees : 0;
        const Box box = Box::around(data_->layers.positions());
        const double longer = std::max(box.width(), box.height()) > 0 ? std::max(box.width(), box.height()) : 1;
        const double across = std::max(0.025 * longer, 0.1 * longer - box.width());
        const double down = std::max(0.025 * longer, 0.1 * longer - box.height());
        frame_ = {{box.least.x - across, box.least.y - down}, {box.most.x + across, box.most.y + down}};
    }
    setLook(look_);
}

void LayersView::setLook(const Look& look) {
    if (look.stacked != look_.stacked) {
        fit();
    }
    look_ = look;
    look_.layer = data_ ? std::min(look.layer, LayerId(data_->layers.layers().size() - 1)) : look.layer;
    update();
}

void LayersView::setMarks(LayerMarks marks) {
    marks_ = std::move(marks);
    update();
}

std::vector<LayersView::Plane> LayersView::planes() const {
    const QRectF world(QPointF(frame_.least.x, frame_.least.y), QPointF(frame_.most.x, frame_.most.y));
    const QTransform zoomed = QTransform::fromTranslate(toScreen({}).x(), toScreen({}).y()).scale(zoom(), zoom());
    const QRectF area = stage().adjusted(12, 10, -12, -2);
    if (!look_.stacked) {
        const double scale = std::min(area.width() / world.width(), area.height() / world.height());
        return {{look_.layer, QTransform::fromTranslate(area.center().x(), area.center().y())
                                      .scale(scale, scale)
                                      .translate(-world.center().x(), -world.center().y()) *
                                  zoomed}};
    }
    // Evenly spaced layers, of which the nearest gives way to the chosen one.
    const std::size_t top = data_->layers.layers().size() - 1;
    std::vector<Plane> stack(std::min<std::size_t>(top + 1, 3));
    const double rise = area.height() / static_cast<double>(stack.size());
    const double inset = area.width() * 0.16;
    for (std::size_t i = 0; i < stack.size(); ++i) {
        const double front = area.bottom() - rise * static_cast<double>(i);
        const double back = front - rise * 0.92;
        QTransform::quadToQuad({world.topLeft(), world.topRight(), world.bottomRight(), world.bottomLeft()},
                               {{area.left() + inset + 20, back},
                                {area.right() - inset, back},
                                {area.right(), front},
                                {area.left() + 20, front}},
                               stack[i].toScreen);
        stack[i] = {LayerId(i * top / std::max<std::size_t>(1, stack.size() - 1)), stack[i].toScreen * zoomed};
    }
    const auto away = [this](const Plane& plane) {
        return std::max(plane.layer, look_.layer).value - std::min(plane.layer, look_.layer).value;
    };
    std::ranges::min_element(stack, {}, away)->layer = look_.layer;
    return stack;
}

LayersView::Plane LayersView::planeOf(LayerId layer) const {
    const std::vector<Plane> all = planes();
    return *std::find_if(all.rbegin(), all.rend() - 1, [layer](const Plane& plane) { return plane.layer <= layer; });
}

QPointF LayersView::place(const Plane& plane, NodeId node) const {
    const Point point = data_->layers.positions()[node];
    return plane.toScreen.map(QPointF(point.x, point.y));
}

std::optional<std::pair<LayersView::Plane, CellId>> LayersView::cellAt(QPointF position) const {
    for (const Plane& plane : data_ ? planes() : std::vector<Plane>{}) {
        const QPointF point = plane.toScreen.inverted().map(position);
        if (point.x() >= frame_.least.x && point.x() <= frame_.most.x && point.y() >= frame_.least.y &&
            point.y() <= frame_.most.y) {
            return std::pair(plane, data_->layers.layers()[plane.layer].grid.cellOf({point.x(), point.y()}));
        }
    }
    return std::nullopt;
}

Item LayersView::itemAt(QPointF position) const {
    const auto under = cellAt(position);
    if (!under) {
        return {};
    }
    const Plane& plane = under->first;
    Item found;
    double nearest = 8;
    double nearestEdge = 4;
    for (const auto& cell : data_->layers.layers()[plane.layer].cells) {
        for (const Seat seat : cell->kept.nodes().ids()) {
            const NodeId node = cell->kept.nodes()[seat];
            const QPointF here = place(plane, node);
            if ((here - position).manhattanLength() < 12 && QLineF(here, position).length() < nearest) {
                nearest = QLineF(here, position).length();
                found = {.node = node};
            }
            const bool onEdges =
                edgesDrawn_ && !look_.transition && !found.node.valid() && rect().contains(here.toPoint());
            for (const LayerArc& arc : onEdges ? cell->kept.arcs(seat) : std::span<const LayerArc>{}) {
                if (const double distance =
                        arc.via.valid() ? noWay : Arc{here, place(plane, arc.to)}.distanceTo(position);
                    distance < nearestEdge) {
                    nearestEdge = distance;
                    found = {.edge = data_->layers.edgeBetween(node, arc.to)};
                }
            }
        }
    }
    return found;
}

QString LayersView::describeCellAt(QPointF position) const {
    const auto under = cellAt(position);
    if (!under || look_.bare) {
        return {};
    }
    const Cell& cell = *data_->layers.layers()[under->first.layer].cells[under->second];
    return filled(tr("Cell %1 of layer %2\n%3, %4 on the border, %5 contracted\n%6 inside, %7 leaving, %8 all-pairs"),
                  grouped(under->second.value + 1), grouped(under->first.layer.value),
                  counted(cell.kept.nodes().size(), tr("node"), tr("nodes")), grouped(cell.border.size()),
                  grouped(cell.contracted.nodes().size()),
                  counted((cell.kept.arcCount() - cell.crossingArcs) / 2, tr("edge"), tr("edges")),
                  grouped(cell.crossingArcs), grouped(cell.joinedPairs));
}

QString LayersView::tooltipOf(const Item& item) const {
    QString text;
    if (item.node.valid()) {
        text = data_->source->nameOf(item.node) +
               tr(" is on layers up to %1\n").arg(data_->layers.ladder().heightOf(item.node).value);
    } else if (item.edge.valid()) {
        text =
            tr("Edge %1 weighs %2: ")
                .arg(item.edge.value + 1)
                .arg((QString::number(data_->layers.weightOf(item.edge)) + " " + qs(data_->layers.unit())).trimmed()) +
            data_->source->nameOf(item.edge) + "\n";
    }
    return (text + describeCellAt(pointer_)).trimmed();
}

void LayersView::mouseMoveEvent(QMouseEvent* event) {
    pointer_ = event->position();
    Canvas::mouseMoveEvent(event);
}

/// Layers take no what-ifs, so no item has a menu.
void LayersView::contextMenuEvent(QContextMenuEvent* event) {
    Q_EMIT events.menuRequested({}, event->globalPos());
}

} // namespace hopscope
