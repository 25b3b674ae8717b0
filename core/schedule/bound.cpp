#include "core/schedule/bound.h"

#include "core/schedule/demand_groups.h"
#include "core/schedule/one_antenna.h"

#include <functional>
#include <map>
#include <set>

namespace hopscope {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();
using Worth = std::function<double(const Opening&)>;

double worthOfAll(const std::vector<Offer>& offers) {
    double sum = 0;
    std::ranges::for_each(offers, [&sum](const Offer& offer) { sum += offer.worth * offer.span.length().inSeconds(); });
    return sum;
}

/// The best offers at each instant, and of those the best until the hours are spent.
double worthWithin(const Bank& bank, const std::vector<Offer>& offers) {
    std::vector<std::pair<Time, double>> events;
    for (const Offer& offer : offers) {
        events.insert(events.end(), {{offer.span.start, offer.worth}, {offer.span.end, -offer.worth}});
    }
    std::ranges::sort(events);
    std::multiset<double, std::greater<>> open;
    std::map<double, double, std::greater<>> seconds;
    for (std::size_t i = 0; i + 1 < events.size(); ++i) {
        if (events[i].second > 0) {
            open.insert(events[i].second);
        } else {
            open.erase(open.find(-events[i].second));
        }
        int left = bank.atOnce.value_or(std::numeric_limits<int>::max());
        for (auto worth = open.begin(); worth != open.end() && left > 0; ++worth, --left) {
            seconds[*worth] += (events[i + 1].first - events[i].first).inSeconds();
        }
    }
    double sum = 0;
    double left = bank.hours.inSeconds();
    for (const auto& [worth, time] : seconds) {
        sum += worth * std::min(left, time);
        left -= std::min(left, time);
    }
    return sum;
}

class NodeBounds {
public:
    NodeBounds(const Openings& openings, Progress& progress)
        : openings_(openings), progress_(progress), at_(openings.plan.nodes.size()), banks_(at_.size()) {
        for (const OpeningId id : openings.all.ids()) {
            if (openings.all[id].usable()) {
                at_[openings.all[id].a].push_back(id);
                at_[openings.all[id].b].push_back(id);
            }
        }
        for (const BankId bank : openings.banks.ids()) {
            banks_[openings.banks[bank].node].push_back(bank);
        }
    }

    /// The most that the node's passes can be worth, by the strictest of its rules.
    double of(NodeId node, const Worth& worth, std::size_t cells) const {
        progress_.check();
        std::vector<Offer> offers;
        for (const OpeningId id : at_[node]) {
            if (const Opening& opening = openings_.all[id]; worth(opening) > 0) {
                offers.push_back({id, opening.span, worth(opening)});
            }
        }
        double least = worthOfAll(offers);
        for (const BankId id : offers.empty() ? std::vector<BankId>{} : banks_[node]) {
            const Bank& bank = openings_.banks[id];
            std::vector<Offer> own;
            std::vector<Offer> others;
            std::ranges::partition_copy(
                offers, std::back_inserter(own), std::back_inserter(others),
                [&](const Offer& offer) { return std::ranges::count(openings_.all[offer.opening].banks, id) > 0; });
            const double spaced =
                bank.atOnce > 0 && bank.gap > Duration{}
                    ? *bank.atOnce * mostWorthOf(openings_, bank.gap, own, std::min(cells, 8000 * own.size() + 1))
                    : unbounded;
            least = std::min(least, worthOfAll(others) + std::min(spaced, worthWithin(bank, own)));
        }
        return least;
    }

    /// `worth` takes the node, and one of its openings.
    double sum(const std::function<double(NodeId, const Opening&)>& worth) const {
        double total = 0;
        for (const NodeId node : at_.ids()) {
            total += of(
                node, [&](const Opening& one) { return worth(node, one); },
                16'000'000 / (openings_.banks.size() + 8) + 1);
        }
        return total;
    }

