#include "core/traffic/simulation.h"

#include "core/traffic/reassembly.h"
#include "core/traffic/recorder.h"

#include <numeric>
#include <queue>

namespace hopscope {
namespace {

/// What happens at one instant comes in this order, and then by contact or stream.
enum class Happening : std::uint8_t { Expiry, Sent, LinkUp, Arrival, Made, Start };

struct Due {
    Time time;
    Happening what;
    std::uint32_t order; ///< A contact, a stream or a parcel.
    PortId port;

    bool operator>(const Due& other) const {
        return time != other.time ? time > other.time : std::tie(what, order) > std::tie(other.what, other.order);
    }
};

/// The bundles at a port.
struct Sender {
    ContactId contact;
    std::array<Parcels::Queue, priorities> queues;
    Parcels::Queue flying;
    ParcelId sending;
    bool active = false; ///< Its start or the end of its transmission is due.
    Duration flight;
    std::span<const Shortfall> outages; ///< Those that have not ended.
};

class Simulator {
public:
    Simulator(const ContactIndex& index, const Load& load, const SimulationOptions& options, Progress& progress)
        : index_(index), load_(load), options_(options), ledger_(index),
          forwarding_(index, ledger_, options.conditions, options.asIon),
          reassembly_(index, load, options, forwarding_, progress), recorder_(index.plan(), load, options, result_),
          starts_(load.streams.size()), unrouted_(index.nodeCount()), portsOf_(index.nodeCount()) {
        result_.streams.resize(load.streams.size());
        result_.contacts.resize(index.plan().contacts.size());
        for (const StreamId id : load.streams.ids()) {
            const Stream& stream = load.streams[id];
            total_ += stream.count;
            mixed_ = mixed_ || stream.first.priority != load.streams.front().first.priority;
            if (stream.count > 0) {
                later_.push({stream.first.at, Happening::Made, id.value});
            }
        }
    }

    Simulation run(Progress& progress) {
        for (std::uint64_t turn = 0;; ++turn) {
            if (turn % 1024 == 0) {
                progress.report(made_, total_);
            }
            Agenda& agenda = later_.empty() || (!soon_.empty() && later_.top() > soon_.top()) ? soon_ : later_;
            if (!ready_.empty() && (agenda.empty() || agenda.top().time > now_)) {
                const auto first =
                    std::ranges::min_element(ready_, {}, [this](PortId port) { return senders_[port].contact; });
                const PortId port = std::exchange(*first, ready_.back());
                ready_.pop_back();
                start(port);
            } else if (agenda.empty() || agenda.top().time > load_.until) {
                return finish();
            } else {
                const Due due = agenda.top();
                agenda.pop();
                now_ = due.time;
                handle(due);
            }
        }
    }

private:
    using Agenda = std::priority_queue<Due, std::vector<Due>, std::greater<>>;

    const Bundle& bundleOf(const Parcel& parcel) const { return load_.streams[parcel.stream].first; }
    Bytes sizeOf(const Parcel& parcel) const { return reassembly_.pieceSize(parcel.stream); }
    /// The first piece of a bundle to fail gives its fate.
    template <class Place>
    void count(const Parcel& parcel, std::map<Place, std::uint64_t> StreamResult::* fate, Place place) {
        if (reassembly_.spoils(parcel.stream, parcel.made)) {
            ++(result_.streams[parcel.stream].*fate)[place];
        }
    }
    Time expiryOf(const Parcel& parcel) const { return parcel.made + bundleOf(parcel).ttl; }
    Parcels::Queue& queueOf(const Parcel& parcel) {
        return senders_[parcel.port].queues.at(static_cast<std::size_t>(bundleOf(parcel).priority));
    }

    /// Most of what is due is far off, and would slow the little that is not.
    void expect(Time time, Happening what, PortId port) {
        (time - now_ < Duration::seconds(2) ? soon_ : later_).push({time, what, senders_[port].contact.value, port});
    }

