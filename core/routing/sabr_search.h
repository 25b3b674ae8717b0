#pragma once

#include "core/routing/multigraph_search.h"

namespace hopscope {

/// The exact best route in SABR's order: earlier arrival, fewer hops, valid longer, smaller first hop.
///
/// A label per node or per contact cannot find it, since a later arrival on the way may make the same connection
/// with fewer hops. So CMR fixes the arrival, and a second search runs back from the destination, a hop per round,
/// keeping for each node the best trade-offs between being ready late and staying valid long. The first round
/// that the source can join has the fewest hops, and there the last two keys are read off. CMR's labels confine
/// that search to nodes that the bundle can reach in time.
///
/// It keeps its arrays between queries, so use one for each thread.
class SabrSearch {
public:
    explicit SabrSearch(const ContactIndex& index, Progress& progress = Progress::ignored());

    SearchResult run(const Query& query);

private:
    using LabelId = Id<struct SabrLabelTag>;

    /// A way from `node` to the destination that arrives in time.
    struct Label {
        NodeId node;
        Time latest; ///< The bundle must be ready at the node by then.
        Time validUntil;
        const Link* link = nullptr; ///< To the onward label's node.
        std::uint32_t hops = 0;
        LabelId onward;
        LabelId sibling; ///< The node's next label of the same round.
        bool beaten = false;
    };

    struct Entry {
        LabelId label;
        Time validUntil = Time::never();
        const Link* link = nullptr;
    };

    void reset(const Query& query);
    Entry bestEntry(IdRange<LabelId> round, const Query& query);
    /// The links into the label's node that may have a contact in time, in order.
    std::span<const LinkId> linksTowards(const Label& label, Time at, Time arrival);
    void extend(LabelId from, const Link& link, Time earliest);
    bool isBeaten(NodeId node, Time latest, Time validUntil) const;
    void add(const Label& label);
    Route routeThrough(Entry entry, const Query& query) const;

    MultigraphSearch forward_;
    Passage passage_;
    Progress* progress_;
    SearchStats stats_;
    IdVector<LabelId, Label> labels_;
    IdVector<NodeId, LabelId> newest_; ///< The head of each node's labels in the round under way.
    /// The latest readiness that earlier rounds allow. A label that is no later only adds hops.
    IdVector<NodeId, Time> covered_;
    std::vector<NodeId> barred_;
    std::vector<LinkId> near_;
};

} // namespace hopscope
