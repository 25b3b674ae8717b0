#include "core/routing/profile_search.h"

#include "core/routing/route.h"
#include "core/support/parallel.h"

namespace hopscope {
namespace {

/// A way as a function of the sending time t: up to `latest`, it arrives at the later of `floor` and t + `delay`.
struct Timetable {
    Time floor = Time::never();
    Duration delay;
    Time latest = Time::infinite();
};

/// Sweeps the sending time forward with the best way in hand. While that way waits, nothing can beat it. While it does
/// not, only a way that now waits can come to beat it, and a search with all waits cut short finds any such way.
class ProfileSweep {
public:
    ProfileSweep(const ContactIndex& index, const Query& query)
        : index_(index), query_(query), fronts_(index.links().size()), labels_(index.nodeCount()),
          via_(index.nodeCount()) {
        for (const LinkId id : index.links()) {
            fronts_[id] = {Time::never(), Time::never(), index.link(id).leastOwlt, index.link(id).to};
        }
    }

    ArrivalCurve run(Interval sent, Progress& progress) {
        ArrivalCurve curve;
        std::optional<Timetable> way;
        for (now_ = sent.start; now_ < sent.end;) {
            progress.check();
            way = way && way->latest >= now_ ? way : search({}, Time::infinite());
            if (!way) {
                break;
            }
            const Timetable best = *way;
            const bool waits = now_ + best.delay < best.floor;
            Time end = std::min(sent.end, best.latest + tick);
            end = waits ? std::min(end, best.floor - best.delay) : holdsUntil(*way, end);
            curve.append({{now_, end}, waits ? best.floor : now_ + best.delay, waits}, {now_, end});
            now_ = end;
        }
        return curve;
    }

private:
    /// A link's next contact, so that a search passes over a link that is down without looking it up.
    struct Front {
        Time start;
        Time end;
        Duration leastOwlt;
        NodeId to;
    };

    /// For a way that does not wait. Where another takes over before `end`, that one becomes `way`.
    Time holdsUntil(Timetable& way, Time end) {
        const Duration delay = way.delay;
        const auto consider = [&](const Timetable& rival) {
            if (const Time crossing = rival.floor - delay;
                rival.delay < delay && crossing < end && crossing <= rival.latest) {
                end = std::max(now_, crossing);
                way = rival;
            }
        };
        const Timetable held = way;
        std::erase_if(rivals_, [this](const Timetable& rival) { return rival.latest < now_; });
        std::ranges::for_each(rivals_, consider);
        while (end - now_ > tick) {
            const Duration advance = end - now_ - tick;
            const auto rival = search(advance, now_ + delay);
            if (!rival) {
                break;
            }
            if (const Time crossing = rival->floor - delay; rival->latest >= std::max(now_, crossing)) {
                consider(rivals_.emplace_back(*rival));
            } else {
                // It is gone by the time that it would win, but hides whatever else there is.
                end = rival->latest >= now_ ? crossing : now_ + Duration{advance.count / 2} + tick;
                way = held;
            }
        }
        return end;
    }

    Duration transmissionOn(Slot slot) const {
        return query_.size == Bytes{} ? Duration{} : index_.contact(slot).rate.transmission(query_.size);
    }

    void relax(const Link& link, Time ready, Duration advance) {
        Time& label = labels_[link.to];
        const auto promising = [&](Time start, Duration owlt) {
            return std::max(ready, start - advance) + owlt < std::min(label, labels_[query_.to]);
        };
        const Time before = label;
        const auto visit = [&](Slot slot) {
            const Window& window = index_.window(slot);
            if (!promising(window.start, window.owlt)) {
                return;
            }
            const Duration transmission = transmissionOn(slot);
            const Time arrival =
                std::max(ready, window.start - advance) + transmission + flightTime(window.owlt, query_.margin);
            if (arrival < label && std::max(ready, window.start) + std::max(transmission, tick) <= window.end &&
                !std::ranges::binary_search(query_.closed, index_.contactId(slot))) {
                label = arrival;
                via_[link.to] = slot;
            }
        };
        Slot slot = index_.firstOpen(link, ready);
        for (int tries = 0; slot != link.slotRange.last && promising(index_.window(slot).start, link.leastOwlt);
             slot = slot.next()) {
            if (++tries > 4) {
                index_.explore(
                    {slot, link.slotRange.last}, false,
                    [&](const Prospect& run) {
                        return run.lastEnd > ready && query_.size <= run.largestVolume &&
                               promising(run.firstStart, run.leastOwlt);
                    },
                    visit);
                break;
            }
            visit(slot);
        }
        if (label < before) {
            heap_.emplace_back(label, link.to);
            std::ranges::push_heap(heap_, std::greater());
        }
    }

