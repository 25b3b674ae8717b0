#pragma once

#include "app/session/workbench.h"

class QMenu;

// What clicks and menus do to items, the same in every view.
namespace hopscope {

class Canvas;
class GraphView;
class NetworkView;

/// Hover and selection go to the document. A click on a node sets From, and Shift+click sets To.
void connectItems(ItemEvents& events, QWidget* view, Workbench& bench);
/// Also makes the canvas follow the document's hover and selection.
void connectCanvas(Canvas* canvas, Workbench& bench);
/// Also makes it follow the plan, the cursor and dragged nodes.
void connectNetwork(NetworkView* view, Workbench& bench);

/// The same for the document's static graph.
void connectGraph(GraphView* view, Workbench& bench);

/// Adds what can be done to the item.
void fillItemMenu(QMenu& menu, const Item& item, Workbench& bench);

/// In order. Views draw both directions as one, so a link is both, and a contact has its twin where the two match.
std::vector<ContactId> contactsOf(const PlanData& data, const Item& item);

} // namespace hopscope