    void handle(const Due& due) {
        switch (due.what) {
        case Happening::Expiry:
            return expire(ParcelId(due.order));
        case Happening::Sent:
            return sent(due.port);
        case Happening::LinkUp:
            return linkUp(due.port);
        case Happening::Arrival:
            return arrive(due.port);
        case Happening::Made:
            return make(StreamId(due.order));
        case Happening::Start:
            return ready_.push_back(due.port);
        }
    }

    void make(StreamId id) {
        const Stream& stream = load_.streams[id];
        const std::uint64_t number = result_.streams[id].generated++;
        ++made_;
        if (number == 0) {
            Stream piece = stream;
            piece.first.size = reassembly_.pieceSize(id);
            starts_[id] = forwarding_.start(piece);
        }
        if (number + 1 < stream.count) {
            (stream.interval < Duration::seconds(2) ? soon_ : later_)
                .push({now_ + stream.interval, Happening::Made, id.value});
        }
        reassembly_.open(id, now_);
        for (std::int64_t piece = 0; piece < reassembly_.pieces(id); ++piece) {
            const ParcelId parcel = parcels_.add({.made = now_, .way = starts_[id], .stream = id});
            parcels_[parcel].traced = reassembly_.pieces(id) == 1 && recorder_.made(parcel, id, number, now_);
            receive(parcel, stream.first.from);
        }
    }

    void receive(ParcelId id, NodeId node) {
        Parcel& parcel = parcels_[id];
        parcel.node = node;
        if (node == bundleOf(parcel).to) {
            if (reassembly_.completes(parcel.stream, parcel.made)) {
                recorder_.delivered(id, parcel, now_);
            }
            parcels_.remove(id);
        } else if (recorder_.admit(node, sizeOf(parcel), now_)) {
            route(id);
        } else {
            count(parcel, &StreamResult::droppedAt, node);
            parcels_.remove(id);
        }
    }

    PortId portAt(Slot slot) {
        const PortId port = ledger_.portAt(slot);
        if (port.value == senders_.size()) {
            const ContactId contact = index_.contactId(slot);
            senders_.push_back(
                {.contact = contact,
                 .flight = flightTime(index_.window(slot).owlt, options_.conditions.margin),
                 .outages = std::ranges::equal_range(options_.outages, contact, {}, &Shortfall::contact)});
            portsOf_[index_.contact(slot).from].push_back(port);
        }
        return port;
    }

    void watchExpiry(ParcelId id) {
        if (Parcel& parcel = parcels_[id]; expiryOf(parcel) < load_.until && !std::exchange(parcel.timed, true)) {
            later_.push({expiryOf(parcel) + tick, Happening::Expiry, id.value});
        }
    }

    void route(ParcelId id) {
        Parcel& parcel = parcels_[id];
        const Forwarding::Decision decision = forwarding_.decide(parcel.way, now_, expiryOf(parcel));
        if (!decision.slot.valid()) {
            return keep(id);
        }
        const PortId port = parcel.port = portAt(decision.slot);
        const int priority = bundleOf(parcel).priority;
        parcel.sending = decision.transmission;
        parcel.nextWay = decision.next;
        parcel.claim = decision.claim;
        parcel.state = Parcel::State::Queued;
        parcel.claim->take();
        parcels_.append(queueOf(parcel), id);
        ledger_.ports[port].queued.add(priority, decision.transmission);
        activate(port);
        // Only a higher priority can hold a bundle up beyond what its route allowed for.
        if (mixed_) {
            watchExpiry(id);
            shed(port, priority);
        }
    }

    void keep(ParcelId id) {
        Parcel& parcel = parcels_[id];
        if (!options_.reliable && expiryOf(parcel) >= load_.until) {
            count(parcel, &StreamResult::unroutedAt, parcel.node);
            return parcels_.remove(id); // Nothing more can happen to it, so only its bytes stay.
        }
        parcel.state = Parcel::State::Unrouted;
        parcels_.append(unrouted_[parcel.node], id);
        watchExpiry(id);
    }

    void activate(PortId port) {
        if (std::exchange(senders_[port].active, true)) {
            return;
        }
        if (const Time start = ledger_.ports[port].freeAt; start > now_) {
            expect(start, Happening::Start, port);
        } else {
            ready_.push_back(port);
        }
    }

