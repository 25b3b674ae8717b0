#include "core/routing/sabr_search.h"

#include "core/plan/time_slices.h"

namespace hopscope {

namespace {

/// The link's contacts that may be up at some time from `first` to `last`. They are seldom more than two.
IdRange<Slot> upBetween(const ContactIndex& index, const Link& link, Time first, Time last) {
    const Slot open = index.firstOpen(link, first);
    for (Slot slot = open; slot.value < open.value + 4; slot = slot.next()) {
        if (slot == link.slotRange.last || index.window(slot).start > last) {
            return {open, slot};
        }
    }
    return {open, index.firstAfter(link, last)};
}

} // namespace

SabrSearch::SabrSearch(const ContactIndex& index, Progress& progress)
    : forward_(index), passage_(index), progress_(&progress), newest_(index.nodeCount()),
      covered_(index.nodeCount(), Time::never()) {}

void SabrSearch::reset(const Query& query) {
    passage_.adopt(query);
    for (const Label& label : labels_) {
        covered_[label.node] = Time::never();
        newest_[label.node] = {};
    }
    labels_.clear();
    for (const NodeId node : barred_) {
        covered_[node] = Time::never();
    }
    barred_ = query.avoid;
    barred_.push_back(query.from);
    for (const NodeId node : barred_) {
        covered_[node] = Time::infinite();
    }
}

SearchResult SabrSearch::run(const Query& query) {
    stats_ = forward_.label(query);
    const Time arrival = forward_.arrival(query.to);
    if (!arrival.finite() || query.from == query.to) {
        return {arrival.finite() ? std::optional(Route{.arrival = arrival}) : std::nullopt, stats_};
    }
    reset(query);
    const ContactIndex& index = passage_.index();
    labels_.add({query.to, arrival, Time::infinite()});
    for (IdRange<LabelId> round = labels_.ids(); !round.empty(); round = {round.last, labels_.ids().last}) {
        if (const Entry entry = bestEntry(round, query); entry.label.valid()) {
            return {routeThrough(entry, query), stats_};
        }
        for (const LabelId id : round) {
            covered_[labels_[id].node] = std::max(covered_[labels_[id].node], labels_[id].latest);
            newest_[labels_[id].node] = {};
        }
        for (const LabelId id : round) {
            if (labels_[id].beaten) {
                continue;
            }
            progress_->check();
            ++stats_.settled;
            for (const LinkId linkId : linksTowards(labels_[id], query.at, arrival)) {
                const Link& link = index.link(linkId);
                // CMR stopped at the arrival, so a node that it did not settle is reached no sooner.
                const Time earliest =
                    std::max(std::min(forward_.arrival(link.from), arrival), covered_[link.from] + tick);
                if (earliest + link.leastOwlt <= labels_[id].latest) {
                    extend(id, link, earliest);
                }
            }
        }
    }
    throw std::logic_error("the backward search lost the route that the forward search found");
}

std::span<const LinkId> SabrSearch::linksTowards(const Label& label, Time at, Time arrival) {
    const TimeSlices* slices = passage_.index().slices();
    constexpr std::size_t mostSlices = 40;
    if (slices == nullptr || slices->sliceAt(label.latest) > slices->sliceAt(at) + mostSlices) {
        return passage_.index().linksInto(label.node);
    }
    near_.clear();

    for (std::size_t first = slices->sliceAt(at), slice = first, last = slices->sliceAt(label.latest); slice <= last;
         ++slice) {
        const Time origin = slices->startOf(slice);
        for (const TimeSlices::Entry& entry : slices->into(slice, label.node, slice > first)) {
            const Time ready = std::max({std::min(forward_.arrival(entry.peer), arrival), covered_[entry.peer] + tick,
                                         origin + Duration{entry.start}});
            if (ready + Duration{entry.owlt} <= label.latest &&
                (entry.end == TimeSlices::Entry::later || ready < origin + Duration{entry.end})) {
                near_.emplace_back(entry.place);
            }
        }
    }
    std::ranges::sort(near_);
    near_.erase(std::unique(near_.begin(), near_.end()), near_.end());
    return near_;
}

SabrSearch::Entry SabrSearch::bestEntry(IdRange<LabelId> round, const Query& query) {
    const ContactIndex& index = passage_.index();
    Entry best;
    for (const LabelId id : round) {
        const Label& label = labels_[id];
        const bool allowed = !label.beaten && query.allowsLink(query.from, label.node);
        const LinkId linkId = allowed ? index.findLink(query.from, label.node) : LinkId{};
        if (!linkId.valid()) {
            continue;
        }
        const auto wins = [&](Time end) {
            const Time validUntil = std::min(end, label.validUntil);
            return validUntil > best.validUntil ||
                   (validUntil == best.validUntil && label.node < labels_[best.label].node);
        };
        const Link& link = index.link(linkId);
        ++stats_.relaxed;
        index.explore(
            upBetween(index, link, query.at, label.latest), true,
            [&](const Prospect& run) { return run.lastEnd > query.at && wins(run.lastEnd); },
            [&](Slot slot) {
                if (const Time end = index.window(slot).end;
                    wins(end) && passage_.arrival(slot, query.at) <= label.latest) {
                    best = {id, std::min(end, label.validUntil), &link};
                }
            });
    }
    return best;
}

void SabrSearch::extend(LabelId from, const Link& link, Time earliest) {
    const ContactIndex& index = passage_.index();
    const Label onward = labels_[from];
    const Time lastDeparture = onward.latest - link.leastOwlt;
    ++stats_.relaxed;
    index.explore(
        upBetween(index, link, earliest, lastDeparture), true,
        [&](const Prospect& run) {
            return run.lastEnd > earliest && !isBeaten(link.from, std::min(lastDeparture, run.lastEnd - tick),
                                                       std::min(onward.validUntil, run.lastEnd));
        },
        [&](Slot slot) {
            const Label label{link.from,
                              passage_.latestReady(slot, onward.latest),
                              std::min(onward.validUntil, index.window(slot).end),
                              &link,
                              onward.hops + 1,
                              from};
            if (label.latest >= earliest && !isBeaten(label.node, label.latest, label.validUntil)) {
                add(label);
            }
        });
}

bool SabrSearch::isBeaten(NodeId node, Time latest, Time validUntil) const {
    for (LabelId id = newest_[node]; id.valid(); id = labels_[id].sibling) {
        if (labels_[id].latest >= latest && labels_[id].validUntil >= validUntil) {
            return true;
        }
    }
    return false;
}

void SabrSearch::add(const Label& label) {
    for (LabelId* id = &newest_[label.node]; id->valid();) {
        Label& rival = labels_[*id];
        rival.beaten = rival.latest <= label.latest && rival.validUntil <= label.validUntil;
        if (rival.beaten) {
            *id = rival.sibling;
        } else {
            id = &rival.sibling;
        }
    }
    const LabelId added = labels_.add(label);
    labels_[added].sibling = std::exchange(newest_[label.node], added);
}

/// The labels fix the nodes. On each link the bundle takes the first contact that keeps the route as long valid,
/// which changes no key, and spares it a needless wait.
Route SabrSearch::routeThrough(Entry entry, const Query& query) const {
    const ContactIndex& index = passage_.index();
    Route route{.arrival = query.at};
    route.hops.reserve(labels_[entry.label].hops + 1);
    for (LabelId id = entry.label; id.valid(); id = labels_[id].onward) {
        const Link& link = *std::exchange(entry.link, labels_[id].link);
        Crossing best;
        index.explore(
            upBetween(index, link, std::max(route.arrival, entry.validUntil - tick), labels_[id].latest), false,
            [&](const Prospect& run) {
                return run.lastEnd >= entry.validUntil &&
                       std::max(route.arrival, run.firstStart) + run.leastOwlt < best.arrival;
            },
            [&](Slot slot) {
                if (const Time time = passage_.arrival(slot, route.arrival);
                    index.window(slot).end >= entry.validUntil && time < best.arrival) {
                    best = {slot, time};
                }
            });
        route.append(index.plan(), passage_.hop(best.slot, route.arrival).value());
    }
    return route;
}

} // namespace hopscope
