// GNPy's topologies. ROADMs are the nodes, and each chain of fibres and amplifiers between two is an edge.
#include "core/formats/format.h"
#include "core/formats/graphs/attributed_graph.h"
#include "core/support/text.h"
#include "core/text/records.h"

#include <fmt/core.h>
#include <map>
#include <utility>

namespace hopscope {
namespace {

struct OpticalElement {
    Record record;
    bool isNode = false;
    bool visited = false;
    std::vector<std::string> next;
};

bool looksLikeGnpy(std::string_view text) {
    return trimmed(text).starts_with('{') && text.substr(0, 65'536).find("\"elements\"") != std::string_view::npos &&
           text.find("\"connections\"") != std::string_view::npos && text.find("\"uid\"") != std::string_view::npos;
}

double fibreKilometres(const Record& record) {
    if (!record["type"].ends_with("Fiber")) {
        return 0;
    }
    const std::string_view unit = record["length_units"];
    if (!unit.empty() && unit != "km" && unit != "m") {
        throw InputError("bad-value", "the length's unit is " + inQuotes(unit) + ", not km or m", record.line);
    }
    return atLine(record.line, [&] { return requireReal(record["length"], "the fibre's length", 0, 1e9); }) /
           (unit == "m" ? 1000 : 1);
}

Graph readGnpy(const Reading& reading) {
    const JsonTree root = JsonTree::read(reading.text, reading.progress);
    if (root.find("elements") == nullptr || root.find("connections") == nullptr) {
        throw InputError("bad-graph", "the file needs the lists 'elements' and 'connections'", root.line);
    }
    std::map<std::string, OpticalElement, std::less<>> elements;
    std::vector<OpticalElement*> inOrder;
    for (const JsonTree& item : root.find("elements")->items) {
        const Record record = Record::of(item);
        const auto [place, fresh] =
            elements.try_emplace(std::string(record["uid"]), OpticalElement{record, record["type"] == "Roadm"});
        if (!fresh || record["uid"].empty()) {
            throw InputError("bad-node", "the element has no uid, or that of another", item.line);
        }
        inOrder.push_back(&place->second);
    }
    for (const JsonTree& item : root.find("connections")->items) {
        const Record connection = Record::of(item);
        const auto end = [&](const char* key) -> OpticalElement& {
            const auto found = elements.find(connection[key]);
            return found != elements.end()
                       ? found->second
                       : throw InputError("unknown-node",
                                          "the connection names " + inQuotes(connection[key]) + ", which is no element",
                                          item.line);
        };
        OpticalElement& from = end("from_node");
        OpticalElement& to = end("to_node");
        from.next.emplace_back(to.record["uid"]);
        // A transceiver at a ROADM is part of that node, and one on a line of its own is a node.
        for (const auto& [one, other] : {std::pair(&from, &to), {&to, &from}}) {
            one->isNode = one->isNode || (one->record["type"] == "Transceiver" && other->record["type"] != "Roadm");
        }
    }
    AttributedGraph builder;
    for (const OpticalElement* node : inOrder) {
        const Record& record = node->record;
        if (node->isNode) {
            builder.addNode(record["uid"],
                            {{"name", std::string(record["city"])},
                             {"latitude", std::string(record["latitude"])},
                             {"longitude", std::string(record["longitude"])}},
                            record.line);
        }
        for (const std::string& first : node->isNode ? node->next : std::vector<std::string>{}) {
            double length = 0;
            OpticalElement* at = &elements.at(first);
            const std::size_t line = at->record.line;
            for (; !at->isNode && at->record["type"] != "Transceiver" && at->next.size() == 1 &&
                   !std::exchange(at->visited, true);
                 at = &elements.at(at->next[0])) {
                length += fibreKilometres(at->record);
            }
            if (at->isNode) {
                builder.addEdge(std::string(record["uid"]), std::string(at->record["uid"]),
                                {{"length", fmt::format("{:.12g}", length)}}, line, true);
            } else if (at->record["type"] != "Transceiver") {
                reading.log.warn("unread-part", at->record.line,
                                 "the line through " + inQuotes(at->record["uid"]) +
                                     " ends, forks or joins another there, and is no edge");
            }
        }
    }
    return std::move(builder).finish(reading.log);
}

} // namespace

Format gnpyFormat() {
    return {"gnpy", "GNPy topology", looksLikeGnpy, readGnpy};
}

} // namespace hopscope
