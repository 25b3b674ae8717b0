#include "core/editing/revision.h"

#include "core/editing/conversion.h"
#include "core/editing/edits.h"
#include "core/formats/plan_writers.h"

#include <cmath>
#include <map>

namespace hopscope {
namespace {

/// Whether the two say the same, whatever their order, origin and spelling.
bool holds(const Plan& read, const Plan& wanted) {
    IdVector<NodeId, NodeId> twins;
    for (const Node& node : wanted.nodes) {
        twins.push_back(nodeWithIdentifier(read.nodes, node.id));
        if (node.isDescribed()) {
            return false;
        }
    }
    const auto listing = [&](const Plan& plan) {
        const Duration origin = plan.epoch.value_or(Utc{}) - Utc{};
        std::vector<std::tuple<NodeId, NodeId, Time, Time, Rate, Duration, std::int64_t>> all;
        for (const Contact& one : plan.contacts) {
            all.emplace_back(&plan == &wanted ? twins[one.from] : one.from, &plan == &wanted ? twins[one.to] : one.to,
                             one.start + origin, one.end + origin, one.rate,
                             one.interval().empty() ? Duration{} : one.owlt, std::llround(one.confidence * 1e12));
        }
        std::ranges::sort(all);
        return all;
    };
    return listing(read) == listing(wanted);
}

enum class Remedy { None, Remove, Untangle, Respell, Round, Ranges, RemoveLines, Cap, Rewrite, Recode };

Remedy remedyOf(const PlanSource& source, const PlanFinding& finding) {
    static const std::map<std::string, Remedy> remedies{
        {"reversed", Remedy::Remove},          {"empty", Remedy::Remove},
        {"duplicate", Remedy::Untangle},       {"overlap", Remedy::Untangle},
        {"touching", Remedy::Untangle},        {"octal", Remedy::Respell},
        {"bare-time", Remedy::Respell},        {"trailing-comment", Remedy::Respell},
        {"letter-case", Remedy::Respell},      {"fraction", Remedy::Round},
        {"missing-range", Remedy::Ranges},     {"other-range", Remedy::Ranges},
        {"unused-range", Remedy::RemoveLines}, {"rate-overflow", Remedy::Cap},
        {"old-key", Remedy::Rewrite},          {"text-bytes", Remedy::Recode},
        {"line-ends", Remedy::Recode}};
    const auto known = remedies.find(finding.code);
    return known == remedies.end() || (known->second == Remedy::Ranges && source.file.format == "pycgr")
               ? Remedy::None
               : known->second;
}

} // namespace

PlanSource revised(const PlanSource& source, const Plan& edited, const TextRepairs& repairs, Progress& progress) {
    ReadOptions options = source.options;
    options.format = source.file.format;
    if (source.isIonLike() || options.format == "hdtn") {
        try {
            PlanSource next = PlanSource::read(
                source.encoded(source.isIonLike() ? rewrittenIon(source, edited, repairs) : hdtnText(edited)), options,
                progress);
            if (holds(next.plan(), edited)) {
                return next;
            }
        } catch (const InputError&) { // NOLINT(bugprone-empty-catch): the format cannot say it, and ours can.
        }
    }
    return PlanSource::of(edited, options.format == "compact" || (options.format != "hopscope" && wantsCompact(edited)),
                          progress);
}

std::string fixName(const PlanSource& source, const PlanFinding& finding) {
    constexpr std::array names{"",
                               "Delete them",
                               "Join or shorten them",
                               "Respell the lines",
                               "Round to whole numbers",
                               "Write ranges with the light times shown",
                               "Delete the lines",
                               "Lower them to the most",
                               "Write today's keys",
                               "Write plain text with LF line ends"};
    return names.at(static_cast<std::size_t>(remedyOf(source, finding)));
}

PlanSource fixed(const PlanSource& source, const PlanFinding& finding, const Target& target, Progress& progress) {
    Plan plan = source.plan();
    TextRepairs repairs;
    switch (remedyOf(source, finding)) {
    case Remedy::Remove:
        removeContacts(plan, finding.contacts);
        break;
    case Remedy::Untangle:
        untangle(plan, Duration::seconds(target.dropsTouching() ? 1 : 0));
        break;
    case Remedy::Respell:
        repairs.respelled = finding.lines;
        break;
    case Remedy::Round:
        roundContacts(plan, target);
        repairs.wholeRanges = true;
        break;
    case Remedy::Ranges:
        repairs.wholeRanges = true;
        break;
    case Remedy::RemoveLines:
        repairs.removed = finding.lines;
        break;
    case Remedy::Cap:
        for (const ContactId id : finding.contacts) {
            plan.contacts[id].rate = fastestIonRate;
        }
        break;
    case Remedy::Recode:
        return PlanSource::read(encodeText(source.text, source.codePage), source.options, progress);
    case Remedy::Rewrite:
    case Remedy::None:
        break;
    }
    return revised(source, plan, repairs, progress);
}

} // namespace hopscope
