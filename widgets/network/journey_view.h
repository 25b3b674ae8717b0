#pragma once

#include "widgets/base/canvas.h"
#include "widgets/base/drawing.h"

namespace hopscope {

/// A graphic timetable: the route's nodes down, time across, contacts as bands, and the bundle as one line, on which
/// waits are flat and flights slope by their light time.
class JourneyView : public Canvas {
    Q_OBJECT

public:
    JourneyView();

    /// Without a route, it says so.
    void setRoute(SharedPlan plan, std::optional<Route> route);
    void setTime(Time cursor);

    double xOf(Time time) const;
    /// Of the route's nodes, from 0.
    double levelOf(std::size_t stop) const;
    /// Through each departure and arrival.
    QPolygonF line() const;
    Item itemAt(QPointF position) const override;

protected:
    Footer draw(QPainter& painter) override;
    QString tooltipOf(const Item& item) const override;

private:
    QRectF area() const;
    Interval view() const;
    /// The contact of the `hop`th link: from when it is up at the sender to when that arrives.
    QPolygonF bandOf(const Contact& contact, std::size_t hop) const;
    std::vector<ContactId> contactsInView(std::size_t hop) const;
    void drawAxes(QPainter& painter, Occupancy& room) const;
    void drawBands(QPainter& painter) const;
    void drawDurations(QPainter& painter, Occupancy& room) const;

    SharedPlan data_;
    std::optional<Route> route_;
    std::vector<NodeId> stops_;
    std::vector<double> depths_; ///< Of the stops. Ground hops take less than passes.
    Interval span_;
    Time cursor_;
    double nameWidth_ = 0;
};

} // namespace hopscope
