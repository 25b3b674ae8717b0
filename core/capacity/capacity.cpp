#include "core/capacity/capacity.h"

#include "core/capacity/max_flow.h"

#include <cmath>
#include <unordered_map>

namespace hopscope {
namespace {

/// The part of a contact that can be used, or a supply, which has no sender.
struct Pipe {
    NodeId from;
    NodeId to;
    Interval sending;
    Duration owlt;
    Volume perTick = 0; ///< Boundless for an unlimited rate.
    ContactId contact;

    Volume volume(Duration span) const {
        return span <= Duration{} ? 0 : perTick >= boundless / span.count ? boundless : perTick * span.count;
    }
};

Bytes bytesOf(Volume volume) {
    return {static_cast<std::int64_t>(std::clamp<Volume>(volume / volumePerByte, 0, Bytes::unlimited().count))};
}

Volume volumeOfBytes(Bytes bytes) {
    return bytes == Bytes::unlimited() ? boundless : bytes.count * volumePerByte;
}

std::vector<Pipe> pipesOf(const Plan& plan, const CapacityQuery& query) {
    IdVector<ContactId, bool> closed(plan.contacts.size());
    IdVector<NodeId, bool> avoided(plan.nodes.size());
    std::ranges::for_each(query.closed, [&](ContactId contact) { closed[contact] = true; });
    std::ranges::for_each(query.avoid, [&](NodeId node) { avoided[node] = true; });
    const Time until = std::min(query.time.end, Time{} + longestTime * 4);
    std::vector<Pipe> pipes;
    for (const ContactId id : plan.contacts.ids()) {
        const Contact& contact = plan.contacts[id];
        const Interval sending = contact.interval().within({query.time.start, until - contact.owlt});
        const bool endless = contact.rate == Rate::unlimited() || (!contact.scheduled() && !query.time.end.finite());
        if (contact.carries() && !sending.empty() && contact.rate.millibits > 0 && !closed[id] &&
            !avoided[contact.from] && !avoided[contact.to]) {
            pipes.push_back(
                {contact.from, contact.to, sending, contact.owlt, endless ? boundless : contact.rate.millibits, id});
        }
    }
    for (const Supply& supply : query.supplies) {
        if (const std::int64_t ticks = supply.made.length().count; ticks > 0 && supply.bytes.count > 0) {
            pipes.push_back({{}, supply.node, supply.made, {}, (volumeOfBytes(supply.bytes) + ticks - 1) / ticks});
        }
    }
    return pipes;
}

/// Each node's time is cut into stretches, inside which order is ignored. The maximum flow between stretches is thus an
/// upper bound. Where it has a node send data before that has come, the node's time is cut there. Lending each node
/// its deepest debt at the start would make the flow real, so the flow less those debts is a lower bound.
class Stretches {
public:
    Stretches(const Plan& plan, const CapacityQuery& query)
        : query_(query), pipes_(pipesOf(plan, query)), cuts_(plan.nodes.size()), firstVertex_(plan.nodes.size()),
          changes_(plan.nodes.size()) {}

    bool hasLightTime() const {
        return std::ranges::any_of(pipes_, [](const Pipe& pipe) { return pipe.owlt != Duration{}; });
    }

    Volume solve(Progress& progress) {
        std::size_t vertices = 2;
        for (const NodeId node : cuts_.ids()) {
            firstVertex_[node] = vertices;
            vertices += cuts_[node].size() + 1;
        }
        flow_ = MaxFlow(vertices);
        joins_.clear();
        pieces_.clear();
        std::unordered_map<std::uint64_t, std::size_t> known;
        for (const Pipe& pipe : pipes_) {
            split(pipe, [&](Interval sending, MaxFlow::Vertex from, MaxFlow::Vertex to) {
                const auto [place, isNew] =
                    known.try_emplace(std::uint64_t{from.value} << 32 | to.value, joins_.size());
                if (isNew) {
                    joins_.push_back({0, from, to});
                }
                joins_[place->second].capacity += pipe.volume(sending.length());
                pieces_.push_back({&pipe, sending, place->second});
            });
        }
        for (Join& join : joins_) {
            join.arc = flow_.add(join.from, join.to, std::min(join.capacity, boundless));
        }
        for (const NodeId node : cuts_.ids()) {
            for (std::size_t i = 0; i < cuts_[node].size(); ++i) {
                flow_.add(vertex(node, i), vertex(node, i + 1), boundless);
            }
        }
        for (const Sink& one : query_.sinks) {
            flow_.add(vertex(one.node, cuts_[one.node].size()), sink, volumeOfBytes(one.most));
        }
        return flow_.solve(source, sink, progress);
    }

    /// The sum of the nodes' deepest debts, and whether any time was cut for them.
    std::pair<Volume, bool> refine() {
        std::ranges::for_each(changes_, &std::vector<Change>::clear);
        for (const auto& [pipe, sending, place] : pieces_) {
            const Join& join = joins_[place];
            if (const auto carried = static_cast<long double>(flow_.flow(join.arc)); carried > 0) {
                const long double amount = carried * static_cast<long double>(pipe->volume(sending.length())) /
                                           static_cast<long double>(join.capacity);
                const auto rate =
                    static_cast<Volume>(amount * fraction / static_cast<long double>(sending.length().count));
                changes_[pipe->to].push_back({sending.start + pipe->owlt, rate});
                changes_[pipe->to].push_back({sending.end + pipe->owlt, -rate});
                if (pipe->from.valid()) {
                    changes_[pipe->from].push_back({sending.start, -rate});
                    changes_[pipe->from].push_back({sending.end, rate});
                }
            }
        }
        long double debts = 0;
        bool finer = false;
        for (const NodeId node : cuts_.ids()) {
            const std::size_t before = cuts_[node].size();
            debts += cutAtDebts(node);
            finer = finer || cuts_[node].size() > before;
        }
        return {static_cast<Volume>(std::min(debts, 1e37L)), finer};
    }

