#include "widgets/base/graph_data.h"

#include "core/graph/edge_weights.h"
#include "core/plan/quantities.h"
#include "widgets/base/earth_picture.h"

namespace hopscope {
namespace {

IdVector<EdgeId, float> lanesOf(const Graph& graph, const Adjacency& adjacency) {
    IdVector<EdgeId, float> lanes(graph.edges.size());
    IdVector<NodeId, float> parallel(graph.nodes.size());
    for (const NodeId node : graph.nodes.ids()) {
        for (const Adjacency::Arc arc : adjacency.arcs(node)) {
            lanes[arc.edge] = parallel[arc.to]++;
        }
        for (const Adjacency::Arc arc : adjacency.arcs(node)) {
            lanes[arc.edge] -= (parallel[arc.to] - 1) / 2;
        }
        for (const Adjacency::Arc arc : adjacency.arcs(node)) {
            parallel[arc.to] = 0;
        }
    }
    return lanes;
}

} // namespace

GraphData::GraphData(Graph source, Progress& progress, std::optional<Positions> places)
    : graph(std::move(source)), adjacency(graph), positions(places ? std::move(*places) : layOut(graph, progress)),
      lanes(lanesOf(graph, adjacency)), onEarth(standOnEarth(graph.nodes)) {}

std::vector<double> GraphData::kilometresAlong(const Path& path) const {
    const auto siteOf = [&](std::size_t step) {
        return Site{-positions[path.nodes[step]].y, positions[path.nodes[step]].x};
    };
    std::vector<double> sums(onEarth ? path.nodes.size() : 0);
    for (std::size_t step = 1; step < sums.size(); ++step) {
        sums[step] = sums[step - 1] + greatCircle(siteOf(step - 1), siteOf(step));
    }
    return sums;
}

QString GraphData::nameOf(NodeId node) const {
    return qs(printable(graph.nodes[node].label()));
}

QString GraphData::nameOf(EdgeId edge) const {
    return nameOf(graph.edges[edge].a) + "–" + nameOf(graph.edges[edge].b);
}

QString GraphData::nameOf(const Path& path) const {
    QStringList names;
    for (const NodeId node : path.nodes) {
        names.push_back(nameOf(node));
    }
    return names.join(" › ");
}

QString GraphData::describe(const Item& item, std::span<const Reservation> reservations) const {
    const auto typeText = [](const Typing& typing, TypeId type) {
        return type == freeType ? QString() : filled(tr(" · type %1"), printable(typing.name(type)));
    };
    if (item.edge.value < graph.edges.size()) {
        const Edge& edge = graph.edges[item.edge];
        Rate spare = edge.capacity;
        for (const Reservation& one : spare == Rate::unlimited() ? std::span<const Reservation>{} : reservations) {
            spare.millibits -= std::ranges::count(one.path.edges, item.edge) * one.rate.millibits;
        }
        return tr("Edge %1, ").arg(item.edge.value + 1) + nameOf(item.edge) +
               typeText(graph.edgeTypes, graph.typeOf(item.edge)) +
               filled(tr("\nSpare %1%2"), rateText(spare),
                      spare == edge.capacity ? "" : filled(tr(" of %1"), rateText(edge.capacity))) +
               (edge.weight ? tr(" · weight %1").arg(*edge.weight) : QString());
    }
    if (!item.node.valid()) {
        return {};
    }
    const Node& node = graph.nodes[item.node];
    return (node.name.empty() ? filled(tr("Node %1"), printable(node.id))
                              : filled(tr("%1 · node %2"), printable(node.name), printable(node.id))) +
           typeText(graph.nodeTypes, graph.typeOf(item.node)) +
           ("\n" + counted(adjacency.arcs(item.node).size(), tr("edge"), tr("edges")));
}

} // namespace hopscope