    /// Takes it out of its queue, or out of those that have no route.
    void withdraw(ParcelId id) {
        Parcel& parcel = parcels_[id];
        if (std::exchange(parcel.state, Parcel::State::Moving) == Parcel::State::Unrouted) {
            return parcels_.unlink(unrouted_[parcel.node], id);
        }
        parcels_.unlink(queueOf(parcel), id);
        ledger_.ports[parcel.port].queued.remove(bundleOf(parcel).priority, parcel.sending);
        parcel.claim->release();
        ledger_.noteRelief(parcel.node);
    }

    void withdrawAll(const Parcels::Queue& queue, std::vector<ParcelId>& taken) {
        while (!queue.empty()) {
            withdraw(taken.emplace_back(queue.first));
        }
    }

    void routeAfresh(ParcelId id) {
        parcels_[id].way = forwarding_.afresh(parcels_[id].way);
        route(id);
    }

    /// Routes again the bundles that this priority has pushed past the contact's end.
    void shed(PortId port, int priority) {
        std::vector<ParcelId> pushed;
        const Slot slot = ledger_.ports[port].slot;
        for (const Parcels::Queue& queue : std::span(senders_[port].queues).first(static_cast<std::size_t>(priority))) {
            while (!queue.empty() && ledger_.departure(slot, 0, now_) > index_.window(slot).end) {
                withdraw(pushed.emplace_back(queue.last));
            }
        }
        std::for_each(pushed.rbegin(), pushed.rend(), [this](ParcelId id) { routeAfresh(id); });
    }

    void start(PortId port) {
        Sender& sender = senders_[port];
        const auto queue =
            std::find_if(sender.queues.rbegin(), sender.queues.rend(), [](const auto& one) { return !one.empty(); });
        if (queue == sender.queues.rend()) {
            sender.active = false;
            return;
        }
        const ParcelId id = queue->first;
        Parcel& parcel = parcels_[id];
        Port& known = ledger_.ports[port];
        const Time end = now_ + parcel.sending;
        if (mixed_ && (now_ >= index_.window(known.slot).end || end + sender.flight > expiryOf(parcel))) {
            ready_.push_back(port);
            withdraw(id);
            return routeAfresh(id);
        }
        parcels_.unlink(*queue, id);
        parcel.state = Parcel::State::Moving;
        known.queued.remove(bundleOf(parcel).priority, parcel.sending);
        known.freeAt = end;
        sender.sending = id;
        expect(end, Happening::Sent, port);
    }

    void sent(PortId port) {
        Sender& sender = senders_[port];
        const ParcelId id = sender.sending;
        Parcel& parcel = parcels_[id];
        const Bytes size = sizeOf(parcel);
        const Time depart = now_ - parcel.sending;
        Simulation::Use& use = result_.contacts[sender.contact];
        use.sent = {std::min(use.sent.count, Bytes::unlimited().count - size.count) + size.count};
        use.busy.count += parcel.sending.count;
        ++result_.transmissions;
        sender.active = false;
        if (std::ranges::any_of(sender.queues, [](const auto& queue) { return !queue.empty(); })) {
            activate(port);
        }
        while (!sender.outages.empty() && sender.outages.front().lost.end <= depart) {
            sender.outages = sender.outages.subspan(1);
        }
        Time downUntil = Time::never();
        for (auto outage = sender.outages.begin();
             outage != sender.outages.end() && outage->lost.start < std::max(now_, depart + tick); ++outage) {
            downUntil = outage->lost.end;
        }
        if (downUntil != Time::never() && options_.reliable) {
            return retry(port, id, downUntil);
        }
        recorder_.release(parcel.node, size, now_);
        if (parcel.traced) {
            recorder_.hopped(id, {sender.contact, {}, depart, now_, now_ + sender.flight});
        }
        if (downUntil != Time::never()) {
            count(parcel, &StreamResult::lostOn, sender.contact);
            return parcels_.remove(id);
        }
        parcel.sending = now_ - Time{};
        parcel.way = parcel.nextWay;
        if (sender.flying.empty()) {
            expect(now_ + sender.flight, Happening::Arrival, port);
        }
        parcels_.append(sender.flying, id);
    }

