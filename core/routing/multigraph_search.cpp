#include "core/routing/multigraph_search.h"

#include "core/plan/time_slices.h"

namespace hopscope {

namespace {

__int128_t heapKey(Time time, NodeId node) {
    return __int128_t{time.count} * (std::int64_t{1} << 32) + node.value;
}

__int128_t popLeast(std::vector<__int128_t>& heap) {
    const __int128_t least = heap.front();
    const __int128_t last = heap.back();
    std::size_t hole = 0;
    // The last stays in place meanwhile, so that a left child always has a right one to be compared with.
    for (std::size_t child = 1; child + 1 < heap.size(); child = 2 * hole + 1) {
        child += static_cast<std::size_t>(heap[child + 1] < heap[child]);
        if (last <= heap[child]) {
            break;
        }
        heap[hole] = heap[child];
        hole = child;
    }
    heap[hole] = last;
    heap.pop_back();
    return least;
}

} // namespace

MultigraphSearch::MultigraphSearch(const ContactIndex& index)
    : passage_(index), labels_(index.nodeCount(), Time::infinite()), lastHops_(index.nodeCount()),
      queue_(index, labels_) {}

SearchResult MultigraphSearch::run(const Query& query) {
    SearchResult result;
    result.stats = label(query);
    if (query.to.valid() && arrival(query.to).finite()) {
        result.route = routeTo(query.to);
    }
    return result;
}

SearchStats MultigraphSearch::label(const Query& query) {
    NoObserver nobody;
    return passage_.index().slices() != nullptr && !avoidsAnEnd(query) ? labelBySlices(query) : label(query, nobody);
}

/// A settled node's contacts are tried a slice at a time, as the search's clock comes to them. So those that open after
/// the arrival are never seen.
SearchStats MultigraphSearch::labelBySlices(const Query& query) {
    const TimeSlices& slices = *passage_.index().slices();
    reset(query);
    ranks_.resize(labels_.size());
    ownRanks_.resize(labels_.size());
    ranks_[query.from] = 0;
    heap_.assign(1, heapKey(query.at, query.from));
    touched_.push_back(query.from);
    labels_[query.from] = query.at;
    lastHops_[query.from] = {};
    SearchStats stats;
    Time bound = query.from == query.to ? query.at : query.expiry() + tick;
    for (std::size_t slice = slices.sliceAt(query.at);;) {
        const Time end = slice + 1 < slices.count() ? slices.startOf(slice + 1) : Time::infinite();
        while (!heap_.empty() && heap_.front() < heapKey(std::min(bound, end), NodeId(0))) {
            const __int128_t key = popLeast(heap_);
            if (const NodeId node(static_cast<std::uint32_t>(key)); key == heapKey(labels_[node], node)) {
                ownRanks_[node] = static_cast<std::uint32_t>(settled_.size());
                settled_.push_back(node);
                reviewSlice(slice, node, false, query, bound, stats);
            }
        }
        if (!end.finite() || end > bound || settled_.size() == labels_.size()) {
            break;
        }
        ++slice;
        for (const NodeId node : settled_) {
            reviewSlice(slice, node, true, query, bound, stats);
        }
    }
    stats.settled = settled_.size() + (query.to.valid() && arrival(query.to).finite() ? 1 : 0);
    return stats;
}

void MultigraphSearch::reviewSlice(std::size_t slice, NodeId node, bool onlyNew, const Query& query, Time& bound,
                                   SearchStats& stats) {
    const TimeSlices& slices = *passage_.index().slices();
    const Time origin = slices.startOf(slice);
    const Time now = labels_[node];
    const std::int64_t ready = std::max<std::int64_t>(0, (now - origin).count);
    const bool simple = passage_.goesByTimesAlone() && !query.firstHop.valid() && ready < TimeSlices::Entry::later;
    const std::int64_t lastReady = std::min<std::int64_t>(ready, TimeSlices::Entry::later - 1);
    const std::uint32_t rank = ownRanks_[node];
    const std::span entries = slices.from(slice, node, onlyNew);
    const auto arrivalBy = [&](const TimeSlices::Entry& entry) {
        return Time{origin.count + std::max<std::int64_t>(lastReady, entry.start) + entry.owlt};
    };
    // Few contacts gain anything, and no branch predicts which. So they are sifted without one.
    hopeful_.resize(std::max(hopeful_.size(), entries.size()));
    std::uint32_t* const hopeful = hopeful_.data();
    std::size_t count = 0;
    const Time limit = bound;
    for (std::uint32_t i = 0; i < entries.size(); ++i) {
        hopeful[count] = i;
        count += static_cast<std::size_t>(arrivalBy(entries[i]) <= std::min(labels_[entries[i].peer], limit)) &
                 static_cast<std::size_t>(entries[i].end > lastReady);
    }
    for (const std::uint32_t i : std::span(hopeful, count)) {
        const TimeSlices::Entry& entry = entries[i];
        Time arrival = arrivalBy(entry);
        Time& label = labels_[entry.peer];
        ++stats.relaxed;
        if (!simple) {
            arrival = query.allowsLink(node, entry.peer) ? passage_.arrival(Slot(entry.place), now) : Time::infinite();
        }
        // The paper's search tries all of a node's contacts at once, so in a tie the node that was settled first wins.
        if (arrival == label && label.finite() && onlyNew && rank < ranks_[entry.peer]) {
            lastHops_[entry.peer] = Slot(entry.place);
            ranks_[entry.peer] = rank;
        } else if (arrival < label && arrival < bound) {
            if (label == Time::infinite()) {
                touched_.push_back(entry.peer);
            }
            label = arrival;
            lastHops_[entry.peer] = Slot(entry.place);
            ranks_[entry.peer] = rank;
            if (entry.peer == query.to) {
                bound = arrival;
            } else {
                heap_.push_back(heapKey(arrival, entry.peer));
                std::ranges::push_heap(heap_, std::greater());
                // Its contacts are in no cache, and will be wanted soon.
                const auto* const next = slices.from(slice, entry.peer, false).data();
                for (const std::size_t ahead : {0, 3, 6, 9}) {
                    __builtin_prefetch(next + ahead);
                }
            }
        }
    }
}

void MultigraphSearch::reset(const Query& query) {
    passage_.adopt(query);
    queue_.clear();
    settled_.clear();
    for (const NodeId node : touched_) {
        labels_[node] = Time::infinite();
    }
    touched_ = query.avoid;
    for (const NodeId node : query.avoid) {
        labels_[node] = Time::never();
    }
}

Route MultigraphSearch::routeTo(NodeId node) {
    path_.clear();
    const ContactIndex& index = passage_.index();
    // After a search by slices the ranks give each sender, so that the contacts can all be fetched at once.
    for (; lastHops_[node].valid();
         node = settled_.empty() ? index.contact(lastHops_[node]).from : settled_[ranks_[node]]) {
        path_.push_back(lastHops_[node]);
    }
    for (const Slot slot : path_) {
        __builtin_prefetch(&index.contact(slot).start);
        __builtin_prefetch(&index.contact(slot).owlt);
    }
    std::ranges::reverse(path_);
    return passage_.follow(path_, labels_[node]);
}

} // namespace hopscope
