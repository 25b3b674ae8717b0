// The text plans of PONS and ccm: `a contact START END A B BANDWIDTH [LOSS DELAY JITTER]`, and `a fixed A B ...`.
#include "core/formats/format.h"
#include "core/plan/plan_builder.h"
#include "core/plan/quantities.h"
#include "core/support/text.h"
#include "core/text/text_file.h"

#include <algorithm>

namespace hopscope {
namespace {

bool looksLikePons(std::string_view text) {
    return std::ranges::any_of(firstLines(text, 200), [](std::string_view line) {
        const std::string lower = lowered(line.substr(0, line.find('#')));
        const auto words = splitWords(lower);
        const bool isContact = words.size() > 6 && words[0] == "a" && words[1] == "contact";
        return (words.size() > 2 &&
                ((words[0] == "a" && words[1] == "fixed") || (words[0] == "s" && words[1] == "loop"))) ||
               (isContact &&
                (words[6].ends_with("bit") || (words.size() == 10 && parseReal(words[8]) && parseReal(words[9]))));
    });
}

void readPonsLine(const std::vector<std::string_view>& words, std::size_t line, PlanBuilder& builder, FindingLog& log) {
    if (words.size() == 3 && equalsIgnoringCase(words[0], "s") && equalsIgnoringCase(words[1], "loop")) {
        if (words[2] != "0" && !equalsIgnoringCase(words[2], "false")) {
            log.warn("unread-line", line,
                     "the plan is to loop, and is read once; Repeat in the Plan workspace adds more rounds");
        }
        return;
    }
    const bool fixed = words.size() > 1 && equalsIgnoringCase(words[1], "fixed");
    const std::size_t first = fixed ? 2 : 4;
    if (words.size() < first + 3 || words.size() > first + 6 || !equalsIgnoringCase(words[0], "a") ||
        !(fixed || equalsIgnoringCase(words[1], "contact"))) {
        throw InputError(
            "bad-line",
            "a line is 'a contact START END A B BANDWIDTH [LOSS DELAY JITTER]', or 'a fixed' without the times");
    }
    const auto time = [&](std::size_t word) {
        return Time{} + parseSeconds(words[word].substr(words[word].starts_with('+') ? 1 : 0), "the time");
    };
    const auto optional = [&](std::size_t word) { return first + word < words.size() ? words[first + word] : "0"; };
    const Rate rate = parseRate(words[first + 2]);
    const Contact contact{.start = fixed ? Time{} : time(2),
                          .end = fixed || time(3) < Time{} ? Time::infinite() : time(3),
                          .rate = rate.millibits == 0 ? Rate::unlimited() : rate,
                          .owlt = parseLightTime(optional(4)),
                          .confidence = 1 - requireReal(optional(3), "the loss in percent", 0, 100) / 100,
                          .line = static_cast<std::uint32_t>(line)};
    const bool jitters = requireReal(optional(5), "the jitter") != 0;
    const NodeId from = builder.nodes.intern(words[first]);
    const NodeId to = builder.nodes.intern(words[first + 1]);
    Contact& added = builder.plan.contacts[builder.add(contact)];
    std::tie(added.from, added.to) = std::tie(from, to);
    if (jitters) {
        log.warn("unknown-column", line, "the jitter is not read");
    }
    if (contact.owlt >= Duration::seconds(1)) {
        log.warn("doubtful-unit", line,
                 "delays are read as seconds, as PONS's tables head them; its simulator takes them for milliseconds");
    }
}

Plan readPons(const Reading& reading) {
    PlanBuilder builder;
    forEachLine(reading.text, reading.progress, [&](std::string_view line, std::size_t number) {
        if (const auto words = splitWords(line.substr(0, line.find('#'))); !words.empty()) {
            readPonsLine(words, number, builder, reading.log);
        }
    });
    return std::move(builder).finish();
}

} // namespace

Format ponsFormat() {
    return {"pons", "PONS or ccm", looksLikePons, readPons};
}

} // namespace hopscope
