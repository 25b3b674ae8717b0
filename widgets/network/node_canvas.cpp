#include "widgets/network/node_canvas.h"

#include "core/support/text.h"

#include <array>
#include <cmath>
#include <map>
#include <set>

namespace hopscope {
namespace {

/// Past this many nodes in view no label could be read, and trying each would cost a frame.
constexpr std::size_t mostLabels = 600;

bool standsOut(Tone tone) {
    return tone == Tone::End || tone == Tone::Route || tone == Tone::Current || tone == Tone::Blocking ||
           tone == Tone::Off;
}

} // namespace

NodeCanvas::NodeCanvas() {
    connect(&events, &ItemEvents::clicked, this, [this](const Item& item, Qt::KeyboardModifiers keys) {
        awaitsTo_ = item.node.valid() && events.picksEnds && !keys.testFlag(Qt::ShiftModifier) && underMouse();
    });
}

void NodeCanvas::leaveEvent(QEvent* event) {
    Canvas::leaveEvent(event);
    awaitsTo_ = false;
    if (const auto layout = std::exchange(heldBack_, std::nullopt)) {
        arrange(*layout);
    }
}

void NodeCanvas::setNodes(const Nodes& nodes, Positions positions) {
    names_ = NodeNames(nodes);
    ownPositions_ = positions;
    setPlaces(std::move(positions));
}

void NodeCanvas::setPlaces(Positions positions) {
    layout_ = {};
    formerPlaces_.clear();
    heldBack_.reset();
    awaitsTo_ = false;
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

void NodeCanvas::arrange(const RouteLayout& layout) {
    // A route among the nodes that are set aside could not be read.
    heldBack_ = awaitsTo_ && asideCount() == 0 ? std::optional(layout) : std::nullopt;
    if (heldBack_) {
        return;
    }
    if (layout.positions.empty() && !layout_.positions.empty()) {
        return setPlaces(ownPositions_);
    }
    if (layout.positions.size() != positions_.size() || layout == layout_) {
        return;
    }
    formerPlaces_.clear();
    for (const NodeId node : layout_.positions.ids()) {
        formerPlaces_.push_back(toStage_.map(QPointF(positions_[node].x, positions_[node].y)));
    }
    layout_ = layout;
    // In the units of the nodes' own positions, which other views and dragged nodes have.
    bounds_.setSize(bounds_.isEmpty() ? QSizeF(2, 1) * std::max({bounds_.width(), bounds_.height(), 1.0})
                                      : bounds_.size());
    std::ranges::transform(layout.positions, positions_.begin(), [this](Point share) {
        return Point{bounds_.left() + share.x * bounds_.width(), bounds_.top() + share.y * bounds_.height()};
    });
    refit();
    fit();
    startTransition();
}

void NodeCanvas::refit() {
    const bool arranged = !layout_.positions.empty();
    const double side = crowded() ? 44 : std::clamp(width() * (arranged ? 0.075 : 0.09), 48.0, 110.0);
    const double rim = arranged ? std::clamp(stage().height() * 0.16, 30.0, 64.0) : crowded() ? 27 : 44;
    const QRectF area = stage().adjusted(side, rim, -side, asideCount() > 0 ? -10 : -rim);
    // A diagram may be stretched to fill the view, but not so far that a line of nodes turns into a zigzag.
    const double across = area.width() / std::max(bounds_.width(), 1e-12);
    const double down = std::max(area.height(), 1.0) / std::max(bounds_.height(), 1e-12);
    toStage_ = QTransform::fromTranslate(area.center().x(), area.center().y())
                   .scale(arranged ? across : std::min(across, down * (isMap() ? 0.85 : 4)),
                          arranged ? down : std::min(down, across * (isMap() ? 2.1 : 1.6)))
                   .translate(-bounds_.center().x(), -bounds_.center().y());
}

QTransform NodeCanvas::toScreenTransform() const {
    return toStage_ * QTransform::fromTranslate(toScreen({}).x(), toScreen({}).y()).scale(zoom(), zoom());
}

void NodeCanvas::resizeEvent(QResizeEvent* /*event*/) {
    refit();
}

QPointF NodeCanvas::placeOf(NodeId node) const {
    const QPointF place = toStage_.map(QPointF(positions_[node].x, positions_[node].y));
    return toScreen(formerPlaces_.empty() ? place : place + (formerPlaces_[node.value] - place) * (1 - transition()));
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
        zoom() *
        std::sqrt(stage().width() * stage().height() /
                  std::max(1.0, static_cast<double>(positions_.size() - asideCount()) * (asideCount() > 0 ? 2 : 1)));
    const double size = std::clamp(spacing * 0.085, 1.5, 15.0);
    return isMap() ? std::min(size, std::max(2.8, 0.11 * mapSpacing_ * toStage_.m11() * zoom())) : size;
}

double NodeCanvas::radiusOf(NodeId node) const {
    return standsOut(tones_[node]) ? std::max(radius(), isMap() ? 7.0 : 9.0) : radius();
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
    labels_.clear();
    if (transition() == 1) {
        formerPlaces_.clear();
    }
    for (const NodeMark& mark : marks) {
        tones_[mark.node] = mark.tone;
    }
    inView_.clear();
    for (const NodeId node : positions_.ids()) {
        if (!isAside(node) && QRectF(rect()).adjusted(-20, -20, 20, 20).contains(placeOf(node))) {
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
            room.takeShape(QRectF(place.x() - size, place.y() - size, 2 * size, 2 * size));
        }
    }
    drawAside(painter, room);
    for (const NodeId node : {selection().node, hover().node, hover().peer}) {
        if (node.valid() && !labels_.contains(node)) {
            painter.setPen(QPen(withAlpha(theme().accent, 0.35), 4));
            painter.setBrush(Qt::NoBrush);
            painter.drawEllipse(placeOf(node), radiusOf(node) + 4, radiusOf(node) + 4);
        }
    }
}

/// Each is its name in a chip where all fit, and otherwise a dot.
void NodeCanvas::drawAside(QPainter& painter, Occupancy& room) {
    const std::vector<NodeId>& aside = layout_.aside;
    if (aside.empty()) {
        return;
    }
    const auto pitch = [&](std::size_t next) {
        return next < aside.size()
                   ? toStage_
                             .map(QLineF(
                                 0, 0,
                                 (layout_.positions[aside[next]].x - layout_.positions[aside[0]].x) * bounds_.width(),
                                 (layout_.positions[aside[next]].y - layout_.positions[aside[0]].y) * bounds_.height()))
                             .length() *
                         zoom()
                   : 100;
    };
    const QSizeF cell(pitch(1) - 1, std::min(pitch(layout_.asideColumns) - 1, 22.0));
    painter.setFont(uiFont(12));
    const QFontMetricsF metrics(painter.font());
    const bool chips =
        cell.height() >= 13 && std::ranges::all_of(aside, [&](NodeId node) {
            return metrics.horizontalAdvance(names_.within(node, metrics, cell.width() - 2)) <= cell.width() - 2;
        });
    for (const NodeId node : aside) {
        const Tone tone = node == selection().node || node == hover().node ? Tone::Current : tones_[node];
        const bool marked = tone != Tone::Plain && tone != Tone::Faded;
        const QString name = chips ? names_.within(node, metrics, cell.width() - 2) : QString();
        QRectF box({}, chips ? QSizeF(std::min(cell.width(), metrics.horizontalAdvance(name) + 12), cell.height())
                             : QSizeF(1, 1) * std::clamp(std::min(cell.width(), cell.height()) * 0.6, 1.0, 8.0));
        box.moveCenter(placeOf(node));
        if (!QRectF(rect()).contains(box)) {
            continue;
        }
        painter.setPen(marked ? QPen(theme().pen(tone).color(), 1) : QPen(Qt::NoPen));
        painter.setBrush(marked ? theme().fill(tone) : chips ? theme().panel : theme().bar);
        painter.drawRoundedRect(box.adjusted(0.5, 0.5, -0.5, -0.5), 4, 4);
        if (chips) {
            painter.setPen(marked ? theme().text : theme().muted);
            painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, name);
            labels_[node] = name;
            room.take(box);
        }
    }
}

double NodeCanvas::labelWidth() const {
    std::set<double> columns;
    for (const NodeId node : layout_.positions.empty() ? std::vector<NodeId>{} : inView_) {
        columns.insert(layout_.positions[node].x);
    }
    return columns.size() < 2
               ? 130
               : std::clamp(stage().width() * zoom() / static_cast<double>(columns.size()) - 8, 60.0, 130.0);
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

std::optional<QRectF> NodeCanvas::placeLabel(NodeId node, QSizeF size, bool strong, bool always,
                                             const Occupancy& room) const {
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
        box.moveLeft(std::clamp(box.left(), 1.0, std::max(1.0, width() - box.width() - 1)));
        if (!stage().contains(box) || !room.isFreeOfText(box)) {
            continue;
        }
        double cost = (preference += 0.1) + (room.isFree(box) ? 0 : 100 + room.covered(box));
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
    return best;
}

bool NodeCanvas::drawLabel(QPainter& painter, NodeId node, const NodeMark* mark, bool always, Occupancy& room) {
    const bool strong = always || standsOut(tones_[node]);
    const QFont font = uiFont(strong && !crowded() ? 13 : 12, strong);
    const QFont noteFont = uiFont(12);
    const QFontMetricsF metrics(font);
    const QString wanted = terse_ ? names_.identifier(node) : names_.within(node, metrics, labelWidth(), true);
    const QString remark = mark != nullptr && (strong || !crowded() || zoom() > 1.4) ? mark->note : QString();
    QString name;
    QString note;
    std::optional<QRectF> best;
    // A key node that finds no room drops its note, then takes its identifier unless that is a bare number, and at
    // last may cover a node.
    for (int attempt = 0; !best && attempt < (always ? 4 : crowded() ? 1 : 3); ++attempt) {
        name =
            attempt < 2 || parseWhole(names_.identifier(node).toStdString()) ? wanted : names_.within(node, metrics, 0);
        note = attempt == 0 ? remark : QString();
        const QSizeF size = metrics.size(0, name);
        best = placeLabel(node,
                          {std::max(size.width(), QFontMetricsF(noteFont).horizontalAdvance(note)) + 6,
                           size.height() + (note.isEmpty() ? 0 : QFontMetricsF(noteFont).height())},
                          strong || !crowded(), attempt == 3, room);
    }
    if (!best) {
        return false;
    }
    room.take(*best);
    labels_[node] = name;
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
        if (node.valid() && !labels_.contains(node) && (!isAside(node) || always) &&
            QRectF(rect()).contains(placeOf(node))) {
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
    auto hidden = static_cast<std::size_t>(
        std::ranges::count_if(layout_.aside, [this](NodeId node) { return !labels_.contains(node); }));
    for (const NodeId node : inView_) {
        hidden +=
            labels_.contains(node) || (inView_.size() <= mostLabels && drawLabel(painter, node, nullptr, false, room))
                ? 0
                : 1;
    }
    lines_.clear();
    return hidden;
}

} // namespace hopscope
