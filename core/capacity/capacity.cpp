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

/// Each node's time is cut into stretches. A flow in which data leaves a node only in a later stretch than it came is
/// real. Letting it leave in the same stretch too, whatever the order inside, tops that up to an upper bound. Lending
/// each node its deepest debt at the start would make that flow real as well, so less those debts it is a second lower
/// bound. Time is then cut finer at the debts, and where the first flow's least cut passes.
class Stretches {
public:
    Stretches(const Plan& plan, const CapacityQuery& query)
        : query_(query), pipes_(pipesOf(plan, query)), cuts_(plan.nodes.size()), firstVertex_(plan.nodes.size()),
          changes_(plan.nodes.size()), crossed_(plan.nodes.size()), busy_{Time::infinite(), Time::never()} {
        for (const Pipe& pipe : pipes_) {
            busy_ = {std::min(busy_.start, pipe.sending.start), std::max(busy_.end, pipe.sending.end + pipe.owlt)};
        }
        std::ranges::fill(cuts_, std::vector{query.time.start});
    }

    bool hasLightTime() const {
        return std::ranges::any_of(pipes_, [](const Pipe& pipe) { return pipe.owlt != Duration{}; });
    }

    std::uint64_t lastWork() const { return flow_.work() + 30 * pieces_.size(); }

    /// The real flow, and the upper bound.
    std::pair<Volume, Volume> solve(Progress& progress) {
        std::size_t vertices = 2;
        for (const NodeId node : cuts_.ids()) {
            firstVertex_[node] = vertices;
            vertices += 2 * cuts_[node].size() + 3;
        }

        joins_.clear();
        pieces_.clear();
        std::unordered_map<std::uint64_t, MaxFlow::ArcId> known;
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
        IdVector<MaxFlow::ArcId, MaxFlow::Given> arcs = joins_;
        std::ranges::for_each(arcs, [](MaxFlow::Given& arc) { arc.capacity = std::min(arc.capacity, boundless); });
        std::vector<MaxFlow::ArcId> shortcuts;
        for (const NodeId node : cuts_.ids()) {
            for (std::size_t i = 0; i <= cuts_[node].size(); ++i) {
                arcs.add({boundless, outlet(node, i), outlet(node, i + 1), true});
                arcs.add({boundless, inlet(node, i), outlet(node, i + 1), true});
                shortcuts.push_back(arcs.add({0, inlet(node, i), outlet(node, i), true}));
            }
        }
        for (const Sink& one : query_.sinks) {
            arcs.add({volumeOfBytes(one.most), outlet(one.node, cuts_[one.node].size() + 1), sink});
        }
        flow_ = {vertices, arcs};
        const Volume real = flow_.solve(source, sink, progress);
        for (const NodeId node : cuts_.ids()) {
            for (crossed_[node] = 0;
                 crossed_[node] < cuts_[node].size() && flow_.drains(outlet(node, crossed_[node] + 1));) {
                ++crossed_[node];
            }
        }
        std::ranges::for_each(shortcuts, [this](MaxFlow::ArcId arc) { flow_.widen(arc, boundless); });
        return {real, real + flow_.solve(source, sink, progress)};
    }

    /// Halves, at every node, the stretches that the real flow's least cut passes through. In a dense plan that is the
    /// quick
    /// way, since any one node that is not cut there lets data go back in time. All nodes must have the same cuts.
    /// Returns the debts.
    Volume refineAll() {
        const std::vector<Time> before = cuts_.front();
        const Volume debts = refine().first;
        std::vector<Time> cuts = before;
        if (deepest_.first > 0) {
            cuts.push_back(deepest_.second);
        }
        for (const std::size_t stretch : crossed_) {
            const Interval crossed = busy_.within({stretch == 0 ? Time::never() : before[stretch - 1],
                                                   stretch == before.size() ? Time::infinite() : before[stretch]});
            if (!crossed.empty()) {
                cuts.push_back(crossed.start + Duration{crossed.length().count / 2});
            }
        }
        tidy(cuts);
        std::ranges::fill(cuts_, cuts);
        return debts;
    }

