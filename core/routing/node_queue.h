#pragma once

#include "core/routing/search_queue.h"

namespace hopscope {

/// CMR's queue: nodes by label, then by index, as SearchQueue orders them.
///
/// With a label per node, the labels can be the queue. Where most nodes are linked, reviewing one costs as much as
/// scanning all, so a scan for the least label is cheaper than keeping a heap. Sparse plans get the heap.
class NodeQueue {
public:
    /// `labels` must outlive the queue.
    NodeQueue(const ContactIndex& index, const IdVector<NodeId, Time>& labels)
        : labels_(labels), scans_(index.nodeCount() * index.nodeCount() <= 8 * index.links().size()) {}

    void clear() {
        heap_.clear();
        open_.clear();
        due_.clear();
        now_ = Time::never();
    }

    /// The node's label has just fallen; `fresh` if it had none.
    void offer(NodeId node, bool fresh) {
        if (!scans_) {
            heap_.push({labels_[node], node, {}});
        } else if (labels_[node] == now_) {
            due_.insert(std::ranges::upper_bound(due_, node, std::greater{}), node);
        } else if (fresh) {
            open_.push_back(node);
        }
    }

    /// Takes the next node, or none if no label is before `bound`.
    NodeId takeBefore(Time bound) {
        while (!heap_.empty() && heap_.top().arrival < bound) {
            if (const SearchQueue::Entry entry = heap_.pop(); entry.arrival == labels_[entry.node]) {
                return entry.node;
            }
        }
        if (due_.empty() && now_ + tick < bound) {
            advance(bound);
        }
        if (due_.empty() || now_ >= bound) {
            return {};
        }
        const NodeId node = due_.back();
        due_.pop_back();
        return node;
    }

private:
    void advance(Time bound) {
        Time least = bound;
        std::size_t kept = 0;
        for (const NodeId node : open_) {
            const bool waiting = labels_[node] > now_;
            least = std::min(least, waiting ? labels_[node] : bound);
            open_[kept] = node;
            kept += waiting ? 1 : 0;
        }
        open_.resize(kept);
        if (least == bound) {
            return;
        }
        now_ = least;
        due_.resize(open_.size());
        kept = 0;
        for (std::size_t i = open_.size(); i-- > 0;) {
            due_[kept] = open_[i];
            kept += labels_[open_[i]] == now_ ? 1 : 0;
        }
        due_.resize(kept);
        if (!std::ranges::is_sorted(due_, std::greater{})) {
            std::ranges::sort(due_, std::greater{});
        }
    }

    const IdVector<NodeId, Time>& labels_;
    bool scans_;
    SearchQueue heap_;
    std::vector<NodeId> open_; ///< Labelled later than `now_`, besides some that have been taken since.
    std::vector<NodeId> due_;  ///< Labelled `now_`, the next one last.
    Time now_;
};

} // namespace hopscope
