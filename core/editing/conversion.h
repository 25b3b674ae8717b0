#pragma once

#include "core/checking/target.h"
#include "core/formats/plans/ccsds.h"

namespace hopscope {

struct Converted {
    std::string bytes;
    std::vector<std::string> lost;     ///< Whatever was rounded, changed or left out, a sentence each.
    FolderTexts files;                 ///< In place of the bytes, for a format that is a folder.
    std::vector<std::string> warnings; ///< Where ION would not take the file as it is meant.
    std::string config;                ///< An ionconfig file that the bytes name.
};

/// `hopscope`, `compact`, `hdtn`, `ion`, `csv` and `ccsds`.
std::vector<std::string> writtenFormatNames();

/// By its extension: `.json`, `.hopscope`, `.csv` or one of ION's, and without any, a scenario's folder. Throws
/// InputError.
std::string formatOfPath(const std::string& path);

/// A file that its target loads as the plan was meant. From ION to ION, it keeps comments and other commands.
/// `changed` takes the place of the source's own parts.
Converted convertPlan(const PlanSource& source, const std::string& format, const ScenarioParts* changed = nullptr);

/// An ionrc file that starts `node` afresh. A plan that starts in the past counts from the moment of loading instead.
/// Where ION's default memory is too small, the file names `configName` for the configuration.
Converted readyForIon(const PlanSource& source, NodeId node, std::string_view configName,
                      const ScenarioParts* changed = nullptr);

/// Makes times and rates whole, in the target's units. Contacts only shrink. Returns what it did.
std::vector<std::string> roundContacts(Plan& plan, const Target& target);

} // namespace hopscope
