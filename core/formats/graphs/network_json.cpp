// Hopscope's own format for static networks, described in docs/formats.md.
#include "core/formats/format.h"
#include "core/formats/graphs/attributed_graph.h"
#include "core/formats/graphs/graph_writers.h"
#include "core/plan/quantities.h"
#include "core/support/text.h"
#include "core/text/json_records.h"

#include <fmt/core.h>

#include <array>

namespace hopscope {
namespace {

constexpr std::string_view networkTag = "hopscope-network";
constexpr int networkVersion = 1;

class NetworkSink : public JsonRecordSink {
public:
    explicit NetworkSink(FindingLog& log) : log_(log) {}

    bool wantsList(std::string_view key) override {
        list_ = key;
        return key == "nodes" || key == "edges" || key == "reservations";
    }

    void member(std::string_view key, JsonValue value) override {
        if (key == "version") {
            requireVersion(value, networkVersion);
            versioned_ = true;
        } else if (key == "description") {
            description_ = value.null() ? "" : value.scalar(key);
        } else if (key != "format") {
            log_.warnOfKey(key, 0, "this format");
        }
    }

    void field(std::string_view key, JsonValue value) override {
        if (!value.null() && !(list_ == "reservations" && key == "edges")) {
            values_.emplace_back(key, value.kind == JsonValue::Kind::Boolean ? value.text : value.scalar(key));
        }
    }

    void item(std::string_view key, JsonValue value) override {
        edgeNumbers_.push_back(requireWhole(value.scalar(key), "the edge", 1, mostEdges));
    }

    void endRecord(std::size_t line) override {
        if (list_ == "reservations") {
            reserved_.push_back(
                {take("name"), take("from"), parseRate(take("rate_bps")), std::exchange(edgeNumbers_, {}), line});
        } else if (std::string first = take(list_ == "nodes" ? "id" : "a"); list_ == "nodes") {
            builder_.addNode(first, values_, line);
        } else {
            std::string second = take("b");
            builder_.addEdge(std::move(first), std::move(second), values_, line);
        }
        values_.clear();
    }

    Graph finish() && {
        if (!versioned_) {
            throw InputError("missing-key", "the file has no 'version'", 1);
        }
        Graph graph = std::move(builder_).finish(log_);
        graph.description = std::move(description_);
        for (const Reserved& one : reserved_) {
            atLine(one.line, [&] { graph.reservations.push_back({one.name, follow(graph, one), one.rate}); });
        }
        if (std::ranges::any_of(spareCapacity(graph, graph.reservations),
                                [](Rate spare) { return spare.millibits < 0; })) {
            log_.warn("overbooked", reserved_.front().line, "the reservations take more than some edge has");
        }
        return graph;
    }

private:
    struct Reserved {
        std::string name;
        std::string from;
        Rate rate;
        std::vector<std::uint64_t> edges;
        std::size_t line = 0;
    };

    std::string take(std::string_view key) {
        const auto found = std::ranges::find(values_, key, &AttributedGraph::Values::value_type::first);
        if (found == values_.end()) {
            throw InputError("missing-key", fmt::format("this entry of '{}' has no '{}'", list_, key));
        }
        std::string value = std::move(found->second);
        values_.erase(found);
        return value;
    }

    static Path follow(const Graph& graph, const Reserved& reserved) {
        Path path{{findNode(graph.nodes, reserved.from)}};
        for (const std::uint64_t number : reserved.edges) {
            const EdgeId edge(number - 1);
            if (number > graph.edges.size() ||
                (graph.edges[edge].a != path.nodes.back() && graph.edges[edge].b != path.nodes.back())) {
                throw InputError("bad-reservation", fmt::format("edge {} does not go on from node {}", number,
                                                                inQuotes(graph.nodes[path.nodes.back()].id)));
            }
            path.edges.push_back(edge);
            path.nodes.push_back(graph.edges[edge].across(path.nodes.back()));
        }
        return path;
    }

