#include "core/graph/layout.h"

#include "core/support/random.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <queue>

namespace hopscope {
namespace {

using Neighbours = IdVector<NodeId, std::vector<std::pair<NodeId, double>>>;
constexpr double unreached = std::numeric_limits<double>::infinity();

IdVector<NodeId, double> springDistances(const Neighbours& neighbours, NodeId source) {
    IdVector<NodeId, double> distance(neighbours.size(), unreached);
    std::priority_queue<std::pair<double, NodeId>, std::vector<std::pair<double, NodeId>>, std::greater<>> queue;
    queue.emplace(distance[source] = 0, source);
    while (!queue.empty()) {
        const auto [reached, node] = queue.top();
        queue.pop();
        if (reached > distance[node]) {
            continue;
        }
        for (const auto& [next, length] : neighbours[node]) {
            if (reached + length < distance[next]) {
                queue.emplace(distance[next] = reached + length, next);
            }
        }
    }
    return distance;
}

/// A spring for every pair on small graphs; on large ones, from a few far-flung pivots to every node.
std::vector<Spring> stressTerms(const Neighbours& neighbours, std::span<const Spring> springs, Progress& progress) {
    const std::size_t count = neighbours.size();
    const std::size_t pivots = std::min(count, std::max<std::size_t>(6, 8'000'000 / (springs.size() + 50 * count)));
    std::vector<Spring> terms;
    IdVector<NodeId, double> nearestPivot(count, unreached);
    double longest = 1;
    for (std::size_t i = 0; i < pivots; ++i) {
        progress.check();
        const NodeId pivot(static_cast<std::size_t>(std::ranges::max_element(nearestPivot) - nearestPivot.begin()));
        const auto distance = springDistances(neighbours, pivot);
        for (const NodeId node : neighbours.ids()) {
            nearestPivot[node] = std::min(nearestPivot[node], distance[node]);
            if (nearestPivot[node] > 0) {
                terms.push_back({pivot, node, distance[node]});
                longest = std::max(longest, distance[node] == unreached ? 0 : distance[node]);
            }
        }
    }
    for (Spring& term : terms) {
        term.length = std::min(term.length, longest * 1.1); // Separate parts sit side by side.
    }
    if (pivots < count) {
        const std::size_t stride = springs.size() / (8 * count) + 1;
        for (std::size_t i = 0; i < springs.size(); i += stride) {
            terms.push_back(springs[i]);
        }
    }
    return terms;
}

/// Stress minimisation by stochastic gradient descent: each term in turn pulls its two ends toward its length.
Positions relaxStress(std::size_t count, std::vector<Spring> terms, Progress& progress) {
    constexpr int rounds = 30;
    Random random(1);
    Positions places(count);
    std::ranges::generate(places, [&random] { return Point{random.unit(), random.unit()}; });
    const double longest = terms.empty() ? 1 : std::ranges::max(terms, {}, &Spring::length).length;
    for (int round = 0; round < rounds; ++round) {
        progress.check();
        const double step = longest * longest * std::pow(0.05 / (longest * longest), round / (rounds - 1.0));
        random.shuffle(terms);
        for (const Spring& term : terms) {
            Point& a = places[term.a];
            Point& b = places[term.b];
            const Point apart{a.x - b.x, a.y - b.y};
            const double distance = std::sqrt(apart.x * apart.x + apart.y * apart.y) + 1e-9;
            const double pull =
                std::min(1.0, step / (term.length * term.length)) * (distance - term.length) / (2 * distance);
            a = {a.x - pull * apart.x, a.y - pull * apart.y};
            b = {b.x + pull * apart.x, b.y + pull * apart.y};
        }
    }
    return places;
}

/// Turns the drawing so that it is widest from left to right, with the first node on the left.
void turnLevel(Positions& places) {
    const auto count = static_cast<double>(places.size());
    Point centre;
    for (const Point& place : places) {
        centre = {centre.x + place.x / count, centre.y + place.y / count};
    }
    double stretch = 0;
    double shear = 0;
    for (Point& place : places) {
        place = {place.x - centre.x, place.y - centre.y};
        stretch += place.x * place.x - place.y * place.y;
        shear += 2 * place.x * place.y;
    }
    double angle = std::atan2(shear, stretch) / 2;
    angle += places.front().x * std::cos(angle) + places.front().y * std::sin(angle) > 0 ? std::numbers::pi : 0;
    for (Point& place : places) {
        place = {place.x * std::cos(angle) + place.y * std::sin(angle),
                 place.y * std::cos(angle) - place.x * std::sin(angle)};
    }
}

/// Deals the nodes into staggered rows of a wide rectangle, keeping their order across and down.
void spreadEvenly(Positions& places) {
    std::vector<NodeId> order;
    for (const NodeId node : places.ids()) {
        order.push_back(node);
    }
    std::ranges::stable_sort(order, {}, [&](NodeId node) { return places[node].y; });
    const auto rows = static_cast<std::size_t>(std::ceil(std::sqrt(static_cast<double>(order.size()) / 1.8)));
    Random random(2);
    for (std::size_t row = 0; row < rows; ++row) {
        const std::size_t first = order.size() * row / rows;
        const std::span members = std::span(order).subspan(first, order.size() * (row + 1) / rows - first);
        std::ranges::stable_sort(members, {}, [&](NodeId node) { return places[node].x; });
        for (std::size_t i = 0; i < members.size(); ++i) {
            // A little disorder keeps links from running along a row, through other nodes.
            const double x = static_cast<double>(i) + (row % 2 == 0 ? 0 : 0.5) + 0.24 * random.unit();
            const double y = static_cast<double>(row) + 0.24 * random.unit();
            places[members[i]] = {2.2 * x / static_cast<double>(members.size()), y / static_cast<double>(rows)};
        }
    }
}

/// Puts each node without a position near those of its neighbours that have one.
Positions fillGaps(const Nodes& nodes, const Neighbours& neighbours) {
    Positions places(nodes.size());
    IdVector<NodeId, bool> placed(nodes.size());
    std::vector<NodeId> order;
    Point low{unreached, unreached};
    Point high{-unreached, -unreached};
    for (const NodeId node : nodes.ids()) {
        if (const auto& given = nodes[node].position) {
            places[node] = *given;
            placed[node] = true;
            order.push_back(node);
            low = {std::min(low.x, given->x), std::min(low.y, given->y)};
            high = {std::max(high.x, given->x), std::max(high.y, given->y)};
        }
    }
    const double extent = std::max(high.x - low.x, high.y - low.y);
    const double gap = extent > 0 ? extent / (2 * std::sqrt(static_cast<double>(nodes.size()))) : 1;
    for (std::size_t i = 0; i < order.size(); ++i) {
        for (const auto& [node, length] : neighbours[order[i]]) {
            if (placed[node]) {
                continue;
            }
            Point sum;
            double known = 0;
            for (const auto& [other, otherLength] : neighbours[node]) {
                if (placed[other]) {
                    sum = {sum.x + places[other].x, sum.y + places[other].y};
                    ++known;
                }
            }
            const double turn = 2.4 * static_cast<double>(order.size()); // The golden angle, which never repeats.
            places[node] = {sum.x / known + gap * std::cos(turn), sum.y / known + gap * std::sin(turn)};
            placed[node] = true;
            order.push_back(node);
        }
    }
    // A node that joins several is a junction, and belongs between them all, not beside the first that had a place.
    for (int round = 0; round < 8; ++round) {
        for (const NodeId node : order) {
            if (const auto count = static_cast<double>(neighbours[node].size()); !nodes[node].position && count > 1) {
                const double turn = 2.4 * node.value;
                Point middle{gap / 6 * std::cos(turn), gap / 6 * std::sin(turn)};
                for (const auto& [other, length] : neighbours[node]) {
                    middle = {middle.x + places[other].x / count, middle.y + places[other].y / count};
                }
                places[node] = middle;
            }
        }
    }
    Point spare{low.x, high.y + 2 * gap};
    for (const NodeId node : nodes.ids()) {
        if (!placed[node]) {
            places[node] = spare;
            spare = spare.x > low.x + std::max(extent, 8 * gap) ? Point{low.x, spare.y + gap}
                                                                : Point{spare.x + gap, spare.y};
        }
    }
    return places;
}

} // namespace

Positions layOut(const Graph& graph, Progress& progress) {
    std::vector<Spring> springs;
    for (const Edge& edge : std::ranges::all_of(graph.nodes, [](const Node& node) { return node.position.has_value(); })
                                ? std::span<const Edge>{}
                                : std::span(graph.edges)) {
        if (edge.a != edge.b) {
            springs.push_back({edge.a, edge.b});
        }
    }
    return layOut(graph.nodes, springs, progress);
}

Positions layOut(const Nodes& nodes, std::span<const Spring> springs, Progress& progress) {
    if (nodes.empty()) {
        return {};
    }
    Neighbours neighbours(nodes.size());
    for (const Spring& spring : springs) {
        neighbours[spring.a].emplace_back(spring.b, spring.length);
        neighbours[spring.b].emplace_back(spring.a, spring.length);
    }
    if (std::ranges::any_of(nodes, [](const Node& node) { return node.position.has_value(); })) {
        return fillGaps(nodes, neighbours);
    }
    Positions places = relaxStress(nodes.size(), stressTerms(neighbours, springs, progress), progress);
    turnLevel(places);
    // A sparse network reads best in its own shape; a dense one would be a clump.
    if (nodes.size() > crowdedNodes && springs.size() > 2 * nodes.size()) {
        spreadEvenly(places);
    }
    return places;
}

} // namespace hopscope
