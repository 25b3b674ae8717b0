#pragma once

#include "core/plan/contact_index.h"
#include "core/routing/route.h"

#include <algorithm>
#include <vector>

namespace hopscope {

/// Vertices by arrival time. Ties go by node, so that CGR and CMR reach nodes in the same order.
class SearchQueue {
public:
    struct Entry {
        Time arrival;
        NodeId node;
        Slot slot;

        bool after(const Entry& other) const {
            if (arrival != other.arrival) {
                return arrival > other.arrival;
            }
            return node != other.node ? node > other.node : slot > other.slot;
        }
    };

    void clear() { heap_.clear(); }
    bool empty() const { return heap_.empty(); }
    const Entry& top() const { return heap_.front(); }

    void push(const Entry& entry) {
        heap_.push_back(entry);
        std::ranges::push_heap(heap_, Later{});
    }

    Entry pop() {
        std::ranges::pop_heap(heap_, Later{});
        const Entry entry = heap_.back();
        heap_.pop_back();
        return entry;
    }

private:
    struct Later {
        bool operator()(const Entry& a, const Entry& b) const { return a.after(b); }
    };

    std::vector<Entry> heap_;
};

/// What a search tells whoever watches. This one is nobody, and compiles away.
struct NoObserver {
    /// `node` is reached for good at `arrival`, over the contact in `slot`. The source has no slot.
    void settled(NodeId /*node*/, Slot /*slot*/, Time /*arrival*/) {}
    /// From the vertex last settled, this contact would arrive at `arrival`.
    void tried(Slot /*slot*/, Time /*arrival*/, bool /*improved*/) {}
};

struct SearchResult {
    std::optional<Route> route;
    SearchStats stats;
};

/// Whether the query rules out one of its own ends.
inline bool avoidsAnEnd(const Query& query) {
    return std::ranges::any_of(query.avoid, [&](NodeId node) { return node == query.from || node == query.to; });
}

} // namespace hopscope
