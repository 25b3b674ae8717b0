#include "widgets/network/journey_view.h"

#include "core/explain/narration.h"
#include "core/plan/quantities.h"
#include "widgets/base/time_axis.h"

#include <cmath>

namespace hopscope {
namespace {

constexpr double widestStopName = 190;

} // namespace

JourneyView::JourneyView() {
    named(this, TR_NAME("Journey"));
}

void JourneyView::setRoute(SharedPlan plan, std::optional<Route> route) {
    route = route && !route->hops.empty() ? route : std::nullopt;
    if (plan == data_ && route == route_) {
        return;
    }
    data_ = std::move(plan);
    route_ = std::move(route);
    fit();
    if (!route_) {
        return;
    }
    stops_ = nodesOf(data_->plan, *route_);
    depths_ = {0};
    for (const Hop& hop : route_->hops) {
        depths_.push_back(depths_.back() + (data_->plan.contacts[hop.contact].scheduled() ? 1 : 0.3));
    }
    const QFontMetricsF metrics(uiFont(12, true));
    nameWidth_ = 0;
    for (const NodeId stop : stops_) {
        nameWidth_ =
            std::max(nameWidth_, metrics.horizontalAdvance(data_->names.within(stop, metrics, widestStopName)));
    }
    const Duration length = std::max(route_->arrival - route_->hops.front().ready, Duration{1000});
    span_ = {route_->hops.front().ready - Duration{length.count / 40}, route_->arrival + Duration{length.count / 10}};
}

void JourneyView::setTime(Time cursor) {
    cursor_ = cursor;
    update();
}

QRectF JourneyView::area() const {
    return stage().adjusted(std::min(nameWidth_, widestStopName) + 28, 50, -16, -12);
}

double JourneyView::xOf(Time time) const {
    const double share = time.finite() ? (time - span_.start).inSeconds() / span_.length().inSeconds() : 1e3;
    return toScreen({area().left() + area().width() * std::clamp(share, -1e3, 1e3), 0}).x();
}

Interval JourneyView::view() const {
    const auto timeAt = [this](double x) {
        return span_.start + Duration{std::llround((toStage({x, 0}).x() - area().left()) / area().width() *
                                                   static_cast<double>(span_.length().count))};
    };
    return {timeAt(area().left()), timeAt(area().right())};
}

double JourneyView::levelOf(std::size_t stop) const {
    return area().top() + area().height() * depths_[stop] / depths_.back();
}

QPolygonF JourneyView::line() const {
    QPolygonF points{{xOf(route_->hops.front().ready), levelOf(0)}};
    for (std::size_t i = 0; i < route_->hops.size(); ++i) {
        points << QPointF(xOf(route_->hops[i].depart), levelOf(i))
               << QPointF(xOf(route_->hops[i].arrive), levelOf(i + 1));
    }
    return points;
}

QPolygonF JourneyView::bandOf(const Contact& contact, std::size_t hop) const {
    const Interval up = contact.interval().within({view().start - contact.owlt, view().end});
    const double wider = std::max(0.0, 3 - (xOf(up.end) - xOf(up.start)));
    return {{xOf(up.start), levelOf(hop)},
            {xOf(up.end) + wider, levelOf(hop)},
            {xOf(up.end + contact.owlt) + wider, levelOf(hop + 1)},
            {xOf(up.start + contact.owlt), levelOf(hop + 1)}};
}

std::vector<ContactId> JourneyView::contactsInView(std::size_t hop) const {
    const ContactId taken = route_->hops[hop].contact;
    const Link& link = data_->index.link(data_->linkOf(taken));
    const Slot first = data_->index.firstOpen(link, view().start - link.leastOwlt);
    const Slot last = data_->index.firstAfter(link, view().end);
    std::vector<ContactId> contacts;
    // More than one to three pixels could not be told apart.
    for (std::size_t slot = first.value; slot < last.value;
         slot += 1 + std::size_t{3} * (last.value - first.value) / static_cast<std::size_t>(width())) {
        contacts.push_back(data_->index.contactId(Slot(slot)));
    }
    std::erase(contacts, taken);
    contacts.push_back(taken);
    return contacts;
}

void JourneyView::drawAxes(QPainter& painter, Occupancy& room) const {
    painter.setFont(uiFont(12));
    for (const auto& [time, text] : timeTicks(data_->words, view(), area().width())) {
        painter.setPen(QPen(withAlpha(theme().border, 0.6), 1));
        painter.drawLine(QLineF(xOf(time), 28, xOf(time), area().bottom()));
        if (const QRectF box = pillRect(text, {xOf(time), 18}); stage().contains(box)) {
            painter.setPen(theme().muted);
            painter.drawText(box, Qt::AlignCenter, text);
            room.take(box);
        }
    }
    for (std::size_t turn = 0; turn < stops_.size(); ++turn) {
        const std::size_t stop = turn == 0 ? stops_.size() - 1 : turn - 1; // The destination has first claim to room.
        const bool end = turn < 2;
        painter.setPen(QPen(theme().faint, 1));
        painter.drawLine(QLineF(area().left(), levelOf(stop), area().right(), levelOf(stop)));
        painter.setFont(uiFont(12, end));
        painter.setPen(theme().text);
        if (const QRectF box(8, levelOf(stop) - 7, area().left() - 18, 14); room.isFree(box)) {
            room.take(box);
            drawElided(painter, box, data_->names.within(stops_[stop], QFontMetricsF(uiFont(12, true)), widestStopName),
                       Qt::AlignRight);
        }
    }
}

void JourneyView::drawBands(QPainter& painter) const {
    for (std::size_t hop = 0; hop < route_->hops.size(); ++hop) {
        for (const ContactId id : contactsInView(hop)) {
            const Contact& contact = data_->plan.contacts[id];
            const bool taken = id == route_->hops[hop].contact && contact.scheduled();
            painter.setPen(id == hover().contact || id == selection().contact ? QPen(theme().text, 1.4)
                                                                              : QPen(Qt::NoPen));
            painter.setBrush(taken ? withAlpha(theme().accent, 0.22)
                                   : withAlpha(theme().bar, contact.scheduled() ? 0.5 : 0.16));
            painter.drawPolygon(bandOf(contact, hop));
        }
    }
}

void JourneyView::drawDurations(QPainter& painter, Occupancy& room) const {
    const auto put = [&](const QString& text, QPointF beside, bool level) {
        const double half = pillRect(text, {}).width() / 2 - 2;
        for (const QPointF shift :
             level ? QList<QPointF>{{0, -11}, {0, 11}} : QList<QPointF>{{-half - 6, 0}, {half + 6, 0}}) {
            if (const QRectF box = pillRect(text, beside + shift).adjusted(5, 2, -5, -2);
                room.isFree(box) && area().adjusted(0, -22, 12, 12).contains(box)) {
                room.take(box);
                painter.fillRect(box, withAlpha(theme().canvas, 0.8));
                painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, text);
                return;
            }
        }
    };
    painter.setFont(uiFont(12));
    painter.setPen(theme().text);
    for (const RouteStep& step : stepsOf(data_->plan, *route_)) {
        const Hop& hop = step.hops.front();
        const auto first = static_cast<std::size_t>(&hop - route_->hops.data());
        if (hop.wait() > Duration{}) {
            put(filled(tr("waits %1"), durationText(hop.wait())),
                {(xOf(hop.ready) + xOf(hop.depart)) / 2, levelOf(first)}, true);
        }
        const std::string length = durationText(step.hops.back().arrive - hop.depart);
        put(step.folded() ? filled(tr("%1 ground hops, %2"), step.hops.size(), length)
                          : filled(hop.sent == hop.depart ? tr("%1 of light time") : tr("%1 to cross"), length),
            {(xOf(hop.depart) + xOf(step.hops.back().arrive)) / 2,
             (levelOf(first) + levelOf(first + step.hops.size())) / 2},
            false);
    }
}

