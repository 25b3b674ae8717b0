#pragma once

#include "core/support/id.h"
#include "core/support/time.h"

#include <map>
#include <memory>

namespace hopscope {

/// The hops of the shortest direct journey that is arriving from a source.
using Level = std::uint16_t;
inline constexpr Level noLevel = std::numeric_limits<Level>::max();

/// A vector clock on the wire. Dates travel as ages, so the nodes' clocks need not agree.
struct ClockMessage {
    IdVector<NodeId, Level> levels;
    IdVector<NodeId, Duration> ages; ///< Forever where there is no date.
};

/// One node's vector clock: Algorithm 2 of "Measuring Temporal Lags in Delay-Tolerant Networks". It knows its own
/// links, the messages that it receives, ζ and the number of nodes. All its times are by its own clock.
///
/// With ζ = 0 no journey is under way for any time, so it keeps no levels. What is left is Algorithm 1: dates that are
/// exchanged at each contact, and again within the instant for as long as they change.
class LagClock {
public:
    /// What one update did.
    struct News {
        std::vector<NodeId> levelChanged; ///< Sources whose level or level proxy changed.
        std::vector<NodeId> dateRaised;   ///< Sources whose date a neighbour raised.
        std::vector<NodeId> recipients;   ///< Neighbours to send the vector to.
    };

    struct Entry {
        Level level = noLevel;
        Time date = Time::never();
        NodeId levelProxy;
        NodeId dateProxy;
    };

    LagClock(NodeId self, std::size_t nodes, Duration zeta);

    void onAppearance(NodeId neighbour);
    void onDisappearance(NodeId neighbour);
    void onReception(NodeId neighbour, std::shared_ptr<const ClockMessage> vector);
    /// The paper's updateVector. It runs once for all of an instant's events, or a dense plan drowns in messages.
    News update(Time now);
    /// The vector to send. It is up to date right after an update.
    std::shared_ptr<const ClockMessage> message(Time now) const;

    const IdVector<NodeId, Entry>& entries() const { return entries_; }
    bool isLinkedTo(NodeId node) const { return neighbours_.contains(node); }
    Time directView(Level level, Time now) const { return level == noLevel ? Time::never() : now - zeta_ * level; }
    Time view(NodeId source, Time now) const {
        return std::max(entries_[source].date, directView(entries_[source].level, now));
    }

private:
    void mergeDates(Time now, News& news);
    void recomputeLevels(News& news);

    NodeId self_;
    Duration zeta_;
    /// A level this high counts as none; otherwise levels would count upward for ever once a source is cut off.
    std::size_t levelLimit_;
    IdVector<NodeId, Entry> entries_;
    std::map<NodeId, std::shared_ptr<const ClockMessage>> neighbours_;
    // Since the last update:
    std::vector<NodeId> appeared_;
    std::vector<std::pair<NodeId, std::shared_ptr<const ClockMessage>>> received_;
    IdVector<NodeId, std::uint8_t> levelInDoubt_;
};

} // namespace hopscope
