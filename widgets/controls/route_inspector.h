#pragma once

#include "core/routing/route.h"
#include "widgets/base/plan_data.h"
#include "widgets/controls/card_list.h"
#include "widgets/controls/hop_table.h"

#include <QLabel>

namespace hopscope {

/// A list of routes, the picked one's hops, and a line of explanation; or why there is no route.
class RouteInspector : public QFrame {
    Q_OBJECT

public:
    RouteInspector();

    /// `length` is that of the axis that the cards' bars share.
    void showRoutes(const QString& title, QList<Card> cards, Duration length);
    void showHops(const SharedPlan& source, const Route& route, const QString& text);
    /// Whether the route holds on the actual contacts, or nothing.
    void showFate(const QString& text, bool survives);
    /// In place of the routes.
    void showMessage(const QString& title, const QString& text);

    /// A remark under the heading, or none.
    void showAside(const QString& text);

    CardList* const list;
    HopTable* const hops;
    QLabel* const heading;
    QLabel* const message;
    QLabel* const aside;
    QLabel* const explanation;
    /// Where a workspace puts controls of its own, to the right of the heading.
    QFrame* const controls;

private:
    QLabel* axisEnd_;
    QWidget* axis_;
    QLabel* fate_;
};

} // namespace hopscope
