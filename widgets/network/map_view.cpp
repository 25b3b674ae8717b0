#include "widgets/network/map_view.h"

#include "core/explain/narration.h"
#include "widgets/base/earth_picture.h"

#include <ranges>

namespace hopscope {
namespace {

/// Past these, only the links of the ends and of the node pointed at are drawn.
constexpr std::size_t mostScannedPairs = 20'000;
constexpr std::size_t mostMapLinks = 320;

} // namespace

MapView::MapView() {
    named(this, TR_NAME("Map"));
}

bool MapView::suits(const Plan& plan) {
    return std::ranges::any_of(plan.nodes, [](const Node& node) { return node.site || !node.orbit.empty(); });
}

void MapView::setPlan(SharedPlan plan) {
    data_ = std::move(plan);
    marks_ = {};
    orbits_.clear();
    directions_.clear();
    update();
}

void MapView::setMarks(Marks marks) {
    marks_ = std::move(marks);
    update();
}

void MapView::setTime(Time cursor) {
    cursor_ = cursor;
    update();
}

void MapView::locate() {
    const Plan& plan = data_->plan;
    for (const Node& node : std::span(plan.nodes).subspan(orbits_.size())) {
        try {
            orbits_.push_back(node.orbit.empty() || !plan.epoch ? std::nullopt
                                                                : std::optional(Sgp4(parseElements(node.orbit))));
        } catch (const InputError&) { // It is counted among those that are nowhere.
            orbits_.emplace_back();
        }
    }
    // Resonant orbits are integrated from their epoch, which would take too long for a cursor centuries away.
    const bool near = cursor_ > Time::seconds(-100'000'000) && cursor_ < Time::seconds(100'000'000);
    const Utc instant = plan.epoch.value_or(Utc{}) + (cursor_ - Time{});
    directions_.assign(plan.nodes.size(), std::nullopt);
    for (const NodeId node : plan.nodes.ids()) {
        if (plan.nodes[node].site) {
            directions_[node] = zenithOf(*plan.nodes[node].site);
        } else if (const auto place = orbits_[node] && near ? orbits_[node]->at(instant) : std::nullopt) {
            directions_[node] = earthFixed(*place, siderealAngle(instant)) * (1 / place->length());
        }
    }
}

QRectF MapView::world() const {
    const double height = std::min(stage().height() - 12, (stage().width() - 20) / 2);
    return {toScreen(stage().center() - QPointF(height, height / 2)),
            toScreen(stage().center() + QPointF(height, height / 2))};
}

QPointF MapView::project(Vector3 place) const {
    const QRectF map = world();
    return map.center() + QPointF(std::atan2(place.y, place.x), -std::atan2(place.z, std::hypot(place.x, place.y))) *
                              (map.width() / fullTurn);
}

std::optional<QPointF> MapView::placeOf(NodeId node) const {
    return node.value < directions_.size() && directions_[node] ? std::optional(project(*directions_[node]))
                                                                : std::nullopt;
}

QList<QPolygonF> MapView::lineBetween(NodeId from, NodeId to) const {
    if (!placeOf(from) || !placeOf(to)) {
        return {};
    }
    const Vector3 start = *directions_[from];
    const Vector3 chord = *directions_[to] - start;
    const int pieces = 2 + static_cast<int>(chord.length() * 12);
    const double around = world().width();
    QList<QPolygonF> lines{QPolygonF{project(start)}};
    for (int piece = 1; piece <= pieces; ++piece) {
        const QPointF next = project(start + chord * (static_cast<double>(piece) / pieces));
        const QPointF last = lines.back().back();
        if (std::abs(next.x() - last.x()) > around / 2) {
            const QPointF wrap(next.x() < last.x() ? around : -around, 0);
            lines.back().push_back(next + wrap);
            lines.push_back(QPolygonF{last - wrap});
        }
        lines.back().push_back(next);
    }
    return lines;
}

void MapView::drawLine(QPainter& painter, NodeId from, NodeId to) const {
    for (const QPolygonF& line : lineBetween(from, to)) {
        painter.drawPolyline(line);
    }
}

void MapView::drawEarth(QPainter& painter) const {
    const QRectF map = world();
    painter.fillRect(map, theme().panel);
    if (!earthPicture().isNull()) {
        painter.setRenderHint(QPainter::SmoothPixmapTransform);
        painter.setOpacity(theme().dark ? 0.42 : 0.3);
        painter.drawImage(map, earthPicture());
        painter.setOpacity(1);
    }
    painter.setPen(QPen(withAlpha(theme().link, earthPicture().isNull() ? 0.5 : 0.18), 0));
    for (int line = 0; line <= 12; ++line) {
        painter.drawLine(QLineF(map.topLeft(), map.bottomLeft()).translated(map.width() * line / 12, 0));
        if (line <= 6) {
            painter.drawLine(QLineF(map.topLeft(), map.topRight()).translated(0, map.height() * line / 6));
        }
    }
}

QString MapView::drawLinks(QPainter& painter) const {
    const ContactIndex& index = data_->index;
    const auto isUp = [&](LinkId link) { return link.valid() && index.upAt(index.link(link), cursor_).valid(); };
    std::vector<LinkId> live;
    for (const NodePair pair :
         data_->pairs.size() <= mostScannedPairs ? std::span(data_->pairs) : std::span<const NodePair>{}) {
        if (isUp(pair.forth) || isUp(pair.back)) {
            live.push_back(pair.forth);
        }
    }
    const bool all = data_->pairs.size() <= mostScannedPairs && live.size() <= mostMapLinks;
    painter.setPen(QPen(withAlpha(theme().muted, 0.3), 0));
    for (const LinkId link : all ? live : std::vector<LinkId>{}) {
        drawLine(painter, index.link(link).from, index.link(link).to);
    }
    std::vector<NodeId> focus{hover().node, selection().node};
    for (const NodeMark& mark : marks_.nodes) {
        if (mark.tone == Tone::End && !all) {
            focus.push_back(mark.node);
        }
    }
    painter.setPen(QPen(withAlpha(theme().text, 0.5), 0));
    for (const NodeId node : focus) {
        for (const LinkId link : node.valid() ? index.linksFrom(node) : IdRange<LinkId>{}) {
            if (isUp(link)) {
                drawLine(painter, node, index.link(link).to);
            }
        }
    }
    return all ? QString() : tr("Links of From and To only: hover a node for its own");
}

void MapView::drawRoute(QPainter& painter) const {
    if (!marks_.route || marks_.route->hops.empty()) {
        return;
    }
    for (const Hop& hop : marks_.route->hops) {
        const Contact& contact = data_->plan.contacts[hop.contact];
        painter.setPen(contact.interval().contains(cursor_) ? theme().pen(Tone::Route)
                                                            : QPen(theme().accent, 2, Qt::DotLine));
        drawLine(painter, contact.from, contact.to);
    }
}

void MapView::drawNodes(QPainter& painter) const {
    const Plan& plan = data_->plan;
    const double size = std::clamp(
        0.06 * std::sqrt(world().width() * world().height() / static_cast<double>(plan.nodes.size())), 1.1, 3.4);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme().text);
    std::vector<NodeMark> named;
    for (const NodeId node : plan.nodes.ids()) {
        if (plan.nodes[node].site) {
            named.push_back({node, Tone::Settled});
        } else if (const auto place = placeOf(node)) {
            if (size < 2) {
                painter.fillRect(QRectF(*place - QPointF(size, size), QSizeF(2 * size, 2 * size)), theme().muted);
            } else {
                painter.drawEllipse(*place, size, size);
            }
        }
    }
    named.insert(named.end(), marks_.nodes.begin(), marks_.nodes.end());
    named.push_back({hover().node, Tone::Current});
    named.push_back({selection().node, Tone::Current});
    std::erase_if(named, [this](const NodeMark& mark) { return !placeOf(mark.node); });
    Occupancy room;
    for (const NodeMark& mark : named) {
        painter.setPen(QPen(theme().pen(mark.tone).color(), 1.8));
        painter.setBrush(theme().fill(mark.tone));
        drawTypeShape(painter, plan.nodes[mark.node].site ? 3 : 0, *placeOf(mark.node), 5.5);
        room.take(QRectF(*placeOf(mark.node) - QPointF(5, 5), QSizeF(10, 10)));
    }
    IdVector<NodeId, bool> labelled(plan.nodes.size());
    for (const NodeMark& mark : std::span(named).last(std::min<std::size_t>(named.size(), 200)) | std::views::reverse) {
        const QString name = data_->names.within(mark.node, QFontMetricsF(uiFont(12, true)), 170);
        const double aside = pillRect(name, {}).width() / 2 + 9;
        for (const QPointF offset : {QPointF(0, -19), QPointF(0, 19), QPointF(aside, 0), QPointF(-aside, 0)}) {
            if (const QRectF pill = pillRect(name, *placeOf(mark.node) + offset);
                !labelled[mark.node] && room.isFree(pill) && stage().contains(pill)) {
                labelled[mark.node] = true;
                room.take(pill);
                drawPill(painter, pill, name,
                         mark.tone == Tone::Settled ? theme().muted : theme().pen(mark.tone).color(), theme().canvas);
            }
        }
    }
}

