#include "core/routing/passage.h"

#include "core/routing/bookings.h"

namespace hopscope {

void Passage::adopt(const Query& query) {
    size_ = query.size;
    margin_ = query.margin;
    plain_ = size_ == Bytes{} && !margin_;
    bookings_ = query.bookings;
    for (const ContactId contact : closed_) {
        isClosed_[contact] = false;
    }
    closed_ = query.closed;
    if (!closed_.empty()) {
        isClosed_.resize(index_->plan().contacts.size());
    }
    for (const ContactId contact : closed_) {
        isClosed_[contact] = true;
    }
}

std::optional<Hop> Passage::hop(Slot slot, Time ready) const {
    const ContactId contact = index_->contactId(slot);
    auto taken = isClosed(slot) ? std::nullopt : hopOver(index_->plan(), contact, ready, size_, margin_);
    if (taken && bookings_ != nullptr) {
        taken = hopOver(index_->plan(), contact,
                        bookings_->firstFree(contact, taken->depart, taken->sent - taken->depart), size_, margin_);
        if (taken) {
            taken->ready = ready;
        }
    }
    return taken;
}

Time Passage::latestReady(Slot slot, Time deadline) const {
    const Window& window = index_->window(slot);
    const Duration transmission = plain_ ? Duration{} : index_->contact(slot).rate.transmission(size_);
    Time depart =
        std::min(window.end - std::max(transmission, tick), deadline - flightTime(window.owlt, margin_) - transmission);
    if (bookings_ != nullptr && depart >= window.start) {
        depart = bookings_->lastFree(index_->contactId(slot), depart, transmission);
    }
    return depart >= window.start && !isClosed(slot) ? depart : Time::never();
}

Crossing Passage::earliestAmong(IdRange<Slot> range, const Link& link, Time ready, Crossing best) const {
    index_->explore(
        range, false,
        [&](const Prospect& run) {
            const Time sent = std::max(ready, run.firstStart) + run.fastest.transmission(size_);
            return ready < run.lastEnd && sent <= run.lastEnd && size_ <= run.largestVolume &&
                   sent + flightTime(std::max(run.leastOwlt, link.leastOwlt), margin_) < best.arrival;
        },
        [&](Slot slot) {
            if (const Time time = arrival(slot, ready); time < best.arrival) {
                best = {slot, time};
            }
        });
    return best;
}

Route Passage::follow(std::span<const Slot> path, Time at) const {
    Route route{.arrival = at};
    route.hops.reserve(path.size());
    for (const Slot slot : path) {
        route.append(index_->plan(), hop(slot, route.arrival).value());
    }
    return route;
}

} // namespace hopscope
