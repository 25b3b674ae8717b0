#include "widgets/network/schedule_view.h"

#include "core/plan/quantities.h"
#include "widgets/base/drawing.h"
#include "widgets/base/plain_text.h"
#include "widgets/base/time_axis.h"

#include <QMenu>
#include <QMouseEvent>
#include <QScrollBar>
#include <QToolTip>
#include <set>

namespace hopscope {
namespace {

constexpr double antennaColumn = 138;
/// Between two antennas, in lanes.
constexpr double antennaSpacing = 0.45;

Duration scaled(Duration span, double factor) {
    return {std::llround(static_cast<double>(span.count) * factor)};
}

/// Wide enough for names, so that they do not mix with identifiers.
double widthForPeers(const ScheduleScene& scene) {
    std::set<NodeId> peers;
    for (const auto& lane : scene.lanes) {
        peers.insert(lane.peer);
    }
    peers.erase(NodeId{});
    const QFontMetricsF metrics(uiFont(12));
    double width = 96;
    for (const NodeId peer : peers) {
        width = std::max(width, metrics.horizontalAdvance(scene.data->names.whole(peer)) + 12);
    }
    return std::min(width, 170.0);
}

} // namespace

ScheduleView::ScheduleView() : scroll_(new QScrollBar(Qt::Vertical, this)) {
    named(this, TR_NAME("Antennas"));
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(420, 200);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    scroll_->hide();
    connect(scroll_, &QScrollBar::valueChanged, this, qOverload<>(&QWidget::update));
}

void ScheduleView::setScene(std::shared_ptr<const ScheduleScene> scene, const QString& message) {
    scene_ = std::move(scene);
    message_ = message;
    press_.reset();
    tops_.assign(1, antennaSpacing / 2);
    for (const ScheduleScene::Antenna& antenna :
         scene_ ? std::span(scene_->antennas) : std::span<ScheduleScene::Antenna>()) {
        for (std::size_t lane = 0; lane < antenna.lanes.size(); ++lane) {
            tops_.push_back(tops_.back() + 1);
        }
        tops_.back() += antennaSpacing + (antenna.lanes.size() == 1 ? 0.5 : 0);
    }
    if (scene_) {
        peerColumn_ = widthForPeers(*scene_);
    }
    if (scene_ && std::exchange(horizon_, scene_->horizon) != horizon_) {
        setView({horizon_.start, horizon_.start + scene_->opensOn});
        scroll_->setValue(0);
    }
    focusLane_ = scene_ && focusLane_.value < scene_->lanes.size() ? focusLane_ : LaneId{};
    fitScrollBar();
    update();
}

void ScheduleView::setTime(Time cursor) {
    cursor_ = cursor;
    update();
}

QRectF ScheduleView::plot() const {
    return QRectF(rect()).adjusted(antennaColumn + peerColumn_, 52, -18, -30);
}

QRectF ScheduleView::overview() const {
    return {plot().left(), 6, plot().width(), 20};
}

double ScheduleView::laneHeight() const {
    return std::clamp(plot().height() / tops_.back(), 16.0, 34.0);
}

double ScheduleView::xOf(Time time) const {
    return plot().left() +
           plot().width() * std::clamp((time - view_.start).inSeconds() / view_.length().inSeconds(), -1.0, 2.0);
}

Time ScheduleView::timeAt(double x) const {
    return view_.start + scaled(view_.length(), (x - plot().left()) / plot().width());
}

QRectF ScheduleView::rectOf(LaneId lane, Interval span) const {
    return {xOf(span.start), plot().top() + tops_[lane.value] * laneHeight() + 1.5 - scroll_->value(),
            std::max(1.5, xOf(span.end) - xOf(span.start)), laneHeight() - 3};
}

void ScheduleView::setView(Interval view) {
    const Duration length = std::max(Duration{1000}, std::min(view.length(), horizon_.length()));
    const Time start = std::max(horizon_.start, std::min(view.start, horizon_.end - length));
    view_ = {start, start + length};
    update();
}

void ScheduleView::zoomAt(Time anchor, double factor) {
    setView({anchor - scaled(anchor - view_.start, 1 / factor), anchor + scaled(view_.end - anchor, 1 / factor)});
}

void ScheduleView::zoomBy(double factor) {
    zoomAt(timeAt(plot().center().x()), factor);
}

void ScheduleView::fit() {
    setView(horizon_);
}

void ScheduleView::fitScrollBar() {
    scroll_->setGeometry(width() - 13, static_cast<int>(plot().top()), 12, static_cast<int>(plot().height()));
    scroll_->setRange(0,
                      tops_.empty() ? 0 : std::max(0, static_cast<int>(tops_.back() * laneHeight() - plot().height())));
    scroll_->setPageStep(static_cast<int>(plot().height()));
    scroll_->setVisible(scroll_->maximum() > 0);
}

void ScheduleView::drawAxis(QPainter& painter) const {
    const QRectF strip = overview();
    const auto inStrip = [&](Time time) {
        return strip.left() + strip.width() * (time - horizon_.start).inSeconds() / horizon_.length().inSeconds();
    };
    painter.fillRect(strip, theme().panel);
    painter.setPen(QPen(theme().accent, 1.2));
    painter.setBrush(withAlpha(theme().accent, 0.1));
    painter.drawRoundedRect(QRectF(inStrip(view_.start), strip.top(),
                                   std::max(4.0, inStrip(view_.end) - inStrip(view_.start)), strip.height()),
                            2, 2);
    painter.setPen(theme().muted);
    painter.drawText(QRectF(14, strip.top(), antennaColumn + peerColumn_ - 24, 20), Qt::AlignRight | Qt::AlignVCenter,
                     tr("The whole plan"));
    for (const auto& [time, text] : timeTicks(scene_->data->words, horizon_, strip.width())) {
        if (const QRectF box(inStrip(time) + 4, strip.top(), painter.fontMetrics().horizontalAdvance(text) + 2, 20);
            strip.contains(box) &&
            (box.left() > inStrip(view_.end) || box.right() < inStrip(view_.start) || view_ == horizon_)) {
            painter.drawText(box, Qt::AlignVCenter, text);
        }
    }
    painter.drawText(QRectF(14, 30, antennaColumn, 20), Qt::AlignVCenter, tr("Antenna"));
    painter.drawText(QRectF(antennaColumn, 30, peerColumn_ - 36, 20), Qt::AlignVCenter, tr("With"));
    for (const auto& [time, text] : timeTicks(scene_->data->words, view_, plot().width())) {
        const double wide = painter.fontMetrics().horizontalAdvance(text) + 2;
        painter.fillRect(QRectF(xOf(time), plot().top(), 1, plot().height()), withAlpha(theme().border, 0.6));
        if (const QRectF box(xOf(time) - wide / 2, 30, wide, 20);
            box.right() < width() && box.left() > plot().left() - 34) {
            painter.drawText(box, Qt::AlignCenter, text);
        }
    }
}

void ScheduleView::drawLane(QPainter& painter, LaneId id) const {
    const ScheduleScene::Lane& lane = scene_->lanes[id];
    const auto colourOf = [&](const Bar& bar) {
        return theme().series(scene_->colours[bar.a == lane.node ? bar.b : bar.a]);
    };
    double painted = plot().left();
    for (const Bar& window : lane.windows) {
        if (QRectF box = rectOf(id, window.span) & plot(); window.banned && !box.isEmpty()) {
            drawLostMark(painter, box);
        } else if (box.right() > painted && !box.isEmpty()) {
            box.setLeft(std::max(box.left(), std::exchange(painted, box.right())));
            painter.fillRect(box, withAlpha(lane.peer.valid() ? colourOf(window) : theme().muted, 0.2));
        }
    }
    for (const Bar& pass : lane.passes) {
        const bool held = press_ && press_->dragged && PassSpan(*press_->hit.pass) == pass;
        const QRectF box = rectOf(id, held ? *press_->dragged : pass.span) & plot();
        if (box.isEmpty()) {
            continue;
        }
        painter.fillRect(lane.peer.valid() || box.width() < 4 ? box : box.adjusted(0, 0, -1, 0), colourOf(pass));
        if (pass.locked || held) {
            painter.setPen(QPen(theme().text, 2));
            painter.setBrush(Qt::NoBrush);
            painter.drawRect(box);
        }
        if (const QString name = scene_->data->names.identifier(pass.a == lane.node ? pass.b : pass.a);
            !lane.peer.valid() && box.height() > smallestText &&
            painter.fontMetrics().horizontalAdvance(name) + 8 < box.width()) {
            painter.setPen(colourOf(pass).lightness() > 140 ? Qt::black : Qt::white);
            painter.drawText(box, Qt::AlignCenter, name);
        }
    }
    if (const Hit focus = id == focusLane_ && hasFocus() ? hitIn(id, focusTime_, {}) : Hit{}; focus.window) {
        painter.setPen(QPen(theme().text, 1, Qt::DashLine));
        painter.setBrush(Qt::NoBrush);
        painter.drawRect((rectOf(id, (focus.pass ? focus.pass : focus.window)->span) & plot()).adjusted(-2, -2, 2, 2));
    }
}

void ScheduleView::drawAntenna(QPainter& painter, const ScheduleScene::Antenna& antenna) const {
    const double top = rectOf(antenna.lanes.first, view_).top();
    const double bottom =
        plot().top() + (tops_[antenna.lanes.last.value] - antennaSpacing / 2) * laneHeight() - scroll_->value();
    if (top > plot().bottom() || bottom < plot().top()) {
        return;
    }
    const auto write = [&](const QRectF& box, const QString& text, const QColor& ink) {
        if (box.top() >= plot().top() - 2 && box.bottom() <= plot().bottom() + 2) {
            painter.setPen(ink);
            painter.drawText(box, Qt::AlignVCenter, text);
        }
    };
    painter.setFont(uiFont(12, true));
    write({14, top - 2, antennaColumn - 16, 15},
          scene_->data->names.within(antenna.node, painter.fontMetrics(), antennaColumn - 20), theme().text);
    painter.setFont(uiFont(12));
    write({14, top + 12, antennaColumn - 16, 15},
          firstFitting({antenna.detail, antenna.detail.section("· ", -1)}, painter.fontMetrics(), antennaColumn - 18),
          theme().muted);
    for (const LaneId id : antenna.lanes) {
        const NodeId peer = scene_->lanes[id].peer;
        const QRectF lane = rectOf(id, view_);
        write({antennaColumn, lane.top() - 1, peerColumn_ - 4, lane.height() + 2},
              peer.valid() ? scene_->data->names.within(peer, painter.fontMetrics(), peerColumn_ - 8) : tr("any"),
              theme().muted);
        drawLane(painter, id);
    }
    if (bottom < plot().bottom()) {
        painter.fillRect(QRectF(14, bottom, plot().right() - 14, 1), theme().border);
    }
}

void ScheduleView::drawKey(QPainter& painter) const {
    QRectF mark(16, height() - 21, 20, 12);
    const auto label = [&](const QString& text) {
        const double wide = painter.fontMetrics().horizontalAdvance(text) + 2;
        painter.setPen(theme().muted);
        painter.drawText(QRectF(mark.right() + 6, mark.top() - 4, wide, 20), Qt::AlignVCenter, text);
        mark.translate(wide + 42, 0);
    };
    painter.fillRect(mark, withAlpha(theme().series(0), 0.2));
    label(tr("in sight"));
    painter.fillRect(mark, theme().series(0));
    label(tr("pass, in its partner's colour"));
    painter.setPen(QPen(theme().text, 2));
    painter.setBrush(theme().series(0));
    painter.drawRect(mark);
    label(tr("locked"));
    drawLostMark(painter, mark);
    label(tr("banned"));
}

void ScheduleView::paintOn(QPaintDevice& device) {
    QPainter painter(&device);
    painter.fillRect(rect(), theme().canvas);
    painter.setFont(uiFont(12));
    if (!scene_ || scene_->antennas.empty()) {
        painter.setFont(uiFont());
        painter.setPen(theme().muted);
        painter.drawText(rect().adjusted(60, 0, -60, 0), Qt::AlignCenter | Qt::TextWordWrap,
                         scene_
                             ? tr("No rule holds for any pass, so all are kept. Add a rule to limit a node's antennas.")
                             : message_);
        return;
    }
    drawAxis(painter);
    std::ranges::for_each(scene_->antennas,
                          [&](const ScheduleScene::Antenna& antenna) { drawAntenna(painter, antenna); });
    if (view_.contains(cursor_)) {
        painter.fillRect(QRectF(xOf(cursor_), plot().top(), 1, plot().height()), theme().alarm);
    }
    drawKey(painter);
}

ScheduleView::Hit ScheduleView::hitIn(LaneId id, Time time, Duration slack) const {
    Hit hit{.lane = id, .time = time};
    const auto nearest = [&](const std::vector<Bar>& bars, const auto& counts) {
        std::optional<Bar> found;
        for (const Bar& bar : bars) {
            found = counts(bar) && (bar.span.contains(time) ||
                                    (!found && Interval{bar.span.start - slack, bar.span.end + slack}.contains(time)))
                        ? bar
                        : found;
        }
        return found;
    };
    hit.pass = nearest(scene_->lanes[id].passes, [](const Bar& /*any*/) { return true; });
    hit.window = nearest(scene_->lanes[id].windows, [&](const Bar& window) {
        return !hit.pass ||
               (window.a == hit.pass->a && window.b == hit.pass->b && window.span.contains(hit.pass->span.start));
    });
    if (const Duration grip = hit.pass ? std::min(slack, scaled(hit.pass->span.length(), 0.3)) : Duration{};
        hit.pass && hit.window) {
        hit.edge = time <= hit.pass->span.start + grip ? -1 : time >= hit.pass->span.end - grip ? 1 : 0;
    }
    return hit;
}

ScheduleView::Hit ScheduleView::hitAt(QPointF position) const {
    for (const LaneId id : scene_&& plot().contains(position) ? scene_->lanes.ids() : IdRange<LaneId>{}) {
        if (rectOf(id, view_).adjusted(0, -1.5, 0, 1.5).contains(position)) {
            return hitIn(id, timeAt(position.x()), scaled(view_.length(), 4 / plot().width()));
        }
    }
    return {};
}

void ScheduleView::toggleLock(const Hit& hit) {
    if (hit.pass && hit.pass->locked) {
        Q_EMIT unlockWanted(*hit.pass);
    } else if (hit.pass) {
        Q_EMIT lockWanted(*hit.pass, {});
    } else if (hit.window && hit.window->banned) {
        Q_EMIT banToggled(*hit.window);
    } else if (hit.window) { // The workspace gives it the length that the rules allow.
        const Time from = std::clamp(Time::seconds(hit.time.count / Time::perSecond), hit.window->span.start,
                                     hit.window->span.end - tick);
        Q_EMIT lockWanted({hit.window->a, hit.window->b, {from, from}}, {});
    }
}

void ScheduleView::wheelEvent(QWheelEvent* event) {
    if (event->position().x() < plot().left() || event->modifiers().testFlag(Qt::ShiftModifier)) {
        scroll_->setValue(scroll_->value() - event->angleDelta().y() / 2);
    } else if (scene_) {
        zoomAt(timeAt(event->position().x()), std::pow(1.0018, event->angleDelta().y()));
    }
}

void ScheduleView::mousePressEvent(QMouseEvent* event) {
    if (scene_ && event->button() == Qt::LeftButton) {
        press_ = {event->position(), view_, hitAt(event->position())};
        mouseMoveEvent(event);
    }
}

void ScheduleView::mouseMoveEvent(QMouseEvent* event) {
    const QPointF position = event->position();
    if (!press_) {
        const Hit hit = hitAt(position);
        return setCursor(hit.edge != 0 ? Qt::SizeHorCursor : hit.window ? Qt::PointingHandCursor : Qt::ArrowCursor);
    }
    press_->moved = press_->moved || (position - press_->start).manhattanLength() > 3;
    const Duration length = view_.length();
    if (overview().contains(press_->start)) {
        const Time start = horizon_.start + scaled(horizon_.length(), (position.x() - plot().left()) / plot().width()) -
                           scaled(length, 0.5);
        setView({start, start + length});
    } else if (const Hit& hit = press_->hit; press_->moved && hit.edge != 0) {
        const std::int64_t unit = length > Duration::seconds(1000) ? Time::perSecond : 1000;
        const Time time{timeAt(position.x()).count / unit * unit};
        Interval& span = press_->dragged.emplace(hit.pass->span);
        (hit.edge < 0 ? span.start : span.end) = hit.edge < 0
                                                     ? std::clamp(time, hit.window->span.start, span.end - tick)
                                                     : std::clamp(time, span.start + tick, hit.window->span.end);
        update();
    } else if (press_->moved) {
        const Time start = press_->view.start - scaled(length, (position.x() - press_->start.x()) / plot().width());
        setView({start, start + length});
    }
}

void ScheduleView::mouseReleaseEvent(QMouseEvent* event) {
    const auto press = std::exchange(press_, std::nullopt);
    update();
    if (press && press->dragged) {
        Q_EMIT lockWanted({press->hit.pass->a, press->hit.pass->b, *press->dragged}, *press->hit.pass);
    } else if (press && !press->moved && press->hit.window && event->modifiers().testFlag(Qt::ShiftModifier)) {
        Q_EMIT banToggled(*press->hit.window);
    } else if (press && !press->moved) {
        toggleLock(press->hit);
    }
}

void ScheduleView::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (!scene_ || scene_->lanes.empty() ||
        !QList<int>{Qt::Key_Up, Qt::Key_Down, Qt::Key_N, Qt::Key_P, Qt::Key_L, Qt::Key_B}.contains(key)) {
        return Picture::keyPressEvent(event);
    }
    if (const Hit hit = focusLane_.valid() ? hitIn(focusLane_, focusTime_, {}) : Hit{}; key == Qt::Key_L) {
        return toggleLock(hit);
    } else if (key == Qt::Key_B && hit.window) { // NOLINT(readability-else-after-return): it needs the hit.
        Q_EMIT banToggled(*hit.window);
        return;
    }
    focusTime_ = focusLane_.valid() ? focusTime_ : view_.start;
    const int row = focusLane_.valid() ? static_cast<int>(focusLane_.value) + (key == Qt::Key_Down ? 1
                                                                               : key == Qt::Key_Up ? -1
                                                                                                   : 0)
                                       : 0;
    focusLane_ = LaneId(static_cast<std::size_t>(std::clamp(row, 0, static_cast<int>(scene_->lanes.size()) - 1)));
    std::set<Time> starts;
    for (const auto* bars : {&scene_->lanes[focusLane_].windows, &scene_->lanes[focusLane_].passes}) {
        std::ranges::for_each(*bars, [&](const Bar& bar) { starts.insert(bar.span.start); });
    }
    auto next = key == Qt::Key_N ? starts.upper_bound(focusTime_) : starts.lower_bound(focusTime_);
    next = next == starts.end() || (key == Qt::Key_P && next != starts.begin()) ? std::prev(next) : next;
    focusTime_ = *next;
    const Time start = view_.contains(focusTime_) ? view_.start : focusTime_ - scaled(view_.length(), 0.3);
    setView({start, start + view_.length()});
    const QRectF lane = rectOf(focusLane_, view_);
    scroll_->setValue(scroll_->value() + static_cast<int>(std::min(0.0, lane.top() - plot().top()) +
                                                          std::max(0.0, lane.bottom() - plot().bottom())));
}

