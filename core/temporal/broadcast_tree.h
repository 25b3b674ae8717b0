#pragma once

#include "core/temporal/lag_network.h"
#include "core/temporal/moment.h"

namespace hopscope {

/// The tree by which a message reaches every node as early as it can. Ties go to fewer hops, then the smaller parent.
/// It keeps its arrays between searches, so use one for each thread.
class TreeSearch {
public:
    explicit TreeSearch(const LagNetwork& network) : network_(network) {}

    /// Just after a date, the tree is the one that holds from there on; at the date itself it may differ by a tie.
    void grow(NodeId emitter, Moment date);
    /// The same tree, given in order some links among which are all that give an earliest arrival.
    void growOver(std::span<const LinkId> links, NodeId emitter, Moment date);

    /// None for the emitter and for nodes out of reach.
    NodeId parent(NodeId node) const { return labels_[node].parent; }
    /// The hop from its parent, over the source plan's contact.
    Hop hopTo(NodeId node) const;
    /// Every hop, by arrival.
    std::vector<Hop> hops() const;

private:
    struct Label {
        Moment arrival{Time::infinite()};
        std::uint32_t depth = 0;
        NodeId parent;
        Slot slot;
    };

    template <class LinksFrom>
    void search(NodeId emitter, Moment date, const LinksFrom& linksFrom);
    Label over(const Link& link, const Label& sender, Moment bound) const;

    const LagNetwork& network_;
    Duration shift_;
    IdVector<NodeId, Label> labels_;
    IdVector<NodeId, std::span<const LinkId>> givenLinks_;
};

struct BackboneEdge {
    NodeId a; ///< The smaller.
    NodeId b;
    std::size_t trees = 0; ///< How many emitters' trees use it.
    ContactId contact;     ///< One that a tree uses.
};

/// The union of every node's tree for one initiation date, ordered by its ends.
std::vector<BackboneEdge> backboneAt(const LagNetwork& network, Time date, Progress& progress = Progress::ignored());

} // namespace hopscope
