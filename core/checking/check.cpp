#include "core/checking/check.h"

#include "core/checking/ion_replay.h"
#include "core/checking/loading.h"
#include "core/support/text.h"

#include <set>

namespace hopscope {
namespace {

class PlanChecker {
public:
    PlanChecker(const PlanSource& source, const Target& target)
        : source_(source), plan_(source.plan()), target_(target), fates_(fatesOf(source.file, target)) {}

    std::vector<PlanFinding> run(const Progress& progress) && {
        for (const auto part : {&PlanChecker::checkText, &PlanChecker::checkTimes, &PlanChecker::checkNumbers,
                                &PlanChecker::checkRanges, &PlanChecker::checkNodes}) {
            progress.check();
            (this->*part)();
        }
        std::ranges::stable_sort(findings_, std::greater{}, &PlanFinding::severity);
        return std::move(findings_);
    }

private:
    bool targeted() const { return target_.software != Target::Software::None; }
    bool readsOwnText() const {
        return target_.isIon() ? source_.isIonLike() : target_.isHdtn() && source_.file.format == "hdtn";
    }
    Severity grave() const { return targeted() ? Severity::Error : Severity::Warning; }
    std::string outcome(const std::string& ion, const std::string& hdtn) const {
        return targeted() ? "; " + target_.name() + " " + (target_.isIon() ? ion : hdtn) : "";
    }

    /// The message follows the number of contacts, so it starts with no verb.
    void add(Severity severity, const char* code, std::vector<ContactId> contacts, const std::string& message) {
        if (contacts.empty()) {
            return;
        }
        const Contact& first = plan_.contacts[contacts.front()];
        const std::string example = printable(plan_.label(first.from)) + "→" + printable(plan_.label(first.to));
        PlanFinding finding{{severity, code, first.line,
                             counted(contacts.size(), "contact") + (contacts.size() > 1 ? " (first " : " (") + example +
                                 ") " + message}};
        for (const ContactId id : contacts) {
            finding.lines.push_back(plan_.contacts[id].line);
        }
        finding.contacts = std::move(contacts);
        findings_.push_back(std::move(finding));
    }

    template <class Test>
    std::vector<ContactId> where(Test test) const {
        std::vector<ContactId> found;
        for (const ContactId id : plan_.contacts.ids()) {
            if (test(plan_.contacts[id], fates_[id])) {
                found.push_back(id);
            }
        }
        return found;
    }
    std::vector<ContactId> fated(Fate wanted) const {
        return where([wanted](const Contact& /*contact*/, Fate fate) { return fate == wanted; });
    }

    void addLines(Finding finding) {
        if (!finding.lines.empty()) {
            std::ranges::sort(finding.lines);
            finding.line = finding.lines.front();
            auto contacts = where([&](const Contact& contact, Fate /*fate*/) {
                return std::ranges::binary_search(finding.lines, contact.line);
            });
            findings_.push_back({std::move(finding), std::move(contacts)});
        }
    }

    void checkText() {
        const auto& quirks = source_.file.facts.ionQuirks;
        for (const Finding& finding : source_.file.findings) {
            if (std::ranges::count(quirks, finding.code, &Finding::code) == 0 &&
                (finding.code != "missing-range" || !target_.isIon())) {
                if (finding.lines.empty()) {
                    findings_.push_back({finding});
                } else {
                    addLines(finding);
                }
            }
        }
        for (Finding quirk : target_.isIon() ? quirks : std::vector<Finding>{}) {
            quirk.severity = Severity::Error;
            addLines(std::move(quirk));
        }
        if (const char* wide = wideEncoding(source_.undecoded); readsOwnText()) {
            addLines({Severity::Error, "text-bytes", 0,
                      wide != nullptr
                          ? "the file is in " + std::string(wide) + outcome("loads none of it", "cannot parse it")
                      : source_.undecoded.find('\n') == std::string::npos && source_.hasCarriageReturns()
                          ? "the lines end in CR alone" + outcome("takes them for one line", "")
                          : "a command has a byte-order mark or a no-break space" +
                                outcome("takes that for part of a word, and refuses the line", ""),
                      linesSpoiltByBytes(source_)});
        }
        if (target_.isIon() && source_.hasCarriageReturns() &&
            source_.text.find("## begin ionadmin\n") != std::string::npos) {
            findings_.push_back({{Severity::Warning, "line-ends", 1,
                                  "the lines end in CR LF, so ionstart would not find the section markers"}});
        }
    }

