#include "core/formats/format.h"
#include "core/formats/graphs/attributed_graph.h"
#include "core/support/text.h"
#include "core/text/text_file.h"
#include "core/text/xml.h"

#include <algorithm>
#include <deque>
#include <map>
#include <set>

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
        if (data.find_child([](pugi::xml_node child) { return child.type() == pugi::node_element; }).empty()) {
            values.emplace_back(key == keys.end() ? data.attribute("key").value() : key->second.name,
                                data.text().get());
        }
    }
    // yEd keeps a node's name and place among its graphics.
    for (const pugi::xml_node& data : item.children("data")) {
        const auto addIfNew = [&values](const char* name, const std::string& value) {
            if (!value.empty() && std::ranges::none_of(values, [name](const auto& one) {
                    return equalsIgnoringCase(one.first, name) && !one.second.empty();
                })) {
                values.emplace_back(name, value);
            }
        };
        for (const pugi::xml_node label :
             elementsNamed(data, std::string_view(item.name()) == "node" ? "NodeLabel" : "EdgeLabel")) {
            const std::string_view text = trimmed(label.text().get());
            addIfNew("label", std::string(trimmed(text.substr(0, text.find('\n')))));
        }
        for (const pugi::xml_node box : elementsNamed(data, "Geometry")) {
            addIfNew("x", std::to_string(box.attribute("x").as_double() + box.attribute("width").as_double() / 2));
            addIfNew("y", std::to_string(box.attribute("y").as_double() + box.attribute("height").as_double() / 2));
        }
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
    const Xml xml(reading.text);
    const pugi::xml_node root = xml.root();
    const pugi::xml_node graph = root.child("graph");
    if (graph.empty() || std::string_view(root.name()) != "graphml") {
        throw InputError("bad-graph", "the XML has no <graphml> with a <graph> in it", 1);
    }
    std::map<std::string, GraphmlKey> keys;
    for (const pugi::xml_node& key : root.children("key")) {
        keys[key.attribute("id").value()] = {key.attribute("attr.name").as_string(key.attribute("id").value()),
                                             key.attribute("for").as_string("all"), key.child("default").text().get()};
    }
    AttributedGraph builder;
    std::set<std::string_view> ends;
    for (const pugi::xml_node edge : elementsNamed(graph, "edge")) {
        ends.insert({edge.attribute("source").value(), edge.attribute("target").value()});
    }
    // A group's members are nodes like any other. The group itself is one only if an edge ends there.
    for (std::deque<pugi::xml_node> graphs{graph}; !graphs.empty(); graphs.pop_front()) {
        const bool directed =
            std::string_view(
                graphs.front().attribute("edgedefault").as_string(graph.attribute("edgedefault").value())) ==
            "directed";
        for (const pugi::xml_node& item : graphs.front().children()) {
            reading.progress.check();
            const std::string_view kind = item.name();
            const pugi::xml_node inner = item.child("graph");
            if (!inner.empty()) {
                graphs.push_back(inner);
            }
            if (kind == "hyperedge") {
                reading.log.warn("unread-part", xml.lineOf(item), "hyperedges are not read");
            } else if (kind == "node" && (inner.child("node").empty() || ends.contains(item.attribute("id").value()))) {
                builder.addNode(item.attribute("id").value(), graphmlValues(item, keys), xml.lineOf(item));
            } else if (kind == "edge") {
                builder.addEdge(item.attribute("source").value(), item.attribute("target").value(),
                                graphmlValues(item, keys), xml.lineOf(item),
                                item.attribute("directed").as_bool(directed));
            }
        }
    }
    if (const pugi::xml_node other = graph.next_sibling("graph")) {
        reading.log.warn("unread-part", xml.lineOf(other), "only the file's first graph is read");
    }
    return std::move(builder).finish(reading.log);
}

} // namespace

Format graphmlFormat() {
    return {"graphml", "GraphML", looksLikeGraphml, readGraphml};
}

} // namespace hopscope
