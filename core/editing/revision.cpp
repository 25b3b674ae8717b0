#include "core/editing/revision.h"

#include "core/checking/loading.h"
#include "core/editing/conversion.h"
#include "core/editing/edits.h"
#include "core/formats/plans/plan_writers.h"
#include "core/scenario/slips.h"

#include <cmath>
#include <map>

namespace hopscope {
namespace {

/// Whether the two say the same, whatever their order, origin and spelling.
bool holds(const Plan& read, const Plan& wanted) {
    IdVector<NodeId, NodeId> twins;
    for (const Node& node : wanted.nodes) {
        twins.push_back(nodeWithIdentifier(read.nodes, node.id));
        if (node.isDescribed() || !wanted.linkTypes.empty()) {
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

/// A contact that no range covers reads as 0, but its pair's ranges say better: it takes the last to start before it,
/// or else the first. `others` are other hosts' ranges, for a pair that has none.
void carryLightTimesOn(const PlanSource& source, std::span<const IonRange> others, Plan& plan) {
    std::map<IonPair, std::map<Time, Duration>> known;
    for (const std::span<const IonRange> ranges : {std::span(source.file.facts.ranges), others}) {
        std::map<IonPair, std::map<Time, Duration>> more;
        for (const IonRange& range : ranges) {
            more[std::minmax(range.nodes.first, range.nodes.second)][range.span.start] = range.owlt;
        }
        known.merge(more);
    }
    for (const ContactId id : withoutLightTime(source)) {
        Contact& contact = plan.contacts[id];
        const IonPair pair = ionPairOf(plan, contact);
        if (const auto& ranges = known[std::minmax(pair.first, pair.second)]; !ranges.empty()) {
            const auto later = ranges.upper_bound(contact.start);
            contact.owlt = (later == ranges.begin() ? later : std::prev(later))->second;
        }
    }
}

std::optional<Slip> slipBehind(const PlanSource& source, const Finding& finding) {
    for (Slip& slip : slipsOf(source.plan(), source.parts)) {
        if (slip.finding.message == finding.message) {
            return std::move(slip);
        }
    }
    return std::nullopt;
}

enum class Remedy { None, Remove, Untangle, Respell, Round, Ranges, RemoveLines, Cap, Rewrite, Recode };

Remedy remedyOf(const PlanSource& source, const PlanFinding& finding) {
    static const std::map<std::string, Remedy> remedies{
        {"reversed", Remedy::Remove},     {"empty", Remedy::Remove},
        {"duplicate", Remedy::Untangle},  {"overlap", Remedy::Untangle},
        {"touching", Remedy::Untangle},   {"octal", Remedy::Respell},
        {"bare-time", Remedy::Respell},   {"trailing-comment", Remedy::Respell},
        {"letter-case", Remedy::Respell}, {"date-spelling", Remedy::Respell},
        {"fraction", Remedy::Round},      {"missing-range", Remedy::Ranges},
        {"other-range", Remedy::Ranges},  {"unused-range", Remedy::RemoveLines},
        {"rate-overflow", Remedy::Cap},   {"old-key", Remedy::Rewrite},
        {"text-bytes", Remedy::Recode},   {"line-ends", Remedy::Recode},
        {"bad-line", Remedy::RemoveLines}};
    const auto known = remedies.find(finding.code);
    return known == remedies.end() || (known->second == Remedy::Ranges && source.file.format == "pycgr") ||
                   (known->second == Remedy::RemoveLines && !source.isIonLike())
               ? Remedy::None
               : known->second;
}

PlanSource fixedAlone(const PlanSource& source, const PlanFinding& finding, const Target& target,
                      std::span<const IonRange> others, Progress& progress) {
    Plan plan = source.plan();
    TextRepairs repairs;
    switch (remedyOf(source, finding)) {
    case Remedy::Remove:
        removeContacts(plan, finding.contacts);
        break;
    case Remedy::Untangle:
        untangle(plan, Duration::seconds(target.dropsTouching() ? 1 : 0),
                 target.isIon() ? source.file.facts.regions : IonRegions{});
        break;
    case Remedy::Respell:
        repairs.respelled = finding.lines;
        break;
    case Remedy::Round:
        roundContacts(plan, target);
        repairs.wholeRanges = true;
        break;
    case Remedy::Ranges:
        carryLightTimesOn(source, others, plan);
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

PlanSource fixedForEachHost(const PlanSource& source, const std::string& code, const Target& target,
                            Progress& progress) {
    std::string text = source.withSections(
        [&](const IonSection& /*section*/, const PlanSource& own) {
            const std::vector<PlanFinding> findings = checkPlan(own, target, progress);
            const auto same = std::ranges::find(findings, code, &Finding::code);
            PlanSource after =
                same == findings.end() ? own : fixedAlone(own, *same, target, source.file.facts.ranges, progress);
            if (!after.isIonLike()) {
                throw InputError("bad-edit", "this fix cannot be written into the host's section");
            }
            return std::move(after.text);
        },
        progress);
    return PlanSource::read(source.encoded(std::move(text)), source.options, progress);
}

} // namespace

PlanSource revised(const PlanSource& source, const Plan& edited, const TextRepairs& repairs, Progress& progress) {
    if (source.mergesHosts()) {
        throw InputError("bad-edit",
                         "the file has the plans of several hosts; choose one of them above the table to edit it");
    }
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
    return PlanSource::of(edited, source.parts,
                          options.format == "compact" || (options.format != "hopscope" && wantsCompact(edited)),
                          progress);
}

std::string fixName(const PlanSource& source, const PlanFinding& finding) {
    if (const auto slip = slipBehind(source, finding)) {
        return slip->fixName;
    }
    constexpr std::array names{"",
                               "Delete them",
                               "Join, shorten or drop them",
                               "Respell the lines",
                               "Round to whole numbers",
                               "Write ranges",
                               "Delete the lines",
                               "Lower them to the most",
                               "Write today's keys",
                               "Write plain text with LF line ends"};
    const Remedy remedy = remedyOf(source, finding);
    return remedy == Remedy::Ranges && !withoutLightTime(source).empty()
               ? "Write ranges, with each pair's last light time, or 0"
               : names.at(static_cast<std::size_t>(remedy));
}

PlanSource fixed(const PlanSource& source, const PlanFinding& finding, const Target& target, Progress& progress) {
    if (const auto slip = slipBehind(source, finding); slip && slip->fix) {
        ScenarioParts parts = source.parts;
        slip->fix(parts);
        return PlanSource::of(source.plan(), parts, source.file.format == "compact", progress);
    }
    if (source.mergesHosts() && remedyOf(source, finding) != Remedy::Recode) {
        return fixedForEachHost(source, finding.code, target, progress);
    }
    std::vector<IonRange> others;
    if (source.options.host && remedyOf(source, finding) == Remedy::Ranges) {
        try {
            others = readPlan(source.text,
                              {.format = source.file.format, .loadTime = source.options.loadTime, .skipBadLines = true},
                              progress)
                         .facts.ranges;
        } catch (const InputError&) { // NOLINT(bugprone-empty-catch): then the other hosts have nothing to add.
        }
    }
    return fixedAlone(source, finding, target, others, progress);
}

} // namespace hopscope
