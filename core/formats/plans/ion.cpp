// ionadmin's commands, alone or in the ionadmin sections of a combined file. No command is ever run.
#include "core/formats/format.h"
#include "core/formats/plans/ion_clock.h"
#include "core/formats/plans/ion_schedule.h"
#include "core/formats/plans/ion_words.h"
#include "core/plan/quantities.h"
#include "core/support/text.h"
#include "core/text/calendar.h"
#include "core/text/text_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

namespace hopscope {
namespace {

class IonReader {
public:
    IonReader(const Reading& reading, IonDialect dialect, bool combined)
        : log_(reading.log), facts_(reading.facts), clock_(reading.options.loadTime), host_(reading.options.host),
          dialect_(dialect), combined_(combined) {}

    void read(std::string_view text, std::size_t number) {
        line_ = number;
        if (trimmed(text).starts_with('#')) {
            return marker(splitWords(text));
        }
        const Words words = splitWords(text.substr(0, text.find('#')));
        if (words.empty() || ofOtherHost_) {
            return;
        }
        if (quit_ || (combined_ && section_ != "ionadmin")) {
            if (isScheduleCommand(words)) {
                warn("unread-line", quit_ ? "this line comes after 'q', so it is not read"
                                          : "this line is outside the ionadmin section, so it is not read");
            }
            return;
        }
        if (!isScheduleCommand(words)) {
            return otherCommand(words);
        }
        if (text.find('#') != std::string_view::npos) {
            quirk("trailing-comment",
                  "the comment after this command is skipped, but ION would misread or refuse the line");
        }
        const bool contact = equalsIgnoringCase(words[1], "contact");
        if (!isIon() && (verbOf(words) != 'a' || (!contact && dialect_ == IonDialect::PyCgr))) {
            return warn("unread-line", "this dialect does not have this command, so the line is skipped");
        }
        if (words[0][0] != verbOf(words) || words[1] != (contact ? "contact" : "range")) {
            quirks_.warn("letter-case", line_, "ION takes its commands in lower case only, and would refuse the line");
        }
        lastCommand_ = line_;
        if (verbOf(words) == 'a') {
            if (contact) {
                addContact(words);
            } else {
                addRange(words);
            }
        } else if (verbOf(words) == 'd') {
            remove(words, contact);
        } else if (contact) {
            change(words);
        } else {
            throw InputError("bad-command", "ION cannot change a range; delete it and add another");
        }
    }

    Plan finish() && {
        if (!section_.empty()) {
            throw InputError(
                "open-section",
                fmt::format("the {} section has no '## end'; the file may be truncated", inQuotes(section_)),
                sectionLine_);
        }
        if (host_ && std::ranges::count(facts_.hosts, *host_) == 0) {
            throw InputError(
                "unknown-host",
                "no ionadmin section has the tag " + inQuotes(*host_) +
                    (facts_.hosts.empty() ? "" : "; the tags are " + printable(listed(facts_.hosts)).substr(0, 200)));
        }
        const auto epoch = clock_.epoch();
        facts_.appendAfter = static_cast<std::uint32_t>(firstMove_ > 0 && !epoch ? firstMove_ - 1 : lastCommand_);
        facts_.ionQuirks = std::move(quirks_).finish();
        Plan plan = std::move(schedule_).finish(Time{epoch.value_or(Utc{}).count}, dialect_, log_, facts_.ranges);
        plan.epoch = epoch;
        return plan;
    }

private:
    void warn(std::string_view code, std::string_view message) { log_.warn(code, line_, message); }
    bool isIon() const { return dialect_ == IonDialect::Ion; }

    /// Where ION would read the line otherwise, which is no fault in a dialect.
    void quirk(std::string_view code, std::string_view message) {
        quirks_.warn(code, line_, message);
        if (isIon()) {
            warn(code, message);
        }
    }

    void note(IonCommand::Kind kind, NodeId from, NodeId to) {
        facts_.commands.push_back(
            {static_cast<std::uint32_t>(line_), kind, schedule_.pairOf(from, to), clock_.reference()});
    }