    /// Each second of a pass is counted at one of its ends, or half at each.
    double ofTime() const {
        IdVector<NodeId, double> shares(at_.size(), 1);
        for (const NodeId node : at_.ids()) {
            double offered = 1e-9;
            std::ranges::for_each(at_[node],
                                  [&](OpeningId id) { offered += openings_.all[id].span.length().inSeconds(); });
            shares[node] = of(node, [](const Opening& /*any*/) { return 1.0; }, 20'000) / offered;
        }
        const auto otherEnd = [](NodeId node, const Opening& one) { return one.a == node ? one.b : one.a; };
        return std::min(
            sum([&](NodeId node, const Opening& one) {
                return std::pair(shares[node], node) < std::pair(shares[otherEnd(node, one)], otherEnd(node, one))
                           ? 1.0
                           : 0.0;
            }),
            sum([&](NodeId node, const Opening& one) {
                return 0.5 + (banks_[otherEnd(node, one)].empty() ? 0.5 : 0) - (banks_[node].empty() ? 0.5 : 0);
            }));
    }

    /// A link gets no more than it could alone, nor all of a node's links more than an even share of its time.
    double ofFairness() const {
        double least = unbounded;
        for (const NodeId node : at_.ids()) {
            std::map<PairId, double> offered;
            std::ranges::for_each(at_[node], [&](OpeningId id) {
                offered[openings_.all[id].pair] += openings_.all[id].span.length().inSeconds();
            });
            for (const auto& [pair, seconds] : offered) {
                least = std::min(
                    least,
                    openings_.pairs.size() > 200
                        ? seconds
                        : of(node, [own = pair](const Opening& one) { return one.pair == own ? 1.0 : 0.0; }, 100'000));
            }
            if (!offered.empty()) {
                least = std::min(least, of(
                                            node, [](const Opening& /*any*/) { return 1.0; }, 100'000) /
                                            static_cast<double>(offered.size()));
            }
        }
        return least == unbounded ? 0 : least;
    }

    /// All data crosses from the nodes within so many hops of the sources to the rest, and the same for the sinks.
    double ofData(const DemandGroup& group) const {
        const Plan& plan = openings_.plan;
        double least = unbounded;
        for (const bool forward : {true, false}) {
            IdVector<NodeId, bool> inside = forward ? group.isSource : group.isSink;
            const IdVector<NodeId, bool>& goal = forward ? group.isSink : group.isSource;
            for (int hops = 0; hops < 8; ++hops) {
                const auto crosses = [&](NodeId from, NodeId to) {
                    return inside[from] == forward && inside[to] != forward;
                };
                double wired = 0;
                IdVector<NodeId, bool> wider = inside;
                for (const Contact& contact : plan.contacts) {
                    if (const NodeId outer = forward ? contact.to : contact.from; crosses(contact.from, contact.to)) {
                        wired += contact.scheduled() ? 0
                                                     : static_cast<double>(contact.rate.millibits) / 8000 *
                                                           openings_.horizon.length().inSeconds();
                        wider[outer] = !goal[outer];
                    }
                }
                for (const bool atSender : {true, false}) {
                    least = wired >= least
                                ? least
                                : std::min(least, wired + sum([&](NodeId node, const Opening& one) {
                                                      const NodeId other = one.a == node ? one.b : one.a;
                                                      return (atSender ? crosses(node, other) : crosses(other, node))
                                                                 ? openings_.rateFrom(one, atSender ? node : other)
                                                                 : 0;
                                                  }));
                }
                if (std::exchange(inside, wider) == wider) {
                    break;
                }
            }
        }
        CapacityQuery open = group.query(openings_.horizon);
        open.effort /= 10;
        return std::min(least, static_cast<double>(capacityOf(plan, open, progress_).atMost.count));
    }

private:
    const Openings& openings_;
    Progress& progress_;
    IdVector<NodeId, std::vector<OpeningId>> at_;
    IdVector<NodeId, std::vector<BankId>> banks_;
};

} // namespace

double boundOf(const Openings& openings, Progress& progress) {
    const NodeBounds bounds(openings, progress);
    if (openings.rules.goal != Goal::MostData) {
        return openings.rules.goal == Goal::MostTime ? bounds.ofTime() : bounds.ofFairness();
    }
    double sum = 0;
    for (const DemandGroup& group : groupsOf(openings)) {
        sum += group.counts ? bounds.ofData(group) : 0;
    }
    return sum;
}

} // namespace hopscope
