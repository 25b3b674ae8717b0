#pragma once

#include "app/workspaces/plan/plan_editor.h"

#include <QFrame>

namespace hopscope {

class TextTable;

/// Names and places the plan's nodes.
class NodesPage : public QFrame {
    Q_OBJECT

public:
    NodesPage(Document& document, PlanEditor& editor);
    void list();

private:
    void edit(NodeId node, int column, const QString& text);

    Document& document_;
    PlanEditor& editor_;
    TextTable* table_;
    std::map<NodeId, Point> dragged_;
};

} // namespace hopscope
