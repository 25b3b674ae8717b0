// SNDlib's networks, as text or XML.
#include "core/formats/format.h"
#include "core/formats/graphs/attributed_graph.h"
#include "core/support/text.h"
#include "core/text/xml.h"

#include <algorithm>

namespace hopscope {
namespace {

bool looksLikeSndlib(std::string_view text) {
    return trimmed(text).starts_with("?SNDlib") ||
           (xmlRootName(text) == "network" &&
            text.substr(0, 65'536).find("networkStructure") != std::string_view::npos);
}

struct SndlibNode {
    std::string id;
    std::string x;
    std::string y;
    std::size_t line;
};

/// The text form does not say whether its places are degrees, but pixels run past them.
void addSndlibNodes(AttributedGraph& builder, const std::vector<SndlibNode>& nodes, bool pixels) {
    const bool degrees = !pixels && std::ranges::all_of(nodes, [](const SndlibNode& node) {
        return std::abs(parseReal(node.x).value_or(0)) <= 180 && std::abs(parseReal(node.y).value_or(0)) <= 90;
    });
    for (const SndlibNode& node : nodes) {
        builder.addNode(node.id, {{degrees ? "longitude" : "x", node.x}, {degrees ? "latitude" : "y", node.y}},
                        node.line);
    }
}

void readSndlibXml(const Reading& reading, AttributedGraph& builder) {
    const Xml xml(reading.text);
    const pugi::xml_node structure = xml.root().child("networkStructure");
    std::vector<SndlibNode> nodes;
    for (const pugi::xml_node node : structure.child("nodes").children("node")) {
        const pugi::xml_node place = node.child("coordinates");
        nodes.push_back({node.attribute("id").value(), place.child("x").text().get(), place.child("y").text().get(),
                         xml.lineOf(node)});
    }
    addSndlibNodes(builder, nodes,
                   std::string_view(structure.child("nodes").attribute("coordinatesType").value()) == "pixel");
    for (const pugi::xml_node link : structure.child("links").children("link")) {
        builder.addEdge(std::string(trimmed(link.child("source").text().get())),
                        std::string(trimmed(link.child("target").text().get())), {}, xml.lineOf(link));
    }
}

void readSndlibText(const Reading& reading, AttributedGraph& builder) {
    std::string section;
    std::vector<SndlibNode> nodes;
    std::size_t last = 1;
    forEachLine(reading.text, reading.progress, [&](std::string_view line, std::size_t number) {
        line = trimmed(line.substr(0, line.find('#')));
        std::string spaced(line);
        std::ranges::replace_if(spaced, [](char c) { return c == '(' || c == ')' || c == ','; }, ' ');
        const auto words = splitWords(spaced);
        last = number;
        if (section.empty() && words.size() == 1 && line.ends_with('(')) {
            section = words[0];
        } else if (line == ")") {
            section.clear();
        } else if (section == "NODES" && (words.size() == 1 || words.size() == 3)) {
            nodes.push_back({std::string(words[0]), std::string(words.size() > 1 ? words[1] : ""),
                             std::string(words.size() > 1 ? words[2] : ""), number});
        } else if (section == "LINKS" && words.size() >= 3) {
            builder.addEdge(std::string(words[1]), std::string(words[2]), {}, number);
        } else if (!words.empty() && (section == "NODES" || section == "LINKS")) {
            throw InputError("bad-graph", "a node is 'NAME ( LONGITUDE LATITUDE )', and a link 'NAME ( A B ) ...'");
        }
    });
    if (section == "NODES" || section == "LINKS") {
        throw InputError("bad-graph", "the file stops inside its " + section + "; it may be truncated", last);
    }
    addSndlibNodes(builder, nodes, false);
}

Graph readSndlib(const Reading& reading) {
    AttributedGraph builder;
    (trimmed(reading.text).starts_with('<') ? readSndlibXml : readSndlibText)(reading, builder);
    reading.log.keep({Severity::Note, "unused-attribute", 0,
                      "demands and costs are not read, nor capacities, to which SNDlib gives no unit"});
    return std::move(builder).finish(reading.log);
}

} // namespace

Format sndlibFormat() {
    return {"sndlib", "SNDlib", looksLikeSndlib, readSndlib};
}

} // namespace hopscope
