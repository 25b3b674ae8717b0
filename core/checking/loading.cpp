#include "core/checking/loading.h"

#include "core/checking/ion_replay.h"
#include "core/formats/plans/ion_words.h"
#include "core/plan/plan_builder.h"
#include "core/text/text_file.h"

#include <numeric>

namespace hopscope {
namespace {

void judgeInFileOrder(const Plan& plan, std::span<ContactId> link, const Target& target,
                      IdVector<ContactId, Fate>& fates) {
    std::map<Time, Time> startByEnd;
    for (const ContactId id : link) {
        const Contact& contact = plan.contacts[id];
        if (fates[id] != Fate::Kept) {
            continue;
        }
        const auto next = startByEnd.upper_bound(contact.start);
        if (next != startByEnd.end() && next->second < contact.end) {
            fates[id] = Interval{next->second, next->first} == contact.interval() ? Fate::Duplicate : Fate::Overlap;
        } else if (target.dropsTouching() &&
                   (startByEnd.contains(contact.start) || (next != startByEnd.end() && next->second == contact.end))) {
            fates[id] = Fate::Touching;
        } else {
            startByEnd.emplace_hint(next, contact.end, contact.start);
        }
    }
}

void judgeInTimeOrder(const Plan& plan, std::span<ContactId> link, IdVector<ContactId, Fate>& fates) {
    std::ranges::sort(link, {}, [&](ContactId id) { return std::pair(plan.contacts[id].interval(), id); });
    Time reach = Time::never();
    std::optional<Interval> last;
    for (const ContactId id : link) {
        if (const Interval span = plan.contacts[id].interval(); fates[id] == Fate::Kept) {
            fates[id] = std::exchange(last, span) == span ? Fate::Duplicate
                        : span.start < reach              ? Fate::Overlap
                                                          : Fate::Kept;
            reach = std::max(reach, span.end);
        }
    }
}

/// For a plan in another format, whose contacts bring their light times.
void loadIntoIon(PlanFile& file, const Target& target) {
    Plan& plan = file.plan;
    for (Contact& contact : plan.contacts) {
        if (target.hasNarrowRates() && contact.rate != Rate::unlimited()) {
            contact.rate.millibits %= fastestIonRate.millibits + Rate::bitsPerSecond(8).millibits;
        }
    }
    const auto fates = fatesOf(file, target);
    IdVector<ContactId, Contact> kept;
    for (const ContactId id : plan.contacts.ids()) {
        if (fates[id] == Fate::Kept) {
            kept.push_back(plan.contacts[id]);
        }
    }
    plan.contacts = std::move(kept);
}

/// A link's state is one flag, so the first end of any of its contacts takes it down.
void loadIntoHdtn(Plan& plan) {
    std::erase_if(plan.contacts, [](const Contact& contact) { return contact.interval().empty(); });
    forEachLink(plan, {}, [&](std::span<ContactId> link) {
        std::vector<Time> ends(link.size());
        std::ranges::transform(link, ends.begin(), [&](ContactId id) { return plan.contacts[id].end; });
        std::ranges::sort(ends);
        for (const ContactId id : link) {
            Contact& contact = plan.contacts[id];
            contact.end = *std::ranges::upper_bound(ends, contact.start);
            contact.rate = contact.rate.millibits == 0 ? Rate::unlimited() : contact.rate;
            contact.confidence = 1;
        }
    });
}

} // namespace

void forEachLink(const Plan& plan, const IonRegions& regions, const std::function<void(std::span<ContactId>)>& visit) {
    std::vector<std::pair<std::uint64_t, ContactId>> keyed;
    keyed.reserve(plan.contacts.size());
    for (const ContactId id : plan.contacts.ids()) {
        keyed.emplace_back(std::uint64_t{plan.contacts[id].from.value} << 32 | plan.contacts[id].to.value, id);
    }
    std::ranges::sort(keyed);
    std::map<std::uint64_t, std::vector<ContactId>> byRegion;
    for (std::size_t i = 0; i < keyed.size(); ++i) {
        const auto next = regions.empty() ? regions.end() : regions.upper_bound(plan.contacts[keyed[i].second].line);
        byRegion[next == regions.begin() ? 1 : std::prev(next)->second].push_back(keyed[i].second);
        if (i + 1 == keyed.size() || keyed[i + 1].first != keyed[i].first) {
            for (auto& [region, link] : std::exchange(byRegion, {})) {
                visit(link);
            }
        }
    }
}

IdVector<ContactId, Fate> fatesOf(const PlanFile& file, const Target& target) {
    const Plan& plan = file.plan;
    IdVector<ContactId, Fate> fates;
    for (const Contact& contact : plan.contacts) {
        fates.push_back(contact.end < contact.start                               ? Fate::Reversed
                        : contact.end == contact.start                            ? Fate::Empty
                        : contact.rate.millibits == 0 && target.refusesZeroRate() ? Fate::ZeroRate
                                                                                  : Fate::Kept);
    }
    forEachLink(plan, target.isIon() ? file.facts.regions : IonRegions{}, [&](std::span<ContactId> link) {
        if (target.isIon()) {
            judgeInFileOrder(plan, link, target, fates);
        } else {
            judgeInTimeOrder(plan, link, fates);
        }
    });
    return fates;
}

std::vector<ContactId> withoutLightTime(const PlanSource& source) {
    std::vector<ContactId> contacts;
    const auto missing = std::ranges::find(source.file.findings, "missing-range", &Finding::code);
    for (const ContactId id :
         missing == source.file.findings.end() ? IdRange<ContactId>{} : source.plan().contacts.ids()) {
        if (std::ranges::binary_search(missing->lines, source.plan().contacts[id].line)) {
            contacts.push_back(id);
        }
    }
    return contacts;
}

IonPair ionPairOf(const Plan& plan, const Contact& contact) {
    return {nodeNumber(plan.nodes[contact.from].id).value_or(0), nodeNumber(plan.nodes[contact.to].id).value_or(0)};
}

std::vector<std::uint32_t> linesSpoiltByBytes(const PlanSource& source) {
    std::vector<std::uint32_t> lines;
    if (wideEncoding(source.undecoded) != nullptr ||
        (source.isIonLike() && source.hasCarriageReturns() && source.undecoded.find('\n') == std::string::npos)) {
        lines.resize(1 + static_cast<std::size_t>(std::ranges::count(
                             std::string_view(source.text).substr(0, source.text.find_last_not_of('\n')), '\n')));
        std::iota(lines.begin(), lines.end(), 1);
    } else if (source.isIonLike() && !source.undecoded.empty()) {
        const auto isPlain = [](std::string_view line) {
            return std::ranges::none_of(line.substr(0, line.find('#')), [](char c) { return (c & 0x80) != 0; });
        };
        std::string_view bytes = source.undecoded;
        forEachLine(source.text, Progress::ignored(), [&](std::string_view line, std::size_t number) {
            const std::string_view raw = bytes.substr(0, bytes.find_first_of("\r\n"));
            bytes.remove_prefix(
                std::min(bytes.size(), raw.size() + (bytes.substr(raw.size()).starts_with("\r\n") ? 2 : 1)));
            if (!isPlain(raw) && isPlain(line) &&
                (line.starts_with("## ") || !trimmed(line.substr(0, line.find('#'))).empty())) {
                lines.push_back(static_cast<std::uint32_t>(number));
            }
        });
    }
    return lines;
}

Plan planAsLoaded(const PlanSource& source, const Target& target, Progress& progress) {
    const bool ownText = target.isIon() ? source.isIonLike() : source.file.format == "hdtn";
    const std::vector<std::uint32_t> spoilt = linesSpoiltByBytes(source);
    PlanBuilder builder;
    builder.plan = source.plan();
    builder.plan.contacts.clear();
    for (const Node& node : source.plan().nodes) {
        builder.nodes[builder.nodes.intern(node.id)] = node;
    }
    if (ownText && target.isIon()) {
        std::map<std::uint64_t, NodeId> byNumber;
        for (const Node& node : source.plan().nodes) {
            byNumber.emplace(nodeNumber(node.id).value_or(0), builder.nodes.intern(node.id));
        }
        const auto nodeOf = [&](std::uint64_t number) {
            return byNumber.contains(number) ? byNumber[number] : builder.nodes.intern(std::to_string(number));
        };
        for (auto& [nodes, contact] : replayIon(source, target, spoilt, progress).contacts) {
            contact.from = nodeOf(nodes.first);
            contact.to = nodeOf(nodes.second);
            builder.add(contact);
        }
        return std::move(builder).finish();
    }
    PlanFile file =
        ownText ? readPlan(source.text, {.format = "hdtn", .literal = true}, progress) : PlanFile{source.plan()};
    if (ownText && !spoilt.empty()) {
        file.plan.contacts.clear();
    }
    if (target.isIon()) {
        loadIntoIon(file, target);
    } else {
        loadIntoHdtn(file.plan);
    }
    const auto nodeOf = [&](NodeId node) { return builder.nodes.intern(file.plan.nodes[node].id); };
    const Duration shift =
        file.plan.epoch && source.plan().epoch ? *file.plan.epoch - *source.plan().epoch : Duration{};
    for (const Contact& contact : file.plan.contacts) {
        builder.add({nodeOf(contact.from), nodeOf(contact.to), contact.start + shift, contact.end + shift, contact.rate,
                     contact.owlt, contact.confidence, contact.line});
    }
    return std::move(builder).finish();
}

} // namespace hopscope