    /// Each section is a run of ionadmin, with a reference time and a region of its own.
    void beginHost(const std::string& tag) {
        const auto [place, added] = hostByTag_.try_emplace(tag, facts_.hosts.size());
        if (added) {
            facts_.hosts.push_back(tag);
        }
        facts_.sections.push_back({place->second, static_cast<std::uint32_t>(line_)});
        ofOtherHost_ = host_ && tag != *host_;
        if (!ofOtherHost_) {
            clock_.restart();
            schedule_.host = place->second;
            enterRegion(1);
            lastCommand_ = line_;
        }
    }

    void enterRegion(std::uint64_t region) {
        const std::uint64_t number =
            regionNumbers_.try_emplace({schedule_.host, region}, regionNumbers_.size() + 1).first->second;
        if (std::exchange(schedule_.region, number) != number) {
            facts_.regions[static_cast<std::uint32_t>(line_)] = number;
        }
    }

    void marker(const Words& words) {
        if (isSectionMarker(words, "begin")) {
            if (!section_.empty()) {
                throw InputError("open-section",
                                 fmt::format("a section begins before the one of line {} has ended", sectionLine_));
            }
            section_ = lowered(words[2]);
            sectionLine_ = line_;
            if (section_ == "ionadmin") {
                beginHost(std::string(words.size() > 3 ? words[3] : ""));
            }
        } else if (isSectionMarker(words, "end")) {
            if (section_ == "ionadmin") {
                facts_.sections.back().lastLine = static_cast<std::uint32_t>(line_);
            }
            section_.clear();
            quit_ = ofOtherHost_ = false;
        }
    }

    static void expect(const Words& words, std::size_t least, std::size_t most, std::string_view form) {
        if (words.size() < least || words.size() > most) {
            throw InputError("bad-command", fmt::format("the line has too {} words for '{}'",
                                                        words.size() < least ? "few" : "many", form));
        }
    }

    void otherCommand(const Words& words) {
        // What other programs add: a slip in 'contact' or 'range' must not pass for one of these.
        constexpr std::array foreign{"position", "ocontact", "orange",  "span", "seat", "scheme", "endpoint",
                                     "protocol", "induct",   "outduct", "plan", "exit", "group"};
        const std::string verb = lowered(words[0]);
        if (words.size() > 1 && (equalsIgnoringCase(words[1], "fixed") || (verb == "s" && words[1] == "loop"))) {
            throw InputError("unknown-format", "this is a plan for PONS or ccm, whose rates and extra words differ "
                                               "from ION's; read it as the format pons");
        }
        if (!isIon() && (verb[0] == '@' || verb[0] == '^')) {
            warn("unread-line", "this dialect does not have this command, so the line is skipped");
        } else if (verb[0] == '@') {
            firstMove_ = firstMove_ > 0 ? firstMove_ : line_;
            expect(words, 2, 2, "@ TIME");
            checkNumber(words[1]);
            clock_.move(words[1]);
        } else if (verb[0] == '^') {
            expect(words, 2, 2, "^ REGION");
            const auto region = parseWhole(words[1]);
            if (!region) {
                throw InputError("bad-command", "the region is " + inQuotes(words[1]) + ", not a whole number");
            }
            enterRegion(*region);
        } else if (verb == "q" || verb == "quit") {
            quit_ = true;
        } else if ((verb == "a" || verb == "add") &&
                   (words.size() < 2 || std::ranges::count(foreign, lowered(words[1])) == 0)) {
            throw InputError("bad-command", "after 'a' must come 'contact' or 'range'" +
                                                (words.size() < 2 ? "" : ", not " + inQuotes(words[1])));
        } else if (verb.size() != 1 || std::string_view("1sxmelibvtrh?!").find(verb[0]) == std::string_view::npos) {
            warn("unknown-line", inQuotes(fmt::format("{} {}", words[0], words.size() > 1 ? words[1] : "")) +
                                     " is not an ionadmin command that bears on the plan, so the line is skipped");
        }
    }

    /// Numbers are read as their author meant them; this notes where C's strtol would differ.
    std::string_view checkNumber(std::string_view word) {
        const std::string_view digits = word.substr(word.starts_with('+') ? 1 : 0);
        if (const auto whole = parseWhole(digits); whole && digits[0] == '0' && *whole > 7) {
            quirk("octal", inQuotes(word) + " is read as decimal, but ION takes a leading zero to mean octal");
        } else if (!whole && parseScaled(digits, 0)) {
            quirk("fraction", inQuotes(word) + " is read in full, but ION keeps only its leading digits");
        } else if (const auto date = whole ? std::nullopt : parseUtc(word, true);
                   date && dateAsIonReadsIt(word) != date) {
            const bool near = dateAsIonReadsIt(word) == Utc::seconds(date->count / Utc::perSecond);
            quirk(near ? "fraction" : "date-spelling",
                  inQuotes(word) + " is read in full, but ION " +
                      (near ? "keeps only whole seconds" : "knows only UTC dates such as 2031/03/14-09:30:00"));
        }
        return word;
    }

