#pragma once

#include "core/plan/contact_index.h"
#include "core/routing/query.h"

namespace hopscope {

/// The earliest arrival for every sending time, exactly. It never falls, and where it ends there is no route.
class ArrivalCurve {
public:
    /// A stretch of sending times that all wait for one contact and arrive together, or else wait for nothing
    /// and take equally long.
    struct Piece {
        Interval sent;
        Time first; ///< The arrival for `sent.start`.
        bool waits = false;

        Time arrival(Time time) const { return waits ? first : first + (time - sent.start); }
    };

    /// Arriving as it is sent.
    static ArrivalCurve instant(Interval sent);
    /// Over one contact, for bundles ready from `earliest` on.
    static ArrivalCurve over(const Contact& contact, Time earliest, Bytes size, bool margin);

    const std::vector<Piece>& pieces() const { return pieces_; }
    /// Forever where there is no route.
    Time arrival(Time sent) const;

    /// This curve, followed by `next` from where it arrives.
    ArrivalCurve then(const ArrivalCurve& next) const;
    /// This curve, followed by the best of the link's contacts. `conditions` gives size, margin, and closed contacts in
    /// order.
    ArrivalCurve across(const ContactIndex& index, const Link& link, const Query& conditions = {}) const;
    /// The stretches in which the two arrive together.
    std::vector<Interval> ties(const ArrivalCurve& other) const;
    /// Whether this curve, `delay` later, is anywhere earlier than `other`. Both must start together.
    bool beats(const ArrivalCurve& other, Duration delay = {}) const;
    /// Takes the earlier of the two at every time, and says whether that changed anything.
    bool improve(const ArrivalCurve& other);

    /// Goes on with this stretch of the piece, which must begin where the curve ends.
    void append(const Piece& source, Interval sent);

private:
    std::vector<Piece> pieces_; ///< In order, without gaps.
};

/// The curve from the query's source to each node, for bundles ready within `sent`. The query's destination, time, time
/// to live and bookings play no part.
IdVector<NodeId, ArrivalCurve> arrivalCurves(const ContactIndex& index, const Query& query, Interval sent,
                                             Progress& progress = Progress::ignored());

/// The stretches of `sent` in which a bundle has no route, or would outlive `ttl`.
std::vector<Interval> unreachableStretches(const ArrivalCurve& curve, Interval sent, Duration ttl);

} // namespace hopscope
