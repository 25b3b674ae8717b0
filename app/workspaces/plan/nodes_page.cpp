#include "app/workspaces/plan/nodes_page.h"

#include <QHeaderView>

namespace hopscope {
namespace {

constexpr std::size_t mostListedNodes = 20'000;

/// Or typing it into From would give another node, or none.
void requireFreeName(const Nodes& nodes, NodeId named, const std::string& name) {
    for (const NodeId other : name.empty() ? IdRange<NodeId>{} : nodes.ids()) {
        if (other != named && (nodes[other].id == name || nodes[other].name == name)) {
            throw refusal("bad-edit",
                          filled(tr("%1 already stands for the node %2"), inQuotes(name), printable(nodes[other].id)));
        }
    }
}

} // namespace

NodesPage::NodesPage(Document& document, PlanEditor& editor, ViewParts& parts)
    : document_(document), editor_(editor), table_(parts.add(new RowTable(TR_NAME("Nodes"), 1))) {
    table_->allowEditing(1, 3);
    table_->horizontalHeader()->setMinimumSectionSize(44);
    QToolButton* keep = toolButton(TR_NAME("Keep the places shown"));
    keep->setToolTip(tr("Store where the nodes are drawn, with those that you have dragged"));
    arrange(this, QBoxLayout::TopToBottom, {table_, rowOf({keep, nullptr})}, {}, 5);
    connect(table_, &RowTable::edited, this, [this](int row, int column, const QString& text) {
        edit(NodeId(static_cast<std::size_t>(row)), column, text.trimmed());
    });

    connect(keep, &QToolButton::clicked, this, [this] {
        editor_.edit(tr("place nodes"),
                     [shown = document_.arrangement().empty() ? document_.plan()->positions : document_.arrangement(),
                      dragged = document_.movedNodes()](Plan& plan) {
                         for (const NodeId node : plan.nodes.ids()) {
                             plan.nodes[node].position = dragged.contains(node) ? dragged.at(node) : shown[node];
                         }
                     });
    });
}

void NodesPage::list() {
    const std::span nodes = std::span(document_.nodes()).first(std::min(document_.nodes().size(), mostListedNodes));
    const auto along = [](double Point::* axis) {
        return [axis](const Node& node) { return node.position ? QString::number((*node.position).*axis) : ""; };
    };
    table_->setRows({std::vector<Node>(nodes.begin(), nodes.end()),
                     {{tr("Node"), &Node::id, printable},
                      {tr("Name"), &Node::name},
                      {"x", along(&Point::x)},
                      {"y", along(&Point::y)}}});
}

void NodesPage::edit(NodeId node, int column, const QString& text) {
    editor_.edit(column == 1 ? tr("name") : tr("place"),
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
                         throw refusal("bad-value", filled(tr("%1 is not a number"), inQuotes(typed)));
                     }
                 });
}

} // namespace hopscope
