#pragma once

#include "widgets/base/plan_data.h"

#include <QObject>
#include <QPoint>

namespace hopscope {

/// What can be hovered or selected: a node, a link, or a contact together with its link.
struct Item {
    NodeId node;
    LinkId link;
    ContactId contact;
    NodeId peer;    ///< With `node`, a pair of nodes.
    EdgeId edge;    ///< Of a static graph.
    int route = -1; ///< The position in the route list, where the pointer is on a route.

    bool empty() const { return *this == Item{}; }
    bool operator==(const Item&) const = default;
};

/// The item's numbers, in a few lines of plain text.
QString describe(const PlanData& data, const Item& item, Time cursor);

/// How any view reports what the pointer does to items.
class ItemEvents : public QObject {
    Q_OBJECT

public:
    bool picksEnds = true; ///< Whether a click on a node makes it From or To.

Q_SIGNALS:
    void hovered(const hopscope::Item& item);
    void clicked(const hopscope::Item& item, Qt::KeyboardModifiers modifiers);
    void menuRequested(const hopscope::Item& item, const QPoint& globalPosition);
};

} // namespace hopscope
