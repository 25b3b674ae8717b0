#include "widgets/network/spread_view.h"

#include "core/graph/tree_layout.h"
#include "core/plan/quantities.h"
#include "widgets/base/plain_text.h"
#include "widgets/base/time_axis.h"

namespace hopscope {

SpreadView::SpreadView() {
    named(this, TR_NAME("Spread in time"));
}

void SpreadView::setSpread(SharedPlan plan, const Query& query, const std::vector<Hop>& hops) {
    data_ = std::move(plan);
    rows_.clear();
    rowOf_.clear();
    update();
    if (!data_) {
        return;
    }
    Branches branches;
    branches.reserve(hops.size());
    for (const Hop& hop : hops) {
        branches.emplace_back(data_->plan.contacts[hop.contact].to, data_->plan.contacts[hop.contact].from);
    }
    nameWidth_ = 0;
    for (const NodeId node : treeOrder(query.from, branches)) {
        rowOf_[node] = rows_.size();
        rows_.push_back({node, {}, {{}, query.at, query.at, query.at, query.at}, query.at});
        nameWidth_ = std::max(
            nameWidth_,
            rows_.size() > 100 ? 0 : QFontMetricsF(uiFont(12, true)).horizontalAdvance(data_->names.whole(node)));
    }
    for (const Hop& hop : hops) {
        Row& row = rows_[rowOf_[data_->plan.contacts[hop.contact].to]];
        row = {row.node, data_->plan.contacts[hop.contact].from, hop, std::max(row.lastSent, hop.arrive)};
        Time& lastSent = rows_[rowOf_[row.parent]].lastSent;
        lastSent = std::max(lastSent, hop.depart);
    }
    std::for_each(rows_.rbegin(), rows_.rend() - 1,
                  [this](const Row& row) { rows_[rowOf_[row.parent]].below += row.below + 1; });
    viewer_ = query.to;
    last_ = hops.empty() ? query.from : branches.back().first;
    span_ = {query.at,
             hops.empty() || hops.back().arrive == query.at ? query.at + Duration::seconds(1) : hops.back().arrive};
    fit();
}

void SpreadView::setTime(Time cursor) {
    cursor_ = cursor;
    update();
}

QRectF SpreadView::field() const {
    const QRectF area = stage().adjusted(isRoomy() ? std::min(nameWidth_, 190.0) + 30 : 44, 34, -132, -6);
    return {toScreen(area.topLeft()),
            QSizeF(area.width(), std::min(area.height(), 56.0 * static_cast<double>(rows_.size()))) * zoom()};
}

double SpreadView::xOf(Time time) const {
    return field().left() + field().width() * (time - span_.start).inSeconds() / span_.length().inSeconds();
}

QPointF SpreadView::placeOf(NodeId node) const {
    const std::size_t row = rowOf_.at(node);
    return {xOf(rows_[row].hop.arrive), field().top() + (static_cast<double>(row) + 0.5) * pitch()};
}

Item SpreadView::itemAt(QPointF position) const {
    Item found;
    double nearest = 9;
    for (const Row& row : rows_) {
        const QPointF apart = placeOf(row.node) - position;
        if (const double distance = isRoomy() ? std::abs(apart.y()) : std::hypot(apart.x(), apart.y());
            distance < nearest) {
            nearest = distance;
            found = {.node = row.node};
        }
    }
    return found;
}

QString SpreadView::tooltipOf(const Item& item) const {
    if (!rowOf_.contains(item.node)) {
        return {};
    }
    const Row& row = rows_[rowOf_.at(item.node)];
    const Wording& words = data_->words;
    return (row.parent.valid()
                ? filled(tr("%1 gets it from %2 at %3, after %4."), words.node(row.node), words.node(row.parent),
                         words.time(row.hop.arrive), durationText(row.hop.arrive - span_.start))
                : filled(tr("%1 sends at %2."), words.node(row.node), words.time(span_.start))) +
           (row.below > 0 ? filled(tr("\n%1 it by this way."), counted(row.below, tr("node gets"), tr("nodes get")))
                          : "");
}

void SpreadView::drawAxis(QPainter& painter) const {
    const auto timeAt = [this](double x) {
        return span_.start + Duration{std::llround((x - field().left()) / field().width() *
                                                   static_cast<double>(span_.length().count))};
    };
    const Interval view{std::max(span_.start, timeAt(0)), timeAt(std::min<double>(width() - 40, field().right() + 12))};
    painter.setFont(uiFont(12));
    Occupancy room;
    for (const auto& [time, text] : view.empty() ? decltype(timeTicks(data_->words, view, 0)){}
                                                 : timeTicks(data_->words, view, xOf(view.end) - xOf(view.start))) {
        if (const QRectF box = pillRect(text, {xOf(time), 16});
            view.contains(time) && stage().contains(box) && room.isFree(box)) {
            room.take(box);
            painter.setPen(QPen(withAlpha(theme().border, 0.7), 1));
            painter.drawLine(QLineF(xOf(time), 27, xOf(time), stage().bottom()));
            painter.setPen(theme().muted);
            painter.drawText(box, Qt::AlignCenter, text);
        }
    }
    if (cursor_ >= span_.start && xOf(cursor_) < width()) {
        painter.setPen(QPen(theme().alarm, 1.5));
        painter.drawLine(QLineF(xOf(cursor_), 27, xOf(cursor_), stage().bottom()));
    }
}

void SpreadView::drawBranches(QPainter& painter) const {
    const double weight = std::clamp(pitch() / 9, 0.7, 2.0);
    const auto drawBranch = [&](const Row& row, Time until) {
        const QPointF place = placeOf(row.node);
        painter.drawLine(place, {xOf(until), place.y()});
        if (row.parent.valid()) {
            // Down at the hand-over, then across for the light time, so that siblings share a line and cross nothing.
            const double x = xOf(row.hop.depart);
            painter.drawPolyline(QPolygonF{{x, placeOf(row.parent).y()}, {x, place.y()}, place});
        }
    };
    for (const Row& row : rows_) {
        if (isRoomy()) {
            painter.setPen(QPen(theme().border, 1, Qt::DotLine));
            painter.drawLine(
                QLineF(field().left() - 8, placeOf(row.node).y(), field().right() + 10, placeOf(row.node).y()));
        }
        painter.setPen(QPen(withAlpha(theme().accent, 0.5), weight));
        drawBranch(row, row.lastSent);
    }
    painter.setPen(QPen(theme().accent, weight + 1.6));
    Time until = Time::never();
    for (NodeId node = rowOf_.contains(hover().node) ? hover().node : last_; node.valid();
         node = rows_[rowOf_.at(node)].parent) {
        const Row& row = rows_[rowOf_.at(node)];
        drawBranch(row, std::max(until, row.hop.arrive));
        until = row.hop.depart;
    }
    for (const Row& row : rows_) {
        const double size =
            row.node == last_ || row.node == viewer_ || !row.parent.valid() ? 5 : std::clamp(pitch() / 3, 1.8, 4.5);
        painter.setPen(QPen(theme().accent, std::min(1.4, size / 2)));
        painter.setBrush(row.hop.arrive <= cursor_ ? theme().accent : theme().canvas);
        painter.drawEllipse(placeOf(row.node), size, size);
    }
}

std::size_t SpreadView::drawLabels(QPainter& painter) const {
    const auto importance = [this](const Row* row) {
        return std::tuple(row->node == hover().node, row->node == last_, row->node == viewer_,
                          row->node == selection().node, row->below);
    };
    std::vector<const Row*> order(rows_.size());
    std::ranges::transform(rows_, order.begin(), [](const Row& row) { return &row; });
    std::ranges::stable_sort(order, std::greater(), importance);
    Occupancy room;
    std::size_t hidden = rows_.size();
    for (const Row* row : std::span(order).first(std::min<std::size_t>(order.size(), 600))) {
        const bool strong =
            row->node == last_ || row->node == viewer_ || row->node == hover().node || !row->parent.valid();
        painter.setFont(uiFont(12, strong));
        const QFontMetricsF metrics(painter.font());
        const QPointF place = placeOf(row->node);
        const QString name = data_->names.within(row->node, metrics, isRoomy() ? 190 : 110);
        const QString after = qs(durationText(row->hop.arrive - span_.start));
        QString text = !row->parent.valid() ? tr("sends") : row->node == last_ ? filled(tr("%1, last"), after) : after;
        text = isRoomy() ? text : strong ? name + ": " + text : name;
        QRectF box(isRoomy() ? field().right() + 16 : place.x() + 7, place.y() - 7.5,
                   metrics.horizontalAdvance(text) + 4, 15);
        if (box.right() > width() && strong) {
            box.moveRight(place.x() - 8);
        }
        if (!stage().adjusted(0, 26, 0, 0).contains(box) || !room.isFree(box)) {
            continue;
        }
        --hidden;
        room.take(box.adjusted(0, 0.5, 0, -0.5));
        painter.fillRect(box.adjusted(-1, 1, 0, -1), withAlpha(theme().canvas, strong ? 0.9 : 0.7));
        painter.setPen(strong ? theme().text : theme().muted);
        painter.drawText(box, Qt::AlignVCenter, text);
        if (const QRectF left(field().left() - 210, box.top(), 196, 15);
            isRoomy() && left.right() > metrics.horizontalAdvance(name)) {
            painter.setPen(theme().text);
            painter.drawText(left, Qt::AlignRight | Qt::AlignVCenter, name);
        }
    }
    return hidden;
}

Canvas::Footer SpreadView::draw(QPainter& painter) {
    if (!data_) {
        return {};
    }
    drawAxis(painter);
    painter.setClipRect(stage().adjusted(0, 26, 0, 0));
    drawBranches(painter);
    const std::size_t hidden = drawLabels(painter);
    painter.setClipping(false);
    QStringList notes;
    if (const std::size_t missed = data_->plan.nodes.size() - rows_.size(); missed > 0) {
        notes << filled(tr("%1 never reached"), counted(missed, tr("node"), tr("nodes")));
    }
    if (hidden > 0) {
        notes << filled(tr("%1 hidden"), counted(hidden, tr("name"), tr("names")));
    }
    return {{{Tone::Route, tr("way to the last node")},
             {Tone::End, tr("has the message"), true},
             {Tone::Route, tr("will get it"), true}},
            notes.join(" · ")};
}

} // namespace hopscope
