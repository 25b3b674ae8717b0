#include "core/traffic/fate.h"

#include "core/support/text.h"

#include <fmt/core.h>

namespace hopscope {
namespace {

/// The fewest places that hold nine tenths of the count, the largest first, and whether they hold all of it.
template <class Place>
std::pair<std::vector<Place>, bool> chiefPlaces(const std::map<Place, std::uint64_t>& counts, std::uint64_t total) {
    std::vector<std::pair<Place, std::uint64_t>> sorted(counts.begin(), counts.end());
    std::ranges::stable_sort(sorted, std::greater(), &std::pair<Place, std::uint64_t>::second);
    std::vector<Place> places;
    std::uint64_t sum = 0;
    for (const auto& [place, count] : sorted) {
        if (sum * 10 < total * 9) {
            places.push_back(place);
            sum += count;
        }
    }
    return {places, sum == total};
}

std::string whereText(const Wording& words, const std::map<NodeId, std::uint64_t>& counts, std::uint64_t total) {
    const auto [nodes, all] = chiefPlaces(counts, total);
    return (all ? "at " : "mostly at ") + (nodes.size() > 2    ? counted(nodes.size(), "node")
                                           : nodes.size() == 2 ? words.node(nodes[0]) + " and " + words.node(nodes[1])
                                                               : words.node(nodes[0]));
}

std::string mishapsText(const Plan& plan, const std::vector<ContactId>& passes, std::span<const Shortfall> outages) {
    const auto missing = static_cast<std::size_t>(std::ranges::count_if(passes, [&](ContactId pass) {
        const auto found = std::ranges::lower_bound(outages, pass, {}, &Shortfall::contact);
        return found != outages.end() && found->lost == plan.contacts[pass].interval();
    }));
    return counted(passes.size(), "pass", "passes") + (missing == passes.size() ? " that did not happen"
                                                       : missing == 0           ? " that broke off or ran short"
                                                                                : " that did not happen or ran short");
}

} // namespace

std::string shareText(double part, double whole) {
    const double percent = whole > 0 ? 100 * part / whole : 0;
    return percent == 0 || percent == 100      ? fmt::format("{:.0f}%", percent)
           : percent < 0.005                   ? "<0.01%"
           : percent > 99.995 && percent < 100 ? ">99.99%"
           : percent < 0.1 || percent > 99.9   ? fmt::format("{:.2f}%", percent)
                                               : fmt::format("{:.1f}%", percent);
}

Reason fateOf(const Wording& words, const StreamResult& result, std::span<const Shortfall> outages) {
    if (result.delivered == result.generated) {
        return {"delivered", result.generated == 0 ? "No bundle is made before the end." : "All delivered."};
    }
    Reason fate;
    std::multimap<std::uint64_t, std::pair<const char*, std::string>, std::greater<>> clauses;
    if (result.lost > 0) {
        const auto [passes, all] = chiefPlaces(result.lostOn, result.lost);
        fate.contacts = passes;
        clauses.insert(
            {result.lost,
             {"lost", (all ? "lost in " : "lost, nearly all in ") + mishapsText(words.plan(), passes, outages)}});
    }
    if (result.expired > 0) {
        clauses.insert({result.expired, {"expired", "expired " + whereText(words, result.expiredAt, result.expired)}});
    }
    if (result.dropped > 0) {
        clauses.insert({result.dropped,
                        {"dropped", "dropped by a full buffer " + whereText(words, result.droppedAt, result.dropped)}});
    }
    std::uint64_t unrouted = 0;
    std::ranges::for_each(result.unroutedAt, [&](const auto& one) { unrouted += one.second; });
    if (unrouted > 0) {
        clauses.insert(
            {unrouted,
             {"no-route", "waiting " + whereText(words, result.unroutedAt, unrouted) + ", with no route left"}});
    }
    if (result.stored > unrouted) {
        clauses.insert({result.stored - unrouted, {"under-way", "still under way at the end"}});
    }
    std::vector<std::string> texts;
    for (const auto& [count, clause] : clauses) {
        // What is a tenth of the chief cause would only bury it.
        if (count * 10 >= clauses.begin()->first) {
            texts.push_back(shareText(static_cast<double>(count), static_cast<double>(result.generated)) + " " +
                            clause.second);
        }
    }
    fate.code = clauses.begin()->second.first;
    fate.text = joined(texts, "; ") + ".";
    return fate;
}

} // namespace hopscope
