// ionadmin's commands, alone or in the ionadmin sections of a combined file. No command is ever run.
#include "core/formats/ion_clock.h"
#include "core/formats/ion_schedule.h"
#include "core/formats/plan_readers.h"
#include "core/formats/text_file.h"
#include "core/plan/quantities.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <array>

namespace hopscope {
namespace {

using Words = std::vector<std::string_view>;

/// The lowered first letter of the verb, which is all that ION reads of it.
char verbOf(const Words& words) {
    return lowered(words[0].substr(0, 1))[0];
}

bool isScheduleCommand(const Words& words) {
    return words.size() >= 2 && std::string_view("acd").find(verbOf(words)) != std::string_view::npos &&
           (equalsIgnoringCase(words[1], "contact") || equalsIgnoringCase(words[1], "range"));
}

bool isMarker(const Words& words, std::string_view which) {
    return words.size() >= 3 && words[0] == "##" && equalsIgnoringCase(words[1], which) &&
           lowered(words[2]).ends_with("admin");
}

template <class Test>
bool anyLine(std::string_view text, Test test) {
    for (std::size_t end = 0; !text.empty(); text.remove_prefix(std::min(end + 1, text.size()))) {
        end = std::min(text.find('\n'), text.size());
        if (test(text.substr(0, std::min<std::size_t>(end, 256)))) {
            return true;
        }
    }
    return false;
}

class IonReader {
public:
    explicit IonReader(const Reading& reading)
        : log_(reading.log), clock_(reading.options.loadTime),
          combined_(anyLine(reading.text, [](std::string_view line) {
              return trimmed(line).starts_with("##") && isMarker(splitWords(line), "begin");
          })) {}

    void read(std::string_view text, std::size_t number) {
        line_ = number;
        if (trimmed(text).starts_with('#')) {
            return marker(splitWords(text));
        }
        const Words words = splitWords(text.substr(0, text.find('#')));
        if (words.empty()) {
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
            warn("trailing-comment",
                 "the comment after this command is skipped, but ION would misread or refuse the line");
        }
        const bool contact = equalsIgnoringCase(words[1], "contact");
        if (verbOf(words) == 'a') {
            contact ? addContact(words) : addRange(words);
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
        const auto epoch = clock_.epoch();
        Plan plan = std::move(schedule_).finish(Time{epoch.value_or(Utc{}).count}, log_);
        plan.epoch = epoch;
        return plan;
    }

private:
    void warn(std::string_view code, std::string_view message) { log_.warn(code, line_, message); }

    void marker(const Words& words) {
        if (isMarker(words, "begin")) {
            if (!section_.empty()) {
                throw InputError("open-section",
                                 fmt::format("a section begins before the one of line {} has ended", sectionLine_));
            }
            section_ = lowered(words[2]);
            sectionLine_ = line_;
        } else if (isMarker(words, "end")) {
            section_.clear();
            quit_ = false;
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
        constexpr std::array foreign{"position", "ocontact", "orange", "fixed",   "span", "seat", "scheme",
                                     "endpoint", "protocol", "induct", "outduct", "plan", "exit", "group"};
        const std::string verb = lowered(words[0]);
        if (verb[0] == '@') {
            expect(words, 2, 2, "@ TIME");
            checkNumber(words[1]);
            clock_.move(words[1]);
        } else if (verb[0] == '^') {
            expect(words, 2, 2, "^ REGION");
            const auto region = parseWhole(words[1]);
            if (!region) {
                throw InputError("bad-command", "the region is " + inQuotes(words[1]) + ", not a whole number");
            }
            schedule_.region = *region;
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
            warn("octal", inQuotes(word) + " is read as decimal, but ION takes a leading zero to mean octal");
        } else if (!whole && parseScaled(digits, 0)) {
            warn("fraction", inQuotes(word) + " is read in full, but ION keeps only its leading digits");
        }
        return word;
    }

    Time time(std::string_view word) {
        if (!word.starts_with('+') && parseScaled(word, 0)) {
            warn("bare-time",
                 inQuotes(word) + " is read as seconds from the reference time, but ION needs a '+' before it");
        }
        return clock_.read(checkNumber(word));
    }

    NodeId node(std::string_view word) {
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
            throw InputError("bad-confidence", "the confidence is " + inQuotes(word) +
                                                   ", above 1; pyCGR and DtnSim put a light time or a failure "
                                                   "percentage there, and their plans are not read");
        }
        return parseConfidence(word);
    }

    void addContact(const Words& words) {
        expect(words, 7, 8, "a contact START END FROM TO RATE [CONFIDENCE]");
        const Rate rate = parseRateNumber(checkNumber(words[6]), 8);
        // A node's own listing writes these two kinds of entry with the ends of its calendar.
        const bool registration = words[2] == "-1" || words[2] == "2038/01/19-03:14:07";
        const bool bareTimes = words[3] != "0" && !words[3].starts_with('+') && parseReal(words[3]) > 0.0;
        const bool hypothetical =
            (words[2] == "0" && !bareTimes) || (words[2] == "1970/01/01-00:00:00" && rate.millibits == 0);
        if (hypothetical && rate.millibits > 0) {
            warn("hypothetical",
                 "a start of 0 makes this a hypothetical entry, not a contact; write +0 to schedule it");
        }
        if (!registration && !hypothetical) {
            Contact contact = stretch(words);
            contact.rate = rate;
            contact.confidence = words.size() == 8 ? confidence(words[7]) : 1;
            schedule_.addContact(contact);
        }
    }

    void addRange(const Words& words) {
        expect(words, 7, 7, "a range START END FROM TO OWLT");
        Contact range = stretch(words);
        range.owlt = parseLightTime(checkNumber(words[6]));
        if (range.interval().empty()) {
            return warn("empty-range", "this range does not end after it starts, so it is not used");
        }
        schedule_.addRange(range);
    }

    void change(const Words& words) {
        expect(words, 6, 7, "c contact START FROM TO RATE [CONFIDENCE]");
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
        if (!(contact ? schedule_.deleteContacts(from, to, start) : schedule_.deleteRanges(from, to, start))) {
            warn("no-target", "no earlier line adds what this one changes or deletes");
        }
    }

    FindingLog& log_;
    IonClock clock_;
    IonSchedule schedule_;
    bool combined_;
    bool quit_ = false;
    std::string section_;
    std::size_t sectionLine_ = 0;
    std::size_t line_ = 0;
};

} // namespace

bool looksLikeIon(std::string_view text) {
    return anyLine(text, [](std::string_view line) {
        const Words words = splitWords(line);
        return isScheduleCommand(words) || (isMarker(words, "begin") && equalsIgnoringCase(words[2], "ionadmin"));
    });
}

Plan readIon(const Reading& reading) {
    if (!looksLikeIon(reading.text)) {
        throw InputError("bad-plan", "the file has no ION line such as 'a contact'", 1);
    }
    IonReader reader(reading);
    forEachLine(reading.text, reading.progress,
                [&reader](std::string_view line, std::size_t number) { reader.read(line, number); });
    return std::move(reader).finish();
}

} // namespace hopscope