void ScheduleView::contextMenuEvent(QContextMenuEvent* event) {
    if (const Hit hit = hitAt(event->pos()); hit.window) {
        auto* menu = new QMenu(this);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        if (!hit.window->banned) {
            menu->addAction(!hit.pass          ? tr("Lock a pass here")
                            : hit.pass->locked ? tr("Unlock the pass")
                                               : tr("Lock the pass"),
                            this, [this, hit] { toggleLock(hit); });
        }
        menu->addAction(hit.window->banned ? tr("Lift the ban") : tr("Ban this window"), this,
                        [this, hit] { Q_EMIT banToggled(*hit.window); });
        menu->popup(event->globalPos());
    }
}

bool ScheduleView::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip) {
        return Picture::event(event);
    }
    const auto* help = static_cast<QHelpEvent*>(event);
    QString text;
    if (const Hit hit = hitAt(help->pos()); hit.window) {
        const Wording& words = scene_->data->words;
        const auto line = [&](const QString& what, Interval span) {
            return filled("\n%1 %2, %3", what, words.interval(span), durationText(span.length()));
        };
        text = filled(tr("%1 and %2"), words.node(hit.window->a), words.node(hit.window->b)) +
               (hit.pass ? line(hit.pass->locked ? tr("Locked") : tr("Pass"), hit.pass->span) : QString()) +
               line(hit.window->banned ? tr("Banned") : tr("In sight"), hit.window->span);
    }
    QToolTip::showText(help->globalPos(), plainTooltip(text), this);
    return true;
}

} // namespace hopscope
