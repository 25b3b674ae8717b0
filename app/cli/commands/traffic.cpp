#include "core/traffic/traffic.h"
#include "app/cli/route_output.h"
#include "app/cli/table.h"
#include "core/explain/narration.h"
#include "core/formats/lists/bundle_list.h"
#include "core/plan/quantities.h"

#include <fmt/core.h>

namespace hopscope::cli {
namespace {

void writeTraffic(const OpenPlan& open, const CsvTable& table, const BundleList& list, const Traffic& traffic) {
    JsonOut json;
    std::size_t number = 0;
    json.key("bundles").objects(list.rows, [&](const BundleList::Row& row) {
        json.field("line", table.rows[number++].line);
        if (!row.bundle) {
            return writeReason(json, "reason",
                               {"bad-row", fmt::format("Line {}: {}.", row.fault.line, row.fault.message)});
        }
        const Traffic::Outcome& outcome = traffic.outcomes[*row.bundle];
        if (outcome.route) {
            json.key("route").object([&] { writeRoute(json, open, *outcome.route, outcome.query); });
            if (!outcome.pieces.empty()) {
                json.key("pieces").objects(outcome.pieces, [&](const Piece& piece) {
                    writeRoute(json, open, piece.route, outcome.query);
                    json.field("piece_bytes", piece.size);
                });
            }
        } else {
            writeReason(json, "reason", outcome.reason);
        }
    });
    json.key("contacts").objects(traffic.bookings.uses(), [&](const auto& use) {
        json.field("contact", use.first).field("booked_bytes", use.second.bytes);
    });
}

void printTraffic(const OpenPlan& open, const CsvTable& table, const BundleList& list, const Traffic& traffic) {
    Table bundles;
    bundles.add({"Line", "From", "To", "Size", "Arrival", "Route"});
    for (std::size_t i = 0; i < list.rows.size(); ++i) {
        const auto& cells = table.rows[i].cells;
        const Traffic::Outcome* outcome = list.rows[i].bundle ? &traffic.outcomes[*list.rows[i].bundle] : nullptr;
        const bool routed = outcome != nullptr && outcome->route;
        bundles.add({std::to_string(table.rows[i].line), cells[0], cells[1],
                     outcome != nullptr ? sizeText(outcome->query.size) : cells[3],
                     routed ? open.words.exact(outcome->route->arrival) : "none",
                     routed
                         ? (outcome->pieces.empty() ? "" : counted(outcome->pieces.size(), "piece") + ", the last ") +
                               viaText(open.words, *outcome->route)
                     : outcome != nullptr ? outcome->reason.text
                                          : "Bad row: " + list.rows[i].fault.message + "."});
    }
    bundles.print();
    Table contacts;
    contacts.add({"Contact", "", "Booked", "Volume"});
    for (const auto& [id, use] : traffic.bookings.uses()) {
        const Contact& contact = open.plan.contacts[id];
        contacts.add({std::to_string(id.value), open.words.contact(id), sizeText(use.bytes),
                      sizeText(contact.rate.volume(contact.end - contact.start))});
    }
    if (!traffic.bookings.uses().empty()) {
        printLine();
        contacts.print();
    }
}

Exit runTraffic(const Arguments& arguments) {
    const std::string path = arguments.text("BUNDLES");
    if (path == "-" && arguments.text("PLAN") == "-") {
        throw InputError("usage", "the plan and the bundles cannot both come from standard input");
    }
    const OpenPlan open(arguments);
    const CsvTable table = parseInput(arguments, path, readBundleRows);
    printDiagnostics(path, warningsOf(table));
    const BundleList list = parseBundles(table.rows, open.words);
    for (BundleList::Row row : list.rows) {
        if (!row.bundle) {
            row.fault.message += "; the row is not booked";
            printDiagnostic(path, row.fault);
        }
    }
    const Traffic traffic = bookTraffic(open.index, open.words, list.bundles, open.query(arguments),
                                        Progress::ignored(), arguments.has("--fragment"));
    if (arguments.has("--json")) {
        writeTraffic(open, table, list, traffic);
    } else {
        printTraffic(open, table, list, traffic);
    }
    if (list.bundles.empty()) {
        return list.rows.empty() ? Exit::Done : Exit::BadInput;
    }
    return std::ranges::any_of(traffic.outcomes,
                               [](const Traffic::Outcome& outcome) { return outcome.route.has_value(); })
               ? Exit::Done
               : Exit::NothingFound;
}

} // namespace

Command trafficCommand() {
    const std::vector<Option> own{
        {"BUNDLES", "FILE", "CSV with the columns from,to,at,size,priority,ttl", Option::Kind::Required},
        {"--fragment", "", "Send a bundle in pieces if it does not fit whole", Option::Kind::Flag}};
    return {"traffic", "Book a list of bundles on a plan's contacts",
            OpenPlan::options() + own + OpenPlan::conditionOptions(), runTraffic};
}

} // namespace hopscope::cli