    void checkTimes() {
        add(grave(), "reversed", fated(Fate::Reversed),
            "with an end before the start" + outcome("refuses the line", "loads it unchecked, and it carries nothing"));
        add(target_.isIon() ? Severity::Error : Severity::Warning, "empty", fated(Fate::Empty),
            "of no length" + outcome("refuses the line", "loads it, and it carries nothing"));
        add(Severity::Warning, "duplicate", fated(Fate::Duplicate),
            "with the same link and times as another" + outcome("keeps the first line", "loads both"));
        add(grave(), "overlap", fated(Fate::Overlap),
            "overlapping another of the same link" +
                outcome("drops the later line whole", "takes the link down at the first end"));
        add(Severity::Error, "touching", fated(Fate::Touching),
            "touching another of the same link" + outcome("takes that for an overlap, and drops the later line", ""));
        if (targeted()) {
            const Time origin{plan_.epoch && target_.isIon() ? plan_.epoch->count : 0};
            const Time last = Time::seconds(largestHdtnNumber) - (origin - Time{});
            add(Severity::Error, "time-overflow", where([&](const Contact& contact, Fate /*fate*/) {
                    return contact.start > last || (contact.end > last && contact.end.finite());
                }),
                "past second 2,147,483,647, which is in 2038" +
                    outcome("cannot hold that", "schedules links with 32 bits"));
        }
    }

    void checkNumbers() {
        const bool ownHdtn = source_.file.format == "hdtn";
        add(target_.refusesZeroRate() ? Severity::Error : Severity::Warning, "zero-rate",
            where([&](const Contact& contact, Fate /*fate*/) {
                return contact.rate.millibits == 0 || (ownHdtn && contact.rate == Rate::unlimited());
            }),
            "with a rate of 0" +
                outcome(target_.refusesZeroRate() ? "refuses the line" : "sends nothing", "takes that for unlimited"));
        if (target_.hasNarrowRates()) {
            add(Severity::Error, "rate-overflow", where([](const Contact& contact, Fate /*fate*/) {
                    return contact.rate > fastestIonRate && contact.rate != Rate::unlimited();
                }),
                "faster than 4,294,967,295 bytes a second" + outcome("keeps only 32 bits of the rate", ""));
        }
        if (readsOwnText()) {
            add(Severity::Error, "fraction", source_.file.facts.fractions,
                "with a decimal point or an exponent in a number" + outcome("", "reads that number as 0"));
            add(Severity::Error, "old-key", source_.file.facts.oldKeys,
                "with the old keys start, end or rateBps" + outcome("", "ignores them"));
        } else if (targeted()) {
            add(Severity::Warning, "fraction", where([](const Contact& contact, Fate /*fate*/) {
                    return (contact.start.count % Time::perSecond) != 0 ||
                           (contact.end.finite() && contact.end.count % Time::perSecond != 0) ||
                           contact.owlt.count % Time::perSecond != 0;
                }),
                "with a fraction of a second" + outcome("has whole seconds, so converting rounds them",
                                                        "has whole seconds, so converting rounds them"));
        }
        IdVector<NodeId, bool> taken;
        for (const Node& node : plan_.nodes) {
            taken.push_back(target_.takesNode(node.id));
        }
        add(readsOwnText() ? Severity::Error : Severity::Warning, "node-id",
            where([&](const Contact& contact, Fate /*fate*/) { return !taken[contact.from] || !taken[contact.to]; }),
            "with a node that is no plain number in range" +
                outcome("needs numbers from 1, without dots", "reads a name as node 0, and schedules with 31 bits"));
    }

