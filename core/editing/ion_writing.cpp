#include "core/editing/ion_writing.h"

#include "core/checking/loading.h"
#include "core/formats/plans/ion_words.h"
#include "core/support/text.h"
#include "core/text/text_file.h"

#include <fmt/core.h>

#include <set>

namespace hopscope {
namespace {

constexpr Duration oneSecond = Duration::seconds(1);

IonPair unordered(IonPair pair) {
    return std::minmax(pair.first, pair.second);
}

/// How one file spells its lines.
struct IonSpelling {
    const Plan& plan;
    std::string_view format;
    bool dates = false;

    std::string time(Time instant, Time reference) const {
        return !instant.finite() ? "-1"
               : dates           ? ionDate(plan.epoch.value_or(Utc{}) + (instant - Time{}))
                                 : "+" + scaledText((instant - reference).count, 6);
    }
    std::string node(NodeId id) const {
        return parseWhole(plan.nodes[id].id) ? std::to_string(nodeNumber(plan.nodes[id].id).value_or(0))
                                             : plan.nodes[id].id;
    }

    std::string contactLine(const Contact& contact, Time reference) const {
        const std::string eighth =
            format == "pycgr" ? " " + scaledText(contact.owlt.count, 6)
            : contact.confidence == 1
                ? ""
                : fmt::format(" {:.15g}", format == "dtnsim" ? 100 - 100 * contact.confidence : contact.confidence);
        const std::string rate = contact.rate.millibits % 8 == 0
                                     ? scaledText(contact.rate.millibits / 8, Rate::decimals)
                                     : fmt::format("{:.6f}", static_cast<double>(contact.rate.millibits) / 8000);
        return fmt::format("a contact {} {} {} {} {}{}\n", time(contact.start, reference), time(contact.end, reference),
                           node(contact.from), node(contact.to), rate, eighth);
    }

    /// Both directions of a pair share their stretches, since ION lets a range replace a mirrored one only if they
    /// start together. A stretch ends a second before the next, or a contact there would get the older light time.
    /// The first and last stretch reach as far as `written`, the span of the ranges that they replace.
    std::string rangeLines(std::vector<const Contact*> contacts,
                           Interval written = {Time::infinite(), Time::never()}) const {
        std::ranges::stable_sort(contacts, {}, &Contact::start);
        std::string text;
        for (auto first = contacts.begin(); first != contacts.end();) {
            std::array<std::optional<Duration>, 2> owlts;
            const auto side = [&](const Contact* contact) -> std::optional<Duration>& {
                return owlts.at(contact->from <= contact->to ? 0 : 1);
            };
            auto last = first;
            Time end = Time::never();
            for (; last != contacts.end() &&
                   (side(*last).value_or((*last)->owlt) == (*last)->owlt || (*last)->start == (*first)->start);
                 ++last) {
                side(*last) = side(*last).value_or((*last)->owlt);
                end = std::max(end, (*last)->end.finite() ? (*last)->end : (*last)->start + oneSecond * 31'536'000);
            }
            if (last != contacts.end()) {
                // A contact the other way that starts just before goes with the next stretch, to leave room for the
                // gap.
                const Time cut =
                    (*last)->start - oneSecond > (*first)->start ? (*last)->start - oneSecond : (*last)->start;
                last = std::ranges::lower_bound(first, last, cut, {}, &Contact::start);
                end = std::min(
                    {end, std::max((*last)->start - oneSecond, (*(last - 1))->start + oneSecond), (*last)->start});
            }
            const Time start = first == contacts.begin() ? std::min((*first)->start, written.start) : (*first)->start;
            end = last == contacts.end() ? std::max(end, written.end) : end;
            const auto [low, high] = std::minmax((*first)->from, (*first)->to);
            for (std::size_t way = 0; way < (low == high ? 1 : 2); ++way) {
                text +=
                    fmt::format("a range {} {} {} {} {}\n", time(start, {}), time(end, {}), node(way == 0 ? low : high),
                                node(way == 0 ? high : low),
                                scaledText(owlts.at(way).value_or(owlts.at(1 - way).value_or(Duration{})).count, 6));
            }
            first = last;
        }
        return text;
    }
};

std::map<IonPair, std::vector<const Contact*>> contactsByPair(const Plan& plan) {
    std::map<IonPair, std::vector<const Contact*>> pairs;
    for (const Contact& contact : plan.contacts) {
        if (!contact.interval().empty()) {
            pairs[unordered(ionPairOf(plan, contact))].push_back(&contact);
        }
    }
    return pairs;
}

class IonRewriter {
public:
    IonRewriter(const PlanSource& source, const Plan& edited, const TextRepairs& repairs)
        : source_(source), edited_(edited), repairs_(repairs),
          spelling_{edited, source.file.format, source.plan().epoch.has_value()} {}

    std::string run() && {
        compareContacts();
        chooseRanges();
        for (const IonCommand& command : source_.file.facts.commands) {
            if (command.kind == IonCommand::Kind::ContactRevision && touched_.contains(unordered(command.nodes))) {
                revised_.insert(unordered(command.nodes));
            }
        }
        for (const IonCommand& command : source_.file.facts.commands) {
            replace(command);
        }
        std::string text;
        const auto append = [&] { text += std::exchange(added_, {}) + std::exchange(addedRanges_, {}); };
        forEachLine(source_.text, Progress::ignored(), [&](std::string_view line, std::size_t number) {
            if (number == source_.file.facts.appendAfter + 1) {
                append();
            }
            if (const auto replaced = replacements_.find(number); replaced != replacements_.end()) {
                text +=
                    (line.find('#') == std::string_view::npos ? "" : std::string(line.substr(line.find('#'))) + "\n") +
                    replaced->second;
            } else if (!std::ranges::binary_search(repairs_.removed, number)) {
                text += (std::ranges::binary_search(repairs_.respelled, number) ? respelledIonLine(line)
                                                                                : std::string(line)) +
                        "\n";
            }
        });
        append();
        return text;
    }

private:
    static const Contact* onLine(const std::vector<const Contact*>& contacts, std::uint32_t line) {
        return line < contacts.size() ? contacts[line] : nullptr;
    }