    /// The way that arrives first, and before `bound`, if every contact began `advance` sooner.
    std::optional<Timetable> search(Duration advance, Time bound) {
        std::ranges::fill(labels_, bound);
        std::ranges::for_each(query_.avoid, [this](NodeId node) { labels_[node] = Time::never(); });
        heap_.assign(labels_[query_.from] == Time::never() ? 0 : 1, {now_, query_.from});
        labels_[query_.from] = now_;
        via_[query_.to] = {};
        while (!heap_.empty() && heap_.front().first < labels_[query_.to]) {
            std::ranges::pop_heap(heap_, std::greater());
            const auto [ready, node] = heap_.back();
            heap_.pop_back();
            for (const LinkId id : ready == labels_[node] ? index_.linksFrom(node) : IdRange<LinkId>{}) {
                Front& front = fronts_[id];
                if (front.end <= now_) {
                    const Slot slot = index_.firstOpen(index_.link(id), now_);
                    const bool over = slot == index_.link(id).slotRange.last;
                    front.start = over ? Time{} + longestTime * 40 : index_.window(slot).start;
                    front.end = over ? Time::infinite() : index_.window(slot).reach;
                }
                // Plain integers, since this line is most of the work. No time here is near the limit.
                if (std::max(ready.count, front.start.count - advance.count) + front.leastOwlt.count <
                    std::min(labels_[front.to].count, labels_[query_.to].count)) {
                    relax(index_.link(id), ready, advance);
                }
            }
        }
        return via_[query_.to].valid() ? std::optional(timetable()) : std::nullopt;
    }

    /// Of the way just found. Its latest time is never if only the advance made it possible.
    Timetable timetable() const {
        Timetable way;
        for (NodeId node = query_.to; node != query_.from; node = index_.contact(via_[node]).from) {
            const Window& window = index_.window(via_[node]);
            const Duration transmission = transmissionOn(via_[node]);
            const Duration crossing = transmission + flightTime(window.owlt, query_.margin);
            way.delay = way.delay + crossing;
            way.floor = std::max(way.floor, window.start + way.delay);
            way.latest = std::min(way.latest - crossing, window.end - std::max(transmission, tick));
            way.latest = way.latest < window.start ? Time::never() : way.latest;
        }
        return way;
    }

    const ContactIndex& index_;
    const Query& query_;
    Time now_;
    IdVector<LinkId, Front> fronts_;
    IdVector<NodeId, Time> labels_;
    IdVector<NodeId, Slot> via_;
    std::vector<std::pair<Time, NodeId>> heap_;
    std::vector<Timetable> rivals_; ///< Ways that may yet come to be the best.
};

} // namespace

ArrivalCurve arrivalCurveOf(const ContactIndex& index, const Query& query, Interval sent, Progress& progress) {
    if (query.from == query.to) {
        return std::ranges::count(query.avoid, query.from) > 0 ? ArrivalCurve{} : ArrivalCurve::instant(sent);
    }
    Query sorted = query;
    std::ranges::sort(sorted.closed);
    std::vector<ArrivalCurve> parts(index.slotCount() > 20'000 && sent.length().finite() ? 16 : 1);
    const auto startOf = [&](std::size_t part) {
        return part == parts.size()
                   ? sent.end
                   : sent.start + Duration{sent.length().count / std::ssize(parts)} * static_cast<std::int64_t>(part);
    };
    inParallel(parts.size(), std::min(parts.size(), usualThreads()), [&](std::size_t part, std::size_t /*worker*/) {
        progress.report(part, parts.size());
        parts[part] = ProfileSweep(index, sorted).run({startOf(part), startOf(part + 1)}, progress);
    });
    ArrivalCurve curve;
    for (const ArrivalCurve& part : parts) {
        std::ranges::for_each(part.pieces(),
                              [&](const ArrivalCurve::Piece& piece) { curve.append(piece, piece.sent); });
    }
    return curve;
}

} // namespace hopscope
