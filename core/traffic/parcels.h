#pragma once

#include "core/traffic/forwarding.h"

namespace hopscope {

using ParcelId = Id<struct ParcelTag>;

/// A bundle while it is in the network.
struct Parcel {
    enum class State : std::uint8_t { Moving, Queued, Unrouted };

    Time made;
    Duration sending; ///< Its transmission while it is queued. In flight, the time from the origin at which that ended.
    Forwarding::Way* way = nullptr;
    Forwarding::Way* nextWay = nullptr;
    const ContactClaim* claim = nullptr;
    StreamId stream;
    NodeId node;
    PortId port;
    ParcelId previous;
    ParcelId next;
    State state = State::Moving;
    bool timed = false;  ///< Its expiry is among the events.
    bool traced = false; ///< Its journey is recorded.
};

/// All parcels, in queues that are linked through them, so that one can leave from the middle.
class Parcels {
public:
    struct Queue {
        ParcelId first;
        ParcelId last;

        bool empty() const { return !first.valid(); }
    };

    Parcel& operator[](ParcelId id) { return (*blocks_[id.value / blockSize])[id.value % blockSize]; }

    ParcelId add(const Parcel& parcel) {
        ParcelId id = free_;
        if (id.valid()) {
            free_ = (*this)[id].next;
        } else if (id = ParcelId(count_++); id.value % blockSize == 0) {
            blocks_.push_back(std::make_unique<Block>());
        }
        (*this)[id] = parcel;
        return id;
    }
    void remove(ParcelId id) { (*this)[id] = {.next = std::exchange(free_, id)}; }

    void append(Queue& queue, ParcelId id) {
        (*this)[id].previous = queue.last;
        (*this)[id].next = {};
        (queue.empty() ? queue.first : (*this)[queue.last].next) = id;
        queue.last = id;
    }
    void unlink(Queue& queue, ParcelId id) {
        const Parcel& parcel = (*this)[id];
        (parcel.previous.valid() ? (*this)[parcel.previous].next : queue.first) = parcel.next;
        (parcel.next.valid() ? (*this)[parcel.next].previous : queue.last) = parcel.previous;
    }

private:
    static constexpr std::size_t blockSize = 4096;
    using Block = std::array<Parcel, blockSize>;

    std::vector<std::unique_ptr<Block>> blocks_;
    std::size_t count_ = 0;
    ParcelId free_;
};

} // namespace hopscope