    static std::vector<const Contact*> byLine(const Plan& plan) {
        std::vector<const Contact*> contacts;
        for (const Contact& contact : plan.contacts) {
            contacts.resize(std::max<std::size_t>(contacts.size(), contact.line + 1));
            contacts[contact.line] = contact.line > 0 ? &contact : nullptr;
        }
        return contacts;
    }

    bool sameLine(const Contact& before, const Contact& after) const {
        return ionPairOf(source_.plan(), before) == ionPairOf(edited_, after) &&
               before.interval() == after.interval() && before.rate == after.rate &&
               before.confidence == after.confidence && (before.owlt == after.owlt || spelling_.format != "pycgr");
    }

    void compareContacts() {
        for (const Contact& before : source_.plan().contacts) {
            if (const Contact* after = onLine(after_, before.line);
                after == nullptr || !sameLine(before, *after) || before.owlt != after->owlt) {
                touched_.insert(unordered(ionPairOf(source_.plan(), before)));
                if (after != nullptr) {
                    needRanges_.insert(unordered(ionPairOf(edited_, *after)));
                }
            }
        }
        for (const Contact& contact : edited_.contacts) {
            if (contact.line == 0) {
                added_ += spelling_.contactLine(contact, {});
                needRanges_.insert(unordered(ionPairOf(edited_, contact)));
            }
        }
        touched_.insert(needRanges_.begin(), needRanges_.end());
    }

    /// A pair keeps its ranges if they serve all of its contacts beyond doubt.
    void chooseRanges() {
        const IonRangeTable table(source_.file.facts.ranges, {Target::Software::Ion});
        std::set<IonPair> fractional;
        std::map<IonPair, Interval> written;
        for (const IonRange& range : source_.file.facts.ranges) {
            const auto wholeSecond = [](Time time) { return Time::seconds(time.count / Time::perSecond); };
            Interval& span =
                written.try_emplace(unordered(range.nodes), Interval{Time::infinite(), Time::never()}).first->second;
            span = {std::min(span.start, wholeSecond(range.span.start)),
                    range.span.end.finite() ? std::max(span.end, wholeSecond(range.span.end)) : span.end};
            const bool whole = (range.owlt.count % Time::perSecond | range.span.start.count % Time::perSecond |
                                range.span.end.count % Time::perSecond) == 0;
            if (!whole && repairs_.wholeRanges) {
                fractional.insert(unordered(range.nodes));
            }
        }
        for (const auto& [pair, contacts] : contactsByPair(edited_)) {
            const auto served = [&](const Contact* contact) {
                const IonRange* range = table.find(ionPairOf(edited_, *contact), contact->start);
                return range != nullptr && range->owlt == contact->owlt && range->span.contains(contact->start) &&
                       (spelling_.format == "ion" || contact->end <= range->span.end);
            };
            if (spelling_.format != "pycgr" && (repairs_.wholeRanges || needRanges_.contains(pair)) &&
                (fractional.contains(pair) || !std::ranges::all_of(contacts, served))) {
                newRanges_.insert(pair);
                addedRanges_ += written.contains(pair) ? spelling_.rangeLines(contacts, written[pair])
                                                       : spelling_.rangeLines(contacts);
            }
        }
    }

    /// Where a touched pair has lines that change or delete, they go, and its contacts are stated outright.
    void replace(const IonCommand& command) {
        const IonPair pair = unordered(command.nodes);
        const Contact* before = onLine(before_, command.line);
        const Contact* after = onLine(after_, command.line);
        if (command.kind == IonCommand::Kind::Range
                ? !newRanges_.contains(pair)
                : !revised_.contains(pair) && (before == nullptr || (after != nullptr && sameLine(*before, *after)))) {
            return;
        }
        std::string& replacement = replacements_[command.line];
        if (after != nullptr) {
            const bool inPlace = spelling_.dates || std::min(after->start, after->end) >= command.reference;
            (inPlace ? replacement : added_) += spelling_.contactLine(*after, inPlace ? command.reference : Time{});
        }
    }

    const PlanSource& source_;
    const Plan& edited_;
    const TextRepairs& repairs_;
    IonSpelling spelling_;
    std::vector<const Contact*> before_ = byLine(source_.plan());
    std::vector<const Contact*> after_ = byLine(edited_);
    std::set<IonPair> touched_;
    std::set<IonPair> needRanges_;
    std::set<IonPair> newRanges_;
    std::set<IonPair> revised_;
    std::map<std::size_t, std::string> replacements_;
    std::string added_;
    std::string addedRanges_;
};

} // namespace

std::string ionText(const Plan& plan) {
    const IonSpelling spelling{plan, "ion"};
    std::string text = "# A contact plan for ionadmin. Rates are bytes a second.\n" +
                       (plan.epoch ? "@ " + ionDate(*plan.epoch) + "\n" : "");
    for (const Contact& contact : plan.contacts) {
        text += spelling.contactLine(contact, {});
    }
    for (const auto& [pair, contacts] : contactsByPair(plan)) {
        text += spelling.rangeLines(contacts);
    }
    return text;
}

std::string rewrittenIon(const PlanSource& source, const Plan& edited, const TextRepairs& repairs) {
    return IonRewriter(source, edited, repairs).run();
}

} // namespace hopscope
