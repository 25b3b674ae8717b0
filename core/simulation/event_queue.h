#pragma once

#include "core/plan/time.h"

#include <tuple>
#include <vector>

namespace hopscope {

/// The clock of a distributed simulation. Events come by time, then by phase, then in the order they were
/// scheduled, so a run is the same every time, and a link with one delay delivers in order.
template <class Event>
class EventQueue {
public:
    bool empty() const { return heap_.empty(); }
    /// Forever when there is nothing left.
    Time nextTime() const { return heap_.empty() ? Time::infinite() : heap_.front().time; }
    /// The time of the event last taken.
    Time now() const { return now_; }

    void schedule(Time time, Event event, int phase = 0) {
        heap_.push_back({time, phase, scheduled_++, std::move(event)});
        std::ranges::push_heap(heap_, Later{});
    }

    Event take() {
        std::ranges::pop_heap(heap_, Later{});
        now_ = heap_.back().time;
        Event event = std::move(heap_.back().event);
        heap_.pop_back();
        return event;
    }

private:
    struct Entry {
        Time time;
        int phase = 0;
        std::uint64_t sequence = 0;
        Event event;
    };
    struct Later {
        bool operator()(const Entry& a, const Entry& b) const {
            return std::tie(a.time, a.phase, a.sequence) > std::tie(b.time, b.phase, b.sequence);
        }
    };

    std::vector<Entry> heap_;
    std::uint64_t scheduled_ = 0;
    Time now_;
};

} // namespace hopscope
