#pragma once

#include "core/support/id.h"

#include <algorithm>

namespace hopscope {

inline constexpr double noWay = std::numeric_limits<double>::infinity();

/// The labels and queue of one Dijkstra search. Clearing costs only as much as the last search touched.
template <class Index>
class Labels {
public:
    /// Forgets the last search, makes room for `count` vertices, and queues the source.
    void start(std::size_t count, Index source) {
        for (const Index vertex : touched_) {
            distances_[vertex] = noWay;
        }
        touched_.clear();
        heap_.clear();
        if (distances_.size() < count) {
            distances_.resize(count, noWay);
            parents_.resize(count);
        }
        offer(source, 0, {});
    }

    double operator[](Index vertex) const { return distances_[vertex]; }
    Index parentOf(Index vertex) const { return parents_[vertex]; }

    /// Lowers the label without queueing the vertex. Says whether it fell.
    bool lower(Index vertex, double distance, Index parent) {
        if (distance >= distances_[vertex]) {
            return false;
        }
        if (distances_[vertex] == noWay) {
            touched_.push_back(vertex);
        }
        distances_[vertex] = distance;
        parents_[vertex] = parent;
        return true;
    }

    void offer(Index vertex, double distance, Index parent) {
        if (!lower(vertex, distance, parent)) {
            return;
        }
        std::size_t hole = heap_.size();
        heap_.emplace_back();
        for (; hole > 0 && distance < heap_[(hole - 1) / fan].distance; hole = (hole - 1) / fan) {
            heap_[hole] = heap_[(hole - 1) / fan];
        }
        heap_[hole] = {distance, vertex};
    }

    /// The nearest queued vertex, or none.
    Index settle() {
        while (!heap_.empty()) {
            if (const Entry entry = pop(); entry.distance == distances_[entry.vertex]) {
                return entry.vertex;
            }
        }
        return {};
    }

    /// Every vertex that has a label.
    const std::vector<Index>& touched() const { return touched_; }

private:
    static constexpr std::size_t fan = 4;
    struct Entry {
        double distance = 0;
        Index vertex;
    };

    Entry pop() {
        const Entry top = heap_.front();
        const Entry last = heap_.back();
        const std::size_t size = heap_.size() - 1;
        std::size_t hole = 0;
        for (std::size_t first = 1; first < size; first = hole * fan + 1) {
            std::size_t least = first;
            double best = heap_[first].distance;
            for (std::size_t child = first + 1; child < std::min(first + fan, size); ++child) {
                least = heap_[child].distance < best ? child : least;
                best = std::min(best, heap_[child].distance);
            }
            if (best >= last.distance) {
                break;
            }
            heap_[hole] = heap_[least];
            hole = least;
        }
        heap_[hole] = last;
        heap_.pop_back();
        return top;
    }

    IdVector<Index, double> distances_;
    IdVector<Index, Index> parents_;
    std::vector<Index> touched_;
    std::vector<Entry> heap_;
};

} // namespace hopscope
