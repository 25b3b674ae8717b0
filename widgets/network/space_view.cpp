#include "widgets/network/space_view.h"

#include "core/explain/narration.h"
#include "core/plan/quantities.h"
#include "widgets/base/globe.h"
#include "widgets/base/plain_text.h"

#include <QMouseEvent>
#include <ranges>

namespace hopscope {
namespace {

/// An orbit is drawn within so many radii.
constexpr double widestOrbit = 2.5;
constexpr double bodyTitleHeight = 44;
/// Past this, only the orbits of the route and of the node pointed at are drawn.
constexpr std::size_t mostDrawnOrbits = 16;

QString bodyTitle(Body body) {
    return std::array{tr("Earth"), tr("Moon"), tr("Mars"), tr("In cruise")}.at(static_cast<std::size_t>(body));
}

QString distanceTitle(double kilometres) {
    return filled(tr("%1 · light takes %2"),
                  kilometres > 5e6
                      ? tr("%1 million km").arg(kilometres / 1e6, 0, 'f', 0)
                      : filled(tr("%1 km"), grouped(static_cast<std::uint64_t>(std::round(kilometres / 100)) * 100)),
                  durationText({std::llround(kilometres / lightKilometres * 100) * 10'000}));
}

} // namespace

SpaceView::SpaceView() {
    named(this, TR_NAME("Space"));
}

void SpaceView::setPlan(SharedPlan plan, std::shared_ptr<const Geometry> geometry) {
    data_ = std::move(plan);
    geometry_ = data_ && data_->plan.epoch ? std::move(geometry) : nullptr;
    marks_ = {};
    spots_.clear();
    live_.clear();
    panels_.clear();
    if (geometry_) {
        survey();
    }
    update();
}

void SpaceView::setMarks(Marks marks) {
    marks_ = std::move(marks);
    update();
}

void SpaceView::setTime(Time cursor) {
    cursor_ = cursor;
    update();
}

void SpaceView::fit() {
    turn_ = {};
    Canvas::fit();
}

double SpaceView::seconds() const {
    const Mission& mission = geometry_->mission();
    return (*data_->plan.epoch - mission.start).inSeconds() + cursor_.inSeconds();
}

void SpaceView::survey() {
    const Mission& mission = geometry_->mission();
    twins_.assign(data_->plan.nodes.size(), {});
    std::map<Body, Panel> found;
    for (const MissionNodeId id : mission.nodes.ids()) {
        const MissionNode& node = mission.nodes[id];
        const NodeId own = nodeWithIdentifier(data_->plan.nodes, node.id);
        if (!own.valid() || !node.isPlaced()) {
            continue;
        }
        twins_[own] = id;
        constexpr int looks = 199;
        for (int look = 0; look <= looks; ++look) {
            const Geometry::Place place = geometry_->placeOf(id, mission.span.inSeconds() * look / looks);
            Panel& panel = found.try_emplace(place.centre, Panel{place.centre}).first->second;
            panel.farthest = std::max(panel.farthest, place.offset.length() / factsOf(place.centre).radius);
        }
        if (const auto* site = std::get_if<Site>(&node.where); site != nullptr && std::abs(site->latitude) > 60) {
            found[node.body].tilt = std::copysign(0.45, site->latitude);
        }
    }
    for (const Body body : {Body::Earth, Body::Moon, Body::Sun, Body::Mars}) {
        if (found.contains(body)) {
            panels_.push_back(found[body]);
            panels_.back().tilt = found[body].tilt == 0 ? 0.3 : found[body].tilt;
        }
    }
}

/// Each globe is first turned so that its neighbour lies where the view has it, and links leave on the right side.
void SpaceView::layOut() {
    const double now = std::clamp(seconds(), 0.0, geometry_->mission().span.inSeconds());
    const auto reachOf = [](const Panel& panel) {
        return panel.body == Body::Sun ? 0.7 : std::min(panel.farthest, widestOrbit);
    };
    const auto shareOf = [&](const Panel& panel) { return reachOf(panel) + 0.4; };
    double shares = 0;
    std::ranges::for_each(panels_, [&](const Panel& panel) { shares += shareOf(panel); });
    double left = 0;
    for (Panel& panel : panels_) {
        const QRectF box(left, bodyTitleHeight, stage().width() * shareOf(panel) / shares,
                         stage().height() - bodyTitleHeight - 6);
        left = box.right();
        panel.box = {toScreen(box.topLeft()), toScreen(box.bottomRight())};
        panel.radius = zoom() * std::max(4.0, std::min(box.width() / 2 / shareOf(panel),
                                                       (box.height() / 2 - 10) / reachOf(panel)));
        panel.squeeze = panel.farthest > widestOrbit ? std::log(widestOrbit) / std::log(panel.farthest) : 1;
        const Body other = panel.body != Body::Earth ? panel.body : panels_.size() > 1 ? panels_[1].body : Body::Sun;
        const Vector3 right = geometry_->centreOf(other, now).unit();
        const Vector3 toViewer = right.cross(geometry_->toFixed(panel.body, now).rows[2]).unit();
        const Rotation upright{{right, toViewer * -1, toViewer.cross(right)}};
        panel.view =
            Rotation::aboutX(fullTurn / 4 - panel.tilt - turn_.y()).after(Rotation::aboutZ(-turn_.x())).after(upright);
    }

    spots_.assign(twins_.size(), std::nullopt);
    int cruising = 0;
    for (const NodeId node : twins_.ids()) {
        const auto place = twins_[node].valid() ? std::optional(geometry_->placeOf(twins_[node], now)) : std::nullopt;
        if (const Panel* panel = place ? panelOf(place->centre) : nullptr;
            panel != nullptr && panel->body == Body::Sun) {
            spots_[node] = {
                QPointF(panel->box.center().x(), panel->box.top() + panel->box.height() / 4 + 44 * cruising), false,
                Body::Sun};
            ++cruising;
        } else if (panel != nullptr) {
            spots_[node] = project(*panel, place->offset);
        }
    }
}

const SpaceView::Panel* SpaceView::panelOf(Body body) const {
    const auto found = std::ranges::find(panels_, body, &Panel::body);
    return found == panels_.end() ? nullptr : &*found;
}

SpaceView::Spot SpaceView::project(const Panel& panel, Vector3 offset) const {
    const double radii = std::max(1.0, offset.length() / factsOf(panel.body).radius);
    const Vector3 seen = panel.view(offset.unit()) * std::pow(radii, panel.squeeze);
    return {panel.box.center() + QPointF(seen.x, -seen.y) * panel.radius, seen.z < 0 && std::hypot(seen.x, seen.y) < 1,
            panel.body};
}

std::optional<QPointF> SpaceView::placeOf(NodeId node) const {
    return node.value < spots_.size() && spots_[node] ? std::optional(spots_[node]->place) : std::nullopt;
}

void SpaceView::drawBodies(QPainter& painter, Occupancy& room) const {
    const double now = seconds();
    for (const Panel& panel : panels_) {
        if (panel.body != Body::Sun && stage().intersects(panel.box)) {
            const Rotation fixed = geometry_->toFixed(panel.body, now);
            drawGlobe(
                painter,
                {panel.body,
                 panel.box.center(),
                 panel.radius,
                 {panel.view(fixed.rows[0]), panel.view(fixed.rows[1]), panel.view(fixed.rows[2])},
                 panel.view((geometry_->centreOf(Body::Sun, now) - geometry_->centreOf(panel.body, now)).unit())});
        }
        const QRectF line(panel.box.left() + 4, panel.box.top() - bodyTitleHeight * zoom() + 6, panel.box.width() - 8,
                          18);
        if (!stage().contains(line)) {
            continue;
        }
        painter.setFont(uiFont(13, true));
        painter.setPen(theme().text);
        painter.drawText(line, Qt::AlignCenter, bodyTitle(panel.body));
        if (panel.body == Body::Moon || panel.body == Body::Mars) {
            const QString far = distanceTitle(geometry_->centreOf(panel.body, now).length());
            painter.setFont(uiFont(12));
            painter.setPen(theme().muted);
            painter.drawText(line.translated(0, 18), Qt::AlignCenter,
                             firstFitting({far, far.section(" · ", 0, 0)}, painter.fontMetrics(), line.width()));
        }
        room.take(line.adjusted(0, 0, 0, 18));
    }
}

/// Half a turn ahead and half a turn back, or more of one where the span cuts the other short.
void SpaceView::drawOrbit(QPainter& painter, MissionNodeId node) const {
    const double span = geometry_->mission().span.inSeconds();
    const Geometry::Place here = geometry_->placeOf(node, seconds());
    const Panel* panel = panelOf(here.centre);
    std::array<QList<QLineF>, 2> lines;
    double swept = 0;
    for (const double way : seconds() < span / 2 ? std::array{-1.0, 1.0} : std::array{1.0, -1.0}) {
        const double until =
            lines[0].empty() && lines[1].empty() && (way < 0) == (seconds() < span / 2) ? fullTurn / 2 : fullTurn;
        Vector3 last = here.offset;
        double step = 0.04 * last.length() / geometry_->topSpeedOf(node);
        double time = seconds();
        for (int piece = 0; piece < 400 && swept < until && (way < 0 ? time > 0 : time < span); ++piece) {
            time = std::clamp(time + way * step, 0.0, span);
            const Geometry::Place next = geometry_->placeOf(node, time);
            if (next.centre != here.centre) {
                break;
            }
            const double moved = (next.offset - last).length() / next.offset.length();
            swept += std::atan2(last.cross(next.offset).length(), last.dot(next.offset));
            step *= std::clamp(0.05 / (moved + 1e-9), 0.5, 1.5);
            const Spot from = project(*panel, std::exchange(last, next.offset));
            const Spot to = project(*panel, last);
            lines.at(from.behind || to.behind ? 1 : 0).push_back({from.place, to.place});
        }
    }
    painter.setPen(QPen(theme().link, 1.3, Qt::SolidLine, Qt::FlatCap));
    painter.drawLines(lines[0]);
    painter.setPen(QPen(QColor(255, 255, 255, 36), 1));
    painter.drawLines(lines[1]);
}

void SpaceView::drawLinks(QPainter& painter) {
    const ContactIndex& index = data_->index;
    const auto isUp = [&](LinkId link) { return link.valid() && index.upAt(index.link(link), cursor_).valid(); };
    const auto drawLine = [&](NodeId from, NodeId to, const QPen& pen) {
        if (placeOf(from) && placeOf(to)) {
            painter.setPen(QPen(withAlpha(theme().canvas, 0.5), pen.widthF() + 1.5));
            painter.drawLine(*placeOf(from), *placeOf(to));
            painter.setPen(pen);
            painter.drawLine(*placeOf(from), *placeOf(to));
        }
    };
    for (const NodePair pair : data_->pairs) {
        if (!data_->alwaysUp(pair.forth) && (isUp(pair.forth) || isUp(pair.back))) {
            live_.push_back(pair.forth);
            drawLine(index.link(pair.forth).from, index.link(pair.forth).to, theme().pen(Tone::Plain));
        }
    }
    for (const Hop& hop : marks_.route ? std::span(marks_.route->hops) : std::span<Hop>()) {
        const Contact& contact = data_->plan.contacts[hop.contact];
        drawLine(contact.from, contact.to,
                 contact.interval().contains(cursor_) ? theme().pen(Tone::Route)
                                                      : QPen(theme().accent, 2, Qt::DotLine));
    }
}

void SpaceView::drawNodes(QPainter& painter, Occupancy& room) const {
    IdVector<NodeId, Tone> tones(spots_.size(), Tone::Plain);
    std::ranges::for_each(marks_.nodes, [&](const NodeMark& mark) { tones[mark.node] = mark.tone; });
    std::vector<NodeId> order;
    for (const NodeId node : spots_.ids()) {
        tones[node] = node == hover().node || node == selection().node ? Tone::Current : tones[node];
        if (spots_[node]) {
            order.push_back(node);
            painter.setOpacity(isBehind(node) ? 0.45 : 1);
            painter.setPen(QPen(tones[node] == Tone::Plain ? theme().text : theme().pen(tones[node]).color(), 1.6));
            painter.setBrush(theme().fill(tones[node]));
            drawTypeShape(painter, geometry_->mission().nodes[twins_[node]].isSite() ? 3 : 0, spots_[node]->place, 5);
            room.take(QRectF(spots_[node]->place - QPointF(5, 5), QSizeF(10, 10)));
        }
    }
    painter.setOpacity(1);
    std::ranges::stable_sort(order, {},
                             [&](NodeId node) { return std::pair(tones[node] == Tone::Plain, isBehind(node)); });
    for (const NodeId node : order | std::views::take(60)) {
        const QString name = data_->names.within(node, QFontMetricsF(uiFont(12, true)), 150);
        const double aside = pillRect(name, {}).width() / 2 + 9;
        for (const QPointF offset : {QPointF(0, -19), QPointF(0, 19), QPointF(aside, 0), QPointF(-aside, 0),
                                     QPointF(aside, 19), QPointF(-aside, 19)}) {
            if (const QRectF pill = pillRect(name, spots_[node]->place + offset);
                room.isFree(pill) && stage().contains(pill)) {
                room.take(pill);
                drawPill(painter, pill, name,
                         tones[node] != Tone::Plain ? theme().pen(tones[node]).color()
                         : isBehind(node)           ? theme().muted
                                                    : theme().text,
                         withAlpha(theme().canvas, 0.88));
                break;
            }
        }
    }
}

/// On the way to a node that is nowhere, it stays at the last that is somewhere.
std::optional<QPointF> SpaceView::bundlePlace() const {
    const Whereabouts where = marks_.route && !marks_.route->hops.empty() ? whereabouts(*marks_.route, cursor_)
                                                                          : Whereabouts{Whereabouts::Phase::NotReady};
    if (where.phase == Whereabouts::Phase::NotReady) {
        return std::nullopt;
    }
    const Contact& contact = data_->plan.contacts[marks_.route->hops[where.hop].contact];
    const auto from = placeOf(contact.from);
    const auto to = placeOf(contact.to);
    return from && to ? std::optional(*from + (*to - *from) * where.along) : from ? from : to;
}

Canvas::Footer SpaceView::draw(QPainter& painter) {
    live_.clear();
    if (panels_.empty()) {
        return {{}, tr("This plan has no mission, or none of its nodes has a site or an orbit")};
    }
    if (seconds() < 0 || seconds() > geometry_->mission().span.inSeconds()) {
        spots_.clear();
        painter.setFont(uiFont());
        painter.setPen(theme().muted);
        painter.drawText(stage(), Qt::AlignCenter, tr("The cursor is outside the mission's span."));
        return {};
    }
    layOut();
    Occupancy room;
    drawBodies(painter, room);
    for (const NodeId node : spots_.ids()) {
        if (spots_[node] && spots_[node]->body != Body::Sun && !geometry_->mission().nodes[twins_[node]].isSite() &&
            (spots_.size() <= mostDrawnOrbits || node == hover().node ||
             std::ranges::count(marks_.nodes, node, &NodeMark::node) > 0)) {
            drawOrbit(painter, twins_[node]);
        }
    }
    drawLinks(painter);
    drawNodes(painter, room);
    if (const auto bundle = bundlePlace()) {
        painter.setPen(QPen(theme().canvas, 1.5));
        painter.setBrush(theme().alarm);
        painter.drawEllipse(*bundle, 5, 5);
    }
    const bool squeezed =
        std::ranges::any_of(panels_, [](const Panel& panel) { return panel.body != Body::Sun && panel.squeeze < 1; });
    return {{{Tone::Route, tr("route, dotted while down")},
             {Tone::Plain, tr("live link")},
             {Tone::Bundle, tr("bundle"), true},
             {Tone::Plain, tr("site"), true, 3}},
            (squeezed             ? tr("Distances and heights are shortened · ")
             : panels_.size() > 1 ? tr("Distances between bodies are shortened · ")
                                  : QString()) +
                tr("Drag to turn")};
}

Item SpaceView::itemAt(QPointF position) const {
    Item found;
    double nearest = 10;
    for (const NodeId node : spots_.ids()) {
        if (const double distance = spots_[node] ? QLineF(spots_[node]->place, position).length() : nearest;
            distance < nearest) {
            nearest = distance;
            found.node = node;
        }
    }
    for (const LinkId id : found.empty() ? live_ : std::vector<LinkId>{}) {
        const Link& link = data_->index.link(id);
        if (placeOf(link.from) && placeOf(link.to) &&
            Arc{*placeOf(link.from), *placeOf(link.to)}.distanceTo(position) < 4) {
            found.link = id;
        }
    }
    return found;
}

QString SpaceView::tooltipOf(const Item& item) const {
    return data_ ? describe(*data_, item, cursor_) : QString();
}

void SpaceView::mousePressEvent(QMouseEvent* event) {
    grabbed_ = event->position();
    pans_ = event->modifiers().testFlag(Qt::ShiftModifier);
    Canvas::mousePressEvent(event);
}

bool SpaceView::dragItem(const Item& /*item*/, QPointF position) {
    if (!pans_) {
        turn_ += (position - std::exchange(grabbed_, position)) / 130;
        turn_.setY(std::clamp(turn_.y(), -2.0, 2.0));
    }
    return !pans_;
}

} // namespace hopscope
