#include "core/temporal/lag_simulation.h"

#include "core/support/finding.h"
#include "core/support/text.h"

namespace hopscope {

LagSimulation::LagSimulation(const LagNetwork& network, IdVector<NodeId, Duration> offsets)
    : network_(network), touched_(network.nodeCount()) {
    const LagOptions& options = network.options();
    if (!options.zeta) {
        throw InputError("bad-zeta", "the protocol needs ζ, since its nodes assume one known delay on every link");
    }
    network.requireAllPairs();
    offsets.resize(network.nodeCount());
    for (const NodeId node : offsets.ids()) {
        hosts_.push_back({LagClock(node, network.nodeCount(), *options.zeta), offsets[node]});
    }
    for (const Stretch& stretch : network.stretches()) {
        // A stretch that runs over the period's end is also up as the first period begins.
        const bool wraps = options.period && stretch.up.end.finite() && stretch.up.end > network.dates().end;
        schedule(wraps ? network.dates().start : stretch.up.start,
                 {Kind::Appearance, stretch.a, stretch.b, wraps ? stretch.up.end - *options.period : stretch.up.end,
                  stretch.up.length()});
    }
}

void LagSimulation::schedule(Time time, Event event) {
    const auto phase = static_cast<int>(event.kind);
    queue_.schedule(time, std::move(event), phase);
}

void LagSimulation::findParents(NodeId node, Time start, Time end) {
    schedule(start, {Kind::Start, node});
    schedule(end, {Kind::Finish, node});
}

void LagSimulation::send(Kind kind, NodeId from, NodeId to, std::shared_ptr<const void> payload) {
    const Time arrival = queue_.now() + *network_.options().zeta;
    const Time linkEnds = hosts_[from].upUntil.at(to);
    const bool lost = linkEnds <= arrival;
    ++(kind == Kind::Vector ? messages_.vectors : messages_.notices);
    messages_.lost += lost ? 1 : 0;
    messages_.lastSent = queue_.now();
    if (observer_ != nullptr) {
        observer_->sent(from, to, std::min(arrival, linkEnds), lost);
    }
    if (!lost) {
        schedule(arrival, {kind, from, to, localNow(from), {}, std::move(payload)});
    }
}

void LagSimulation::tell(NodeId child, NodeId parent) {
    const Host& host = hosts_[child];
    if (const auto notice = host.toTell.find(parent);
        notice != host.toTell.end() && queue_.now() <= host.tellsUntil && host.clock.isLinkedTo(parent)) {
        send(Kind::Notice, child, parent, notice->second);
    }
}

void LagSimulation::handle(const Event& event) {
    const auto period = network_.options().period;
    Host& first = hosts_[event.from];
    switch (event.kind) {
    case Kind::Appearance:
        if (event.time.finite()) {
            schedule(event.time, {Kind::Disappearance, event.from, event.to});
            if (period) {
                schedule(event.time + *period - event.length,
                         {Kind::Appearance, event.from, event.to, event.time + *period, event.length});
            }
        }
        [[fallthrough]];
    case Kind::Disappearance:
        for (const auto& [node, neighbour] : {std::pair(event.from, event.to), {event.to, event.from}}) {
            touched_[node] = 1;
            hosts_[node].upUntil[neighbour] = event.time;
            if (event.kind == Kind::Appearance) {
                hosts_[node].clock.onAppearance(neighbour);
            } else {
                hosts_[node].clock.onDisappearance(neighbour);
            }
            tell(node, neighbour);
        }
        if (observer_ != nullptr) {
            observer_->linkChanged(event.from, event.to, event.kind == Kind::Appearance);
        }
        break;
    case Kind::Vector:
        touched_[event.to] = 1;
        hosts_[event.to].clock.onReception(event.from, std::static_pointer_cast<const ClockMessage>(event.payload));
        if (observer_ != nullptr) {
            observer_->received(event.from, event.to);
        }
        break;
    case Kind::Notice:
        hosts_[event.to].heard[event.from] = {std::static_pointer_cast<const ChildNotice>(event.payload),
                                              localNow(event.to) - *network_.options().zeta - event.time};
        break;
    case Kind::Start:
        first.finder.emplace(first.clock, event.from, network_.instantaneous());
        first.finding = true;
        break;
    case Kind::Finish:
        first.finder->finish(localNow(event.from), period);
        first.finding = false;
        if (period) {
            first.toTell = first.finder->notices();
            first.tellsUntil = queue_.now() + *period;
            for (const auto& [parent, notice] : first.toTell) {
                tell(event.from, parent);
            }
        }
        break;
    }
}

void LagSimulation::updateTouched() {
    for (const NodeId node : hosts_.ids()) {
        if (std::exchange(touched_[node], 0) == 0) {
            continue;
        }
        Host& host = hosts_[node];
        const LagClock::News news = host.clock.update(localNow(node));
        if (host.finding) {
            host.finder->observe(news, localNow(node));
        }
        if (observer_ != nullptr) {
            observer_->updated(node, news);
        }
        const auto vector = news.recipients.empty() ? nullptr : host.clock.message(localNow(node));
        for (const NodeId neighbour : news.recipients) {
            send(Kind::Vector, node, neighbour, vector);
        }
    }
}

void LagSimulation::step() {
    const Time now = nextTime();
    // With ζ = 0 an update's messages arrive in the same instant, so this goes round until they stop.
    while (nextTime() == now && !queue_.empty()) {
        while (nextTime() == now) {
            Event event = queue_.take();
            if (event.kind >= Kind::Start) {
                deferred_.push_back(std::move(event));
            } else {
                handle(event);
            }
        }
        updateTouched();
    }
    for (const Event& event : std::exchange(deferred_, {})) {
        handle(event);
    }
}

void LagSimulation::runUntil(Time time, Progress& progress) {
    if (const auto period = network_.options().period; period && nextTime() <= time) {
        const auto passing =
            std::ranges::count_if(network_.stretches(), [](const Stretch& one) { return one.up.end.finite(); });
        // A few seconds of work. Each link event sets off vectors of all nodes, between many of them.
        const std::int64_t allowed = std::max<std::int64_t>(
            16, 300'000'000 / std::max<std::int64_t>(1, passing * (std::ssize(hosts_) * std::ssize(hosts_) + 200)));
        if (const std::int64_t periods = (time - network_.dates().start).count / period->count;
            passing > 0 && periods > allowed) {
            throw InputError("limit",
                             "the protocol would run through " + counted(static_cast<std::size_t>(periods), "period") +
                                 ", and on this plan the limit is " + grouped(static_cast<std::size_t>(allowed)) +
                                 "; choose an earlier time or a longer period");
        }
    }
    for (const Time start = nextTime(); nextTime() <= time && !queue_.empty(); step()) {
        progress.report(static_cast<std::size_t>((nextTime() - start).count),
                        static_cast<std::size_t>((time - start).count));
    }
}

ViewMatrix LagSimulation::views(Time time) const {
    ViewMatrix matrix(hosts_.size(), time);
    for (const NodeId viewer : hosts_.ids()) {
        for (const NodeId source : hosts_.ids()) {
            matrix.of(viewer, source) =
                hosts_[viewer].clock.view(source, time + hosts_[viewer].offset) - hosts_[viewer].offset;
        }
    }
    return matrix;
}

LagClock::Entry LagSimulation::entry(NodeId viewer, NodeId source) const {
    LagClock::Entry found = hosts_[viewer].clock.entries()[source];
    found.date = found.date - hosts_[viewer].offset;
    return found;
}

std::vector<ParentFinder::Record> LagSimulation::records(NodeId node, NodeId emitter) const {
    std::vector<ParentFinder::Record> found = hosts_[node].finder.value().records(emitter);
    for (ParentFinder::Record& record : found) {
        record.date = record.date - hosts_[node].offset;
    }
    return found;
}

std::vector<Claim> LagSimulation::parents(NodeId node, NodeId emitter) const {
    std::vector<Claim> claims = hosts_[node].finder.value().parents(emitter);
    for (Claim& claim : claims) {
        claim.dates = {claim.dates.start - hosts_[node].offset, claim.dates.end - hosts_[node].offset};
    }
    return claims;
}

std::vector<Claim> LagSimulation::children(NodeId node, NodeId emitter) const {
    std::vector<Claim> claims;
    for (const auto& [child, heard] : hosts_[node].heard) {
        const Duration shift = hosts_[node].offset - heard.skew;
        for (const auto& [source, dates] : *heard.notice) {
            if (source == emitter) {
                claims.push_back({{dates.start - shift, dates.end - shift}, child});
            }
        }
    }
    return claims;
}

} // namespace hopscope
