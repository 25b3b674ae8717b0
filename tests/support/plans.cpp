#include "tests/support/plans.h"

#include "core/formats/plans/plan_writers.h"
#include "core/plan/plan_builder.h"
#include "core/plan/quantities.h"
#include "core/support/text.h"
#include "tests/support/files.h"

#include <fmt/core.h>

#include <fstream>
#include <sstream>

namespace hopscope::test {

std::string planText(std::string_view contacts) {
    std::vector<std::string> records;
    std::istringstream all{std::string(contacts)};
    for (std::string one; std::getline(all, one, ';');) {
        const bool bothWays = one.find('>') == std::string::npos;
        std::ranges::replace_if(
            one, [](char c) { return std::string_view(">-[,)@").find(c) != std::string_view::npos; }, ' ');
        const auto words = splitWords(one);
        for (std::size_t way = 0; way < (bothWays ? 2U : 1U); ++way) {
            records.push_back(
                fmt::format(R"({{"from": "{}", "to": "{}", "start": {}, "end": {}, "owlt": {}, "rate_bps": {}}})",
                            words.at(way), words.at(1 - way), words.at(2), words.at(3) == "inf" ? "null" : words.at(3),
                            words.at(4), 8 * (words.size() > 5 ? parseWhole(words[5]).value() : 1000)));
        }
    }
    return R"({"format": "hopscope-plan", "version": 1, "contacts": [)" + joined(records, ",\n") + "]}";
}

std::string Indexed::path(const Route& route) const {
    std::string text = route.hops.empty() ? "" : plan.label(plan.contacts[route.hops.front().contact].from);
    for (const Hop& hop : route.hops) {
        text += "-" + plan.label(plan.contacts[hop.contact].to);
    }
    return text;
}

Plan randomPlan(Random& random, int nodes, int contacts, int span) {
    PlanBuilder builder;
    for (int node = 1; node <= nodes; ++node) {
        builder.nodes.intern(static_cast<std::uint64_t>(node));
    }
    const int longestOwlt = random.chance(0.25) ? 0 : random.between(1, 8);
    const auto anyNode = [&] { return NodeId(random.below(static_cast<std::size_t>(nodes))); };
    for (int i = 0; i < contacts; ++i) {
        const int start = random.between(0, span);
        builder.add({.from = anyNode(),
                     .to = anyNode(),
                     .start = at(start),
                     .end = random.chance(0.03) ? Time::infinite()
                                                : at(start + random.between(-1, random.chance(0.2) ? span : 8)),
                     .rate = random.chance(0.1) ? Rate::unlimited() : Rate::bitsPerSecond(8LL * random.between(0, 6)),
                     .owlt = Duration::seconds(random.between(0, longestOwlt))});
    }
    return std::move(builder).finish();
}

Plan tidyPlan(Random& random, int nodes, int passesALink) {
    Plan plan = randomPlan(random, nodes, 0);
    for (const NodeId from : plan.nodes.ids()) {
        for (std::size_t step = 1; step <= 3; ++step) {
            Contact pass{from, NodeId((from.value + step) % plan.nodes.size()), {}, {}, Rate{1'000'000}};
            for (int i = 0; i < passesALink; ++i) {
                pass.start = pass.end + Duration::seconds(random.between(0, 40));
                pass.end = pass.start + Duration::seconds(random.between(1, 20));
                pass.owlt = Duration::seconds(random.between(0, 2));
                plan.contacts.add(pass);
                if (step != 2) {
                    Contact& back = plan.contacts.emplace_back(pass);
                    std::swap(back.from, back.to);
                }
            }
        }
    }
    return plan;
}

std::string vastText(bool placed) {
    Random random(1);
    Plan plan = tidyPlan(random, 20, 30'100);
    plan.epoch = Utc::seconds(1'700'000'000);
    for (const NodeId node : plan.nodes.ids()) {
        if (placed) {
            plan.nodes[node].site = {0, 17.0 * node.value - 160};
        }
    }
    return compactText(plan, {});
}

Query randomQuery(Random& random, const Plan& plan, int span) {
    const auto anyNode = [&] { return NodeId(random.below(plan.nodes.size())); };
    Query query{.from = anyNode(), .to = anyNode(), .at = at(random.between(0, span * 2 / 3))};
    query.size.count = random.chance(0.4) ? random.between(1, 12) : 0;
    query.ttl = random.chance(0.2) ? Duration::seconds(random.between(0, span)) : Duration::infinite();
    query.margin = random.chance(0.2);
    while (random.chance(0.15)) {
        query.avoid.push_back(anyNode());
    }
    while (random.chance(0.3)) {
        query.closed.emplace_back(random.below(plan.contacts.size()));
    }
    return query;
}

std::vector<KnownAnswer> knownAnswers(const Plan& plan, const std::string& name) {
    std::ifstream file(dataPath("answers/" + name + ".tsv"));
    std::vector<KnownAnswer> answers;
    std::string line;
    for (std::getline(file, line); std::getline(file, line);) {
        const auto words = splitWords(line);
        KnownAnswer answer{{.from = findNode(plan.nodes, words.at(0)),
                            .to = findNode(plan.nodes, words.at(1)),
                            .at = parseTime(words.at(2), {})}};
        if (words.size() == 7 && parseWhole(words[3])) {
            answer = {answer.query, parseTime(words[3], {}), parseWhole(words[4]).value(), parseTime(words[5], {}),
                      std::string(words[6])};
        }
        answers.push_back(answer);
    }
    return answers;
}

} // namespace hopscope::test