Canvas::Footer JourneyView::draw(QPainter& painter) {
    if (!route_) {
        return {{}, tr("There is no journey to draw.")};
    }
    Occupancy room;
    drawAxes(painter, room);
    painter.setClipRect(area().adjusted(0, -22, 0, 10));
    drawBands(painter);
    painter.setPen(QPen(theme().alarm, 1));
    painter.drawLine(QLineF(xOf(cursor_), 0, xOf(cursor_), height()));
    painter.setPen(QPen(theme().accent, 2.6, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(line());
    if (const Whereabouts where = whereabouts(*route_, cursor_); where.phase != Whereabouts::Phase::NotReady) {
        painter.setPen(QPen(theme().canvas, 2));
        painter.setBrush(theme().alarm);
        painter.drawEllipse({xOf(std::min(cursor_, route_->arrival)),
                             std::lerp(levelOf(where.hop), levelOf(where.hop + 1), where.along)},
                            6.0, 6.0);
    }
    painter.setClipping(false);
    drawDurations(painter, room);
    return {{{Tone::Route, tr("the bundle's journey")},
             {Tone::Current, tr("pass taken"), true, 1},
             {Tone::Settled, tr("other pass"), true, 1},
             {Tone::Bundle, tr("at the cursor"), true}},
            tr("Flat is waiting, and sloping is flight")};
}

Item JourneyView::itemAt(QPointF position) const {
    Item found;
    for (std::size_t hop = 0; route_ && hop < route_->hops.size(); ++hop) {
        for (const ContactId id : area().contains(position) ? contactsInView(hop) : std::vector<ContactId>{}) {
            found = bandOf(data_->plan.contacts[id], hop).containsPoint(position, Qt::OddEvenFill)
                        ? Item{.link = data_->linkOf(id), .contact = id}
                        : found;
        }
    }
    return found;
}

QString JourneyView::tooltipOf(const Item& item) const {
    return route_ ? describe(*data_, item, cursor_) : QString();
}

} // namespace hopscope
