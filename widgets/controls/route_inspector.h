#pragma once

#include "core/routing/route.h"
#include "widgets/base/plan_data.h"
#include "widgets/controls/card_list.h"
#include "widgets/controls/row_table.h"

#include <QLabel>

namespace hopscope {

/// A list of routes, the picked one's hops, and a line of explanation; or why there is no route.
class RouteInspector : public QFrame {
    Q_OBJECT

public:
    RouteInspector();

    void showRoutes(const QString& title, QList<Card> cards);
    void showHops(const SharedPlan& source, const Route& route, const QString& text);
    /// In place of the routes.
    void showMessage(const QString& title, const QString& text);

    /// A remark under the heading, or none.
    void showAside(const QString& text);

    CardList* const list;
    RowTable* const hops;
    QLabel* const heading;
    QLabel* const message;
    QLabel* const aside;
    QLabel* const explanation;
    /// Where a workspace puts controls of its own, to the right of the heading.
    QFrame* const controls;
};

} // namespace hopscope
