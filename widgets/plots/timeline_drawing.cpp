// The drawing half of TimelineScene.
#include "core/plan/quantities.h"
#include "core/text/calendar.h"
#include "widgets/base/plain_text.h"
#include "widgets/plots/timeline_scene.h"

namespace hopscope {
namespace {

void drawBar(QPainter& painter, const QRectF& rect, const QBrush& fill, const QPen& outline) {
    if (rect.width() < 6 && outline.style() == Qt::NoPen) {
        return painter.fillRect(rect, fill);
    }
    painter.setPen(outline);
    painter.setBrush(fill);
    painter.drawRoundedRect(rect, 3, 3);
}

} // namespace

void TimelineScene::drawRows(QPainter& painter) const {
    if (!data) {
        return;
    }
    const std::vector<ShownRow> shown = shownRows();
    for (std::size_t i = 0; i < shown.size(); ++i) {
        const QRectF& band = shown[i].band;
        painter.setFont(uiFont(12, shown[i].pinned));
        painter.setPen(shown[i].pinned ? theme().text : theme().muted);
        painter.drawText(QRectF(6, band.top(), area.left() - 18, band.height()), Qt::AlignRight | Qt::AlignVCenter,
                         QFontMetricsF(painter.font())
                             .elidedText(labelOf(shown[i].row, area.left() - 18), Qt::ElideMiddle, area.left() - 18));
        if (i > 0 && shown[i - 1].pinned && !shown[i].pinned) {
            painter.fillRect(QRectF(8, band.top() - 4, area.right() - 8, 1), theme().border);
        }
    }
    painter.setClipRect(area);
    std::vector<Bar> bars;
    for (const ShownRow& row : shown) {
        drawOverlaid(painter, row, true);
        bars.clear();
        appendBars(data->index, data->index.link(row.row.link), view, timeAt(area.left() + 1) - view.start, bars);
        for (const Bar& bar : bars) {
            // The outline parts contacts that touch or overlap.
            const QRectF rect = barRect(bar.span, row.band);
            drawBar(painter, rect, theme().bar, rect.width() < 6 ? QPen(Qt::NoPen) : QPen(theme().canvas, 0.8));
        }
    }
}

void TimelineScene::drawOverlaid(QPainter& painter, const ShownRow& row, bool under) const {
    if (!overlaid) {
        return;
    }
    const Link& link = data->index.link(row.row.link);
    if (const LinkId seen =
            under && overlaid->visible ? overlaid->visible->index.findLink(link.from, link.to) : LinkId{};
        seen.valid() && !data->alwaysUp(row.row.link)) {
        std::vector<Bar> bars;
        appendBars(overlaid->visible->index, overlaid->visible->index.link(seen), view,
                   timeAt(area.left() + 1) - view.start, bars);
        for (const Bar& bar : bars) {
            drawVisibleMark(painter, barRect(bar.span, row.band));
        }
    }
    for (const auto& ends : {std::pair(link.from, link.to),
                             row.row.twoWay ? std::pair(link.to, link.from) : std::pair<NodeId, NodeId>()}) {
        if (const auto lost = overlaid->lost.find(ends); !under && lost != overlaid->lost.end()) {
            for (const Interval stretch : lost->second) {
                if (!stretch.within(view).empty()) {
                    drawLostMark(painter, barRect(stretch, row.band));
                }
            }
        }
    }
}

void TimelineScene::drawRoute(QPainter& painter) const {
    // The bars first, since hops that are folded share a row.
    for (const Hop& hop : marks_.route->hops) {
        if (const auto band = bandOf(data->linkOf(hop.contact))) {
            const QRectF bar = barRect(data->plan.contacts[hop.contact].interval(), *band);
            drawBar(painter, bar, theme().canvas, Qt::NoPen);
            drawBar(painter, bar, withAlpha(theme().accent, 0.35), QPen(theme().accent, 1));
        }
    }
    double lastLevel = -1;
    for (const Hop& hop : marks_.route->hops) {
        const auto band = bandOf(data->linkOf(hop.contact));
        if (!band) {
            lastLevel = -1;
            continue;
        }
        const double level = band->center().y();
        painter.setPen(QPen(theme().accent, 2, Qt::DotLine, Qt::FlatCap));
        painter.drawLine(QLineF(xOf(hop.ready), level, xOf(hop.depart), level));
        painter.setPen(QPen(theme().accent, 2));
        painter.drawLine(QLineF(xOf(hop.ready), lastLevel < 0 ? level : lastLevel, xOf(hop.ready), level));
        painter.drawLine(QLineF(xOf(hop.sent), level, xOf(hop.arrive), level));
        QRectF sending = barRect({hop.depart, hop.sent}, *band);
        sending.setWidth(std::max(sending.width(), 4.0));
        painter.fillRect(sending, theme().accent);
        lastLevel = level;
    }
}

void TimelineScene::drawLoad(QPainter& painter, const ContactLoad& load, const QRectF& bar, const LinkRow& row) const {
    // Along the bar's edge, so that the picked bundle's own transmission still shows. On a shared row, the
    // direction against the row's name takes the upper edge and the left end.
    const bool back = data->linkOf(load.contact) != row.link;
    if (load.busy.empty()) {
        painter.fillRect(bar.adjusted(0, bar.height() - std::max(1.0, bar.height() * load.share), 0, 0), theme().green);
        if (bar.width() < 240) {
            return;
        }
    }
    for (const Interval stretch : load.busy) {
        painter.fillRect(QRectF(xOf(stretch.start), back ? bar.top() : bar.bottom() - 5,
                                std::max(1.5, xOf(stretch.end) - xOf(stretch.start)), 5),
                         theme().green);
    }
    const QString share = load.share > 0 && load.share < 0.005 ? "<1" : QString::number(std::lround(load.share * 100));
    const QString text = filled(tr("%1%2% full"), !row.twoWay ? "" : back ? "← " : "→ ", share);
    painter.setFont(uiFont(12, true));
    painter.setPen(theme().text);
    const double length = painter.fontMetrics().horizontalAdvance(text) + 8;
    const QRectF shown = bar & area;
    const bool roomy = shown.width() > 3 * length;
    const double left = back ? std::max(area.left(), shown.left() - (roomy ? 0 : length))
                             : std::min(area.right() - length, shown.right() - (roomy ? length : 0));
    if (shown.width() >= 8) {
        painter.drawText(QRectF(left, bar.top(), length, bar.height()), Qt::AlignCenter, text);
    }
}

void TimelineScene::drawBand(QPainter& painter) const {
    const std::vector<Time>& changes = marks_.band->changes;
    const Interval dates = marks_.band->dates;
    const QRectF band = bandRect();
    painter.setFont(uiFont(12, true));
    painter.setPen(theme().text);
    drawElided(painter, {6, band.top(), area.left() - 18, band.height()}, tr("Tree by date"), Qt::AlignRight);
    painter.save();
    painter.setClipRect(band.adjusted(-1, -1, 1, 1));
    painter.setFont(uiFont(12));
    const Duration pixel = timeAt(area.left() + 1) - view.start;
    const auto after = [&](Time time) { return std::ranges::upper_bound(changes, time); };
    for (auto change = after(view.start) == changes.begin() ? changes.begin() : after(view.start) - 1;
         change != changes.end() && *change < view.end;) {
        // Changes closer than three pixels fold into one grey block.
        const auto next = std::max(change + 1, after(*change + pixel * 3) - 1);
        const Interval stretch{*change, next == changes.end() ? dates.end : *next};
        const QRectF block(QPointF(xOf(stretch.start), band.top()), QPointF(xOf(stretch.end), band.bottom()));
        const bool folded = next != change + 1;
        painter.fillRect(block, folded ? theme().bar
                                       : withAlpha(theme().accent, stretch.contains(initiation)          ? 0.5
                                                                   : (change - changes.begin()) % 2 == 0 ? 0.12
                                                                                                         : 0.24));
        if (const QString text = qs(data->words.interval(stretch));
            !folded && painter.fontMetrics().horizontalAdvance(text) + 8 < (block & band).width()) {
            painter.setPen(theme().text);
            painter.drawText(block & band, Qt::AlignCenter, text);
        }
        change = next;
    }
    painter.restore();
    if (view.start <= initiation && initiation <= view.end) {
        const double x = xOf(initiation);
        painter.setPen(QPen(theme().text, 1.5));
        painter.setBrush(theme().text);
        painter.drawPolygon(QPolygonF{{x - 4, band.top() - 3}, {x + 4, band.top() - 3}, {x, band.top() + 3}});
    }
}

void TimelineScene::drawRuler(QPainter& painter) const {
    Occupancy room;
    const auto flag = [&](const QString& text, double x, double y, const QColor& colour) {
        QRectF pill = pillRect(text, {x, y});
        pill.moveRight(std::min(pill.right(), area.right() + 12));
        room.take(pill);
        drawBar(painter, pill, colour, Qt::NoPen);
        painter.setFont(uiFont(12, true));
        painter.setPen(theme().canvas);
        painter.drawText(pill, Qt::AlignCenter, text);
    };
    if (measured) {
        const QRectF stretch =
            QRectF(QPointF(xOf(measured->start), area.top()), QPointF(xOf(measured->end), area.bottom())) & area;
        painter.fillRect(stretch, withAlpha(theme().text, 0.1));
        flag(qs(durationText(measured->length())), stretch.center().x(), area.top() + 12, theme().text);
    }
    if (view.start <= cursor && cursor <= view.end) {
        painter.setPen(QPen(theme().alarm, 1.5));
        painter.drawLine(QLineF(xOf(cursor), area.top() - 6, xOf(cursor), area.bottom()));
        const bool fine = view.length() < Duration::seconds(20);
        flag(qs(fine ? data->words.exact(cursor) : data->words.time(cursor)), xOf(cursor), area.top() - 14,
             theme().alarm);
    }
    painter.setFont(uiFont(12));
    painter.setPen(theme().muted);
    for (const auto& [time, text] : ticks) {
        QRectF box = pillRect(text, {xOf(time), area.top() - 14});
        box.moveRight(std::min(box.right(), area.right() + 19)); // Clear of the scroll bar.
        if (room.isFree(box.adjusted(5, 0, -5, 0)) && box.left() > 56 && view.start <= time && time <= view.end) {
            painter.drawText(box, Qt::AlignCenter, text);
        }
    }
    // Ticks name a day only at its midnight. This is the day of the first, since little comes before it.
    const Time first = ticks.empty() ? view.start : std::max(view.start, ticks.front().first);
    const QString day =
        data->plan.epoch && area.left() > 150
            ? qs(dayText(*data->plan.epoch + (std::max(first, data->words.horizon().start) - Time{}))) + ", "
            : QString();
    painter.drawText(QRectF(12, area.top() - 24, 120, 20), Qt::AlignVCenter, day + qs(data->words.zone()));
}

void TimelineScene::drawOverlay(QPainter& painter) const {
    if (!data) {
        return;
    }
    const std::vector<ShownRow> shown = shownRows();
    const auto rectOf = [&](ContactId contact) -> std::optional<QRectF> {
        const LinkId link = data->linkOf(contact);
        const auto row = std::ranges::find(shown, link.valid() ? rowOf(link) : RowId{},
                                           [this](const ShownRow& one) { return data->rows.rowOf(one.row.link); });
        return row == shown.end() ? std::nullopt
                                  : std::optional(barRect(data->plan.contacts[contact].interval(), row->band));
    };
    for (const ShownRow& row : shown) {
        const Link& link = data->index.link(row.row.link);
        for (const Item& item : {selection, hover}) {
            if (item.link.valid() ? rowOf(item.link) == data->rows.rowOf(row.row.link)
                                  : item == hover && (link.from == item.node || link.to == item.node)) {
                painter.fillRect(row.band.adjusted(-area.left(), 0, 0, 0), withAlpha(theme().amber, 0.12));
            }
        }
    }
    painter.save();
    painter.setClipRect(area.adjusted(-2, 0, 2, 0));
    for (const ContactMark& mark : marks_.contacts) {
        if (const auto rect = rectOf(mark.contact);
            rect && mark.tone != Tone::Alternative && mark.tone != Tone::Blocking) {
            QPen outline = theme().pen(mark.tone);
            outline.setWidthF(1.5);
            drawBar(painter, *rect,
                    mark.tone == Tone::Improved ? withAlpha(theme().green, 0.5)
                                                : theme().fill(mark.tone == Tone::Branch ? Tone::Reached : mark.tone),
                    outline);
        }
    }
    if (marks_.route) {
        drawRoute(painter);
    }
    for (const ShownRow& row : shown) {
        drawOverlaid(painter, row, false);
    }
    for (const ShownRow& row : shown) {
        const Link& link = data->index.link(row.row.link);
        for (const LinkId way : {row.row.link, row.row.twoWay ? data->index.findLink(link.to, link.from) : LinkId{}}) {
            for (auto [load, last] = loadsOn_.equal_range(way); load != last; ++load) {
                const ContactLoad& one = marks_.loads[load->second];
                if (const Interval span = data->plan.contacts[one.contact].interval(); !span.within(view).empty()) {
                    drawLoad(painter, one, barRect(span, row.band), row.row);
                }
            }
        }
    }
    for (const ContactMark& mark : marks_.contacts) {
        if (const auto rect = mark.tone == Tone::Blocking ? rectOf(mark.contact) : std::nullopt) {
            drawBar(painter, *rect, withAlpha(theme().alarm, 0.3), QPen(theme().alarm, 2, Qt::DashLine));
        }
    }
    for (const Item& item : {selection, hover}) {
        if (const auto rect = item.contact.valid() ? rectOf(item.contact) : std::nullopt) {
            drawBar(painter, rect->adjusted(-1, -1, 1, 1), Qt::NoBrush, QPen(theme().text, 1.6));
        }
    }
    painter.restore();
    if (marks_.band) {
        drawBand(painter);
    }
    drawRuler(painter);
}

} // namespace hopscope
