// Who met whom: Haggle's `A B START END ...`, and SocioPatterns' `TIME A B ...` for each 20 s. Both go both ways.
#include "core/formats/format.h"
#include "core/plan/plan_builder.h"
#include "core/plan/quantities.h"
#include "core/support/text.h"
#include "core/text/text_file.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace hopscope {
namespace {

constexpr Duration encounterSlot = Duration::seconds(20);

std::vector<std::string> traceWords(std::string_view line) {
    std::string spaced(line.substr(0, line.find('#')));
    std::ranges::replace_if(spaced, [](char c) { return c == ',' || c == ';' || c == '"'; }, ' ');
    const auto words = splitWords(spaced);
    return {words.begin(), words.end()};
}

/// The first rows, after any header, as the whole numbers that each starts with, and how many words the first has.
std::pair<std::vector<std::vector<std::uint64_t>>, std::size_t> firstNumbers(std::string_view text,
                                                                             std::string_view headingMarks) {
    std::vector<std::vector<std::uint64_t>> rows;
    std::size_t width = 0;
    const auto lines = firstLines(text, 200);
    for (const std::string_view& line : lines) {
        const std::vector<std::string> words = traceWords(line);
        if (&line == lines.data() && !words.empty() &&
            std::ranges::count(splitWords(headingMarks), lowered(words[0])) > 0) {
            continue;
        }
        width = rows.empty() ? words.size() : width;
        rows.emplace_back();
        for (std::size_t i = 0; i < words.size() && parseWhole(words[i]); ++i) {
            rows.back().push_back(parseWhole(words[i]).value_or(0));
        }
    }
    return {rows, width};
}

template <class Row>
void forEachTraceRow(const Reading& reading, std::size_t least, const char* form, Row row) {
    bool first = true;
    forEachLine(reading.text, reading.progress, [&](std::string_view line, std::size_t number) {
        const std::vector<std::string> words = traceWords(line);
        if (words.empty() || words[0].starts_with('%') || (std::exchange(first, false) && !parseReal(words[0]))) {
            return;
        }
        if (words.size() < least) {
            throw InputError("bad-line", std::string("a row is ") + form);
        }
        row(words, static_cast<std::uint32_t>(number));
    });
}

ContactId addBothWays(PlanBuilder& builder, Contact contact) {
    const ContactId first = builder.add(contact);
    std::swap(contact.from, contact.to);
    builder.add(contact);
    return first;
}

Plan finishTrace(PlanBuilder builder) {
    Plan plan = std::move(builder).finish();
    assumeUnixTimeIfLate(plan);
    return plan;
}

bool looksLikeHaggle(std::string_view text) {
    const auto [rows, width] = firstNumbers(text, "id id1 device node1");
    std::set<std::pair<std::uint64_t, std::uint64_t>> pairs;
    for (const auto& row : rows) {
        if (row.size() < 4 || row.size() != width || row[3] < row[2]) {
            return false;
        }
        pairs.emplace(row[0], row[1]);
    }
    // With fewer columns it could be a graph's edges with two numbers each, but those do not repeat.
    return !rows.empty() && width <= 6 && (width == 6 || pairs.size() < rows.size()) &&
           text.substr(0, 200).find("start") == std::string_view::npos;
}

Plan readHaggle(const Reading& reading) {
    PlanBuilder builder;
    forEachTraceRow(reading, 4, "'A B START END', in seconds",
                    [&](const std::vector<std::string>& words, std::uint32_t line) {
                        addBothWays(builder, {.from = builder.nodes.intern(words[0]),
                                              .to = builder.nodes.intern(words[1]),
                                              .start = Time{} + parseSeconds(words[2], "the start"),
                                              .end = Time{} + parseSeconds(words[3], "the end"),
                                              .line = line});
                    });
    return finishTrace(std::move(builder));
}

bool looksLikeSocioPatterns(std::string_view text) {
    const auto [rows, width] = firstNumbers(text, "t time timestamp");
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (rows[i].size() < 3 || (i > 0 && (rows[i][0] < rows[i - 1][0] || (rows[i][0] - rows[0][0]) % 20 != 0))) {
            return false;
        }
    }
    return !rows.empty() && width <= 7 && rows[0][0] >= 20 && (rows.back()[0] > rows[0][0] || rows[0][0] > 20'000);
}

Plan readSocioPatterns(const Reading& reading) {
    PlanBuilder builder;
    std::map<std::pair<NodeId, NodeId>, ContactId> latest;
    forEachTraceRow(
        reading, 3, "'TIME A B', and perhaps their classes",
        [&](const std::vector<std::string>& words, std::uint32_t line) {
            const Time end = Time{} + parseSeconds(words[0], "the time");
            const std::array ends{builder.nodes.intern(words[1]), builder.nodes.intern(words[2])};
            for (std::size_t i = 0; i < 2 && words.size() > 4; ++i) {
                builder.nodes[ends.at(i)].type = words[3 + i].substr(0, longestName);
            }
            auto& contacts = builder.plan.contacts;
            // A row's time is the end of its 20 s, and rows that follow each other are one meeting.
            if (ContactId& known = latest[std::minmax(ends[0], ends[1])];
                known.valid() && contacts[known].start < end && end - encounterSlot <= contacts[known].end) {
                contacts[known].end = contacts[known.next()].end = std::max(contacts[known].end, end);
            } else {
                known = addBothWays(
                    builder, {.from = ends[0], .to = ends[1], .start = end - encounterSlot, .end = end, .line = line});
            }
        });
    return finishTrace(std::move(builder));
}

} // namespace

Format haggleFormat() {
    return {"haggle", "Haggle trace", looksLikeHaggle, readHaggle};
}

Format sociopatternsFormat() {
    return {"sociopatterns", "SocioPatterns trace", looksLikeSocioPatterns, readSocioPatterns};
}

} // namespace hopscope