    Time time(std::string_view word) {
        if (!word.starts_with('+') && parseScaled(word, 0)) {
            quirk("bare-time",
                  inQuotes(word) + " is read as seconds from the reference time, but ION needs a '+' before it");
        }
        if (word.starts_with('+') && clock_.borrowsDate()) {
            warn("borrowed-date", "this counts from when its host loads the file, and is shown from an earlier "
                                  "section's date; give the moment with --load-time");
        }
        return clock_.read(checkNumber(word));
    }

    NodeId node(std::string_view word) {
        if (lowered(word).starts_with("ipn:")) {
            quirk("endpoint-id", "an endpoint is read as its node, but ION would refuse it; PyCG-DTN, which writes "
                                 "these, also gives bit/s where bytes are read");
            word = word.substr(4, word.rfind('.') - 4);
        }
        if (!nodeNumber(word)) {
            throw InputError("bad-node",
                             "the node " + inQuotes(word) + " is not a number of at most 64 bits, as ION needs");
        }
        return schedule_.nodes.intern(word.find('.') == std::string_view::npos ? checkNumber(word) : word);
    }

    Contact stretch(const Words& words) {
        return {.from = node(words[4]),
                .to = node(words[5]),
                .start = time(words[2]),
                .end = words[3] == "-1" ? Time::infinite() : time(words[3]),
                .line = static_cast<std::uint32_t>(line_)};
    }

    static double confidence(std::string_view word) {
        if (parseReal(word) > 1.0) {
            throw InputError(
                "bad-confidence",
                "the confidence is " + inQuotes(word) +
                    ", above 1; if it is pyCGR's light time or DtnSim's failure percentage, choose that format");
        }
        return parseConfidence(word);
    }

    void readEighthWord(std::string_view word, Contact& contact) {
        if (isIon()) {
            contact.confidence = confidence(word);
            return;
        }
        if (parseReal(word) > 1.0) {
            quirk("bad-confidence", "ION would take the last word for a confidence above 1, and refuse the line");
        }
        if (dialect_ == IonDialect::PyCgr) {
            contact.owlt = parseLightTime(word);
        } else if (const auto percent = parseScaled(word, 10);
                   percent && *percent >= 0 && *percent <= 1'000'000'000'000) {
            contact.confidence = static_cast<double>(1'000'000'000'000 - *percent) / 1e12;
        } else {
            throw InputError("bad-confidence", "the chance of failure is " + inQuotes(word) + ", not a percentage");
        }
    }

    void addContact(const Words& words) {
        const bool pyCgr = dialect_ == IonDialect::PyCgr;
        expect(words, pyCgr ? 8 : 7, 8,
               pyCgr ? "a contact START END FROM TO RATE OWLT" : "a contact START END FROM TO RATE [CONFIDENCE]");
        const Rate rate = parseRateNumber(checkNumber(words[6]), 8);
        // A node's own listing writes these two kinds of entry with the ends of its calendar.
        const bool registration = words[2] == "-1" || words[2] == "2038/01/19-03:14:07";
        const bool bareTimes = words[3] != "0" && !words[3].starts_with('+') && parseReal(words[3]) > 0.0;
        const bool hypothetical =
            isIon() && ((words[2] == "0" && !bareTimes) || (words[2] == "1970/01/01-00:00:00" && rate.millibits == 0));
        if (hypothetical && rate.millibits > 0) {
            warn("hypothetical",
                 "a start of 0 makes this a hypothetical entry, not a contact; write +0 to schedule it");
        }
        if (!registration && !hypothetical) {
            Contact contact = stretch(words);
            contact.rate = rate;
            if (words.size() == 8) {
                readEighthWord(words[7], contact);
            }
            note(IonCommand::Kind::Contact, contact.from, contact.to);
            schedule_.addContact(contact);
        }
    }

