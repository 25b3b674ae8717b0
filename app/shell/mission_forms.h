#pragma once

#include "widgets/controls/record_form.h"
#include "widgets/controls/table_rows.h"

namespace hopscope {

// How a mission's nodes and links are shown and typed.

enum class NodeKind { Site, Orbiter, FromFile, Centre };

NodeKind kindOfNode(const JsonTree& node);
QList<RecordField> nodeFields(NodeKind kind, const JsonTree& node);
QList<RecordField> linkFields();

TableRows nodeRows(const JsonTree& mission);
TableRows linkRows(const JsonTree& mission);

/// Adds the preset's nodes, links, flows and rules that the mission lacks.
void addPreset(JsonTree& mission, const JsonTree& preset);
/// Makes links, flows and rules follow a node's new identifier. With an empty one, it removes what needs the node.
void renameNode(JsonTree& mission, const std::string& from, const std::string& to);

} // namespace hopscope