    std::vector<Capacity::Limit> bottleneck() const {
        std::vector<Capacity::Limit> limits;
        Volume sum = 0;
        for (const auto& [pipe, sending, place] : pieces_) {
            if (pipe->contact.valid() && flow_.reached(joins_[place].from) && !flow_.reached(joins_[place].to)) {
                if (limits.empty() || limits.back().contact != pipe->contact) {
                    limits.push_back({pipe->contact});
                    sum = 0;
                }
                limits.back().bytes = bytesOf(sum += pipe->volume(sending.length()));
            }
        }
        return limits;
    }

private:
    static constexpr MaxFlow::Vertex source{0};
    static constexpr MaxFlow::Vertex sink{1};
    static constexpr long double fraction = 1 << 20;

    /// All that can go from one stretch to another.
    struct Join {
        Volume capacity = 0;
        MaxFlow::Vertex from;
        MaxFlow::Vertex to;
        MaxFlow::ArcId arc;
    };
    struct Piece {
        const Pipe* pipe;
        Interval sending;
        std::size_t join;
    };
    /// In how fast a node's store grows.
    struct Change {
        Time time;
        Volume rate; ///< Whole, so that an end undoes its start exactly.
    };

    MaxFlow::Vertex vertex(NodeId node, std::size_t stretch) const {
        return node.valid() ? MaxFlow::Vertex(firstVertex_[node] + stretch) : source;
    }

    template <class Visit>
    void split(const Pipe& pipe, Visit visit) const {
        const std::vector<Time>& there = cuts_[pipe.to];
        const std::vector<Time>& here = pipe.from.valid() ? cuts_[pipe.from] : noCuts_;
        auto leaves = std::ranges::upper_bound(here, pipe.sending.start);
        auto arrives = std::ranges::upper_bound(there, pipe.sending.start + pipe.owlt);
        for (Time start = pipe.sending.start; start < pipe.sending.end;) {
            const Time first = leaves == here.end() ? Time::infinite() : *leaves;
            const Time second = arrives == there.end() ? Time::infinite() : *arrives - pipe.owlt;
            const Time end = std::min({first, second, pipe.sending.end});
            visit(Interval{start, end}, vertex(pipe.from, static_cast<std::size_t>(leaves - here.begin())),
                  vertex(pipe.to, static_cast<std::size_t>(arrives - there.begin())));
            leaves += end == first ? 1 : 0;
            arrives += end == second ? 1 : 0;
            start = end;
        }
    }

    /// Cuts at the deepest point of each run of debt, and returns the deepest of all.
    long double cutAtDebts(NodeId node) {
        std::vector<Change>& changes = changes_[node];
        std::ranges::stable_sort(changes, {}, &Change::time);
        long double store = 0;
        Volume rate = 0;
        long double moved = 0;
        long double deepest = 0;
        long double dip = 0;

        std::vector<Time>& cuts = cuts_[node];
        for (std::size_t i = 1; i < changes.size(); ++i) {
            rate += changes[i - 1].rate;
            const long double step = static_cast<long double>(rate) / fraction *
                                     static_cast<long double>((changes[i].time - changes[i - 1].time).count);
            store += step;
            moved += std::abs(step);
            if (const long double debt = -store; debt < 0.01L * volumePerByte + 1e-15L * moved) {
                dip = 0;
            } else if (debt > dip) {
                if (dip == 0) {
                    cuts.emplace_back();
                }
                cuts.back() = changes[i].time;
                deepest = std::max(deepest, dip = debt);
            }
        }
        std::ranges::sort(cuts);
        cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());
        return deepest;
    }

    const CapacityQuery& query_;
    std::vector<Pipe> pipes_;
    IdVector<NodeId, std::vector<Time>> cuts_;
    std::vector<Time> noCuts_;
    IdVector<NodeId, std::size_t> firstVertex_;
    MaxFlow flow_{0};
    std::vector<Join> joins_;
    std::vector<Piece> pieces_;
    IdVector<NodeId, std::vector<Change>> changes_;
};

} // namespace

Capacity capacityOf(const Plan& plan, const CapacityQuery& query, Progress& progress) {
    Stretches stretches(plan, query);
    const bool exact = !stretches.hasLightTime();
    // A small plan is cheap to take on from 0.1% to the exact figure.
    std::size_t spareRounds = std::min<std::size_t>(40, 4000 / (plan.contacts.size() + 1));
    Volume reached = 0;
    while (true) {
        const Volume most = stretches.solve(progress);
        const auto [debts, finer] = stretches.refine();
        // A debt at a cut can only be rounding.
        reached = finer ? std::max(reached, most - debts) : most;
        const bool near = !exact && most - reached <= most / 1001 - volumePerByte;
        if (bytesOf(reached) == bytesOf(most) || (near && spareRounds-- == 0)) {
            return {bytesOf(reached), bytesOf(most),
                    bytesOf(most) == Bytes::unlimited() ? std::vector<Capacity::Limit>{} : stretches.bottleneck()};
        }
    }
}

} // namespace hopscope
