#include "core/routing/arrival_curve.h"

#include "core/routing/route.h"

#include <deque>

namespace hopscope {
namespace {

/// Calls `visit(a, b, stretch)` on each stretch where both curves have one piece, until it returns false.
/// Says whether it got to the end of the shorter one.
template <class Visit>
bool forEachOverlap(const ArrivalCurve& one, const ArrivalCurve& other, Visit visit) {
    auto a = one.pieces().begin();
    auto b = other.pieces().begin();
    while (a != one.pieces().end() && b != other.pieces().end()) {
        const Interval shared = a->sent.within(b->sent);
        if (!visit(*a, *b, shared)) {
            return false;
        }
        a += a->sent.end == shared.end ? 1 : 0;
        b += b->sent.end == shared.end ? 1 : 0;
    }
    return true;
}

Time endOf(const ArrivalCurve& curve) {
    return curve.pieces().empty() ? Time::never() : curve.pieces().back().sent.end;
}

/// The best of these contacts, merged by halves.
ArrivalCurve envelopeOf(const ContactIndex& index, IdRange<Slot> range, Time earliest, const Query& conditions) {
    if (range.size() <= 1) {
        const bool usable =
            !range.empty() && !std::ranges::binary_search(conditions.closed, index.contactId(range.first));
        return usable ? ArrivalCurve::over(index.contact(range.first), earliest, conditions.size, conditions.margin)
                      : ArrivalCurve{};
    }
    const Slot middle(range.first.value + range.size() / 2);
    ArrivalCurve curve = envelopeOf(index, {range.first, middle}, earliest, conditions);
    curve.improve(envelopeOf(index, {middle, range.last}, earliest, conditions));
    return curve;
}

class CurveSearch {
public:
    CurveSearch(const ContactIndex& index, Query query) : index_(index), query_(std::move(query)) {
        std::ranges::sort(query_.closed);
    }

