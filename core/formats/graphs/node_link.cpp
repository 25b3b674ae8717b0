// Graphs as JSON lists of nodes and links, as NetworkX, D3, TopoHub and Cytoscape write them.
#include "core/formats/format.h"
#include "core/formats/graphs/attributed_graph.h"
#include "core/support/text.h"
#include "core/text/records.h"

#include <algorithm>

namespace hopscope {
namespace {

bool looksLikeNodeLink(std::string_view text) {
    const auto has = [text](std::string_view key) { return text.find(key) != std::string_view::npos; };
    return trimmed(text).starts_with('{') && !has("\"contacts\"") && has("\"nodes\"") &&
           (has("\"links\"") || has("\"edges\""));
}

/// Takes out the first of these keys that the record has.
std::optional<std::string> takeField(Record& record, std::string_view keys) {
    for (const std::string_view key : splitWords(keys)) {
        if (const auto found = std::ranges::find(record.fields, key, &Record::Fields::value_type::first);
            found != record.fields.end()) {
            std::string value = std::move(found->second);
            record.fields.erase(found);
            return value;
        }
    }
    return std::nullopt;
}

/// A list, such as NetworkX makes of a tuple, as one text.
void addLists(Record& record, const JsonTree& item) {
    for (const JsonTree& member : item.items) {
        if (member.kind == JsonValue::Kind::List && member.key != "pos") {
            std::vector<std::string> parts(member.items.size());
            std::ranges::transform(member.items, parts.begin(), &JsonTree::text);
            record.fields.emplace_back(member.key, joined(parts, ","));
        }
    }
}

Graph readNodeLink(const Reading& reading) {
    const JsonTree root = JsonTree::read(reading.text, reading.progress);
    const JsonTree* holder = &root;
    for (const char* key : {"elements", "graph"}) {
        holder = holder->find("nodes") == nullptr && root.find(key) != nullptr ? root.find(key) : holder;
    }
    const JsonTree* nodes = holder->find("nodes");
    const JsonTree* links = holder->find("links") != nullptr ? holder->find("links") : holder->find("edges");
    if (nodes == nullptr || links == nullptr || links->kind != JsonValue::Kind::List) {
        throw InputError("bad-graph", "the file needs the lists 'nodes', and 'links' or 'edges'", root.line);
    }
    // TopoHub's places are a longitude and a latitude, and it gives its edges their lengths as dist.
    const bool onEarth = !links->items.empty() && links->items.front().find("dist") != nullptr;
    AttributedGraph builder;
    std::vector<std::string> ids;
    bool byPlace = true;
    for (const JsonTree& item : nodes->items) {
        Record record = Record::of(item);
        addLists(record, item);
        const auto id = !item.key.empty() ? item.key : !item.value().nested() ? item.text : takeField(record, "id key");
        byPlace = byPlace && !id;
        ids.push_back(id.value_or(record["name"].empty() ? std::to_string(ids.size()) : std::string(record["name"])));
        if (const JsonTree* place = item.find("pos");
            place != nullptr && place->kind == JsonValue::Kind::List && place->items.size() > 1) {
            record.fields.insert(record.fields.end(), {{onEarth ? "lon" : "x", place->items[0].text},
                                                       {onEarth ? "lat" : "y", place->items[1].text}});
        }
        builder.addNode(ids.back(), record.fields, item.line);
    }
    for (const JsonTree& item : links->items) {
        reading.progress.check();
        Record record = Record::of(item);
        addLists(record, item);
        const auto end = [&](std::string_view keys) {
            const auto name = takeField(record, keys);
            if (!name) {
                throw InputError("missing-key", "the edge has no " + inQuotes(splitWords(keys).front()), item.line);
            }
            const std::uint64_t place = parseWhole(*name).value_or(ids.size());
            return byPlace && place < ids.size() ? ids[place] : *name;
        };
        std::string source = end("source from src");
        std::string target = end("target to dst");
        takeField(record, "key");
        builder.addEdge(std::move(source), std::move(target), record.fields, item.line);
    }
    return std::move(builder).finish(reading.log,
                                     holder->find("directed") != nullptr && holder->find("directed")->text == "true");
}

} // namespace

Format nodelinkFormat() {
    return {"nodelink", "node-link JSON", looksLikeNodeLink, readNodeLink};
}

} // namespace hopscope
