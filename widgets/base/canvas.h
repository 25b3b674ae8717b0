#pragma once

#include "widgets/base/item.h"
#include "widgets/base/marks.h"
#include "widgets/base/picture.h"

#include <QVariantAnimation>

namespace hopscope {

/// What all drawings share: zoom and pan, hover and clicks on items, a legend, and transitions.
class Canvas : public Picture {
    Q_OBJECT

public:
    Canvas();

    ItemEvents events;

    void setSelection(const Item& item);
    void setHover(const Item& item);
    const Item& selection() const { return selection_; }
    const Item& hover() const { return hover_; }
    virtual Item itemAt(QPointF position) const = 0;
    /// What the last frame said is hidden.
    const QString& footnote() const { return footnote_; }

    void paintOn(QPaintDevice& device) override;
    void zoomBy(double factor) override;
    void fit() override;
    /// Off for screenshots and tests, which want the last frame at once.
    static inline bool animates = true;

protected:
    struct Footer {
        std::vector<LegendEntry> legend;
        QString note;
    };

    virtual Footer draw(QPainter& painter) = 0;
    virtual QString tooltipOf(const Item& item) const = 0;
    /// Says whether the item followed the pointer; if not, the drag pans.
    virtual bool dragItem(const Item& item, QPointF position);

    /// The part of the widget that the whole drawing fills before any zoom.
    QRectF stage() const;
    QPointF toScreen(QPointF onStage) const { return onStage * zoom_ + pan_; }
    QPointF toStage(QPointF onScreen) const { return (onScreen - pan_) / zoom_; }
    double zoom() const { return zoom_; }
    /// Pans to a point if it is out of view.
    void bringIntoView(QPointF onScreen);

    void startTransition();
    /// From 0 to 1 while a transition runs, else 1.
    double transition() const;

    void paintEvent(QPaintEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void leaveEvent(QEvent* event) override;
    bool event(QEvent* event) override;

private:
    struct Press {
        QPointF start;
        QPointF last;
        Item item;
        bool moved = false;
    };

    void zoomAt(QPointF position, double factor);

    double zoom_ = 1;
    QPointF pan_;
    std::optional<Press> press_;
    Item selection_;
    Item hover_;
    QString footnote_;
    QVariantAnimation transition_;
};

} // namespace hopscope
