#pragma once

#include "core/formats/finding_log.h"
#include "core/graph/graph.h"
#include "core/support/progress.h"

namespace hopscope {

/// What every reader of graphs is given.
struct GraphReading {
    const std::string& text;
    const std::string& path;
    FindingLog& log;
    Progress& progress;
};

bool looksLikeNetwork(std::string_view text);
Graph readNetwork(const GraphReading& reading);

bool looksLikeGraphml(std::string_view text);
Graph readGraphml(const GraphReading& reading);

bool looksLikeGml(std::string_view text);
Graph readGml(const GraphReading& reading);

bool looksLikeDimacs(std::string_view text);
Graph readDimacs(const GraphReading& reading);

bool looksLikeGraphfile(std::string_view text);
Graph readGraphfile(const GraphReading& reading);

} // namespace hopscope
