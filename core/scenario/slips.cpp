#include "core/scenario/slips.h"

#include "core/plan/quantities.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <map>
#include <numeric>

namespace hopscope {
namespace {

std::size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char c : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            diagonal =
                std::exchange(row[j], std::min({row[j] + 1, row[j - 1] + 1, diagonal + (c == b[j - 1] ? 0 : 1)}));
        }
    }
    return row.back();
}

/// The one link type that is nearest in spelling, if it is near.
std::string likelyType(const Plan& plan, const std::string& type) {
    std::multimap<std::size_t, std::string> byDistance;
    for (const std::string& known : plan.linkTypes) {
        byDistance.emplace(editDistance(lowered(type).substr(0, 40), lowered(known).substr(0, 40)), known);
    }
    const auto best = byDistance.begin();
    return best != byDistance.end() && byDistance.count(best->first) == 1 && 2 * best->first < best->second.size()
               ? best->second
               : "";
}

void addFlowSlips(const Plan& plan, const ScenarioParts& parts, std::vector<Slip>& slips) {
    std::map<Duration, std::size_t> lives;
    for (const Flow& flow : parts.flows) {
        lives[flow.ttl.value_or(Duration::infinite())] += flow.ttl ? 1 : 0;
    }
    const Duration usual = lives.empty()
                               ? Duration{}
                               : std::ranges::max_element(lives, {}, [](const auto& one) { return one.second; })->first;
    for (std::size_t i = 0; i < parts.flows.size(); ++i) {
        const Flow& flow = parts.flows[i];
        const std::string name =
            fmt::format("flow {}, from {} to {},", i + 1, printable(flow.source), printable(flow.destination));
        if (!flow.ttl) {
            slips.push_back(
                {{Severity::Warning, "no-ttl", flow.line,
                  name + " has no ttl, so its bundles live forever" +
                      (usual.finite() ? "; it likely means " + durationText(usual) + ", as the others have" : "")},
                 false,
                 "Set its ttl to " + durationText(usual),
                 [i, usual](ScenarioParts& changed) { changed.flows[i].ttl = usual; }});
        }
        if (!nodeOfEndpoint(plan.nodes, flow.source).valid() || !nodeOfEndpoint(plan.nodes, flow.destination).valid()) {
            slips.push_back(
                {{Severity::Warning, "flow-node", flow.line, name + " names a node that the scenario lacks"}});
        }
    }
}

void addPolicySlips(const Plan& plan, const ScenarioParts& parts, const Policy& policy, std::size_t i,
                    std::vector<Slip>& slips) {
    const auto add = [&](const char* code, const std::string& fault, const std::string& meant,
                         const std::function<void(Policy&)>& mend) {
        slips.push_back({{Severity::Warning, code, policy.line,
                          fmt::format("policy {} {}, so it is not applied{}", i + 1, fault,
                                      meant.empty() ? "" : "; it likely means " + meant)},
                         true,
                         meant.empty() ? "Delete the policy" : "Write " + meant,
                         [i, mend, deletes = meant.empty()](ScenarioParts& changed) {
                             if (deletes) {
                                 changed.policies.erase(changed.policies.begin() + static_cast<std::ptrdiff_t>(i));
                             } else {
                                 mend(changed.policies[i]);
                             }
                         }});
    };
    for (const std::string& type : policy.types) {
        if (std::ranges::count(plan.linkTypes, type) == 0) {
            const std::string meant = likelyType(plan, type);
            add("policy-type", "names the link type " + inQuotes(type) + ", which no contact has",
                meant.empty() ? "" : inQuotes(meant),
                [type, meant](Policy& changed) { std::ranges::replace(changed.types, type, meant); });
        }
    }
    if (!nodeOfEndpoint(plan.nodes, policy.target).valid()) {
        add("policy-node", "is for " + inQuotes(policy.target) + ", which is no node", {}, {});
    }
    if (std::ranges::none_of(parts.flows, [&](const Flow& flow) {
            return flow.source == policy.source && flow.destination == policy.destination;
        })) {
        auto near = std::ranges::find(parts.flows, policy.source, &Flow::source);
        near =
            near != parts.flows.end() ? near : std::ranges::find(parts.flows, policy.destination, &Flow::destination);
        const Flow meant = near == parts.flows.end() ? Flow{} : *near;
        add("policy-flow", printable("is for " + policy.source + " to " + policy.destination + ", which no flow is"),
            meant.source.empty() ? "" : printable(meant.source + " to " + meant.destination), [meant](Policy& changed) {
                changed.source = meant.source;
                changed.destination = meant.destination;
            });
    }
}

} // namespace

std::vector<Slip> slipsOf(const Plan& planned, const ScenarioParts& parts) {
    std::vector<Slip> slips;
    addFlowSlips(planned, parts, slips);
    for (std::size_t policy = 0; policy < parts.policies.size(); ++policy) {
        addPolicySlips(planned, parts, parts.policies[policy], policy, slips);
    }
    return slips;
}

bool isApplied(const Plan& planned, const ScenarioParts& parts, const Policy& policy) {
    std::vector<Slip> slips;
    addPolicySlips(planned, parts, policy, 0, slips);
    return slips.empty();
}

} // namespace hopscope
