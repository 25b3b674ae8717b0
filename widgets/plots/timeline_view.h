#pragma once

#include "widgets/plots/plot.h"
#include "widgets/plots/timeline_scene.h"

class QScrollBar;

namespace hopscope {

/// A row of contacts for each link, with the route and the time cursor on top.
class TimelineView : public Plot {
    Q_OBJECT

public:
    TimelineView();

    ItemEvents events;

    /// The zoom and the scroll stay, as after an edit, unless there was no plan in between.
    void setPlan(SharedPlan plan);
    void setMarks(const Marks& marks, const Query& query);
    void setTime(Time cursor);
    void setSelection(const Item& item);
    void setHover(const Item& item);
    void setMeasured(std::optional<Interval> stretch);
    /// As the user's choice, which stays whatever the marks ask for.
    void setView(Interval view);
    bool isZoomChosen() const { return chosen_; }
    /// Gives the choice back to the marks.
    void followMarks();
    void setOverlaid(SharedSets sets);
    Interval whole() const;
    const TimelineScene& scene() const { return scene_; }

    void zoomBy(double factor) override;
    void fit() override;

Q_SIGNALS:
    /// The view, the cursor or the marks.
    void sceneChanged();
    void cursorMoved(hopscope::Time time);
    /// By a press or drag on the band.
    void dateChosen(hopscope::Time date);
    /// A user has started to move the cursor.
    void cursorGrabbed();
    /// A bar was dragged to this stretch, or without a contact, a new one was drawn on the link.
    void contactDrawn(const hopscope::Item& item, hopscope::Interval span);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    enum class Drag { None, Cursor, Date, Pan, Measure, Move, Start, End, Draw };

    void moveView(Interval view);

    void zoomAt(double x, double factor);
    void relayout();
    void redrawOverlay();
    Time roundedTimeAt(double x) const;
    /// What a drag from here would edit, and how.
    std::pair<Drag, Item> editAt(QPointF position, Qt::KeyboardModifiers modifiers) const;
    Interval editedSpan(double x) const;
    void press(const QMouseEvent& event);
    void drag(const QMouseEvent& event);
    void release(const QMouseEvent& event);
    void wheel(const QWheelEvent& event);

    TimelineScene scene_;
    QScrollBar* scrollBar_;
    Drag drag_ = Drag::None;
    bool moved_ = false;
    bool chosen_ = false;
    QPointF pressedAt_;
    Item edited_;
    Interval viewAtPress_;
    int scrollAtPress_ = 0;
};

} // namespace hopscope
