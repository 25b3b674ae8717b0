#include "core/schedule/usual_rules.h"

#include "core/schedule/openings.h"
#include "core/support/text.h"

#include <map>
#include <set>

namespace hopscope {
namespace {

JsonTree wholeNumber(std::int64_t number) {
    return jsonScalar(std::to_string(number));
}

template <class Texts>
JsonTree listOfTexts(const Texts& texts) {
    JsonTree list = jsonListOf({});
    std::ranges::transform(texts, std::back_inserter(list.items),
                           [](const std::string& text) { return jsonText(text); });
    return list;
}

/// A station pays by the hour. A relay has only its antennas.
JsonTree limitsKeptBy(std::vector<Interval> passes, bool isStation, bool isRelay) {
    std::ranges::sort(passes);
    std::multiset<Time> busy;
    std::size_t atOnce = 0;
    Duration least = Duration::infinite();
    Duration most;
    Duration total;
    Duration gap = Duration::infinite();
    for (std::size_t i = 0; i < passes.size(); ++i) {
        busy.erase(busy.begin(), busy.upper_bound(passes[i].start));
        busy.insert(passes[i].end);
        atOnce = std::max(atOnce, busy.size());
        least = std::min(least, passes[i].length());
        most = std::max(most, passes[i].length());
        total = total + passes[i].length();
        gap = i == 0 ? gap : std::min(gap, passes[i].start - passes[i - 1].end);
    }
    const auto minutes = [](Duration span, bool up) {
        const std::int64_t unit = span < Duration::seconds(120) ? 1 : 60;
        return wholeNumber((span.count + (up ? unit * Duration::perSecond - 1 : 0)) / (unit * Duration::perSecond) *
                           unit);
    };
    return jsonObjectOf(
        {{"at_once", wholeNumber(static_cast<std::int64_t>(atOnce))},
         {"min_pass", isRelay ? JsonTree{} : minutes(least, false)},
         {"max_pass", isRelay ? JsonTree{} : minutes(most, true)},
         {"gap", !isRelay && atOnce == 1 && gap.finite() ? minutes(gap, false) : JsonTree{}},
         {"hours", isStation ? jsonScalar(scaledText((total.count + 359'999'999) / 360'000'000, 1)) : JsonTree{}}});
}

JsonTree demandsOfFlows(const Plan& plan, const ScenarioParts& parts, const IdVector<NodeId, bool>& wired) {
    std::map<std::pair<NodeId, NodeId>, double> rates;
    double fastest = 0;
    for (const Flow& flow : parts.flows) {
        if (const NodeId from = nodeOfEndpoint(plan.nodes, flow.source),
            to = nodeOfEndpoint(plan.nodes, flow.destination);
            from.valid() && to.valid() && from != to && !(wired[from] && wired[to]) && flow.interval > Duration{}) {
            rates[{from, to}] += flow.bytesASecond();
            fastest = std::max(fastest, rates[{from, to}]);
        }
    }
    JsonTree demands = jsonListOf({});
    for (const auto& [ends, rate] : rates) {
        if (rate >= fastest / 10) {
            demands.items.push_back(jsonObjectOf(
                {{"from", jsonText(plan.nodes[ends.first].id)}, {"to", jsonText(plan.nodes[ends.second].id)}}));
        }
    }
    return demands;
}

} // namespace

JsonTree terminalRules(std::uint64_t terminals) {
    return jsonObjectOf(
        {{"goal", jsonText("time")},
         {"rules", jsonListOf({jsonObjectOf({{"nodes", jsonListOf({jsonText("satellite")})},
                                             {"at_once", wholeNumber(static_cast<std::int64_t>(terminals))},
                                             {"min_pass", wholeNumber(30)}})})}});
}

JsonTree usualRules(const Plan& planned, const ScenarioParts& parts) {
    if (!parts.mission && std::ranges::count(planned.nodes, "satellite", &Node::type) > 0) {
        return terminalRules(4);
    }
    IdVector<NodeId, bool> wired(planned.nodes.size());
    std::ranges::for_each(planned.contacts,
                          [&](const Contact& one) { wired[one.from] = wired[one.from] || !one.scheduled(); });
    const JsonTree demands = demandsOfFlows(planned, parts, wired);
    JsonTree rules = jsonListOf({});
    const Openings passes(planned, {});
    std::map<std::pair<NodeId, std::set<std::string>>, std::vector<Interval>> byKind;
    if (parts.visibility && passes.all.size() < Openings(*parts.visibility, {}).all.size()) {
        for (const Opening& pass : passes.all) {
            std::set<std::string> types;
            std::ranges::for_each(pass.contacts,
                                  [&](ContactId id) { types.emplace(planned.typeOf(planned.contacts[id])); });
            types.erase("");
            byKind[{pass.a, types}].push_back(pass.span);
            byKind[{pass.b, types}].push_back(pass.span);
        }
    }
    for (const auto& [kind, spans] : byKind) {
        const std::string& id = planned.nodes[kind.first].id;
        const bool isEnd = std::ranges::any_of(demands.items, [&](const JsonTree& one) {
            return memberText(one, "from") == id || memberText(one, "to") == id;
        });
        JsonTree rule = jsonObjectOf({{"nodes", listOfTexts(std::array{id})},
                                      {"types", kind.second.empty() ? JsonTree{} : listOfTexts(kind.second)}});
        std::ranges::move(limitsKeptBy(spans, wired[kind.first], !wired[kind.first] && !isEnd).items,
                          std::back_inserter(rule.items));
        rules.items.push_back(std::move(rule));
    }
    if (byKind.empty()) {
        rules.items.push_back(jsonObjectOf({{"nodes", jsonListOf({jsonText("*")})}, {"at_once", wholeNumber(1)}}));
    }
    return jsonObjectOf(
        {{"goal", jsonText(demands.items.empty() ? "time" : "data")}, {"demands", demands}, {"rules", rules}});
}

} // namespace hopscope
