#include "core/schedule/conflicts.h"

#include "core/plan/quantities.h"
#include "core/plan/wording.h"
#include "core/schedule/openings.h"
#include "core/support/text.h"

#include <fmt/format.h>
#include <map>

namespace hopscope {
namespace {

/// The passes that start while `atOnce` antennas are taken, and those that take them.
std::vector<OpeningId> crowdedPasses(const Openings& passes, const Bank& bank, Duration gap,
                                     const std::vector<OpeningId>& known) {
    std::vector<OpeningId> found;
    std::multimap<Time, OpeningId> busy;
    for (const OpeningId id : bank.openings) {
        const Interval span = passes.all[id].span;
        busy.erase(busy.begin(), busy.upper_bound(span.start));
        if (std::ssize(busy) >= *bank.atOnce && !std::ranges::binary_search(known, id)) {
            found.push_back(id);
            if (!busy.empty()) {
                found.push_back(busy.rbegin()->second);
            }
        }
        busy.emplace(span.end + gap, id);
    }
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
}

} // namespace

std::vector<RuleConflict> conflictsOf(const Plan& plan, const ScheduleRules& rules) {
    const Openings passes(plan, {.rules = rules.rules});
    const Wording words(plan);
    std::vector<RuleConflict> conflicts;
    for (const Bank& bank : passes.banks) {
        const AntennaRule& rule = rules.rules[bank.rule];
        const auto report = [&](const char* code, const std::vector<OpeningId>& guilty, const std::string& fault,
                                const std::string& limit) {
            if (guilty.empty()) {
                return;
            }
            const Opening& first =
                passes.all[std::ranges::min(guilty, {}, [&](OpeningId id) { return passes.all[id].span.start; })];
            RuleConflict& conflict = conflicts.emplace_back(RuleConflict{
                {Severity::Error, code, plan.contacts[first.contacts.front()].line,
                 fmt::format("{} has {} {}, where rule {} {}; the first is with {}, {}", words.node(bank.node),
                             counted(guilty.size(), "pass", "passes"), fault, bank.rule + 1, limit,
                             words.node(first.a == bank.node ? first.b : first.a), words.interval(first.span))}});
            for (const OpeningId id : guilty) {
                conflict.contacts.insert(conflict.contacts.end(), passes.all[id].contacts.begin(),
                                         passes.all[id].contacts.end());
            }
            std::ranges::sort(conflict.contacts);
        };
        std::vector<OpeningId> brief;
        std::vector<OpeningId> lengthy;
        Duration total;
        for (const OpeningId id : bank.openings) {
            const Duration length = passes.all[id].span.length();
            total = total + length;
            if (length < rule.minPass || length > rule.maxPass) {
                (length < rule.minPass ? brief : lengthy).push_back(id);
            }
        }
        if (bank.atOnce) {
            const std::vector<OpeningId> crowded = crowdedPasses(passes, bank, {}, {});
            report("at-once", crowded, "in overlaps", "allows " + std::to_string(*bank.atOnce) + " at once");
            report("gap", crowdedPasses(passes, bank, bank.gap, crowded), "too close to another",
                   "asks for a gap of " + exactDurationText(bank.gap));
        }
        report("min-pass", brief, "too short", "asks for " + exactDurationText(rule.minPass));
        if (!lengthy.empty()) {
            report("max-pass", lengthy, "too long", "allows " + exactDurationText(rule.maxPass));
        }
        if (total > bank.hours) {
            report("hours", bank.openings, fmt::format("of {:.6g} h in all", total.inSeconds() / 3600),
                   fmt::format("allows {:.6g} h", bank.hours.inSeconds() / 3600));
        }
    }
    return conflicts;
}

} // namespace hopscope
