#pragma once

#include "core/multipath/message.h"

#include <functional>

namespace hopscope {

enum class DiscoveryAlgorithm { One, Two };

struct DiscoveryOptions {
    DiscoveryAlgorithm algorithm = DiscoveryAlgorithm::One;
    bool prune = false;                ///< The optional improvement: a branch that found nothing is not asked again.
    bool bound = false;                ///< Section 7: the destination leaves out neighbours that lead nowhere.
    std::optional<std::uint64_t> seed; ///< Draws each link's delay, from 1 to 10. Without it, all are 1.
    bool operator==(const DiscoveryOptions&) const = default;
};

struct PeerState {
    TreeLevel level;
    NodeId parent;
    std::uint32_t children = 0;
    std::uint32_t awaited = 0; ///< Messages that it needs before it reports.
    bool asked = false;        ///< It has had fp.
    bool ended = false;
};

/// One node of the discovery. It knows its neighbours and its messages, and nothing else.
class Peer {
public:
    enum class Role : std::uint8_t { Interior, Source, Destination };
    using Send = std::function<void(const DiscoveryMessage&)>;

    /// `neighbours` are in order. `send` must outlive the peer.
    Peer(NodeId self, Role role, std::vector<NodeId> neighbours, const DiscoveryOptions& options, const Send& send);

    /// For the source.
    void begin();
    void receive(const DiscoveryMessage& message);

    PeerState state() const;
    /// What the source has learnt: neighbours, with the hops of the path through each.
    const std::vector<std::pair<NodeId, std::uint32_t>>& learnt() const { return learnt_; }

private:
    using Word = DiscoveryMessage::Word;
    struct Port {
        bool closed = false; ///< Gets no bp of a search.
        bool spent = false;  ///< A child whose branch has stopped growing.
    };

    Port* portOf(NodeId neighbour);
    void send(NodeId to, DiscoveryMessage message) const;
    std::uint32_t sendDown(const DiscoveryMessage& message);
    void onFind();
    void onEcho(const DiscoveryMessage& message);
    void onBuild(const DiscoveryMessage& message);
    void onDissemination(const DiscoveryMessage& message);
    void onEnd();
    void root();
    void search(TreeLevel level);
    void reportWhenDone();
    void leadNextRound();

    NodeId self_;
    Role role_;
    std::vector<NodeId> neighbours_;
    std::vector<Port> ports_;
    bool lists_; ///< Algorithm 1, which passes the names of each level up and down the tree.
    bool prune_;
    bool bound_;
    const Send* send_;

    PeerState state_;
    std::vector<NodeId> children_;
    std::vector<NodeId> open_; ///< The children that are still asked.
    TreeLevel round_;          ///< The level being sought.
    std::uint32_t namesDue_ = 0;
    std::uint32_t foundCount_ = 0;
    std::vector<NodeId> found_;
    NodeId echoParent_;
    NodeId towardDestination_;
    std::size_t echoesDue_ = 0;
    std::vector<std::pair<NodeId, std::uint32_t>> learnt_;
};

} // namespace hopscope
