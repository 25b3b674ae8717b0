#pragma once

#include "widgets/base/picture.h"
#include "widgets/network/schedule_scene.h"

class QScrollBar;

namespace hopscope {

/// A row for each antenna, with visibility pale and the chosen passes solid.
class ScheduleView : public Picture {
    Q_OBJECT

public:
    using Bar = ScheduleScene::Bar;

    ScheduleView();

    /// The view keeps its place while the span is the same. With no scene it shows `message`.
    void setScene(std::shared_ptr<const ScheduleScene> scene, const QString& message = {});
    const ScheduleScene* scene() const { return scene_.get(); }
    void setTime(Time cursor);
    QRectF rectOf(Id<ScheduleScene::Lane> lane, Interval span) const;

    void paintOn(QPaintDevice& device) override;
    void zoomBy(double factor) override;
    void fit() override;

Q_SIGNALS:
    /// `former` is the pass that it replaces, if any.
    void lockWanted(const hopscope::PassSpan& pass, const hopscope::PassSpan& former);
    void unlockWanted(const hopscope::PassSpan& pass);
    /// A window is banned, or no longer.
    void banToggled(const hopscope::PassSpan& window);

protected:
    void paintEvent(QPaintEvent* /*event*/) override { paintOn(*this); }
    void resizeEvent(QResizeEvent* /*event*/) override { fitScrollBar(); }
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    bool event(QEvent* event) override;

private:
    using LaneId = Id<ScheduleScene::Lane>;

    struct Hit {
        LaneId lane;
        std::optional<Bar> window;
        std::optional<Bar> pass;
        int edge = 0; ///< −1 or 1 at the pass's start or end.
        Time time;
    };

    struct Press {
        QPointF start;
        Interval view;
        Hit hit;
        std::optional<Interval> dragged;
        bool moved = false;
    };

    QRectF plot() const;
    QRectF overview() const;
    double laneHeight() const;
    double xOf(Time time) const;
    Time timeAt(double x) const;
    Hit hitAt(QPointF position) const;
    Hit hitIn(LaneId lane, Time time, Duration slack) const;
    void setView(Interval view);
    void zoomAt(Time anchor, double factor);
    void fitScrollBar();
    void toggleLock(const Hit& hit);
    void drawAxis(QPainter& painter) const;
    void drawAntenna(QPainter& painter, const ScheduleScene::Antenna& antenna) const;
    void drawLane(QPainter& painter, LaneId id) const;
    void drawKey(QPainter& painter) const;

    std::shared_ptr<const ScheduleScene> scene_;
    QString message_;
    QScrollBar* scroll_;
    Interval horizon_;
    Interval view_;
    Time cursor_;
    std::vector<double> tops_; ///< Of each lane, in lanes.
    double peerColumn_ = 96;
    std::optional<Press> press_;
    LaneId focusLane_; ///< Where the keyboard is.
    Time focusTime_;
};

} // namespace hopscope
