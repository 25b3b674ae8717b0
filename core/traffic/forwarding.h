#pragma once

#include "core/traffic/ion_route_cache.h"
#include "core/traffic/load.h"
#include "core/traffic/onward_search.h"

#include <map>
#include <memory>

namespace hopscope {

/// What a route takes of the scheduled contacts after its first hop, as the node that chose it reckons.
struct ContactClaim {
    struct Part {
        Taken* taken;
        Duration transmission;
        Duration length; ///< The contact's.
    };

    std::vector<Part> parts;
    int priority = 1;

    bool fits() const {
        return std::ranges::all_of(
            parts, [this](const Part& part) { return part.taken->ahead(priority) + part.transmission <= part.length; });
    }
    void take() const {
        std::ranges::for_each(parts, [this](const Part& part) { part.taken->add(priority, part.transmission); });
    }
    void release() const {
        std::ranges::for_each(parts, [this](const Part& part) { part.taken->remove(priority, part.transmission); });
    }
};

/// Decides each bundle's next hop exactly as a search of its own would. Bundles that are alike and have come the same
/// way share their searches: a route is kept for as long as it is sure to stay the best.
class Forwarding {
public:
    /// A cargo at a node, with the nodes that it has been at.
    struct Way;

    struct Decision {
        Slot slot; ///< None where there is no route.
        Duration transmission;
        const ContactClaim* claim = nullptr;
        Way* next = nullptr; ///< Null at the destination.
    };

    /// `conditions` gives the margin, and what to avoid or do without.
    Forwarding(const ContactIndex& index, Ledger& ledger, const Query& conditions, bool asIon = false);
    ~Forwarding();
    Forwarding(const Forwarding&) = delete;
    Forwarding& operator=(const Forwarding&) = delete;

    /// By its policies, and by what is avoided or closed. Null where nothing is.
    const IdVector<Slot, bool>* barredFor(const Stream& stream);
    Way* start(const Stream& stream);
    /// At the same node, with its past forgotten.
    Way* afresh(const Way* way) { return restart(*way, false); }
    /// A bundle keeps away from where it has been. If that leaves no route it may turn back, once, which changes `way`.
    Decision decide(Way*& way, Time now, Time expiry);

private:
    struct Kept;
    struct Branch;

    Way* root(const Cargo& cargo, NodeId node, bool turned);
    Way* restart(const Way& way, bool turned);
    Way* child(Way& way, NodeId node);

    const ContactClaim* claimOf(Way& way, std::span<const Slot> path);
    void loadTrail(const Way& way);
    /// When a bundle that is queued now would be over the contact, or forever.
    Time firstArrival(Slot slot, int priority, Duration transmission, Time now, Duration advance = {}) const;
    /// Renews `kept`. `seed(advance)` fills `seeds_`, and `clock` is the time that those go by.
    template <class Seed>
    void search(Way& way, Kept& kept, Time clock, Seed seed);
    Decision decideWhole(Way& way, Time now, Time expiry);
    Decision decideByLink(Way& way, Time now, Time expiry);
    Decision decideAsIon(Way& way, Time now, Time expiry);

    const ContactIndex& index_;
    Ledger& ledger_;
    const Query& conditions_;
    OnwardSearch search_;
    bool asIon_;
    std::map<std::pair<Cargo, NodeId>, IonRouteCache> held_;
    std::vector<std::unique_ptr<Way>> ways_;
    std::map<std::tuple<Cargo, NodeId, bool>, Way*> roots_;
    std::map<std::vector<Stream::Exit>, IdVector<Slot, bool>> barred_;
    std::vector<NodeId> trail_;
    std::vector<OnwardSearch::Seed> seeds_;
};

} // namespace hopscope
