#include "core/formats/graph_file.h"

#include "core/formats/graph_readers.h"
#include "core/support/text.h"

#include <array>

namespace hopscope {
namespace {

struct GraphFormat {
    std::string_view name;
    bool (*detect)(std::string_view text);
    Graph (*read)(const GraphReading& reading);
};

constexpr std::array<GraphFormat, 5> graphFormats{{
    {"network", looksLikeNetwork, readNetwork},
    {"graphml", looksLikeGraphml, readGraphml},
    {"gml", looksLikeGml, readGml},
    {"dimacs", looksLikeDimacs, readDimacs},
    {"graphfile", looksLikeGraphfile, readGraphfile},
}};

} // namespace

std::vector<std::string> graphFormatNames() {
    std::vector<std::string> names(graphFormats.size());
    std::ranges::transform(graphFormats, names.begin(), &GraphFormat::name);
    return names;
}

std::string detectGraphFormat(std::string_view text) {
    const auto format = std::ranges::find_if(graphFormats, [text](const GraphFormat& one) { return one.detect(text); });
    return format == graphFormats.end() ? std::string() : std::string(format->name);
}

GraphFile readGraph(const std::string& text, const std::string& format, const std::string& path, Progress& progress) {
    const auto chosen = std::ranges::find(graphFormats, format, &GraphFormat::name);
    if (chosen == graphFormats.end()) {
        throw InputError("unknown-format", "this is not a graph in one of the formats " + listed(graphFormatNames()),
                         1);
    }
    FindingLog log;
    Graph graph = chosen->read({text, path, log, progress});
    return {std::move(graph), format, std::move(log).finish()};
}

} // namespace hopscope
