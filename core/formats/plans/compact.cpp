// Our format for millions of contacts, described in docs/formats.md.
#include "core/formats/format.h"
#include "core/formats/plans/compact_rows.h"
#include "core/formats/plans/plan_writers.h"
#include "core/plan/plan_builder.h"
#include "core/support/large_arrays.h"
#include "core/support/text.h"
#include "core/text/text_file.h"

#include <fmt/format.h>

namespace hopscope {
namespace {

/// Keeps lines within the limit on their length.
constexpr std::size_t mostOnARow = 500;

bool looksLikeCompact(std::string_view text) {
    return text.starts_with(compactTag);
}

Plan readCompact(const Reading& reading) {
    const std::string_view text = reading.text;
    const std::size_t header = text.find('\n');
    const std::size_t rows = text.find(compactBreak);
    const bool typed = trimmed(text.substr(0, header)) == std::string(compactTag) + "2";
    if (!typed && trimmed(text.substr(0, header)) != std::string(compactTag) + "1") {
        throw InputError("bad-version",
                         "this is not version 1 or 2 of the compact format; a later Hopscope may read it", 1);
    }
    if (rows == std::string_view::npos || text.back() != '\n') {
        throw InputError("bad-plan", "the file stops before it is complete",
                         1 + static_cast<std::size_t>(std::ranges::count(text, '\n')));
    }
    Plan plan = std::get<Format::PlanReader>(formatNamed("hopscope")->read)(
        {std::string(text.substr(header, rows - header)), reading.path, reading.options, reading.log, reading.progress,
         reading.facts, reading.parts});
    const std::size_t countLine = 2 + static_cast<std::size_t>(std::ranges::count(text.substr(0, rows), '\n'));
    std::size_t announced = 0;
    forEachLine(text, reading.progress, [&](std::string_view line, std::size_t number) {
        if (number == countLine) {
            announced = requireWhole(trimmed(line.substr(std::min(line.size(), compactBreak.size() - 1))),
                                     "the number of contacts", 0, mostContacts);
            reserveLarge(plan.contacts, std::min(announced, text.size() / 3));
        } else if (number > countLine && !trimmed(line).empty() && plan.contacts.size() <= announced) {
            readCompactRow(CompactRow(line), number, typed, plan, [&plan](const Contact& contact, bool twoWay) {
                plan.contacts.push_back(contact);
                if (twoWay) {
                    plan.contacts.push_back(turnedAround(contact));
                }
            });
        }
    });
    if (plan.contacts.size() != announced) {
        throw InputError("bad-count",
                         "this announces " + counted(announced, "contact") + ", but the file has " +
                             (plan.contacts.size() > announced ? "more" : grouped(plan.contacts.size())),
                         countLine);
    }
    return plan;
}

} // namespace

Format compactFormat() {
    return {"compact", "Hopscope compact", looksLikeCompact, readCompact, "hopscope"};
}

std::string compactText(const Plan& plan, const ScenarioParts& parts) {
    const bool typed = !plan.linkTypes.empty();
    std::string text = std::string(compactTag) + (typed ? "2\n" : "1\n") +
                       hopscopeText({plan.nodes, {}, plan.epoch, plan.description, plan.linkTypes}, parts) +
                       fmt::format("contacts {}", plan.contacts.size());
    const auto put = [&text](std::int64_t number) {
        text += ' ';
        text += std::string_view(fmt::format_int(number).c_str());
    };
    const auto values = [](const Contact& one) {
        return std::tie(one.start, one.end, one.rate, one.owlt, one.confidence, one.type);
    };
    std::tuple<NodeId, NodeId, int, Rate, double, LinkType> open;
    std::size_t onRow = 0;
    Time last;
    for (auto contact = plan.contacts.begin(); contact != plan.contacts.end();) {
        const auto next = contact + 1;
        const int ways = next != plan.contacts.end() && next->from == contact->to && next->to == contact->from &&
                                 values(*next) == values(*contact)
                             ? 2
                             : 1;
        const std::tuple row(contact->from, contact->to, ways, contact->rate, contact->confidence, contact->type);
        if (std::exchange(open, row) != row || onRow == mostOnARow) {
            fmt::format_to(std::back_inserter(text), "\n{} {} {} {} {}", contact->from.value, contact->to.value, ways,
                           contact->rate == Rate::unlimited() ? -1 : contact->rate.millibits, contact->confidence);
            if (typed) {
                put(contact->type.valid() ? std::int64_t{contact->type.value} : -1);
            }
            onRow = 0;
            last = {};
        }
        put((contact->start - std::exchange(last, contact->start)).count);
        put(contact->end.finite() ? (contact->end - contact->start).count : Duration::infinite().count);
        put(contact->owlt.count);
        ++onRow;
        contact += ways;
    }
    text += '\n';
    text.shrink_to_fit();
    return text;
}

} // namespace hopscope