    /// A node is reviewed again whenever its curve improves, since no one order is right for all sending times.
    IdVector<NodeId, ArrivalCurve> run(Interval sent, Progress& progress) const {
        IdVector<NodeId, ArrivalCurve> curves(index_.nodeCount());
        IdVector<NodeId, bool> queued(index_.nodeCount());
        IdVector<NodeId, bool> barred(index_.nodeCount());
        for (const NodeId node : query_.avoid) {
            barred[node] = true;
        }
        if (barred[query_.from]) {
            return curves;
        }
        barred[query_.from] = true;
        curves[query_.from] = ArrivalCurve::instant(sent);
        for (std::deque<NodeId> queue{query_.from}; !queue.empty(); queue.pop_front()) {
            const NodeId node = queue.front();
            queued[node] = false;

            for (const LinkId id : index_.linksFrom(node)) {
                progress.check();
                const Link& link = index_.link(id);
                if (barred[link.to] || !curves[node].beats(curves[link.to], link.leastOwlt)) {
                    continue;
                }
                if (curves[link.to].improve(curves[node].across(index_, link, query_)) && !queued[link.to]) {
                    queued[link.to] = true;
                    queue.push_back(link.to);
                }
            }
        }
        return curves;
    }

private:
    const ContactIndex& index_;
    Query query_;
};

} // namespace

void ArrivalCurve::append(const Piece& source, Interval sent) {
    if (sent.empty()) {
        return;
    }
    const Time first = source.arrival(sent.start);
    if (!pieces_.empty() && pieces_.back().waits == source.waits && pieces_.back().arrival(sent.start) == first) {
        pieces_.back().sent.end = sent.end;
    } else {
        pieces_.push_back({sent, first, source.waits});
    }
}

ArrivalCurve ArrivalCurve::instant(Interval sent) {
    ArrivalCurve curve;
    curve.append({sent, sent.start}, sent);
    return curve;
}

ArrivalCurve ArrivalCurve::over(const Contact& contact, Time earliest, Bytes size, bool margin) {
    const Duration transmission = contact.rate.transmission(size);
    const Time tooLate = contact.end - std::max(transmission, tick) + tick;
    const Piece open{{contact.start, tooLate}, contact.start + transmission + flightTime(contact.owlt, margin)};
    ArrivalCurve curve;
    if (!open.sent.empty() && open.first.finite()) {
        curve.append({open.sent, open.first, true}, {earliest, contact.start});
        curve.append(open, {std::max(earliest, contact.start), tooLate});
    }
    return curve;
}

Time ArrivalCurve::arrival(Time sent) const {
    const auto piece = std::ranges::upper_bound(pieces_, sent, {}, [](const Piece& one) { return one.sent.end; });
    return piece != pieces_.end() && piece->sent.contains(sent) ? piece->arrival(sent) : Time::infinite();
}

ArrivalCurve ArrivalCurve::then(const ArrivalCurve& next) const {
    ArrivalCurve whole;
    auto onward = next.pieces_.begin();
    for (const Piece& piece : pieces_) {
        for (Time sent = piece.sent.start; sent < piece.sent.end;) {
            const Time ready = piece.arrival(sent);
            onward =
                std::find_if(onward, next.pieces_.end(), [ready](const Piece& one) { return one.sent.end > ready; });
            if (onward == next.pieces_.end()) {
                return whole;
            }
            const Interval stretch{sent, piece.waits ? piece.sent.end
                                                     : std::min(piece.sent.end, sent + (onward->sent.end - ready))};
            whole.append({stretch, onward->arrival(ready), piece.waits || onward->waits}, stretch);
            sent = stretch.end;
        }
    }
    return whole;
}

ArrivalCurve ArrivalCurve::across(const ContactIndex& index, const Link& link, const Query& conditions) const {
    if (pieces_.empty()) {
        return {};
    }
    const Time earliest = pieces_.front().first;
    // A contact that opens after the last bundle has got over another is of no use to any.
    const Time latest = pieces_.back().arrival(pieces_.back().sent.end);
    Slot last = link.slotRange.last;
    if (const Slot open = index.firstOpen(link, latest);
        open != last && !std::ranges::binary_search(conditions.closed, index.contactId(open))) {
        const auto hop = latest.finite()
                             ? hopOver(index.plan(), index.contactId(open), latest, conditions.size, conditions.margin)
                             : std::nullopt;
        last = hop ? index.firstAfter(link, hop->arrive) : last;
    }
    return then(envelopeOf(index, {index.firstOpen(link, earliest), last}, earliest, conditions));
}

std::vector<Interval> ArrivalCurve::ties(const ArrivalCurve& other) const {
    std::vector<Interval> stretches;
    forEachOverlap(*this, other, [&stretches](const Piece& a, const Piece& b, Interval shared) {
        // Pieces that only cross tie for no stretch; one of a microsecond has no slope to speak of.
        if (a.arrival(shared.start) == b.arrival(shared.start) && (a.waits == b.waits || shared.length() == tick)) {
            const bool continues = !stretches.empty() && stretches.back().end == shared.start;
            if (continues) {
                stretches.back().end = shared.end;
            } else {
                stretches.push_back(shared);
            }
        }
        return true;
    });
    return stretches;
}

bool ArrivalCurve::beats(const ArrivalCurve& other, Duration delay) const {
    return endOf(*this) > endOf(other) ||
           !forEachOverlap(*this, other, [delay](const Piece& a, const Piece& b, Interval shared) {
               return a.arrival(shared.start) + delay >= b.arrival(shared.start) &&
                      a.arrival(shared.end - tick) + delay >= b.arrival(shared.end - tick);
           });
}

bool ArrivalCurve::improve(const ArrivalCurve& other) {
    if (!other.beats(*this)) {
        return false;
    }
    ArrivalCurve best;
    forEachOverlap(*this, other, [&best](const Piece& a, const Piece& b, Interval shared) {
        if (a.waits == b.waits) {
            best.append(a.arrival(shared.start) <= b.arrival(shared.start) ? a : b, shared);
            return true;
        }
        const Piece& waiting = a.waits ? a : b;
        const Piece& moving = a.waits ? b : a;
        const Time crossing =
            std::clamp(shared.start + (waiting.first - moving.arrival(shared.start)), shared.start, shared.end);
        best.append(moving, {shared.start, crossing});
        best.append(waiting, {crossing, shared.end});
        return true;
    });
    for (const Piece& piece : endOf(other) > endOf(*this) ? other.pieces_ : pieces_) {
        best.append(piece, {std::max(piece.sent.start, endOf(best)), piece.sent.end});
    }
    *this = std::move(best);
    return true;
}

IdVector<NodeId, ArrivalCurve> arrivalCurves(const ContactIndex& index, const Query& query, Interval sent,
                                             Progress& progress) {
    return CurveSearch(index, query).run(sent, progress);
}

std::vector<Interval> unreachableStretches(const ArrivalCurve& curve, Interval sent, Duration ttl) {
    std::vector<Interval> stretches;
    const auto add = [&stretches](Interval stretch) {
        if (!stretches.empty() && stretches.back().end == stretch.start) {
            stretches.back().end = std::max(stretch.start, stretch.end);
        } else if (!stretch.empty()) {
            stretches.push_back(stretch);
        }
    };
    for (const ArrivalCurve::Piece& piece : curve.pieces()) {
        if (piece.first - piece.sent.start > ttl) {
            add({piece.sent.start, piece.waits ? std::min(piece.sent.end, piece.first - ttl) : piece.sent.end});
        }
    }
    add({std::max(sent.start, endOf(curve)), sent.end});
    return stretches;
}

} // namespace hopscope