    void checkRanges() {
        if (!target_.isIon() || !source_.isIonLike()) {
            return;
        }
        IonReplay replay =
            ionMayRefuse(source_.text) ? replayIon(source_, target_, linesSpoiltByBytes(source_)) : IonReplay{};
        for (Finding& refusal : replay.refusals) {
            refusal.severity = Severity::Error;
            addLines(std::move(refusal));
        }
        const std::vector<IonRange>& ranges = source_.file.facts.ranges;
        const IonRangeTable table(ranges, target_);
        const auto rangeOf = [&](const Contact& contact) {
            return table.find(ionPairOf(plan_, contact), contact.start);
        };
        add(Severity::Error, "missing-range", where([&](const Contact& contact, Fate /*fate*/) {
                return !contact.interval().empty() && rangeOf(contact) == nullptr;
            }),
            "without a range" + outcome("mirrors ranges only from the lower node to the higher, and never routes over "
                                        "a contact that has none",
                                        ""));
        add(Severity::Warning, "other-range", where([&](const Contact& contact, Fate fate) {
                return fate == Fate::Kept && rangeOf(contact) != nullptr && rangeOf(contact)->owlt != contact.owlt;
            }),
            "with another light time than is shown" +
                outcome("takes the earliest range that it holds whose end is not before the contact's start", ""));
        addLines({Severity::Warning, "range-overlap", 0,
                  counted(table.refused().size(), "range") + " overlapping an earlier one or its mirror" +
                      outcome("refuses the line", ""),
                  table.refused()});

        // A range is in use if any contact of its pair, either way, lies within reach of it.
        std::map<IonPair, std::vector<Interval>> spans;
        for (const Contact& contact : plan_.contacts) {
            const IonPair pair = ionPairOf(plan_, contact);
            spans[std::minmax(pair.first, pair.second)].push_back(contact.interval());
        }
        for (auto& [pair, own] : spans) {
            std::ranges::sort(own);
            for (std::size_t i = 1; i < own.size(); ++i) {
                own[i].end = std::max(own[i].end, own[i - 1].end);
            }
        }
        std::set<const IonRange*> given;
        for (const Contact& contact : plan_.contacts) {
            given.insert(rangeOf(contact));
        }
        std::vector<std::uint32_t> unused;
        for (const IonRange& range : ranges) {
            const std::vector<Interval>& own = spans[std::minmax(range.nodes.first, range.nodes.second)];
            const auto next = std::ranges::upper_bound(own, range.span.start, {}, &Interval::end);
            if (!given.contains(&range) && (next == own.end() || next->start >= range.span.end)) {
                unused.push_back(range.line);
            }
        }
        addLines({Severity::Warning, "unused-range", 0,
                  counted(unused.size(), "range") + " without a scheduled contact" +
                      outcome("loads it to no effect; check its nodes", ""),
                  unused});
    }

    void checkNodes() {
        IdVector<NodeId, Time> firstIn(plan_.nodes.size(), Time::infinite());
        IdVector<NodeId, Time> lastOut(plan_.nodes.size(), Time::never());
        for (const Contact& contact : plan_.contacts) {
            if (contact.carries()) {
                firstIn[contact.to] = std::min(firstIn[contact.to], contact.start + contact.owlt);
                lastOut[contact.from] = std::max(lastOut[contact.from], contact.end);
            }
        }
        addNodes("unreachable-node", "no contact leads to ",
                 [&](NodeId node) { return firstIn[node] == Time::infinite(); });
        addNodes("cannot-answer", "once reached, no contact leads away from ",
                 [&](NodeId node) { return firstIn[node].finite() && lastOut[node] <= firstIn[node]; });
    }