Canvas::Footer MapView::draw(QPainter& painter) {
    if (!data_ || !suits(data_->plan)) {
        return {{}, tr("No node of this plan has a latitude and longitude, or an orbit")};
    }
    locate();
    painter.setClipRect(world());
    drawEarth(painter);
    QString note = drawLinks(painter);
    drawRoute(painter);
    painter.setClipping(false);
    drawNodes(painter);
    if (const Whereabouts where = marks_.route && !marks_.route->hops.empty()
                                      ? whereabouts(*marks_.route, cursor_)
                                      : Whereabouts{Whereabouts::Phase::NotReady};
        where.phase != Whereabouts::Phase::NotReady) {
        const Contact& contact = data_->plan.contacts[marks_.route->hops[where.hop].contact];
        if (placeOf(contact.from) && placeOf(contact.to)) {
            painter.setPen(QPen(theme().canvas, 1.5));
            painter.setBrush(theme().alarm);
            painter.drawEllipse(
                project(*directions_[contact.from] * (1 - where.along) + *directions_[contact.to] * where.along), 4.5,
                4.5);
        }
    }
    if (const auto nowhere = static_cast<std::size_t>(
            std::ranges::count_if(directions_, [](const auto& direction) { return !direction; }));
        nowhere > 0) {
        note = filled(tr("%1 no place on Earth"), counted(nowhere, tr("node has"), tr("nodes have")));
    }
    return {{{Tone::Route, tr("route, dotted while down")},
             {Tone::Plain, tr("live link")},
             {Tone::Settled, tr("station"), true, 3},
             {Tone::Bundle, tr("bundle"), true}},
            note};
}

Item MapView::itemAt(QPointF position) const {
    Item found;
    double nearest = 10;
    for (const NodeId node : directions_.ids()) {
        // A station wins over the satellites that crowd it.
        if (const double distance =
                placeOf(node) ? QLineF(*placeOf(node), position).length() - (data_->plan.nodes[node].site ? 4 : 0)
                              : nearest;
            distance < nearest) {
            nearest = distance;
            found.node = node;
        }
    }
    return found;
}

QString MapView::tooltipOf(const Item& item) const {
    return data_ ? describe(*data_, item, cursor_) : QString();
}

} // namespace hopscope
