#include "core/formats/format.h"
#include "core/formats/graphs/attributed_graph.h"
#include "core/support/text.h"
#include "core/text/text_file.h"

#include <pugixml.hpp>

namespace hopscope {
namespace {

struct GraphmlKey {
    std::string name;
    std::string domain;
    std::string fallback;
};

AttributedGraph::Values graphmlValues(const pugi::xml_node& item, const std::map<std::string, GraphmlKey>& keys) {
    AttributedGraph::Values values;
    for (const pugi::xml_node& data : item.children("data")) {
        const auto key = keys.find(data.attribute("key").value());
        values.emplace_back(key == keys.end() ? data.attribute("key").value() : key->second.name, data.text().get());
    }
    for (const auto& [id, key] : keys) {
        const bool applies = !key.fallback.empty() && (key.domain == item.name() || key.domain == "all");
        if (applies && std::ranges::count(values, key.name, &AttributedGraph::Values::value_type::first) == 0) {
            values.emplace_back(key.name, key.fallback);
        }
    }
    return values;
}

bool looksLikeGraphml(std::string_view text) {
    return trimmed(text).starts_with('<');
}

Graph readGraphml(const Reading& reading) {
    LineCounter lines(reading.text);
    pugi::xml_document document;
    // The text is UTF-8 by now, whatever its declaration says. pugixml expands no entities of a file's own.
    if (const auto result =
            document.load_buffer(reading.text.data(), reading.text.size(), pugi::parse_default, pugi::encoding_utf8);
        !result) {
        throw InputError("bad-xml", "not valid XML, or cut short: " + lowered(result.description()),
                         lines.lineAt(static_cast<std::size_t>(result.offset)));
    }
    const pugi::xml_node root = document.child("graphml");
    const pugi::xml_node graph = root.child("graph");
    if (graph.empty()) {
        throw InputError("bad-graph", "the XML has no <graphml> with a <graph> in it", 1);
    }
    std::map<std::string, GraphmlKey> keys;
    for (const pugi::xml_node& key : root.children("key")) {
        keys[key.attribute("id").value()] = {key.attribute("attr.name").as_string(key.attribute("id").value()),
                                             key.attribute("for").as_string("all"), key.child("default").text().get()};
    }
    AttributedGraph builder;
    for (const pugi::xml_node& item : graph.children()) {
        reading.progress.check();
        const std::size_t line = lines.lineAt(static_cast<std::size_t>(item.offset_debug()));
        const std::string_view kind = item.name();
        if (kind == "hyperedge" || !item.child("graph").empty()) {
            reading.log.warn("unread-part", line, "hyperedges and nested graphs are not read");
        }
        if (kind == "node") {
            builder.addNode(item.attribute("id").value(), graphmlValues(item, keys), line);
        } else if (kind == "edge") {
            builder.addEdge(item.attribute("source").value(), item.attribute("target").value(),
                            graphmlValues(item, keys), line,
                            item.attribute("directed")
                                .as_bool(std::string_view(graph.attribute("edgedefault").value()) == "directed"));
        }
    }
    if (const pugi::xml_node other = graph.next_sibling("graph")) {
        reading.log.warn("unread-part", lines.lineAt(static_cast<std::size_t>(other.offset_debug())),
                         "only the file's first graph is read");
    }
    return std::move(builder).finish(reading.log);
}

} // namespace

Format graphmlFormat() {
    return {"graphml", "GraphML", looksLikeGraphml, readGraphml};
}

} // namespace hopscope
