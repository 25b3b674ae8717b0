#pragma once

#include "core/plan/contact_index.h"
#include "core/routing/route.h"

namespace hopscope {

/// A contact, and when a bundle gets over it.
struct Crossing {
    Slot slot;
    Time arrival = Time::infinite();
};

/// How one bundle gets over contacts: the rules that every search shares.
class Passage {
public:
    explicit Passage(const ContactIndex& index) : index_(&index) {}

    /// Takes on the query's size, margin, closed contacts and bookings.
    void adopt(const Query& query);
    const ContactIndex& index() const { return *index_; }

    /// The bundle has no size or margin, and no contact is closed.
    bool goesByTimesAlone() const { return plain_ && closed_.empty(); }

    /// When a bundle that is ready at `ready` arrives over this contact, or forever.
    Time arrival(Slot slot, Time ready) const {
        const Window& window = index_->window(slot);
        if (plain_) {
            return ready < window.end && !isClosed(slot) ? std::max(ready, window.start) + window.owlt
                                                         : Time::infinite();
        }
        const auto taken = hop(slot, ready);
        return taken ? taken->arrive : Time::infinite();
    }

    std::optional<Hop> hop(Slot slot, Time ready) const;
    /// The last time at which a bundle can be ready and still arrive over this contact by `deadline`, or never.
    Time latestReady(Slot slot, Time deadline) const;

    /// The link's contact that arrives first. It has no slot if none arrives before `bound`.
    /// The paper's Algorithm 2 takes the first contact that is open, which is right only where contacts are
    /// disjoint and equal in light time.
    Crossing earliest(const Link& link, Time ready, Time bound) const {
        Crossing best{{}, bound};
        Slot slot = index_->firstOpen(link, ready);
        // Nearly always the first contact settles it, so the tree is kept for long links.
        for (int tries = 0; slot != link.slotRange.last; slot = slot.next()) {
            if (std::max(ready, index_->window(slot).start) + link.leastOwlt >= best.arrival) {
                break;
            }
            if (++tries > 4) {
                return earliestAmong({slot, link.slotRange.last}, link, ready, best);
            }
            if (const Time time = arrival(slot, ready); time < best.arrival) {
                best = {slot, time};
            }
        }
        return best;
    }

    /// The route over these contacts, which must be passable in turn from `at`.
    Route follow(std::span<const Slot> path, Time at) const;

private:
    bool isClosed(Slot slot) const { return !closed_.empty() && isClosed_[index_->contactId(slot)]; }
    Crossing earliestAmong(IdRange<Slot> range, const Link& link, Time ready, Crossing best) const;

    const ContactIndex* index_;
    Bytes size_;
    bool margin_ = false;
    bool plain_ = true; ///< No size or margin: the index alone gives the times.
    const Bookings* bookings_ = nullptr;
    IdVector<ContactId, bool> isClosed_;
    std::vector<ContactId> closed_;
};

} // namespace hopscope
