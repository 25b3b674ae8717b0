#include "core/explain/scaling.h"

#include "core/routing/router.h"
#include "core/support/random.h"
#include "core/support/stopwatch.h"

#include <cmath>
#include <numeric>

namespace hopscope {
namespace {

constexpr std::size_t scalingParts = 8;
constexpr std::size_t fewNodes = 8;

/// The contacts among the first `count` nodes of a fixed shuffle, so that each part holds the one before.
Plan nodeSample(const Plan& plan, std::size_t count) {
    IdVector<NodeId, std::uint32_t> place(plan.nodes.size());
    std::iota(place.begin(), place.end(), 0);
    Random(1).shuffle(place);
    Plan part{.nodes = Nodes(count)};
    for (Contact contact : plan.contacts) {
        if (place[contact.from] < count && place[contact.to] < count) {
            contact.from = NodeId(place[contact.from]);
            contact.to = NodeId(place[contact.to]);
            part.contacts.add(contact);
        }
    }
    return part;
}

Plan earliestContacts(const Plan& plan, std::size_t count) {
    Plan part{.nodes = Nodes(plan.nodes.size()), .contacts = plan.contacts};
    std::ranges::stable_sort(part.contacts, {}, &Contact::start);
    part.contacts.resize(count);
    return part;
}

/// The best of up to five passes, since other work on the machine only ever adds time.
template <class Pass>
double leastTime(Pass pass) {
    double least = std::numeric_limits<double>::infinity();
    const Stopwatch total;
    for (int round = 0; round < 5 && total.microseconds() < 100'000; ++round) {
        const Stopwatch watch;
        pass();
        least = std::min(least, watch.microseconds());
    }
    return least;
}

ScalingPoint measurePart(const Plan& part, Progress& progress) {
    ScalingPoint point{part.nodes.size(), part.contacts.size()};
    std::optional<ContactIndex> index;
    point.indexMicroseconds = leastTime([&] { index.emplace(part, progress); });

    Random random(2);
    const Interval horizon = part.horizon();
    std::vector<Query> queries(std::clamp<std::size_t>(50'000'000 / point.contacts, 10, 400));
    for (Query& query : queries) {
        query.from = NodeId(random.below(point.nodes));
        query.to = NodeId((query.from.value + 1 + random.below(point.nodes - 1)) % point.nodes);
        query.at = horizon.start +
                   Duration{static_cast<std::int64_t>(random.below(static_cast<std::size_t>(horizon.length().count)))};
    }
    Router router(*index, progress);
    for (const auto& [algorithm, mean] :
         {std::pair(Algorithm::Cgr, &point.cgrMicroseconds), {Algorithm::Cmr, &point.cmrMicroseconds}}) {
        router.prepare(algorithm);
        *mean = leastTime([&, chosen = algorithm] {
                    for (const Query& query : queries) {
                        progress.check();
                        router.best(query, chosen);
                    }
                }) /
                static_cast<double>(queries.size());
    }
    return point;
}

} // namespace

std::vector<ScalingPoint> measureScaling(const Plan& plan, Progress& progress) {
    std::vector<ScalingPoint> points;
    const bool byNodes = plan.nodes.size() >= fewNodes;
    const auto whole = static_cast<double>(byNodes ? plan.nodes.size() : plan.contacts.size());
    const double smallest = std::min(whole, std::max(byNodes ? 4.0 : 1.0, whole / (byNodes ? 25 : 600)));
    for (std::size_t i = 0; i < scalingParts && plan.nodes.size() > 1 && !plan.contacts.empty(); ++i) {
        progress.report(i, scalingParts);
        const auto count = static_cast<std::size_t>(
            std::lround(smallest * std::pow(whole / smallest, static_cast<double>(i) / (scalingParts - 1))));
        const Plan part = byNodes ? nodeSample(plan, count) : earliestContacts(plan, count);
        if (part.contacts.size() > (points.empty() ? 0 : points.back().contacts)) {
            points.push_back(measurePart(part, progress));
        }
    }
    return points;
}

} // namespace hopscope
