#include "core/formats/plans/ion_words.h"

#include "core/support/text.h"
#include "core/text/calendar.h"
#include "core/text/text_file.h"

namespace hopscope {
namespace {

/// How many words after the first two are times.
std::size_t timesIn(const Words& words) {
    return verbOf(words) == 'a' ? 2 : 1;
}

} // namespace

char verbOf(const Words& words) {
    return lowered(words[0].substr(0, 1))[0];
}

bool isScheduleCommand(const Words& words) {
    return words.size() >= 2 && std::string_view("acd").find(verbOf(words)) != std::string_view::npos &&
           (equalsIgnoringCase(words[1], "contact") || equalsIgnoringCase(words[1], "range"));
}

bool isSectionMarker(const Words& words, std::string_view which) {
    return words.size() >= 3 && words[0] == "##" && equalsIgnoringCase(words[1], which) &&
           lowered(words[2]).ends_with("admin");
}

DialectGuess guessDialect(std::string_view text) {
    DialectGuess guess;
    bool onlyIon = false;
    bool onlyDtnSim = false;
    bool ranges = false;
    bool allWholeEighths = true;
    bool eighthAboveOne = false;
    for (std::size_t end = 0; !text.empty(); text.remove_prefix(std::min(end + 1, text.size()))) {
        end = std::min(text.find('\n'), text.size());
        const std::string_view line = trimmed(text.substr(0, std::min<std::size_t>(end, 512)));
        const Words words = splitWords(line.starts_with("##") ? line : line.substr(0, line.find('#')));
        if (isSectionMarker(words, "begin")) {
            guess.combined = onlyIon = true;
            guess.isPlan = guess.isPlan || equalsIgnoringCase(words[2], "ionadmin");
        } else if (isScheduleCommand(words)) {
            const bool range = equalsIgnoringCase(words[1], "range");
            guess.isPlan = true;
            ranges = ranges || range;
            onlyIon =
                onlyIon || verbOf(words) != 'a' || (words.size() > 2 && words[2].find('/') != std::string_view::npos);
            onlyDtnSim = onlyDtnSim || (range && words.size() == 8);
            eighthAboveOne = eighthAboveOne || (words.size() == 8 && parseReal(words[7]) > 1.0);
            allWholeEighths =
                allWholeEighths && words.size() == 8 && (parseWhole(words[7]) || parseReal(words[7]) > 1.0);
        } else if (words.size() > 1) {
            onlyIon = onlyIon || words[0] == "@" || words[0] == "^";
            onlyDtnSim =
                onlyDtnSim || equalsIgnoringCase(words[1], "ocontact") || equalsIgnoringCase(words[1], "orange");
        }
    }
    if (!onlyIon && (onlyDtnSim || (eighthAboveOne && ranges))) {
        guess.dialect = IonDialect::DtnSim;
    } else if (!onlyIon && !ranges && allWholeEighths) {
        guess.dialect = IonDialect::PyCgr;
        guess.doubtful = !eighthAboveOne;
    }
    return guess;
}

std::string ionDate(Utc instant) {
    std::string text = isoText(instant);
    std::ranges::replace(text, '-', '/');
    std::ranges::replace(text, 'T', '-');
    return text.substr(0, text.size() - 1);
}

std::optional<Utc> dateAsIonReadsIt(std::string_view word) {
    std::size_t end = 0;
    for (const char mark : std::string_view("//-::")) {
        end = word.find_first_not_of("0123456789", end);
        if (end == std::string_view::npos || word[end] != mark) {
            return std::nullopt;
        }
        ++end;
    }
    return parseUtc(word.substr(0, word.find_first_not_of("0123456789", end)), true);
}

std::string respelledIonLine(std::string_view line) {
    const std::size_t comment = std::min(line.find('#'), line.size());
    const Words words = splitWords(line.substr(0, comment));
    const bool schedules = isScheduleCommand(words);
    std::vector<std::string> respelled;
    for (std::size_t i = 0; i < words.size(); ++i) {
        if (const auto date = parseUtc(words[i], true); date && dateAsIonReadsIt(words[i]) != date) {
            respelled.push_back(ionDate(*date));
            continue;
        }
        const bool plus = words[i].starts_with('+');
        const bool isTime = schedules && i >= 2 && i < 2 + timesIn(words) && words[i] != "-1" && parseReal(words[i]);
        const auto whole = parseWhole(words[i].substr(plus ? 1 : 0));
        respelled.push_back((plus || isTime ? "+" : "") + (whole ? std::to_string(*whole)
                                                           : schedules && i < 2
                                                               ? lowered(words[i])
                                                               : std::string(words[i].substr(plus ? 1 : 0))));
    }
    return (comment < line.size() ? std::string(line.substr(comment)) + "\n" : "") + joined(respelled, " ");
}

} // namespace hopscope
