#include "core/layers/cell.h"

#include <utility>

namespace hopscope {
namespace {

/// A search that gives up only costs a needless edge.
constexpr std::size_t witnessArcs = 30'000;
/// New edges for each that goes. A node past it waits for a higher layer, or edges would multiply.
constexpr double mostGrowth = 1.5;
/// Bridging a hub would add the square of its degree.
constexpr std::size_t mostContractedDegree = 120;

} // namespace

void ArcLists::add(NodeId node, std::vector<LayerArc>& arcs) {
    std::ranges::sort(arcs, [](const LayerArc& a, const LayerArc& b) {
        // Adding 1 wraps "no via" to 0, so that the graph's own edge wins a tie.
        return a.to != b.to ? a.to < b.to : std::pair(a.weight, a.via.value + 1) < std::pair(b.weight, b.via.value + 1);
    });
    std::ranges::unique_copy(arcs, std::back_inserter(arcs_), {}, &LayerArc::to);
    nodes_.push_back(node);
    first_.push_back(static_cast<std::uint32_t>(arcs_.size()));
}

Seat ArcLists::find(NodeId node) const {
    const auto place = std::ranges::lower_bound(nodes_, node);
    return place != nodes_.end() && *place == node ? Seat(static_cast<std::size_t>(place - nodes_.begin())) : Seat{};
}

Seat CellBuilder::seatOf(NodeId node) const {
    const Seat seat = places_[node];
    return seat.value < members_.size() && members_[seat] == node ? seat : Seat{};
}

void CellBuilder::load(std::span<const Member> members) {
    places_.resize(nodeCount_);
    members_.clear();
    for (const Member& member : members) {
        places_[member.node] = members_.add(member.node);
    }
    inner_.resize(std::max(inner_.size(), members.size()));
    roles_.assign(members.size(), Role::Free);
    for (const Seat seat : members_.ids()) {
        inner_[seat].clear();
        for (const LayerArc& arc : members[seat.value].arcs) {
            if (const Seat head = seatOf(arc.to); head.valid()) {
                inner_[seat].push_back({head, arc.via, arc.weight});
            } else {
                roles_[seat] = Role::Fixed;
            }
        }
    }
}

void CellBuilder::searchWitnesses(Seat source, double farthest, std::size_t wanted) {
    labels_.start(members_.size(), source);
    std::size_t scanned = 0;
    for (Seat seat = labels_.settle(); seat.valid() && wanted > 0; seat = labels_.settle()) {
        if (scanned += inner_[seat].size(); scanned > witnessArcs) {
            return;
        }
        for (const InnerArc& arc : inner_[seat]) {
            if (const double distance = labels_[seat] + arc.weight;
                distance <= farthest && roles_[arc.to] != Role::Removed) {
                labels_.offer(arc.to, distance, seat);
                if (distance <= toBeat_[arc.to]) {
                    toBeat_[arc.to] = -1;
                    --wanted;
                }
            }
        }
    }
}

/// Joins each pair of neighbours, unless the cell holds a path between them that is no longer.
/// Says whether it did, which it does not if that takes too many edges.
bool CellBuilder::bridge(Seat middle) {
    roles_[middle] = Role::Removed;
    std::ranges::sort(inner_[middle], std::greater{}, &InnerArc::weight);
    const double allowed = mostGrowth * static_cast<double>(inner_[middle].size());
    bridges_.clear();
    for (std::span<const InnerArc> rest = inner_[middle]; rest.size() > 1;) {
        const InnerArc first = rest.front();
        rest = rest.subspan(1);
        for (const InnerArc& second : rest) {
            toBeat_[second.to] = first.weight + second.weight;
        }
        searchWitnesses(first.to, first.weight + rest.front().weight, rest.size());
        for (const InnerArc& second : rest) {
            if (const double weight = std::exchange(toBeat_[second.to], -1); weight >= 0) {
                bridges_.emplace_back(first.to, InnerArc{second.to, members_[middle], weight});
            }
        }
        if (static_cast<double>(bridges_.size()) > allowed) {
            roles_[middle] = Role::Fixed;
            return false;
        }
    }
    for (const InnerArc& arc : inner_[middle]) {
        roles_[arc.to] = roles_[arc.to] == Role::Removed ? Role::Removed : Role::Fixed;
    }
    for (const auto& [from, arc] : bridges_) {
        inner_[from].push_back(arc);
        inner_[arc.to].push_back({from, arc.via, arc.weight});
    }
    return true;
}

/// Drops each edge that two others beat. No shortest path uses it, but it would breed bridges.
void CellBuilder::dropDetours() {
    for (const Seat seat : members_.ids()) {
        if (inner_[seat].size() > mostContractedDegree) {
            continue;
        }
        for (const InnerArc& arc : inner_[seat]) {
            toBeat_[arc.to] = arc.weight;
        }
        for (const InnerArc& first : inner_[seat]) {
            for (const InnerArc& second :
                 inner_[first.to].size() > mostContractedDegree ? std::span<const InnerArc>{} : inner_[first.to]) {
                if (first.weight + second.weight < toBeat_[second.to] &&
                    inner_[second.to].size() <= mostContractedDegree) {
                    toBeat_[second.to] = -1;
                    std::erase_if(inner_[second.to], [seat](const InnerArc& arc) { return arc.to == seat; });
                }
            }
        }
        std::erase_if(inner_[seat], [this](const InnerArc& arc) { return std::exchange(toBeat_[arc.to], -1) < 0; });
    }
}

Cell CellBuilder::build(std::span<const Member> members, bool contract) {
    load(members);
    toBeat_.assign(members.size(), -1);
    if (contract) {
        dropDetours();
    }
    std::vector<std::pair<std::size_t, Seat>> byDegree;
    for (const Seat seat : contract ? members_.ids() : IdRange<Seat>{}) {
        if (roles_[seat] == Role::Free && inner_[seat].size() <= mostContractedDegree) {
            byDegree.emplace_back(inner_[seat].size(), seat);
        }
    }
    std::ranges::sort(byDegree);
    Cell cell;
    std::vector<LayerArc> arcs;
    for (const auto& [degree, seat] : byDegree) {
        progress_.check();
        if (roles_[seat] == Role::Free && bridge(seat)) {
            arcs.clear();
            for (const InnerArc& arc : inner_[seat]) {
                arcs.push_back({members_[arc.to], arc.via, arc.weight});
            }
            cell.contracted.add(members_[seat], arcs);
        }
    }
    for (const Seat seat : members_.ids()) {
        if (roles_[seat] == Role::Removed) {
            continue;
        }
        arcs.clear();
        std::ranges::copy_if(members[seat.value].arcs, std::back_inserter(arcs),
                             [this](const LayerArc& arc) { return !seatOf(arc.to).valid(); });
        if (!arcs.empty()) {
            cell.border.emplace_back(cell.kept.nodes().size());
            cell.crossingArcs += arcs.size();
        }
        for (const InnerArc& arc : inner_[seat]) {
            if (roles_[arc.to] != Role::Removed) {
                arcs.push_back({members_[arc.to], arc.via, arc.weight});
            }
        }
        cell.kept.add(members_[seat], arcs);
    }
    return cell;
}

void CellBuilder::measure(Cell& cell) {
    std::vector<Member> members;
    for (const Seat seat : cell.kept.nodes().ids()) {
        members.push_back({cell.kept.nodes()[seat], cell.kept.arcs(seat)});
    }
    load(members);
    const std::size_t count = cell.border.size();
    cell.borderDistances.assign(count * count, 0);
    for (std::size_t row = 0; row + 1 < count; ++row) {
        progress_.check();
        labels_.start(members.size(), cell.border[row]);
        for (Seat seat = labels_.settle(); seat.valid(); seat = labels_.settle()) {
            for (const InnerArc& arc : inner_[seat]) {
                labels_.offer(arc.to, labels_[seat] + arc.weight, seat);
            }
        }
        for (std::size_t column = row + 1; column < count; ++column) {
            const double distance = labels_[cell.border[column]];
            cell.borderDistances[row * count + column] = cell.borderDistances[column * count + row] = distance;
            cell.joinedPairs += distance < noWay ? 1 : 0;
        }
    }
}

} // namespace hopscope
