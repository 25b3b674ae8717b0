#include "widgets/network/node_canvas.h"

#include <array>
#include <cmath>
#include <map>

namespace hopscope {
namespace {

/// Past this many nodes in view no label could be read, and trying each would cost a frame.
constexpr std::size_t mostLabels = 600;

bool standsOut(Tone tone) {
    return tone == Tone::End || tone == Tone::Route || tone == Tone::Current || tone == Tone::Blocking ||
           tone == Tone::Off;
}

} // namespace

void NodeCanvas::setNodes(const Nodes& nodes, Positions positions) {
    nodes_ = &nodes;
    positions_ = std::move(positions);
    tones_.assign(positions_.size(), Tone::Plain);
    bounds_ = {};
    if (!positions_.empty()) {
        const auto [left, right] = std::ranges::minmax(positions_, {}, &Point::x);
        const auto [top, bottom] = std::ranges::minmax(positions_, {}, &Point::y);
        bounds_ = QRectF(QPointF(left.x, top.y), QPointF(right.x, bottom.y));
    }
    refit();
    fit();
}

void NodeCanvas::refit() {
    const double side = crowded() ? 44 : std::clamp(width() * 0.09, 48.0, 110.0);
    const QRectF area = stage().adjusted(side, crowded() ? 26 : 44, -side, crowded() ? -28 : -44);
    // A diagram may be stretched to fill the view, but not so far that a line of nodes turns into a zigzag.
    const double across = area.width() / std::max(bounds_.width(), 1e-12);
    const double down = std::max(area.height(), 1.0) / std::max(bounds_.height(), 1e-12);
    toStage_ = QTransform::fromTranslate(area.center().x(), area.center().y())
                   .scale(std::min(across, down * 4), std::min(down, across * 1.6))
                   .translate(-bounds_.center().x(), -bounds_.center().y());
}

void NodeCanvas::resizeEvent(QResizeEvent* /*event*/) {
    refit();
}

QPointF NodeCanvas::placeOf(NodeId node) const {
    return toScreen(toStage_.map(QPointF(positions_[node].x, positions_[node].y)));
}

void NodeCanvas::moveNode(NodeId node, Point position) {
    // A view that has not been given this document's nodes yet has nothing to move.
    if (node.value < positions_.size()) {
        positions_[node] = position;
        update();
    }
}

bool NodeCanvas::dragItem(const Item& item, QPointF position) {
    if (item.node.valid()) {
        const QPointF place = toStage_.inverted().map(toStage(position));
        Q_EMIT nodeDragged(item.node, {place.x(), place.y()});
    }
    return item.node.valid();
}

QString NodeCanvas::noteOn(NodeId node, const std::vector<NodeMark>& marks) {
    const auto mark = std::find_if(marks.rbegin(), marks.rend(), [node](const NodeMark& one) {
        return one.node == node && !(one.note + one.detail).isEmpty();
    });
    return mark == marks.rend() ? QString() : "\n" + (mark->detail.isEmpty() ? mark->note : mark->detail);
}

double NodeCanvas::radius() const {
    const double spacing =
        zoom() * std::sqrt(stage().width() * stage().height() / std::max(1.0, static_cast<double>(positions_.size())));
    return std::clamp(spacing * 0.085, 1.5, 15.0);
}

double NodeCanvas::radiusOf(NodeId node) const {
    return standsOut(tones_[node]) ? std::max(radius(), 9.0) : radius();
}

NodeId NodeCanvas::nodeAt(QPointF position) const {
    NodeId nearest;
    double best = std::max(radius() + 3, 10.0);
    for (const NodeId node : positions_.ids()) {
        const QPointF apart = placeOf(node) - position;
        if (apart.manhattanLength() < 2 * best && std::hypot(apart.x(), apart.y()) < best) {
            best = std::hypot(apart.x(), apart.y());
            nearest = node;
        }
    }
    return nearest;
}

void NodeCanvas::noteLine(NodeId from, NodeId to, const Arc& arc) {
    if (lines_.size() < 800) {
        lines_.emplace_back(from, arc);
        lines_.emplace_back(to, arc);
    }
}

void NodeCanvas::drawNodes(QPainter& painter, const std::vector<NodeMark>& marks, Tone unmarked, Occupancy& room) {
    tones_.assign(positions_.size(), unmarked);
    labelled_.assign(positions_.size(), false);
    for (const NodeMark& mark : marks) {
        tones_[mark.node] = mark.tone;
    }
    inView_.clear();
    for (const NodeId node : positions_.ids()) {
        if (QRectF(rect()).adjusted(-20, -20, 20, 20).contains(placeOf(node))) {
            inView_.push_back(node);
        }
    }
    std::ranges::stable_partition(inView_, [this](NodeId node) { return !standsOut(tones_[node]); });
    for (const NodeId node : inView_) {
        const QPointF place = placeOf(node);
        const double size = radiusOf(node);
        if (size < 2.5 && tones_[node] == unmarked) {
            painter.fillRect(QRectF(place.x() - size, place.y() - size, 2 * size, 2 * size), theme().bar);
            continue;
        }
        QPen pen = theme().pen(tones_[node]);
        pen.setWidthF(std::min(pen.widthF() * 1.4, std::max(1.2, size * (standsOut(tones_[node]) ? 0.26 : 0.16))));
        painter.setPen(pen);
        painter.setBrush(theme().fill(tones_[node]));
        drawTypeShape(painter, typing_ != nullptr ? typing_->of(node.value).value : 0, place, size);
        if (tones_[node] == Tone::Off) {
            painter.setPen(QPen(theme().alarm, 2));
            painter.drawLine(place + QPointF(-size, -size) * 0.45, place + QPointF(size, size) * 0.45);
            painter.drawLine(place + QPointF(-size, size) * 0.45, place + QPointF(size, -size) * 0.45);
        }
        if (inView_.size() <= mostLabels) {
            room.take(QRectF(place.x() - size, place.y() - size, 2 * size, 2 * size));
        }
    }
    for (const NodeId node : {selection().node, hover().node, hover().peer}) {
        if (node.valid()) {
            painter.setPen(QPen(withAlpha(theme().accent, 0.35), 4));
            painter.setBrush(Qt::NoBrush);
            painter.drawEllipse(placeOf(node), radiusOf(node) + 4, radiusOf(node) + 4);
        }
    }
}

void NodeCanvas::drawToken(QPainter& painter, const Token& token, const Arc& arc) const {
    const QPointF place = arc.at(token.along);
    const QColor colour = theme().pen(token.tone).color();
    const double size = crowded() ? 5 : 9;
    const QRectF pill = token.label.isEmpty() ? QRectF() : pillRect(token.label, place);
    const QLineF heading(place, arc.at(token.along + 0.01));
    painter.save();
    painter.translate(place);
    painter.rotate(-heading.angle());
    if (!pill.isNull()) { // The dart peeps out ahead of the pill.
        painter.translate(std::abs(heading.unitVector().dx()) * (pill.width() / 2 - 10) + 10, 0);
    }
    painter.setPen(QPen(token.tone == Tone::Off ? colour : theme().canvas, 1.2));
    painter.setBrush(token.tone == Tone::Off ? theme().canvas : colour);
    painter.drawPolygon(QPolygonF{{size, 0}, {-size, size * 0.75}, {-size * 0.45, 0}, {-size, -size * 0.75}});
    painter.restore();
    if (!pill.isNull()) {
        drawPill(painter, pill, token.label, colour, theme().canvas);
    }
}

bool NodeCanvas::drawLabel(QPainter& painter, NodeId node, const NodeMark* mark, bool always, Occupancy& room) {
    const bool strong = always || standsOut(tones_[node]);
    const QFont font = uiFont(crowded() && !strong ? 10 : 13, strong);
    const QFont noteFont = uiFont(crowded() ? 10 : 12);
    const QFontMetricsF metrics(font);
    const QString name = metrics.elidedText(qs(printable((*nodes_)[node].label())), Qt::ElideMiddle, 170);
    const QString note = mark != nullptr && (strong || !crowded() || zoom() > 1.4) ? mark->note : QString();
    const double noteHeight = note.isEmpty() ? 0 : QFontMetricsF(noteFont).height();
    const QSizeF size(std::max(metrics.horizontalAdvance(name), QFontMetricsF(noteFont).horizontalAdvance(note)) + 6,
                      metrics.height() + noteHeight);

    std::optional<QRectF> best;
    double leastCost = always ? 1e9 : 100;
    double preference = 0;
    // A strong label also tries the corners.
    constexpr std::array<QPointF, 8> sides{
        {{0, 1}, {0, -1}, {1, 0}, {-1, 0}, {0.9, -0.9}, {-0.9, -0.9}, {0.9, 0.9}, {-0.9, 0.9}}};
    for (const QPointF side : std::span(sides).first(strong ? 8 : 4)) {
        const double reach = radiusOf(node) + (crowded() && !strong ? 1.5 : 4);
        QRectF box({}, size);
        box.moveCenter(placeOf(node) +
                       QPointF(side.x() * (reach + size.width() / 2), side.y() * (reach + size.height() / 2)));
        const QRectF inView = box & stage();
        const double cut = size.width() * size.height() - inView.width() * inView.height();
        double cost = (preference += 0.1) + (room.isFree(box) ? 0 : 100 + (always ? room.covered(box) : 0)) +
                      (stage().contains(box) ? 0 : 100 + 3 * cut);
        const QPointF half(std::max(0.0, size.width() - size.height()) / 2, 0);
        for (const auto& [owner, arc] : lines_) {
            if (owner == node && std::min({arc.distanceTo(box.center() - half), arc.distanceTo(box.center()),
                                           arc.distanceTo(box.center() + half)}) < size.height() / 2 + 4) {
                ++cost;
            }
        }
        if (cost < leastCost) {
            leastCost = cost;
            best = box;
        }
    }
    if (!best) {
        return false;
    }
    room.take(*best);
    labelled_[node] = true;
    painter.setPen(Qt::NoPen);
    painter.setBrush(withAlpha(theme().canvas, strong || !crowded() ? 0.88 : 0.6));
    painter.drawRoundedRect(*best, 3, 3);
    painter.setFont(font);
    painter.setPen(crowded() && !strong ? theme().muted : theme().text);
    painter.drawText(*best, Qt::AlignHCenter | Qt::AlignTop, name);
    painter.setFont(noteFont);
    painter.setPen(theme().muted);
    painter.drawText(*best, Qt::AlignHCenter | Qt::AlignBottom, note);
    return true;
}

void NodeCanvas::drawKeyLabels(QPainter& painter, const std::vector<NodeMark>& marks, Occupancy& room) {
    const auto label = [&](NodeId node, bool always) {
        if (node.valid() && !labelled_[node] && QRectF(rect()).contains(placeOf(node))) {
            const auto mark =
                std::find_if(marks.rbegin(), marks.rend(), [node](const NodeMark& one) { return one.node == node; });
            drawLabel(painter, node, mark == marks.rend() ? nullptr : &*mark, always, room);
        }
    };
    const std::span considered = std::span(marks).last(std::min(marks.size(), mostLabels));
    for (const NodeMark& mark : considered) {
        label(tones_[mark.node] == Tone::End ? mark.node : NodeId{}, true);
    }
    // A few marks of a kind are always named. More would only cover each other.
    std::map<Tone, std::size_t> counts;
    for (const NodeMark& mark : considered) {
        ++counts[mark.tone];
    }
    for (const NodeMark& mark : considered) {
        label(standsOut(tones_[mark.node]) ? mark.node : NodeId{},
              counts[mark.tone] <= (mark.tone == Tone::Route ? 18 : 3));
    }
    label(selection().node, true);
    label(hover().node, true);
    label(hover().peer, true);
    for (const NodeMark& mark : considered) {
        label(mark.node, false);
    }
}

std::size_t NodeCanvas::drawOtherLabels(QPainter& painter, Occupancy& room) {
    std::size_t hidden = 0;
    for (const NodeId node : inView_) {
        hidden +=
            labelled_[node] || (inView_.size() <= mostLabels && drawLabel(painter, node, nullptr, false, room)) ? 0 : 1;
    }
    lines_.clear();
    return hidden;
}

} // namespace hopscope
