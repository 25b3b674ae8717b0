#include "core/capacity/capacity.h"
#include "app/cli/json_out.h"
#include "app/cli/open_plan.h"
#include "app/cli/table.h"
#include "core/plan/quantities.h"
#include "core/traffic/load.h"

#include <fmt/core.h>

namespace hopscope::cli {
namespace {

void printCapacity(const OpenPlan& open, const Query& query, Time until, const Capacity& capacity) {
    const std::string ends = fmt::format("from {} to {}", open.words.node(query.from), open.words.node(query.to));
    if (capacity.atMost == Bytes::unlimited()) {
        return printLine(fmt::format("There is no limit to what can get {}{}.", ends,
                                     until.finite() ? "" : ": no contact ends, so give --until"));
    }
    printLine(fmt::format("{} can get {}{}.", capacity.atMost == Bytes{} ? "Nothing" : sizeText(capacity.bytes), ends,
                          until.finite() ? " by " + open.words.time(until) : ""));
    if (capacity.bottleneck.empty()) {
        return;
    }
    printLine(fmt::format("{} bytes can be reached, and {} cannot be passed. These links limit it:",
                          grouped(static_cast<std::uint64_t>(capacity.bytes.count)),
                          grouped(static_cast<std::uint64_t>(capacity.atMost.count))));
    std::map<std::pair<NodeId, NodeId>, std::pair<std::size_t, Bytes>> links;
    for (const auto& [id, bytes] : capacity.bottleneck) {
        auto& [contacts, sum] = links[{open.plan.contacts[id].from, open.plan.contacts[id].to}];
        ++contacts;
        sum.count += bytes.count;
    }
    std::vector<std::pair<std::pair<NodeId, NodeId>, std::pair<std::size_t, Bytes>>> sorted(links.begin(), links.end());
    std::ranges::stable_sort(sorted, std::greater(), [](const auto& link) { return link.second.second; });
    Table table;
    table.add({"Link", "Contacts", "Volume"});
    for (const auto& [link, limit] : sorted) {
        table.add({open.words.link(link.first, link.second), grouped(limit.first), sizeText(limit.second)});
    }
    table.print("  ");
}

Exit runCapacity(const Arguments& arguments) {
    const OpenPlan open(arguments);
    const Query query = open.query(arguments);
    const auto given = arguments.parsed("--until", [&](const std::string& text) { return open.words.parse(text); });
    if (given && *given < query.at) {
        throw InputError("usage", "--until is before --at");
    }
    const Time until = given ? *given : lastEndOf(open.plan);
    CapacityQuery question = CapacityQuery::between(query.from, query.to, {query.at, until});
    question.avoid = query.avoid;
    question.effort *= arguments.whole("--effort", 1, 1'000'000).value_or(1);
    const Capacity capacity = capacityOf(open.plan, question);
    if (!capacity.isSettled()) {
        printDiagnostic(open.path,
                        {Severity::Warning, "unsettled", 0,
                         "the search stopped with its two figures more than 0.1% apart; a larger --effort goes on"});
    }
    if (arguments.has("--json")) {
        JsonOut json;
        json.field("from", open.id(query.from))
            .field("to", open.id(query.to))
            .field("at", query.at)
            .field("until", until);
        json.field("bytes", capacity.bytes).field("at_most", capacity.atMost);
        json.key("bottleneck").array(capacity.bottleneck, [&](const Capacity::Limit& limit) {
            json.value(limit.contact);
        });
        json.key("bottleneck_bytes").array(capacity.bottleneck, [&](const Capacity::Limit& limit) {
            json.value(limit.bytes);
        });
    } else {
        printCapacity(open, query, until, capacity);
    }
    return capacity.atMost == Bytes{} ? Exit::NothingFound : Exit::Done;
}

} // namespace

Command capacityCommand() {
    const std::vector<Option> own{
        {"--until", "TIME", "When the data must have arrived (default: the last end of a contact)"},
        {"--effort", "N", "On a dense plan, search N times as long before giving two figures that differ"},
        OpenPlan::conditionOptions().front()};
    return {"capacity", "The most data that can get from one node to another, and the contacts that limit it",
            OpenPlan::options() + OpenPlan::endOptions(Option::Kind::Required) + own, runCapacity};
}

} // namespace hopscope::cli
