#include "app/workspaces/plan/nodes_page.h"

#include "core/plan/node_table.h"
#include "core/support/text.h"
#include "widgets/base/plain_text.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/text_table.h"

namespace hopscope {
namespace {

constexpr std::size_t mostListedNodes = 20'000;

/// Or typing it into From would give another node, or none.
void requireFreeName(const Nodes& nodes, NodeId named, const std::string& name) {
    for (const NodeId other : name.empty() ? IdRange<NodeId>{} : nodes.ids()) {
        if (other != named && (nodes[other].id == name || nodes[other].name == name)) {
            throw InputError("bad-edit", inQuotes(name) + " already stands for the node " + printable(nodes[other].id));
        }
    }
}

} // namespace

NodesPage::NodesPage(Document& document, PlanEditor& editor)
    : document_(document), editor_(editor), table_(new TextTable("Nodes", {"Node", "Name", "x", "y"}, 1)) {
    table_->allowEditing(1, 3);
    QToolButton* keep = toolButton("Keep the places shown");
    keep->setToolTip("Store where the nodes are drawn, with those that you have dragged");
    arrange(this, QBoxLayout::TopToBottom, {table_, rowOf({keep, nullptr})}, {}, 5);
    connect(table_, &TextTable::edited, this, [this](int row, int column, const QString& text) {
        edit(NodeId(static_cast<std::size_t>(row)), column, text.trimmed());
    });
    connect(&document, &Document::nodeMoved, this, [this](NodeId node, Point position) { dragged_[node] = position; });
    connect(&document, &Document::opened, this, [this] { dragged_.clear(); });
    connect(keep, &QToolButton::clicked, this, [this] {
        editor_.edit("place nodes", [shown = document_.plan(), dragged = dragged_](Plan& plan) {
            for (const NodeId node : plan.nodes.ids()) {
                plan.nodes[node].position = dragged.contains(node) ? dragged.at(node) : shown->positions[node];
            }
        });
    });
}

void NodesPage::list() {
    QList<QStringList> rows;
    const Nodes& nodes = document_.plan()->plan.nodes;
    for (const Node& node : std::span(nodes).first(std::min(nodes.size(), mostListedNodes))) {
        rows.push_back({qs(printable(node.id)), qs(node.name), node.position ? QString::number(node.position->x) : "",
                        node.position ? QString::number(node.position->y) : ""});
    }
    table_->setRows(rows);
}

void NodesPage::edit(NodeId node, int column, const QString& text) {
    editor_.edit(column == 1 ? "name" : "place",
                 [node, column, typed = text.toStdString(), shown = document_.plan()->positions[node]](Plan& plan) {
                     Node& changed = plan.nodes[node];
                     if (column == 1) {
                         requireFreeName(plan.nodes, node, typed);
                         changed.name = typed;
                     } else if (typed.empty()) {
                         changed.position.reset();
                     } else if (const auto value = parseReal(typed)) {
                         Point position = changed.position.value_or(shown);
                         (column == 2 ? position.x : position.y) = *value;
                         changed.position = position;
                     } else {
                         throw InputError("bad-value", inQuotes(typed) + " is not a number");
                     }
                 });
}

} // namespace hopscope