    void addRange(const Words& words) {
        expect(words, 7, isIon() ? 7 : 8, "a range START END FROM TO OWLT");
        Contact range = stretch(words);
        range.owlt = parseLightTime(checkNumber(words[6]));
        if (range.interval().empty()) {
            return warn("empty-range", "this range does not end after it starts, so it is not used");
        }
        note(IonCommand::Kind::Range, range.from, range.to);
        schedule_.addRange(range);
    }

    void change(const Words& words) {
        expect(words, 6, 7, "c contact START FROM TO RATE [CONFIDENCE]");
        note(IonCommand::Kind::ContactRevision, node(words[3]), node(words[4]));
        if (!schedule_.changeContact(node(words[3]), node(words[4]), time(words[2]),
                                     parseRateNumber(checkNumber(words[5]), 8),
                                     words.size() == 7 ? std::optional(confidence(words[6])) : std::nullopt)) {
            warn("no-target", "no earlier line adds what this one changes or deletes");
        }
    }

    void remove(const Words& words, bool contact) {
        expect(words, 5, 5, contact ? "d contact START FROM TO" : "d range START FROM TO");
        if (contact && (words[2] == "0" || words[2] == "-1")) {
            return; // A hypothetical or registration entry.
        }
        const auto start = words[2] == "*" ? std::nullopt : std::optional(time(words[2]));
        const NodeId from = node(words[3]);
        const NodeId to = node(words[4]);
        note(contact ? IonCommand::Kind::ContactRevision : IonCommand::Kind::Range, from, to);
        if (!(contact ? schedule_.deleteContacts(from, to, start) : schedule_.deleteRanges(from, to, start))) {
            warn("no-target", "no earlier line adds what this one changes or deletes");
        }
    }

    FindingLog& log_;
    FindingLog quirks_;
    SourceFacts& facts_;
    IonClock clock_;
    std::optional<std::string> host_;
    std::map<std::string, std::size_t> hostByTag_;
    std::map<std::pair<std::size_t, std::uint64_t>, std::uint64_t> regionNumbers_{{{0, 1}, 1}};
    IonSchedule schedule_;
    IonDialect dialect_;
    bool combined_;
    std::size_t firstMove_ = 0;
    std::size_t lastCommand_ = 0;
    bool quit_ = false;
    bool ofOtherHost_ = false;
    std::string section_;
    std::size_t sectionLine_ = 0;
    std::size_t line_ = 0;
};

bool isInDialect(std::string_view text, IonDialect dialect) {
    const DialectGuess guess = guessDialect(text);
    return guess.isPlan && guess.dialect == dialect;
}

Plan readInDialect(const Reading& reading, IonDialect dialect) {
    const DialectGuess guess = guessDialect(reading.text);
    if (!guess.isPlan && !reading.options.literal) {
        throw InputError("bad-plan", "the file has no ION line such as 'a contact'", 1);
    }
    if (guess.doubtful && reading.options.format.empty()) {
        reading.log.warn("doubtful-dialect", 0,
                         "with no ranges, each contact's last word is read as pyCGR's light time; choose the format "
                         "ion if it is a confidence");
    }
    IonReader reader(reading, dialect, guess.combined);
    forEachLine(reading.text, reading.progress, [&](std::string_view line, std::size_t number) {
        try {
            reader.read(line, number);
        } catch (InputError& error) {
            const std::string& code = error.finding().code;
            error.skippable =
                code != "mixed-times" && code != "open-section" && code != "unknown-format" && code != "limit";
            // ION skips a bad line and loads the rest.
            if (reading.options.literal ? code == "mixed-times" : !(error.skippable && reading.options.skipBadLines)) {
                throw;
            }
            reading.log.skip(error, number);
        }
    });
    return std::move(reader).finish();
}

template <IonDialect Dialect>
Format dialectFormat(std::string_view name, std::string_view title, std::string_view suffix = {}) {
    return {name, title, [](std::string_view text) { return isInDialect(text, Dialect); },
            +[](const Reading& reading) { return readInDialect(reading, Dialect); }, suffix};
}

} // namespace

Format ionFormat() {
    return dialectFormat<IonDialect::Ion>("ion", "ION", "ionrc");
}

Format pycgrFormat() {
    return dialectFormat<IonDialect::PyCgr>("pycgr", "pyCGR");
}

Format dtnsimFormat() {
    return dialectFormat<IonDialect::DtnSim>("dtnsim", "DtnSim");
}

} // namespace hopscope
