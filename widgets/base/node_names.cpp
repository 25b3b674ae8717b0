#include "widgets/base/node_names.h"

#include "widgets/base/plain_text.h"

#include <unordered_map>

namespace hopscope {

NodeNames::NodeNames(const Nodes& nodes) : nodes_(&nodes), shared_(nodes.size()) {
    std::unordered_map<std::string_view, NodeId> first;
    for (const NodeId node : nodes.ids()) {
        if (const std::string& name = nodes[node].name; !name.empty()) {
            const NodeId other = first.try_emplace(name, node).first->second;
            shared_[node] = shared_[other] = other != node || nodeWithIdentifier(nodes, name).valid();
        }
    }
}

QString NodeNames::whole(NodeId node) const {
    return shared_[node] ? identifier(node) : qs(printable((*nodes_)[node].label()));
}

QString NodeNames::identifier(NodeId node) const {
    return qs(printable((*nodes_)[node].id));
}

QString NodeNames::within(NodeId node, const QFontMetricsF& metrics, double width, bool twoLines) const {
    const QString name = whole(node);
    QString best = name;
    double widest = metrics.horizontalAdvance(name);
    for (qsizetype space = twoLines && widest > width ? name.indexOf(' ') : -1; space > 0;
         space = name.indexOf(' ', space + 1)) {
        if (const double wide =
                std::max(metrics.horizontalAdvance(name.left(space)), metrics.horizontalAdvance(name.mid(space + 1)));
            wide < widest) {
            widest = wide;
            best = QString(name).replace(space, 1, '\n');
        }
    }
    return widest <= width || metrics.horizontalAdvance(identifier(node)) > widest ? best : identifier(node);
}

} // namespace hopscope
