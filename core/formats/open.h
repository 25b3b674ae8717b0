#pragma once

#include "core/formats/format.h"
#include "core/formats/plan_source.h"

// The one place that decides what a file is, for both programs.
namespace hopscope {

struct GraphFile {
    Graph graph;
    std::string format;
    std::vector<Finding> findings;
};

struct ElementsFile {
    Catalogue catalogue;
    std::vector<Finding> findings;
    std::string format;
    std::string text; ///< Of an ephemeris, which is saved with its plan.
};

struct StationsFile {
    std::vector<Station> stations;
    std::vector<Finding> findings;
    std::string format;
};

using Opened = std::variant<PlanSource, GraphFile, ElementsFile, StationsFile>;

/// A file, a scenario's folder, or standard input for `-`. Throws InputError, with the path, also for a kind that is
/// not wanted.
Opened open(const std::string& path, const ReadOptions& options, Wanted wanted,
            OriginalBytes original = OriginalBytes::Keep, Progress& progress = Progress::ignored());
/// The same for text that is at hand. Some formats find further files beside `path`.
Opened openText(DecodedText decoded, const std::string& path, const ReadOptions& options, Wanted wanted,
                Progress& progress = Progress::ignored());

} // namespace hopscope
