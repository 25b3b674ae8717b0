#include "core/layers/layer_search.h"

#include <unordered_map>

namespace hopscope {
namespace {

Leg legOf(NodeId from, NodeId to, NodeId via, LayerId layer) {
    return {from, to, via, layer, via.valid() ? Leg::Kind::Contracted : Leg::Kind::Regular};
}

} // namespace

LayerSearch::LayerSearch(const SparseLayers& layers) : layers_(layers), ladder_(layers.ladder()) {
    // So that the first query does not pay for the room.
    if (ladder_.size() > 0) {
        forward_.start(ladder_.size(), Rung(0));
        backward_.start(ladder_.size(), Rung(0));
        flat_.start(ladder_.size(), NodeId(0));
    }
}

double LayerSearch::distance(NodeId from, NodeId to, LayerQuery query) {
    from_ = from;
    to_ = to;
    query_ = query;
    distance_ = query == LayerQuery::Climb   ? climb()
                : query == LayerQuery::Paper ? searchTransitionGraph()
                                             : searchPlainly();
    return distance_;
}

LayerSearch::Place LayerSearch::placeOf(LayerId layer, NodeId node) const {
    const CellId id = layers_.cellOf(layer, node);
    const Cell& cell = *layers_.layers()[layer].cells[id];
    return {id, cell, cell.kept.find(node)};
}

/// Searches upward until the tabled top, and notes where it got there. It meets `other` on the way, if given.
void LayerSearch::rise(Labels<Rung>& own, const Labels<Rung>* other, std::vector<Rung>& tops) {
    for (Rung rung = own.settle(); rung.valid() && own[rung] < distance_; rung = own.settle()) {
        const double here = own[rung];
        if (other != nullptr && here + (*other)[rung] < distance_) {
            distance_ = here + (*other)[rung];
            meeting_ = {rung, rung};
        }
        const auto steps = ladder_.steps(rung);
        // A node that is nearer from above is on no shortest way up.
        if (ladder_.isTabled(rung) ||
            std::ranges::any_of(steps, [&](const Ladder::Step& step) { return own[step.to] + step.weight < here; })) {
            continue;
        }
        for (const Ladder::Step& step : steps) {
            if (ladder_.isTabled(step.to)) {
                own.lower(step.to, here + step.weight, rung);
            } else {
                own.offer(step.to, here + step.weight, rung);
            }
        }
    }
    tops.clear();
    std::ranges::copy_if(own.touched(), std::back_inserter(tops), [this](Rung rung) { return ladder_.isTabled(rung); });
    // Most are no nearer than by way of another, and dropping them spares the square of their number in look-ups.
    std::ranges::sort(tops, {}, [&own](Rung rung) { return own[rung]; });
    for (std::size_t kept = 0; kept < tops.size(); ++kept) {
        const auto row = ladder_.tableRow(tops[kept]);
        const double before = own[tops[kept]];
        tops.erase(std::remove_if(tops.begin() + static_cast<std::ptrdiff_t>(kept) + 1, tops.end(),
                                  [&](Rung rung) { return before + row[rung.value] <= own[rung]; }),
                   tops.end());
    }
}

double LayerSearch::climb() {
    distance_ = noWay;
    forward_.start(ladder_.size(), ladder_.rungOf(from_));
    backward_.start(ladder_.size(), ladder_.rungOf(to_));
    rise(forward_, nullptr, forwardTops_);
    rise(backward_, &forward_, backwardTops_);
    for (const Rung first : forwardTops_) {
        const auto row = ladder_.tableRow(first);
        const double before = forward_[first];
        for (const Rung second : backwardTops_) {
            if (const double total = before + row[second.value] + backward_[second]; total < distance_) {
                distance_ = total;
                meeting_ = {first, second};
            }
        }
    }
    return distance_;
}

double LayerSearch::searchTransitionGraph() {
    const LayerId common = layer();
    const std::pair ends(layers_.cellOf(common, from_), layers_.cellOf(common, to_));
    flat_.start(ladder_.size(), from_);
    for (NodeId node = flat_.settle(); node.valid() && node != to_; node = flat_.settle()) {
        const auto [id, cell, seat] = placeOf(common, node);
        const bool open = id == ends.first || id == ends.second;
        for (const LayerArc& arc : cell.kept.arcs(seat)) {
            if (open || layers_.cellOf(common, arc.to) != id) {
                flat_.offer(arc.to, flat_[node] + arc.weight, node);
            }
        }
        // Two all-pairs edges in a row are never shorter than one.
        if (!open && layers_.cellOf(common, flat_.parentOf(node)) != id) {
            const auto row =
                static_cast<std::size_t>(std::ranges::lower_bound(cell.border, seat) - cell.border.begin());
            for (std::size_t column = 0; column < cell.border.size(); ++column) {
                flat_.offer(cell.kept.nodes()[cell.border[column]],
                            flat_[node] + cell.borderDistances[row * cell.border.size() + column], node);
            }
        }
    }
    return flat_[to_];
}

double LayerSearch::searchPlainly() {
    flat_.start(ladder_.size(), from_);
    for (NodeId node = flat_.settle(); node.valid() && node != to_; node = flat_.settle()) {
        const double here = flat_[node];
        for (const Adjacency::Arc arc : layers_.adjacency().arcs(node)) {
            flat_.offer(arc.to, here + layers_.weightOf(arc.edge), node);
        }
    }
    return flat_[to_];
}

std::vector<NodeId> LayerSearch::settled() const {
    std::vector<NodeId> nodes;
    if (query_ != LayerQuery::Climb) {
        std::ranges::copy_if(flat_.touched(), std::back_inserter(nodes),
                             [this](NodeId node) { return flat_[node] < distance_ || node == to_; });
        return nodes;
    }
    for (const Labels<Rung>* side : {&forward_, &backward_}) {
        for (const Rung rung : side->touched()) {
            if (side == &forward_ || forward_[rung] == noWay) {
                nodes.push_back(ladder_.nodeAt(rung));
            }
        }
    }
    return nodes;
}

LayerId LayerSearch::layer() const {
    if (query_ != LayerQuery::Climb) {
        return query_ == LayerQuery::Paper ? std::min(ladder_.heightOf(from_), ladder_.heightOf(to_)) : LayerId(0);
    }
    return ladder_.heightOf(
        ladder_.nodeAt(std::min(std::ranges::min(forward_.touched()), std::ranges::min(backward_.touched()))));
}

Leg LayerSearch::legOn(LayerId layer, NodeId from, NodeId to) const {
    const Place place = placeOf(layer, from);
    return legOf(from, to, std::ranges::lower_bound(place.cell.kept.arcs(place.seat), to, {}, &LayerArc::to)->via,
                 layer);
}

std::vector<Leg> LayerSearch::coarsePath() const {
    std::vector<Leg> legs;
    if (distance_ == noWay) {
        return legs;
    }
    if (query_ != LayerQuery::Climb) {
        const LayerId common = layer();
        for (NodeId node = to_; node != from_; node = flat_.parentOf(node)) {
            const NodeId parent = flat_.parentOf(node);
            const CellId cell = layers_.cellOf(common, node);
            const bool across = query_ == LayerQuery::Paper && cell == layers_.cellOf(common, parent) &&
                                cell != layers_.cellOf(common, from_) && cell != layers_.cellOf(common, to_);
            legs.push_back(across ? Leg{parent, node, {}, common, Leg::Kind::AcrossCell} : legOn(common, parent, node));
        }
        std::ranges::reverse(legs);
        return legs;
    }
    const auto add = [&](Rung a, Rung b) {
        const NodeId from = ladder_.nodeAt(a);
        const NodeId to = ladder_.nodeAt(b);
        legs.push_back(
            legOf(from, to, ladder_.between(from, to).via, std::min(ladder_.heightOf(from), ladder_.heightOf(to))));
    };
    for (Rung rung = meeting_.forward; forward_.parentOf(rung).valid(); rung = forward_.parentOf(rung)) {
        add(forward_.parentOf(rung), rung);
    }
    std::ranges::reverse(legs);
    if (meeting_.forward != meeting_.backward) {
        legs.push_back({ladder_.nodeAt(meeting_.forward),
                        ladder_.nodeAt(meeting_.backward),
                        {},
                        LayerId(layers_.layers().size() - 1),
                        Leg::Kind::AcrossTop});
    }
    for (Rung rung = meeting_.backward; backward_.parentOf(rung).valid(); rung = backward_.parentOf(rung)) {
        add(rung, backward_.parentOf(rung));
    }
    return legs;
}

std::vector<Leg> LayerSearch::expandAllPairs(const std::vector<Leg>& legs) {
    std::vector<Leg> expanded;
    for (const Leg& leg : legs) {
        if (!leg.isAllPairs()) {
            expanded.push_back(leg);
            continue;
        }
        // From the far end, so that the parents lead forward.
        expansion_.start(ladder_.size(), leg.to);
        for (NodeId node = expansion_.settle(); node != leg.from; node = expansion_.settle()) {
            const auto [id, cell, seat] = placeOf(leg.layer, node);
            for (const LayerArc& arc : cell.kept.arcs(seat)) {
                if (leg.kind == Leg::Kind::AcrossTop || layers_.cellOf(leg.layer, arc.to) == id) {
                    expansion_.offer(arc.to, expansion_[node] + arc.weight, node);
                }
            }
        }
        for (NodeId node = leg.from; node != leg.to; node = expansion_.parentOf(node)) {
            expanded.push_back(legOn(leg.layer, node, expansion_.parentOf(node)));
        }
    }
    return expanded;
}

std::vector<Leg> LayerSearch::expandContracted(const std::vector<Leg>& legs) const {
    std::vector<Leg> expanded;
    for (const Leg& leg : legs) {
        if (leg.kind != Leg::Kind::Contracted) {
            expanded.push_back(leg);
            continue;
        }
        for (const auto& [from, to] : {std::pair(leg.from, leg.via), std::pair(leg.via, leg.to)}) {
            expanded.push_back(legOf(from, to, ladder_.between(from, to).via, ladder_.heightOf(leg.via)));
        }
    }
    return expanded;
}

Path LayerSearch::path() {
    if (distance_ == noWay) {
        return {};
    }
    std::vector<Leg> legs = expandAllPairs(coarsePath());
    while (std::ranges::count(legs, Leg::Kind::Contracted, &Leg::kind) > 0) {
        legs = expandContracted(legs);
    }
    // Edges of weight 0 allow loops, which leaving each node for the last time cuts out.
    std::unordered_map<std::uint32_t, NodeId> onward;
    for (const Leg& leg : legs) {
        onward[leg.from.value] = leg.to;
    }
    Path found{{from_}};
    for (NodeId node = from_; node != to_; node = found.nodes.back()) {
        found.nodes.push_back(onward.at(node.value));
        found.edges.push_back(layers_.edgeBetween(node, found.nodes.back()));
    }
    return found;
}

} // namespace hopscope
