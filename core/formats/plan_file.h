#pragma once

#include "core/formats/source_facts.h"
#include "core/support/progress.h"

namespace hopscope {

/// For what a table of intervals does not say.
struct TableOptions {
    std::string from;
    std::string to;
    Rate rate;
    Duration owlt;
    std::optional<bool> twoWay;
    bool confirmed = false; ///< The user has seen these, so nothing counts as assumed.
    std::string columns;    ///< Which heading is what, such as `start=Rise,duration=Length:min,from=3`.
};

struct ReadOptions {
    std::string format;          ///< One of planFormatNames, or empty to detect it from the content.
    std::optional<Utc> loadTime; ///< When ION would load a file that mixes relative times with dates.
    TableOptions table;
    bool literal = false;            ///< Take or skip each value as ION or HDTN would, whatever its author meant.
    std::string codePage;            ///< Of a file that is not Unicode, such as `GBK`. Empty to guess Windows-1252.
    std::optional<std::string> host; ///< Of a combined ION file: the one tag whose sections are read.
    bool skipBadLines =
        false; ///< In ION text and tables, a line that cannot be read is a finding, and the rest is read.
    bool ignoreChecksums = false; ///< Of two-line elements.
};

struct PlanFile {
    Plan plan;
    std::string format;
    std::vector<Finding> findings;
    SourceFacts facts;
};

std::vector<std::string> planFormatNames();
/// A format's name for people, such as "HDTN JSON".
std::string formatTitle(std::string_view name);

/// Both throw InputError. `text` is UTF-8 with `\n` line ends.
PlanFile readPlan(const std::string& text, const ReadOptions& options = {}, Progress& progress = Progress::ignored());
PlanFile readPlanFile(const std::string& path, const ReadOptions& options = {},
                      Progress& progress = Progress::ignored());

} // namespace hopscope
