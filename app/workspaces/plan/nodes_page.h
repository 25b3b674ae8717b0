#pragma once

#include "app/workspaces/plan_editor.h"

namespace hopscope {

/// Names and places the plan's nodes.
class NodesPage : public QFrame {
    Q_OBJECT

public:
    NodesPage(Document& document, PlanEditor& editor, ViewParts& parts);
    void list();

private:
    void edit(NodeId node, int column, const QString& text);

    Document& document_;
    PlanEditor& editor_;
    RowTable* table_;
};

} // namespace hopscope
