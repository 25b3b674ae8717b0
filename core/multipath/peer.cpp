#include "core/multipath/peer.h"

#include <algorithm>
#include <utility>

namespace hopscope {

Peer::Peer(NodeId self, Role role, std::vector<NodeId> neighbours, const DiscoveryOptions& options, const Send& send)
    : self_(self), role_(role), neighbours_(std::move(neighbours)),
      ports_(neighbours_.size(), {.closed = options.bound && role == Role::Destination}),
      lists_(options.algorithm == DiscoveryAlgorithm::One), prune_(options.prune), bound_(options.bound), send_(&send),
      echoesDue_(neighbours_.size()) {}

PeerState Peer::state() const {
    PeerState now = state_;
    now.children = static_cast<std::uint32_t>(children_.size());
    now.awaited += namesDue_;
    return now;
}

Peer::Port* Peer::portOf(NodeId neighbour) {
    const auto place = std::ranges::lower_bound(neighbours_, neighbour);
    return place != neighbours_.end() && *place == neighbour
               ? &ports_[static_cast<std::size_t>(place - neighbours_.begin())]
               : nullptr;
}

void Peer::send(NodeId to, DiscoveryMessage message) const {
    message.from = self_;
    message.to = to;
    (*send_)(message);
}

/// Returns how many children it went to.
std::uint32_t Peer::sendDown(const DiscoveryMessage& message) {
    for (const NodeId child : open_) {
        send(child, message);
    }
    return static_cast<std::uint32_t>(open_.size());
}

void Peer::begin() {
    state_.asked = true;
    for (const NodeId neighbour : neighbours_) {
        send(neighbour, {MessageType::Fp});
    }
}

void Peer::receive(const DiscoveryMessage& message) {
    switch (message.type) {
    case MessageType::Fp:
        return bound_ ? onEcho(message) : onFind();
    case MessageType::Bp:
        return onBuild(message);
    case MessageType::Ndc:
    case MessageType::Nd:
        return onDissemination(message);
    case MessageType::End:
        return onEnd();
    case MessageType::Query:
        if (message.word != Word::Answer) {
            send(message.from, {MessageType::Query, Word::Answer, state_.level});
        } else if (message.level.valid()) {
            learnt_.emplace_back(message.from, message.level.value + 1);
        }
        return;
    case MessageType::Ch:
        if (message.word == Word::Yes) {
            children_.push_back(message.from);
            open_.push_back(message.from);
            found_.push_back(message.from);
            ++foundCount_;
        }
        break;
    case MessageType::Ncc:
        foundCount_ += message.count;
        state_.awaited += lists_ ? message.count : 0;
        portOf(message.from)->spent = prune_ && message.count == 0;
        break;
    case MessageType::Nc:
        found_.push_back(message.subject);
        break;
    }
    --state_.awaited;
    reportWhenDone();
}

void Peer::onFind() {
    if (!state_.asked) {
        if (role_ == Role::Destination) {
            root();
        } else {
            begin();
        }
    }
}

/// An echo search from the source, which the destination answers but does not pass on. The destination may start
/// only once it is over, since the first fp says nothing of its other neighbours.
void Peer::onEcho(const DiscoveryMessage& message) {
    if (message.word == Word::Start) {
        return role_ == Role::Destination ? root() : send(towardDestination_, message);
    }
    if (role_ == Role::Destination) {
        portOf(message.from)->closed = false;
        return send(message.from, {MessageType::Fp, Word::EchoFound});
    }
    if (!std::exchange(state_.asked, true)) {
        echoParent_ = message.from;
        for (const NodeId neighbour : neighbours_) {
            if (!(neighbour == echoParent_)) {
                send(neighbour, {MessageType::Fp});
            }
        }
    }
    if (message.word == Word::EchoFound && !towardDestination_.valid()) {
        towardDestination_ = message.from;
    }
    if (--echoesDue_ == 0 && role_ == Role::Interior) {
        send(echoParent_, {MessageType::Fp, towardDestination_.valid() ? Word::EchoFound : Word::Echo});
    } else if (echoesDue_ == 0 && towardDestination_.valid()) {
        send(towardDestination_, {MessageType::Fp, Word::Start});
    }
}

void Peer::root() {
    state_.asked = true;
    state_.level = TreeLevel(0);
    search(TreeLevel(1));
}

void Peer::onBuild(const DiscoveryMessage& message) {
    if (message.from == state_.parent) { // Algorithm 2's "search now".
        round_ = message.level;
        if (role_ != Role::Source && state_.level.next() == round_) {
            return search(round_);
        }
        state_.awaited = sendDown(message);
        return reportWhenDone();
    }
    const bool first = !state_.level.valid();
    if (first) {
        state_.level = message.level;
        state_.parent = message.from;
    }
    if (role_ == Role::Source && !lists_) {
        learnt_.emplace_back(message.from, message.level.value);
    }
    if (message.level == state_.level) {
        portOf(message.from)->closed = true;
    }
    send(message.from, {MessageType::Ch, first ? Word::Yes : Word::No});
}

void Peer::onDissemination(const DiscoveryMessage& message) {
    const std::uint32_t passedOn = sendDown(message);
    const bool frontier = message.level == state_.level && role_ != Role::Source;
    if (message.type == MessageType::Ndc) {
        round_ = message.level.next();
        state_.awaited = passedOn;
        namesDue_ = role_ == Role::Source ? 0 : message.count;
        return reportWhenDone();
    }
    if (Port* port = frontier ? portOf(message.subject) : nullptr) {
        port->closed = true;
    }
    if (std::exchange(namesDue_, std::max(namesDue_, 1U) - 1) == 1) {
        if (frontier) {
            search(round_);
        } else {
            reportWhenDone();
        }
    }
}

void Peer::search(TreeLevel level) {
    round_ = level;
    for (std::size_t port = 0; port < ports_.size(); ++port) {
        if (!ports_[port].closed) {
            send(neighbours_[port], {.type = MessageType::Bp, .level = level});
            ++state_.awaited;
        }
    }
    reportWhenDone();
}

void Peer::reportWhenDone() {
    if (state_.awaited > 0 || namesDue_ > 0) {
        return;
    }
    std::erase_if(open_, [this](NodeId child) { return portOf(child)->spent; });
    if (role_ == Role::Destination) {
        leadNextRound();
    } else {
        send(state_.parent, {.type = MessageType::Ncc, .level = round_, .count = foundCount_});
        for (const NodeId node : lists_ ? found_ : std::vector<NodeId>{}) {
            send(state_.parent, {.type = MessageType::Nc, .level = round_, .subject = node});
        }
    }
    found_.clear();
    foundCount_ = 0;
}

void Peer::leadNextRound() {
    if (foundCount_ == 0) {
        return onEnd();
    }
    const TreeLevel done = std::exchange(round_, round_.next());
    if (!lists_) {
        state_.awaited = sendDown({.type = MessageType::Bp, .level = round_});
        return;
    }
    state_.awaited = sendDown({.type = MessageType::Ndc, .level = done, .count = foundCount_});
    for (const NodeId node : found_) {
        sendDown({.type = MessageType::Nd, .level = done, .subject = node});
    }
}

void Peer::onEnd() {
    state_.ended = true;
    for (const NodeId child : children_) {
        send(child, {MessageType::End});
    }
    if (role_ == Role::Source && lists_) {
        for (const NodeId neighbour : neighbours_) {
            send(neighbour, {MessageType::Query});
        }
    }
}

} // namespace hopscope
