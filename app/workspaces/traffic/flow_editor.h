#pragma once

#include "app/workspaces/plan_editor.h"
#include "app/workspaces/traffic/traffic_tables.h"

namespace hopscope {

/// The changes to a scenario's flows, each a step that can be undone.
class FlowEditor : public QObject {
    Q_OBJECT

public:
    FlowEditor(Workbench& bench, QWidget& owner);

    /// Asks for a new flow between the query's ends.
    void add();
    void edit(std::size_t flow);
    void setField(std::size_t flow, FlowField field, const QString& text);
    void remove(std::size_t flow);
    /// Adds the flows or bundles of a traffic file.
    void importFile(const QString& path);

private:
    const std::vector<Flow>& flows() const { return document_.scenario()->parts.flows; }
    void ask(const Name& title, const Flow& flow, std::size_t place);
    /// In place of the one there, or at the end.
    void put(const Flow& flow, std::size_t place);
    void commit(const QString& verb, std::vector<Flow> changed);

    Document& document_;
    Messages& messages_;
    QWidget& owner_;
    PlanEditor editor_;
    Job importJob_;
};

} // namespace hopscope
