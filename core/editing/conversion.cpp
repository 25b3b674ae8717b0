#include "core/editing/conversion.h"

#include "core/checking/loading.h"
#include "core/editing/edits.h"
#include "core/editing/ion_readiness.h"
#include "core/editing/ion_writing.h"
#include "core/formats/plans/plan_writers.h"
#include "core/plan/plan_builder.h"
#include "core/support/text.h"
#include "core/text/calendar.h"

#include <filesystem>
#include <map>
#include <set>

namespace hopscope {
namespace {

using Losses = std::vector<std::string>;

void noteLoss(Losses& lost, std::size_t contacts, const std::string& what) {
    if (contacts > 0) {
        lost.push_back(what + ": " + counted(contacts, "contact"));
    }
}

/// Applies `change` to every contact, and notes how many it changed.
template <class Change>
void adjust(Plan& plan, Losses& lost, const std::string& what, Change change) {
    std::size_t changed = 0;
    for (Contact& contact : plan.contacts) {
        const Contact before = contact;
        change(contact);
        changed += std::tie(before.start, before.end, before.rate, before.owlt, before.confidence) ==
                           std::tie(contact.start, contact.end, contact.rate, contact.owlt, contact.confidence)
                       ? 0
                       : 1;
    }
    noteLoss(lost, changed, what);
}

std::int64_t roundedDown(std::int64_t value, std::int64_t unit) {
    return value - (value % unit + unit) % unit;
}

void noteDescriptions(const Plan& plan, Losses& lost) {
    if (std::ranges::any_of(plan.nodes, &Node::isDescribed)) {
        lost.emplace_back("The nodes' names, types, positions and orbits are left out");
    }
    if (!plan.description.empty()) {
        lost.emplace_back("The description is left out");
    }
    IdVector<NodeId, bool> used(plan.nodes.size());
    for (const Contact& contact : plan.contacts) {
        used[contact.from] = used[contact.to] = true;
    }
    if (const auto idle = static_cast<std::size_t>(std::count(used.begin(), used.end(), false)); idle > 0) {
        lost.push_back("Left out for having no contact: " + counted(idle, "node"));
    }
}

void dropEpoch(Plan& plan, Losses& lost) {
    if (plan.epoch && *plan.epoch != Utc{}) {
        lost.push_back("The epoch is left out, and times count from " + isoText(*plan.epoch));
    }
    plan.epoch.reset();
}

/// Each node's identifier for the target.
std::vector<std::string> numbersOf(const Plan& plan, const Target& target, Losses& lost) {
    std::set<std::uint64_t> taken;
    std::set<std::uint64_t> reserved;
    for (const Node& node : plan.nodes) {
        taken.insert(nodeNumber(node.id).value_or(0));
        reserved.insert(node.ipn.value_or(0));
    }
    std::vector<std::string> ids;
    std::vector<std::string> given;
    std::uint64_t free = 0;
    for (const Node& node : plan.nodes) {
        // A dotted node is a plain number too, which every ION reads.
        const auto number = nodeNumber(node.id)                          ? nodeNumber(node.id)
                            : node.ipn && taken.insert(*node.ipn).second ? node.ipn
                                                                         : std::nullopt;
        std::string id = number ? std::to_string(*number) : node.id;
        if (!target.takesNode(id)) {
            for (++free; taken.contains(free) || reserved.contains(free);) {
                ++free;
            }
            id = std::to_string(free);
            taken.insert(free);
            given.push_back(printable(node.id) + " is " + id);
        }
        ids.push_back(id);
    }
    if (!given.empty()) {
        lost.push_back("Nodes are numbered: " + joined(given, ", "));
    }
    return ids;
}

void numberNodes(Plan& plan, const Target& target, Losses& lost) {
    PlanBuilder builder;
    for (const std::string& id : numbersOf(plan, target, lost)) {
        builder.nodes.intern(id);
    }
    builder.plan = std::move(plan);
    plan = std::move(builder).finish();
}

void fitTo(Plan& plan, const Target& target, const IonRegions& regions, Losses& lost) {
    if (!plan.linkTypes.empty()) {
        lost.emplace_back("The link types are left out");
    }
    noteDescriptions(plan, lost);
    numberNodes(plan, target, lost);
    const Time last = Time::seconds(largestHdtnNumber);
    if (target.isHdtn() ||
        (plan.epoch && (*plan.epoch < Utc{} || Time{plan.epoch->count} + (plan.horizon().end - Time{}) > last))) {
        dropEpoch(plan, lost);
    } else if (plan.epoch) {
        const Utc whole{roundedDown(plan.epoch->count, Utc::perSecond)};
        shiftPlan(plan, *std::exchange(plan.epoch, whole) - whole);
    }
    noteLoss(
        lost,
        std::erase_if(plan.contacts,
                      [](const Contact& contact) { return contact.interval().empty() || contact.rate.millibits == 0; }),
        "Left out for being reversed, empty or of rate 0");
    adjust(plan, lost, "Cut to the times from 0 to 2,147,483,647 s", [&](Contact& contact) {
        contact.start = std::max(contact.start, Time{});
        contact.end = contact.end.finite() || target.isHdtn() ? std::min(contact.end, last) : contact.end;
    });
    std::ranges::move(roundContacts(plan, target), std::back_inserter(lost));
    if (target.isIon()) {
        adjust(plan, lost, "Lowered to ION's fastest rate, 4,294,967,295 bytes a second",
               [](Contact& contact) { contact.rate = std::min(contact.rate, fastestIonRate); });
    } else {
        adjust(plan, lost, "Confidence is left out", [](Contact& contact) { contact.confidence = 1; });
    }
    noteLoss(lost, std::erase_if(plan.contacts, [](const Contact& contact) { return contact.interval().empty(); }),
             "Left out for having no whole second");
    const Untangled untangled = untangle(plan, Duration::seconds(target.isIon() ? 1 : 0), regions);
    noteLoss(lost, untangled.joined,
             target.isIon() ? "Joined to one that they overlap or touch" : "Joined to one that they overlap");
    noteLoss(lost, untangled.shortened, "Shortened or left out, to keep clear of an unlike one on their link");
}

void noteTextLost(const PlanSource& source, Losses& lost) {
    if (source.isIonLike()) {
        lost.emplace_back(source.options.host
                              ? "Other hosts, any comments, and commands other than contacts and ranges, are left out"
                              : "Any comments, and commands other than contacts and ranges, are left out");
    }
    const auto skipped = std::ranges::find(source.file.findings, "bad-line", &Finding::code);
    noteLoss(lost, skipped == source.file.findings.end() ? 0 : skipped->lines.size(),
             "Left out, since their lines cannot be read");
}

/// Of what the source has besides its contacts and nodes.
void noteLeftOut(const PlanSource& source, const ScenarioParts& parts, const std::string& format, bool keepsText,
                 Losses& lost) {
    noteLoss(lost, withoutLightTime(source).size(), "Written with a light time of 0, since no range gives one");
    if (!keepsText) {
        noteTextLost(source, lost);
    }
    if (!parts.bundles.empty() && format != "hopscope" && format != "compact") {
        lost.push_back("The list of " + counted(parts.bundles.size(), "bundle") + " is left out");
    }
    if ((parts.actual || parts.visibility || !parts.flows.empty() || !parts.policies.empty()) &&
        (format == "csv" || format == "ion" || format == "hdtn")) {
        lost.emplace_back("Flows, policies, actual contacts and visibility are left out");
    }
    if ((parts.mission || parts.rules) && format != "hopscope" && format != "compact") {
        lost.emplace_back(parts.mission ? "The mission, and any rules of its schedule, are left out"
                                        : "The rules of the schedule are left out");
    }
}

/// Comments that say which number is which node, in characters and a length that every ION reads.
std::string nodeComments(const Plan& plan, const std::vector<std::string>& numbers, NodeId own) {
    std::string comments;
    for (const NodeId node : plan.nodes.ids()) {
        if (std::string name = plan.label(node).substr(0, 80); name != numbers[node.value]) {
            std::ranges::replace_if(name, [](unsigned char c) { return c < ' ' || c > '~'; }, '?');
            comments +=
                "# Node " + numbers[node.value] + " is " + name + (node == own ? ", which loads this file\n" : "\n");
        }
    }
    return comments;
}

void fitToCcsds(Plan& plan, Losses& lost) {
    if (!plan.description.empty() || std::ranges::any_of(plan.nodes, [](const Node& node) {
            return !node.type.empty() || node.position || node.site || !node.orbit.empty();
        })) {
        lost.emplace_back("Any description, and the nodes' types, positions and orbits, are left out");
    }
    adjust(plan, lost, "Confidence is left out", [](Contact& contact) { contact.confidence = 1; });
    std::set<std::uint64_t> taken;
    for (const Node& node : plan.nodes) {
        taken.insert(node.ipn.value_or(0));
    }
    for (Node& node : plan.nodes) {
        node.ipn = !node.ipn && taken.insert(nodeNumber(node.id).value_or(0)).second ? nodeNumber(node.id) : node.ipn;
    }
    std::uint64_t free = 0;
    for (Node& node : plan.nodes) {
        while (!node.ipn) {
            node.ipn = taken.contains(++free) ? std::nullopt : std::optional(free);
        }
    }
}

std::string plainBytes(const PlanSource& source, const std::string& text) {
    return trimmed(text) == trimmed(source.text) && linesSpoiltByBytes(source).empty()
               ? source.bytes()
               : encodeText(text, source.codePage);
}

std::string repairedIon(const PlanSource& source, const Plan& plan) {
    TextRepairs repairs{.wholeRanges = true};
    for (const Finding& quirk : source.file.facts.ionQuirks) {
        repairs.respelled.insert(repairs.respelled.end(), quirk.lines.begin(), quirk.lines.end());
    }
    std::ranges::sort(repairs.respelled);
    return plainBytes(source, rewrittenIon(source, plan, repairs));
}

Converted convertEachHost(const PlanSource& source) {
    Converted all;
    all.bytes = plainBytes(source, source.withSections([&](const IonSection& section, const PlanSource& own) {
        Converted converted = convertPlan(own, "ion");
        const std::string host = inQuotes(source.file.facts.hosts[section.host]);
        if (!trimmed(converted.bytes).starts_with(trimmed(std::string_view(own.text).substr(0, own.text.find('\n'))))) {
            throw InputError("bad-edit", "the dates of the host " + host + " are outside ION's calendar");
        }
        for (std::string& loss : converted.lost) {
            all.lost.push_back(loss.append(" (host ").append(host).append(")"));
        }
        return std::move(converted.bytes);
    }));
    return all;
}

} // namespace

std::vector<std::string> writtenFormatNames() {
    return {"hopscope", "compact", "hdtn", "ion", "csv", "ccsds"};
}

std::vector<std::string> roundContacts(Plan& plan, const Target& target) {
    Losses lost;
    adjust(plan, lost, "Times are rounded inward to whole seconds", [](Contact& contact) {
        contact.start.count = -roundedDown(-contact.start.count, Time::perSecond);
        contact.end.count = contact.end.finite() ? roundedDown(contact.end.count, Time::perSecond) : contact.end.count;
    });
    adjust(plan, lost, "Light times are rounded to whole seconds", [](Contact& contact) {
        contact.owlt.count = roundedDown(contact.owlt.count + Time::perSecond / 2, Time::perSecond);
    });
    adjust(plan, lost,
           target.isIon() ? "Rates are rounded to whole bytes a second" : "Rates are rounded to whole bits a second",
           [unit = Rate::bitsPerSecond(target.isIon() ? 8 : 1).millibits](Contact& contact) {
               if (contact.rate != Rate::unlimited() && contact.rate.millibits > 0) {
                   contact.rate.millibits = std::max(unit, roundedDown(contact.rate.millibits, unit));
               }
           });
    return lost;
}

std::string formatOfPath(const std::string& path) {
    static const std::map<std::string, std::string> formats{
        {".json", "hopscope"}, {".hopscope", "compact"}, {".csv", "csv"}, {".hdtn", "hdtn"},
        {".ionrc", "ion"},     {".ion", "ion"},          {".rc", "ion"},  {"", "ccsds"}};
    const std::string name = lowered(path);
    const auto found = formats.find(path == "-"                    ? ".json"
                                    : name.ends_with(".hdtn.json") ? ".hdtn"
                                                                   : std::filesystem::path(name).extension().string());
    return found != formats.end() ? found->second
                                  : throw InputError("usage", "the extension of " + inQuotes(path) +
                                                                  " names no format; there are .json, .hopscope, .csv, "
                                                                  ".ionrc and .hdtn.json, and none for a folder");
}

Converted convertPlan(const PlanSource& source, const std::string& format, const ScenarioParts* changed) {
    const ScenarioParts& parts = changed != nullptr ? *changed : source.parts;
    Converted converted;
    Plan plan = source.plan();
    const bool keepsText = format == "ion" && source.file.format == "ion";
    if (keepsText && source.mergesHosts()) {
        return convertEachHost(source);
    }
    noteLeftOut(source, parts, format, keepsText, converted.lost);
    if (format == "ccsds") {
        fitToCcsds(plan, converted.lost);
        converted.files = ccsdsTexts(plan, parts);
    } else if (format == "hopscope" || format == "compact") {
        converted.bytes = format == "compact" ? compactText(plan, parts) : hopscopeText(plan, parts);
    } else if (format == "csv") {
        noteDescriptions(plan, converted.lost);
        dropEpoch(plan, converted.lost);
        converted.bytes = contactCsvText(plan);
    } else {
        fitTo(plan, {format == "ion" ? Target::Software::Ion : Target::Software::Hdtn},
              keepsText ? source.file.facts.regions : IonRegions{}, converted.lost);
        if (keepsText && plan.epoch != source.plan().epoch) {
            noteTextLost(source, converted.lost);
        }
        converted.bytes = format == "hdtn"                                 ? hdtnText(plan)
                          : keepsText && plan.epoch == source.plan().epoch ? repairedIon(source, plan)
                                                                           : ionText(plan);
        converted.warnings = format == "ion" ? ionWarnings(converted.bytes, plan) : Losses{};
    }
    return converted;
}

Converted readyForIon(const PlanSource& source, NodeId node, std::string_view configName,
                      const ScenarioParts* changed) {
    Converted converted;
    noteLeftOut(source, changed != nullptr ? *changed : source.parts, "ion", false, converted.lost);
    Plan plan = source.plan();
    if (startsInThePast(plan)) {
        dropEpoch(plan, converted.lost);
    }

    Losses unused;
    const std::vector<std::string> ids = numbersOf(plan, {Target::Software::Ion}, unused);
    fitTo(plan, {Target::Software::Ion}, {}, converted.lost);
    const std::string text = ionText(plan);
    if (const IonMemory memory = IonMemory::of(text); memory.pastDefault()) {
        if (configName.empty() || configName.find_first_of(" \t\r\n'\"#") != std::string_view::npos) {
            throw InputError(
                "usage",
                "this plan needs an ionconfig file beside it, so write it to a file whose name is one plain word");
        }
        converted.config = memory.configText();
    }
    converted.bytes = "1 " + ids[node.value] + " " + std::string(converted.config.empty() ? "''" : configName) +
                      "\ns\n" + nodeComments(source.plan(), ids, node) + text;
    return converted;
}

} // namespace hopscope
