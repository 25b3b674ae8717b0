#pragma once

#include "core/scenario/scenario.h"

#include <array>

// The folder of a CCSDS reference scenario.
namespace hopscope {

inline constexpr std::array scenarioFiles{"planned_contacts.csv", "actual_contacts.csv", "visibility.csv",
                                          "nodes.json",           "traffic.json",        "policy.json"};

/// Where a path leads: the scenario's folder, if it is that or one of its six files, and the contacts that it names.
struct ScenarioPath {
    static ScenarioPath of(const std::string& path);
    /// The table to read for it. Throws InputError for a folder that is no scenario.
    std::string table() const;

    std::string given;
    std::string folder;
    ContactSet set = ContactSet::Planned;
};

/// Each file's name and text. Every node must have an ipn number.
using FolderTexts = std::vector<std::pair<std::string, std::string>>;
FolderTexts ccsdsTexts(const Plan& plan, const ScenarioParts& parts);
/// Makes the folder if need be. Throws InputError, before it writes, if it has a table that would not be replaced.
void writeScenarioFolder(const std::string& folder, const FolderTexts& files);

} // namespace hopscope