    FindingLog& log_;
    AttributedGraph builder_;
    std::string list_;
    std::string description_;
    bool versioned_ = false;
    AttributedGraph::Values values_;
    std::vector<std::uint64_t> edgeNumbers_;
    std::vector<Reserved> reserved_;
};

/// The attributes that the record's own keys do not already give.
std::string otherAttributes(const Attributes& attributes, std::size_t item) {
    std::string text;
    for (const auto& [name, column] : attributes) {
        const bool own = std::ranges::any_of(std::array{"a", "b", "name", "type", "capacity_bps"},
                                             [&key = name](const char* one) { return equalsIgnoringCase(one, key); });
        if (!own && item < column.size() && !column[item].empty()) {
            text += fmt::format(", {}: {}", jsonString(name), jsonString(column[item]));
        }
    }
    return text;
}

std::string jsonList(std::string_view key, const std::vector<std::string>& records) {
    std::string text;
    appendJsonList(text, key, records, [](const std::string& record) { return "{" + record + "}"; });
    return text;
}

bool looksLikeNetwork(std::string_view text) {
    return hasFormatTag(text, networkTag);
}

Graph readNetwork(const Reading& reading) {
    NetworkSink sink(reading.log);
    readJsonRecords(reading.text, sink, reading.progress);
    return std::move(sink).finish();
}

} // namespace

Format networkFormat() {
    return {"network", "network", looksLikeNetwork, readNetwork, "json"};
}

std::string networkText(const Graph& graph, std::span<const Reservation> reservations) {
    // An empty type is written too, or an attribute such as LinkType would take over when the file is read.
    std::vector<std::string> nodes;
    for (const NodeId id : graph.nodes.ids()) {
        const Node& node = graph.nodes[id];
        nodes.push_back(fmt::format(
            R"("id": {}{}, "type": {}{}{}{})", jsonString(node.id),
            node.name.empty() ? "" : ", \"name\": " + jsonString(node.name),
            jsonString(graph.nodeTypes.name(graph.typeOf(id))),
            node.position ? fmt::format(R"(, "x": {}, "y": {})", node.position->x, node.position->y) : "",
            node.site ? fmt::format(R"(, "latitude": {}, "longitude": {})", node.site->latitude, node.site->longitude)
                      : "",
            otherAttributes(graph.nodeAttributes, id.value)));
    }
    std::vector<std::string> edges;
    for (const EdgeId id : graph.edges.ids()) {
        const Edge& edge = graph.edges[id];
        edges.push_back(fmt::format(R"("a": {}, "b": {}, "type": {}{}{}{})", jsonString(graph.nodes[edge.a].id),
                                    jsonString(graph.nodes[edge.b].id),
                                    jsonString(graph.edgeTypes.name(graph.typeOf(id))),
                                    edge.capacity == Rate::unlimited()
                                        ? ""
                                        : ", \"capacity_bps\": " + scaledText(edge.capacity.millibits, Rate::decimals),
                                    edge.weight ? fmt::format(", \"weight\": {}", *edge.weight) : "",
                                    otherAttributes(graph.edgeAttributes, id.value)));
    }
    std::vector<std::string> reserved;
    for (const Reservation& one : reservations) {
        std::vector<std::string> numbers(one.path.edges.size());
        std::ranges::transform(one.path.edges, numbers.begin(),
                               [](EdgeId edge) { return std::to_string(edge.value + 1); });
        reserved.push_back(fmt::format(R"("name": {}, "rate_bps": {}, "from": {}, "edges": [{}])", jsonString(one.name),
                                       scaledText(one.rate.millibits, Rate::decimals),
                                       jsonString(graph.nodes[one.path.nodes.front()].id), joined(numbers, ", ")));
    }
    return fmt::format("{{\n  \"format\": \"{}\",\n  \"version\": {},\n  \"description\": {},\n{},\n{},\n{}\n}}\n",
                       networkTag, networkVersion, jsonString(graph.description), jsonList("nodes", nodes),
                       jsonList("edges", edges), jsonList("reservations", reserved));
}

} // namespace hopscope