    void arrive(PortId port) {
        Sender& sender = senders_[port];
        const ParcelId id = sender.flying.first;
        parcels_.unlink(sender.flying, id);
        if (!sender.flying.empty()) {
            expect(Time{} + parcels_[sender.flying.first].sending + sender.flight, Happening::Arrival, port);
        }
        receive(id, index_.plan().contacts[sender.contact].to);
    }

    /// The sender now knows that the link is down, and does without it until it is back.
    void retry(PortId port, ParcelId failed, Time downUntil) {
        parcels_[failed].claim->release();
        ledger_.noteRelief(parcels_[failed].node);
        std::vector<ParcelId> taken{failed};
        if (downUntil > now_) {
            ledger_.ports[port].down = true;
            std::for_each(senders_[port].queues.rbegin(), senders_[port].queues.rend(),
                          [&](const auto& queue) { withdrawAll(queue, taken); });
            if (downUntil < index_.window(ledger_.ports[port].slot).end) {
                expect(downUntil, Happening::LinkUp, port);
            }
        }
        std::ranges::for_each(taken, [this](ParcelId id) { routeAfresh(id); });
    }

    void linkUp(PortId port) {
        const NodeId node = index_.contact(ledger_.ports[port].slot).from;
        ledger_.ports[port].down = false;
        ledger_.noteRelief(node);
        std::vector<ParcelId> taken;
        withdrawAll(unrouted_[node], taken);
        for (const PortId other : portsOf_[node]) {
            std::ranges::for_each(senders_[other].queues, [&](const auto& queue) { withdrawAll(queue, taken); });
        }
        std::ranges::sort(taken, {}, [this](ParcelId id) {
            return std::tuple(-bundleOf(parcels_[id]).priority, parcels_[id].made, parcels_[id].stream);
        });
        std::ranges::for_each(taken, [this](ParcelId id) { route(id); });
    }

    /// The parcel may be gone, and its place another's.
    void expire(ParcelId id) {
        if (const Parcel& parcel = parcels_[id]; parcel.state != Parcel::State::Moving && expiryOf(parcel) < now_) {
            count(parcel, &StreamResult::expiredAt, parcel.node);
            recorder_.release(parcel.node, sizeOf(parcel), now_);
            withdraw(id);
            parcels_.remove(id);
        }
    }

    Simulation finish() {
        for (const Parcels::Queue& queue : unrouted_) {
            for (ParcelId id = queue.first; id.valid(); id = parcels_[id].next) {
                count(parcels_[id], &StreamResult::unroutedAt, parcels_[id].node);
            }
        }
        const auto sum = [](const auto& counts) {
            return std::accumulate(counts.begin(), counts.end(), std::uint64_t{0},
                                   [](std::uint64_t total, const auto& one) { return total + one.second; });
        };
        for (StreamResult& stream : result_.streams) {
            stream.lost = sum(stream.lostOn);
            stream.expired = sum(stream.expiredAt);
            stream.dropped = sum(stream.droppedAt);
            stream.stored = stream.generated - stream.delivered - stream.lost - stream.expired - stream.dropped;
        }
        recorder_.finish();
        return std::move(result_);
    }

    const ContactIndex& index_;
    const Load& load_;
    const SimulationOptions& options_;
    Simulation result_;

    Ledger ledger_;
    Forwarding forwarding_;
    Reassembly reassembly_;
    Recorder recorder_;
    Parcels parcels_;
    IdVector<StreamId, Forwarding::Way*> starts_;
    IdVector<PortId, Sender> senders_;
    IdVector<NodeId, Parcels::Queue> unrouted_;
    IdVector<NodeId, std::vector<PortId>> portsOf_;
    Agenda soon_;
    Agenda later_;
    std::vector<PortId> ready_; ///< To start at this instant, once all else has happened.
    Time now_;
    bool mixed_ = false; ///< There is more than one priority.
    std::uint64_t made_ = 0;
    std::uint64_t total_ = 0;
};

} // namespace

Simulation simulate(const ContactIndex& index, const Load& load, const SimulationOptions& options, Progress& progress) {
    return Simulator(index, load, options, progress).run(progress);
}

} // namespace hopscope
