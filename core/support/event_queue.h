#pragma once

#include "core/support/time.h"

#include <deque>
#include <map>

namespace hopscope {

/// The clock of a distributed simulation. Events come by time, then by phase, then in the order they were
/// scheduled, so a run is the same every time, and a link with one delay delivers in order.
template <class Event>
class EventQueue {
public:
    bool empty() const { return batches_.empty(); }
    /// Forever when there is nothing left.
    Time nextTime() const { return empty() ? Time::infinite() : batches_.begin()->first.first; }
    /// The time of the event last taken.
    Time now() const { return now_; }

    void schedule(Time time, Event event, int phase = 0) { batches_[{time, phase}].push_back(std::move(event)); }

    Event take() {
        const auto first = batches_.begin();
        now_ = first->first.first;
        Event event = std::move(first->second.front());
        first->second.pop_front();
        if (first->second.empty()) {
            batches_.erase(first);
        }
        return event;
    }

private:
    /// Many events share an instant, so the cost of one does not grow with the number in flight.
    std::map<std::pair<Time, int>, std::deque<Event>> batches_;
    Time now_;
};

} // namespace hopscope
