#pragma once

#include "core/support/event_queue.h"
#include "core/temporal/parent_finder.h"
#include "core/temporal/views.h"

namespace hopscope {

struct MessageCounts {
    std::uint64_t vectors = 0;
    std::uint64_t notices = 0;
    std::uint64_t lost = 0; ///< Of both kinds, in flight when their link went.
    Time lastSent = Time::never();
};

/// Whoever wants to see a simulation run.
class LagObserver {
public:
    virtual ~LagObserver() = default;
    virtual void linkChanged(NodeId a, NodeId b, bool up) = 0;
    virtual void received(NodeId from, NodeId to) = 0;
    virtual void updated(NodeId node, const LagClock::News& news) = 0;
    /// `ends` is when it arrives, or is lost.
    virtual void sent(NodeId from, NodeId to, Time ends, bool lost) = 0;
};

/// The network in which lag clocks run: it raises link events and carries messages, and that is all a node sees.
/// Times that go in and out are the plan's. The network must outlive it.
class LagSimulation {
public:
    /// `offsets` is how far each node's clock is ahead, or empty. Throws InputError without ζ.
    LagSimulation(const LagNetwork& network, IdVector<NodeId, Duration> offsets = {});
    LagSimulation(const LagSimulation&) = delete;
    LagSimulation& operator=(const LagSimulation&) = delete;

    void watch(LagObserver* observer) { observer_ = observer; }
    Time nextTime() const { return queue_.nextTime(); }
    /// The next instant's events, then one update for each node that they touched.
    void step();
    /// Everything up to and at this time. Throws InputError, before it runs, if that is too many periods away.
    void runUntil(Time time, Progress& progress = Progress::ignored());

    /// Has the node run Algorithm 3 from after `start`'s events to after `end`'s. With a period, it then tells its
    /// parents, at once and at each of their appearances for one period more.
    void findParents(NodeId node, Time start, Time end);

    /// For a time from the last event up to the next.
    ViewMatrix views(Time time) const;
    LagClock::Entry entry(NodeId viewer, NodeId source) const;
    std::vector<ParentFinder::Record> records(NodeId node, NodeId emitter) const;
    std::vector<Claim> parents(NodeId node, NodeId emitter) const;
    /// From the notices that the node has received.
    std::vector<Claim> children(NodeId node, NodeId emitter) const;
    const MessageCounts& messages() const { return messages_; }

private:
    /// In the order that they take within an instant.
    enum class Kind { Disappearance, Vector, Notice, Appearance, Start, Finish };

    struct Event {
        Kind kind;
        NodeId from;
        NodeId to;
        Time time;       ///< When an appearing link goes again, or what the sender's clock read.
        Duration length; ///< Of a whole stretch.
        std::shared_ptr<const void> payload;
    };

    struct HeardNotice {
        std::shared_ptr<const ChildNotice> notice;
        Duration skew; ///< From the child's clock to this node's.
    };

    struct Host {
        LagClock clock;
        Duration offset;
        std::map<NodeId, Time> upUntil; ///< The network's knowledge, not the node's.
        std::optional<ParentFinder> finder;
        bool finding = false;
        std::map<NodeId, std::shared_ptr<const ChildNotice>> toTell;
        Time tellsUntil = Time::never();
        std::map<NodeId, HeardNotice> heard;
    };

    void schedule(Time time, Event event);
    void handle(const Event& event);
    void updateTouched();
    void send(Kind kind, NodeId from, NodeId to, std::shared_ptr<const void> payload);
    void tell(NodeId child, NodeId parent);
    Time localNow(NodeId node) const { return queue_.now() + hosts_[node].offset; }

    const LagNetwork& network_;
    EventQueue<Event> queue_;
    IdVector<NodeId, Host> hosts_;
    IdVector<NodeId, std::uint8_t> touched_;
    std::vector<Event> deferred_;
    MessageCounts messages_;
    LagObserver* observer_ = nullptr;
};

} // namespace hopscope
