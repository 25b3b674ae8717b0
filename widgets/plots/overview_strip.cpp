#include "widgets/plots/overview_strip.h"

#include "widgets/base/time_axis.h"

#include <QMouseEvent>

#include <numeric>

namespace hopscope {

OverviewStrip::OverviewStrip(TimelineView& timeline) : timeline_(timeline) {
    named(this, TR_NAME("Overview"));
    setToolTip(tr("The whole plan. Drag to move the timeline, and double-click to frame the route again"));
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    setFixedHeight(28);
    setCursor(Qt::PointingHandCursor);
    connect(&timeline, &TimelineView::sceneChanged, this, qOverload<>(&QWidget::update));
}

QRectF OverviewStrip::track() const {
    return QRectF(rect()).adjusted(4, 3, timeline_.scene().overlaid ? -214 : -4, -1);
}

double OverviewStrip::xOf(Time time) const {
    const Interval whole = timeline_.whole();
    return track().left() +
           track().width() * std::clamp((time - whole.start).inSeconds() / whole.length().inSeconds(), 0.0, 1.0);
}

void OverviewStrip::count() {
    constexpr std::size_t bins = 500;
    constexpr std::size_t mostCounted = 100'000;
    const SharedPlan& shown = timeline_.scene().data;
    const Interval horizon = shown->words.horizon();
    const auto binOf = [&](Time time) {
        return static_cast<std::size_t>(
            std::clamp((time - horizon.start).inSeconds() / horizon.length().inSeconds() * bins, 0.0, bins - 1.0));
    };
    busy_.assign(bins + 1, 0);
    for (std::size_t i = 0; i < shown->plan.contacts.size(); i += shown->plan.contacts.size() / mostCounted + 1) {
        if (const Contact& contact = shown->plan.contacts[ContactId(i)]; contact.carries() && contact.scheduled()) {
            ++busy_[binOf(contact.start)];
            --busy_[binOf(contact.end) + 1];
        }
    }
    std::partial_sum(busy_.begin(), busy_.end(), busy_.begin());
    busy_.pop_back();
    const double most = std::max(1.0, std::ranges::max(busy_));
    std::ranges::for_each(busy_, [most](double& bin) { bin /= most; });
    counted_ = shown;
}

void OverviewStrip::drawLegend(QPainter& painter) const {
    const QRectF mark(track().right() + 14, 8, 18, 13);
    drawVisibleMark(painter, mark);
    drawLostMark(painter, mark.translated(74, 0));
    painter.setPen(theme().muted);
    painter.drawText(mark.adjusted(23, -4, 56, 4), Qt::AlignVCenter, tr("visible"));
    painter.drawText(mark.adjusted(97, -4, 182, 4), Qt::AlignVCenter, tr("did not happen"));
}

void OverviewStrip::paintEvent(QPaintEvent* /*event*/) {
    const TimelineScene& scene = timeline_.scene();
    if (!scene.data) {
        return;
    }
    if (counted_.lock() != scene.data) {
        count();
    }
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(uiFont(12));
    const QRectF all = track();
    painter.fillRect(all, theme().panel);
    const Interval horizon = scene.data->words.horizon();
    const double step = (xOf(horizon.end) - xOf(horizon.start)) / static_cast<double>(busy_.size());
    for (std::size_t bin = 0; bin < busy_.size(); ++bin) {
        painter.fillRect(
            QRectF(xOf(horizon.start) + step * static_cast<double>(bin), all.bottom(), step, -8 * busy_[bin]),
            theme().bar);
    }
    if (scene.overlaid) {
        for (const auto& [ends, stretches] : scene.overlaid->lost) {
            for (const Interval lost : stretches) {
                painter.fillRect(
                    QRectF(xOf(lost.start), all.bottom(), std::max(1.5, xOf(lost.end) - xOf(lost.start)), -8),
                    theme().alarm);
            }
        }
        drawLegend(painter);
    }
    painter.setPen(QPen(theme().accent, 1.2));
    painter.setBrush(withAlpha(theme().accent, 0.1));
    painter.drawRoundedRect(QRectF(xOf(scene.view.start), all.top(),
                                   std::max(4.0, xOf(scene.view.end) - xOf(scene.view.start)), all.height()),
                            2, 2);
    painter.fillRect(QRectF(xOf(scene.cursor), all.top(), 1, all.height()), theme().alarm);
    painter.setPen(theme().muted);
    for (const auto& [time, text] : timeTicks(scene.data->words, timeline_.whole(), all.width())) {
        if (const QRectF box(xOf(time) + 3, all.top(), painter.fontMetrics().horizontalAdvance(text) + 2, 15);
            all.contains(box) && (box.left() > xOf(scene.view.end) + 4 || box.right() < xOf(scene.view.start) ||
                                  xOf(scene.view.end) - xOf(scene.view.start) > 80)) {
            painter.fillRect(QRectF(xOf(time), all.top() + 3, 1, 10), theme().faint);
            painter.drawText(box, text);
        }
    }
}

void OverviewStrip::mouseMoveEvent(QMouseEvent* event) {
    if (timeline_.scene().data && event->buttons().testFlag(Qt::LeftButton)) {
        const Interval whole = timeline_.whole();
        const Duration length = timeline_.scene().view.length();
        const double share = std::clamp((event->position().x() - track().left()) / track().width(), 0.0, 1.0);
        const Time start =
            whole.start + Duration{std::llround(share * static_cast<double>(whole.length().count)) - length.count / 2};
        timeline_.setView({start, start + length});
    }
}

} // namespace hopscope
