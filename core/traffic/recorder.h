#pragma once

#include "core/traffic/parcels.h"
#include "core/traffic/simulation.h"

namespace hopscope {

/// Keeps a simulation's stores, and where it is wanted, its history.
class Recorder {
public:
    Recorder(const Plan& plan, const Load& load, const SimulationOptions& options, Simulation& result);

    /// Says whether the node's buffer has room, and if so takes it.
    bool admit(NodeId node, Bytes size, Time now) {
        Store& store = stores_[node];
        if (size.count > store.limit.count - store.held.count) {
            return false;
        }
        catchUp(node, now);
        store.held.count += size.count;
        store.most = std::max(store.most, store.held);
        return true;
    }
    void release(NodeId node, Bytes size, Time now) {
        catchUp(node, now);
        stores_[node].held.count -= size.count;
    }

    /// Says whether its journey is recorded.
    bool made(ParcelId id, StreamId stream, std::uint64_t number, Time now);
    void hopped(ParcelId id, Hop hop);
    void delivered(ParcelId id, const Parcel& parcel, Time now);
    void finish();

private:
    struct Store {
        Bytes held;
        Bytes most; ///< In this step.
        Bytes limit = Bytes::unlimited();
        Time stepEnd = Time::infinite();
    };

    void catchUp(NodeId node, Time now) {
        if (now >= stores_[node].stepEnd) {
            closeSteps(node, stepAt(now));
        }
    }
    std::size_t stepAt(Time time) const;
    void closeSteps(NodeId node, std::size_t upTo);

    const Load& load_;
    bool wanted_;
    Simulation& result_;
    History& history_ = result_.history;
    IdVector<NodeId, Store> stores_;
    std::unordered_map<std::uint32_t, std::size_t> journeys_; ///< By parcel.
};

} // namespace hopscope