    /// The sum of the nodes' deepest debts, and whether any time was cut for them.
    std::pair<Volume, bool> refine() {
        std::ranges::for_each(changes_, &std::vector<Change>::clear);
        for (const auto& [pipe, sending, place] : pieces_) {
            const MaxFlow::Given& join = joins_[place];
            if (const auto carried = static_cast<long double>(flow_.flow(place)); carried > 0) {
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
        deepest_ = {};
        bool finer = false;
        for (const NodeId node : cuts_.ids()) {
            std::vector<Time>& cuts = cuts_[node];
            const std::size_t before = cuts.size();

            debts += cutAtDebts(node);
            tidy(cuts);
            finer = finer || cuts.size() > before;
        }
        return {static_cast<Volume>(std::min(debts, 1e37L)), finer};
    }

    std::vector<Capacity::Limit> bottleneck() const {
        std::vector<Capacity::Limit> limits;
        Volume sum = 0;
        for (const auto& [pipe, sending, place] : pieces_) {
            if (pipe->contact.valid() && !flow_.drains(joins_[place].from) && flow_.drains(joins_[place].to)) {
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

    struct Piece {
        const Pipe* pipe;
        Interval sending;
        MaxFlow::ArcId join;
    };
    /// In how fast a node's store grows.
    struct Change {
        Time time;
        Volume rate; ///< Whole, so that an end undoes its start exactly.
    };

    /// Where data leaves from in a stretch, and where it comes to.
    MaxFlow::Vertex outlet(NodeId node, std::size_t stretch) const {
        return node.valid() ? MaxFlow::Vertex(firstVertex_[node] + 2 * stretch) : source;
    }
    MaxFlow::Vertex inlet(NodeId node, std::size_t stretch) const { return outlet(node, stretch).next(); }

    static void tidy(std::vector<Time>& cuts) {
        std::ranges::sort(cuts);
        cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());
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
            visit(Interval{start, end}, outlet(pipe.from, static_cast<std::size_t>(leaves - here.begin())),
                  inlet(pipe.to, static_cast<std::size_t>(arrives - there.begin())));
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
                deepest_ = std::max(deepest_, {debt, changes[i].time});
            }
        }
        return deepest;
    }

    const CapacityQuery& query_;
    std::vector<Pipe> pipes_;
    IdVector<NodeId, std::vector<Time>> cuts_;
    std::vector<Time> noCuts_;
    IdVector<NodeId, std::size_t> firstVertex_;
    MaxFlow flow_{0, {}};
    IdVector<MaxFlow::ArcId, MaxFlow::Given> joins_; ///< All that can go from one stretch to another.
    std::vector<Piece> pieces_;
    IdVector<NodeId, std::vector<Change>> changes_;
    IdVector<NodeId, std::size_t>
        crossed_; ///< The stretch in which the node joins the source's side of the real flow's cut.
    std::pair<long double, Time> deepest_; ///< Of all debts.
    Interval busy_;                        ///< From the first departure to the last arrival.
};

} // namespace

Capacity capacityOf(const Plan& plan, const CapacityQuery& query, Progress& progress) {
    Stretches stretches(plan, query);
    const bool exact = !stretches.hasLightTime();
    // A small plan is cheap to take on from 0.1% to the exact figure.
    std::size_t spareRounds = std::min<std::size_t>(40, 4000 / (plan.contacts.size() + 1));
    int denseRounds = plan.contacts.size() > 150 * plan.nodes.size() ? 20 : 0;
    Volume reached = 0;
    std::uint64_t work = 0;
    while (true) {
        const auto [real, most] = stretches.solve(progress);
        reached = std::max(reached, real);
        if (denseRounds-- > 0) {
            reached = std::max(reached, most - stretches.refineAll());
        } else {
            const auto [debts, finer] = stretches.refine();
            // A debt at a cut can only be rounding.
            reached = finer ? std::max(reached, most - debts) : most;
        }

        const bool near = !exact && most - reached <= most / 1001 - volumePerByte;
        work += stretches.lastWork();
        if (bytesOf(reached) == bytesOf(most) || (near && spareRounds-- == 0) || work > query.effort) {
            return {bytesOf(reached), bytesOf(most),
                    bytesOf(most) == Bytes::unlimited() ? std::vector<Capacity::Limit>{} : stretches.bottleneck()};
        }
    }
}

} // namespace hopscope
