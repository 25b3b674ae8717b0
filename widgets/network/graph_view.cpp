#include "widgets/network/graph_view.h"

#include "core/support/stopwatch.h"
#include "widgets/base/earth_picture.h"

#include <cmath>

namespace hopscope {
namespace {

/// Past the first many edges in view, they are plain hairlines; past the second, only a sample is drawn.
constexpr std::size_t mostStyledEdges = 700;
constexpr std::size_t mostDrawnEdges = 4000;

double usualEdgeLength(const GraphData& data) {
    std::vector<double> lengths;
    lengths.reserve(data.graph.edges.size());
    for (const Edge& edge : data.graph.edges) {
        lengths.push_back(std::hypot(data.positions[edge.a].x - data.positions[edge.b].x,
                                     data.positions[edge.a].y - data.positions[edge.b].y));
    }
    return std::max(median(std::move(lengths)), 1e-3);
}

} // namespace

GraphView::GraphView(const Name& name) {
    named(this, name);
}

void GraphView::setGraph(SharedGraph graph) {
    const bool samePlaces = data_ && graph && data_->positions == graph->positions;
    setMarks({});
    drawn_.clear();
    data_ = std::move(graph);
    if (data_) {
        // A new snapshot of one plan keeps the zoom, and the nodes that were dragged.
        if (samePlaces) {
            renameNodes(data_->graph.nodes);
        } else {
            setMapSpacing(data_->onEarth ? usualEdgeLength(*data_) : 0);
            setNodes(data_->graph.nodes, data_->positions);
        }
        setTyping(&data_->graph.nodeTypes);
    }
}

void GraphView::setMarks(GraphMarks marks) {
    marks_ = std::move(marks);
    riders_.clear();
    for (const PathMark& mark : marks_.paths) {
        for (const EdgeId edge : mark.path.edges) {
            if (auto& riders = riders_[edge]; riders.empty() || riders.back() != mark.number) {
                riders.push_back(mark.number);
            }
        }
    }
    if (!marks_.tokens.empty() || std::ranges::any_of(marks_.edges, &EdgeMark::fresh)) {
        startTransition();
    }
    update();
}

Arc GraphView::arcOf(EdgeId edge) const {
    const Edge& ends = data_->graph.edges[edge];
    Arc arc{placeOf(ends.a), placeOf(ends.b)};
    // Lanes count from the side of the smaller node.
    arc.bow = data_->lanes[edge] * std::min(34.0, arc.length() / 5) * (ends.a < ends.b ? 1 : -1);
    return arc;
}

Arc GraphView::laneOf(std::size_t path, std::size_t hop) const {
    const EdgeId edge = marks_.paths[path].path.edges[hop];
    const std::vector<int>& riders = riders_.at(edge);
    const auto count = static_cast<double>(riders.size());
    const double lane =
        static_cast<double>(std::ranges::find(riders, marks_.paths[path].number) - riders.begin()) - (count - 1) / 2;
    Arc arc = arcOf(edge);
    // The same path keeps the same side from left to right, so that lines seldom cross at a node.
    const QPointF along = (arc.to - arc.from) / std::max(1.0, arc.length()) * (arc.to.x() < arc.from.x() ? -1 : 1);
    const QPointF shift = QPointF(-along.y(), along.x()) * lane * std::min(laneWidth(), 32 / count);
    return {arc.from + shift, arc.to + shift, arc.bow};
}

QString GraphView::drawEdges(QPainter& painter) {
    const Graph& graph = data_->graph;
    drawn_.clear();
    for (const EdgeId id : graph.edges.ids()) {
        if (QRectF(placeOf(graph.edges[id].a), placeOf(graph.edges[id].b))
                .normalized()
                .adjusted(-1, -1, 1, 1)
                .intersects(rect())) {
            drawn_.push_back(id);
        }
    }
    const std::size_t inView = drawn_.size();
    if (inView <= mostStyledEdges) {
        for (const EdgeId id : drawn_) {
            const bool quiet = !marks_.paths.empty() || !marks_.edges.empty();
            drawArc(painter, arcOf(id),
                    typePen(graph.typeOf(id).value,
                            quiet ? withAlpha(theme().link, crowded() && !isMap() ? 0.45 : 0.7) : theme().link,
                            crowded() ? 1 : 1.4),
                    0, false);
            if (!crowded()) {
                noteLine(graph.edges[id].a, graph.edges[id].b, arcOf(id));
            }
        }
        return {};
    }
    std::erase_if(drawn_, [stride = (inView - 1) / mostDrawnEdges + 1](EdgeId id) { return id.value % stride != 0; });
    QList<QLineF> lines;
    for (const EdgeId id : drawn_) {
        lines.emplace_back(placeOf(graph.edges[id].a), placeOf(graph.edges[id].b));
    }
    painter.setPen(
        QPen(withAlpha(theme().link, std::clamp(170.0 / static_cast<double>(drawn_.size()), 0.05, 0.35)), 0));
    painter.drawLines(lines);
    painter.setPen(QPen(theme().link, 0));
    for (const NodeId node : {hover().node, selection().node}) {
        for (const Adjacency::Arc arc :
             node.valid() ? data_->adjacency.arcs(node) : std::span<const Adjacency::Arc>{}) {
            painter.drawLine(placeOf(node), placeOf(arc.to));
        }
    }
    return drawn_.size() < inView ? filled(tr("%1 of %2 drawn: zoom in, or hover a node"), grouped(drawn_.size()),
                                           counted(inView, tr("edge"), tr("edges")))
           : graph.edgeTypes.types().empty() ? QString()
                                             : tr("Zoom in for edge types");
}

void GraphView::drawPaths(QPainter& painter) const {
    const bool pointed = std::ranges::count(marks_.paths, hover().route, &PathMark::number) > 0;
    for (std::size_t i = 0; i < marks_.paths.size(); ++i) {
        const PathMark& mark = marks_.paths[i];
        const bool faint = pointed ? mark.number != hover().route : mark.faint;
        for (std::size_t hop = 0; hop < mark.path.length(); ++hop) {
            // The line keeps its edge's dash, so that the type still shows.
            const std::uint32_t type = data_->graph.typeOf(mark.path.edges[hop]).value;
            const QColor colour = withAlpha(theme().series(mark.number), faint ? 0.22 : 1);
            drawArc(painter, laneOf(i, hop), QPen(theme().canvas, laneWidth()), 0, false);
            drawArc(painter, laneOf(i, hop), QPen(withAlpha(colour, colour.alphaF() * 0.35), laneWidth() - 0.7), 0,
                    false);
            drawArc(painter, laneOf(i, hop), typePen(type, colour, laneWidth() - 0.7), 0, false);
        }
    }
}

/// Each path is numbered where it has an edge most to itself, so that colour is not all that tells them apart.
void GraphView::drawPathLabels(QPainter& painter, Occupancy& room) const {
    // The numbers of faint paths would seem to be those of the strong ones over them.
    for (std::size_t i = 0, drawn = 0; i < marks_.paths.size() && drawn < 30; ++i) {
        const PathMark& mark = marks_.paths[i];
        if (mark.faint) {
            continue;
        }
        ++drawn;
        std::vector<std::tuple<std::size_t, double, std::size_t>> places;
        places.reserve(mark.path.length());
        for (std::size_t hop = 0; hop < mark.path.length(); ++hop) {
            places.emplace_back(riders_.at(mark.path.edges[hop]).size(), -laneOf(i, hop).length(), hop);
        }
        std::ranges::sort(places);
        // Where no place is clear, it may cover nodes, though no name.
        for (std::size_t attempt = 0, each = 3 * places.size(); attempt < 2 * each; ++attempt) {
            const QRectF pill =
                pillRect(mark.label,
                         laneOf(i, get<2>(places[attempt % each / 3])).at(std::array{0.5, 0.3, 0.7}.at(attempt % 3)));
            if (attempt < each ? room.isFree(pill) : room.isFreeOfText(pill)) {
                room.take(pill);
                drawPill(painter, pill, mark.label, theme().series(mark.number), theme().canvas);
                break;
            }
        }
    }
}

Canvas::Footer GraphView::draw(QPainter& painter) {
    if (!data_) {
        return {};
    }
    if (isMap()) {
        drawLand(painter, toScreenTransform());
    }
    Footer footer{marks_.legend, drawEdges(painter)};
    for (const Item& item : {selection(), hover()}) {
        if (item.edge.value < data_->graph.edges.size() && item.route < 0) {
            drawArc(painter, arcOf(item.edge), QPen(withAlpha(theme().amber, 0.4), 10, Qt::SolidLine, Qt::RoundCap),
                    radius(), false);
        }
    }
    const auto drawMark = [&](const EdgeMark& mark) {
        QPen pen = theme().pen(mark.tone);
        pen.setWidthF(pen.widthF() * (crowded() ? 0.7 : 1));
        pen.setColor(
            withAlpha(pen.color(), mark.tone == Tone::Settled && !marks_.paths.empty() ? 0.5 : pen.color().alphaF()));
        const bool backward = mark.from.valid() && mark.from != data_->graph.edges[mark.edge].a;
        drawArc(painter, backward ? arcOf(mark.edge).reversed() : arcOf(mark.edge), pen, radius() + 2,
                mark.from.valid() && radius() > 4, mark.fresh ? transition() : 1);
    };
    for (const EdgeMark& mark : marks_.edges) {
        // What all paths share lies under them, wider than they are.
        const auto riders = riders_.find(mark.edge);
        if (mark.tone == Tone::Blocking && riders != riders_.end()) {
            drawArc(painter, arcOf(mark.edge),
                    QPen(withAlpha(theme().alarm, 0.3),
                         std::min(32.0, static_cast<double>(riders->second.size()) * laneWidth()) + 9),
                    0, false);
        }
    }
    drawPaths(painter);
    for (const EdgeMark& mark : marks_.edges) {
        if (!((mark.tone == Tone::Blocking || mark.tone == Tone::Settled) && riders_.contains(mark.edge))) {
            drawMark(mark);
        }
    }
    Occupancy room;
    drawNodes(painter, marks_.nodes, Tone::Plain, room);
    drawKeyLabels(painter, marks_.nodes, room);
    drawPathLabels(painter, room);
    std::vector<NodeMark> passed;
    for (const PathMark& mark : marks_.paths) {
        for (const NodeId node : mark.faint ? std::span<const NodeId>{} : mark.path.nodes) {
            passed.push_back({node, Tone::Plain});
        }
    }
    drawKeyLabels(painter, passed, room);
    const std::size_t hidden = drawOtherLabels(painter, room);
    for (Token token : marks_.tokens) {
        token.along *= 0.4 + 0.6 * transition();
        drawToken(painter, token, {placeOf(token.from), placeOf(token.to)});
    }
    for (const bool nodes : {true, false}) {
        const Typing& typing = nodes ? data_->graph.nodeTypes : data_->graph.edgeTypes;
        for (const TypeId type : typing.types().size() <= 8 && marks_.tokens.empty() && marks_.showsTypes
                                     ? typing.types()
                                     : IdRange<TypeId>{}) {
            const QString name =
                filled(parseWhole(typing.name(type)) ? tr("type %1") : "%1", printable(typing.name(type)));
            footer.legend.push_back({Tone::Plain, name, nodes, type.value});
        }
    }
    footer.note = !marks_.note.isEmpty() ? marks_.note
                  : footer.note.isEmpty() && hidden > 0
                      ? filled(tr("%1 hidden"), counted(hidden, tr("name"), tr("names")))
                      : footer.note;
    return footer;
}

Item GraphView::itemAt(QPointF position) const {
    if (const NodeId node = data_ ? nodeAt(position) : NodeId{}; node.valid() || !data_) {
        return {.node = node};
    }
    Item found;
    double nearest = 6;
    for (std::size_t i = 0; i < marks_.paths.size(); ++i) {
        for (std::size_t hop = 0; hop < marks_.paths[i].path.length(); ++hop) {
            if (const double distance = laneOf(i, hop).distanceTo(position); distance < nearest) {
                nearest = distance;
                found = {.edge = marks_.paths[i].path.edges[hop], .route = marks_.paths[i].number};
            }
        }
    }
    for (const EdgeId id :
         found.empty() && drawn_.size() <= mostStyledEdges ? std::span(drawn_) : std::span<const EdgeId>{}) {
        if (const double distance = arcOf(id).distanceTo(position); distance < nearest) {
            nearest = distance;
            found = {.edge = id};
        }
    }
    return found;
}

QString GraphView::tooltipOf(const Item& item) const {
    return data_ ? data_->describe(item, reservations_) + noteOn(item.node, marks_.nodes) : QString();
}

} // namespace hopscope