    template <class Test>
    void addNodes(const char* code, const std::string& message, Test test) {
        std::vector<std::string> names;
        std::size_t count = 0;
        for (const NodeId node : plan_.nodes.ids()) {
            if (test(node) && ++count <= 5) {
                names.push_back(printable(plan_.label(node)));
            }
        }
        if (count > names.size()) {
            names.push_back(grouped(count - names.size()) + " more");
        }
        const auto contacts =
            where([&](const Contact& contact, Fate /*fate*/) { return test(contact.from) || test(contact.to); });
        if (count > 0) {
            findings_.push_back({{Severity::Warning, code, contacts.empty() ? 0 : plan_.contacts[contacts.front()].line,
                                  message + (count > 1 ? "the nodes " : "the node ") + listed(names)},
                                 contacts});
        }
    }

    const PlanSource& source_;
    const Plan& plan_;
    Target target_;
    IdVector<ContactId, Fate> fates_;
    std::vector<PlanFinding> findings_;
};

bool relatesLines(const Finding& finding) {
    constexpr std::array<std::string_view, 7> codes{"duplicate",   "overlap",       "touching",    "missing-range",
                                                    "other-range", "range-overlap", "unused-range"};
    return std::ranges::count(codes, finding.code) > 0;
}

/// Gives a section's finding the lines and contacts of the whole file.
void placeInFile(PlanFinding& finding, const IonSection& section, const Plan& own, const Plan& whole) {
    const std::uint32_t before = section.firstLine - 1;
    finding.line += before;
    std::ranges::for_each(finding.lines, [before](std::uint32_t& line) { line += before; });
    for (const ContactId id : std::exchange(finding.contacts, {})) {
        const auto twin = std::ranges::lower_bound(whole.contacts, own.contacts[id].line + before, {}, &Contact::line);
        if (!(twin == whole.contacts.end())) {
            finding.contacts.emplace_back(static_cast<std::size_t>(twin - whole.contacts.begin()));
        }
    }
}

/// Hosts often hold the same contacts, which is no clash, and one's ranges do not serve another.
std::vector<PlanFinding> checkEachHost(const PlanSource& source, const Target& target, Progress& progress) {
    std::vector<PlanFinding> all = PlanChecker(source, target).run(progress);
    std::erase_if(all, relatesLines);
    std::map<std::string, std::vector<std::string>> hostsByCode;
    source.withSections(
        [&](const IonSection& section, const PlanSource& own) {
            std::vector<PlanFinding> findings = PlanChecker(own, target).run(progress);
            std::erase_if(findings, std::not_fn(relatesLines));
            for (PlanFinding& finding : findings) {
                placeInFile(finding, section, own.plan(), source.plan());
                hostsByCode[finding.code].push_back(source.file.facts.hosts[section.host]);
                if (const auto first = std::ranges::find(all, finding.code, &Finding::code); first != all.end()) {
                    first->lines.insert(first->lines.end(), finding.lines.begin(), finding.lines.end());
                    first->contacts.insert(first->contacts.end(), finding.contacts.begin(), finding.contacts.end());
                } else {
                    all.push_back(std::move(finding));
                }
            }
            return std::string();
        },
        progress);
    for (PlanFinding& finding : all) {
        if (const std::vector<std::string>& hosts = hostsByCode[finding.code]; !hosts.empty()) {
            finding.message += " (host " + inQuotes(hosts.front()) +
                               (hosts.size() > 1 ? "; likewise " + counted(hosts.size() - 1, "other") : "") + ")";
        }
    }
    std::ranges::stable_sort(all, std::greater{}, &PlanFinding::severity);
    return all;
}

} // namespace

std::vector<PlanFinding> checkPlan(const PlanSource& source, const Target& target, Progress& progress) {
    return source.mergesHosts() ? checkEachHost(source, target, progress) : PlanChecker(source, target).run(progress);
}

} // namespace hopscope
