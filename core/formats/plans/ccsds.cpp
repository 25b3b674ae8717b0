#include "core/formats/plans/ccsds.h"

#include "core/formats/format.h"
#include "core/formats/plans/flow_records.h"
#include "core/formats/plans/plan_writers.h"
#include "core/plan/plan_builder.h"
#include "core/support/text.h"
#include "core/text/calendar.h"
#include "core/text/text_file.h"

#include <fmt/core.h>

#include <filesystem>
#include <functional>
#include <map>

namespace hopscope {
namespace {

namespace fs = std::filesystem;

constexpr const char* plannedName = scenarioFiles[0];
constexpr const char* actualName = scenarioFiles[1];
constexpr const char* visibilityName = scenarioFiles[2];
constexpr std::string_view epochMark = "starting time:";

bool isFile(const fs::path& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored);
}

bool looksLikeCcsds(std::string_view text) {
    const std::string start = lowered(text.substr(0, 1024));
    return !isMarkup(text) && start.find("contact_start") != std::string::npos &&
           start.find("contact_end") != std::string::npos;
}

/// The heading ends in `# Simulation starting time: 2026-01-01T00:00:00 UTC`. Takes that comment out of the text.
std::optional<Utc> takeEpoch(std::string& text) {
    // A spreadsheet may have put a title above the heading.
    const std::size_t mark = lowered(text.substr(0, 1024)).find(epochMark);
    const std::size_t comment = text.find_last_of("#\n", mark);
    if (mark == std::string::npos || comment == std::string::npos || text[comment] != '#') {
        return std::nullopt;
    }
    const std::size_t end = std::min(text.find('\n', mark), text.size());
    const auto line = static_cast<std::size_t>(1 + std::ranges::count(text.substr(0, mark), '\n'));
    const std::string date = text.substr(mark + epochMark.size(), end - mark - epochMark.size());
    text.erase(comment, end - comment);
    return atLine(line, [&] {
        return requireUtc(trimmed(date.substr(0, std::min(date.find("UTC"), date.find_first_of("\",;")))));
    });
}

class FolderReader {
public:
    explicit FolderReader(const Reading& reading) : reading_(reading) {}

    Plan read() && {
        builder_.plan = table(reading_.text, reading_.log);
        for (const Node& node : builder_.plan.nodes) {
            builder_.nodes.intern(node.id);
        }
        ScenarioParts& parts = reading_.parts;
        for (const auto& [name, part] : {std::pair(actualName, &parts.actual), {visibilityName, &parts.visibility}}) {
            beside(name, [&, target = part](const std::string& text, FindingLog& log) {
                *target = std::make_shared<const Plan>(table(text, log));
                std::ranges::for_each((*target)->nodes, [this](const Node& node) { builder_.nodes.intern(node.id); });
            });
        }
        besideList("nodes.json", [this](const JsonTree& record, FindingLog& log) { describe(record, log); });
        warnOfStrangers(builder_.plan, reading_.path);
        for (const auto& [name, part] : {std::pair(actualName, parts.actual), {visibilityName, parts.visibility}}) {
            if (const fs::path path = fs::path(reading_.path).replace_filename(name); part && path != reading_.path) {
                warnOfStrangers(*part, path.string());
            }
        }
        besideList("traffic.json", [&](const JsonTree& record, FindingLog& log) {
            parts.flows.push_back(flowOf(record, log, parts.flows.size()));
        });
        besideList("policy.json",
                   [&](const JsonTree& record, FindingLog& log) { parts.policies.push_back(policyOf(record, log)); });
        builder_.plan.epoch = builder_.plan.epoch ? builder_.plan.epoch : epoch_;
        return std::move(builder_).finish();
    }

private:
    Plan table(std::string text, FindingLog& log) {
        const auto epoch = takeEpoch(text);
        epoch_ = epoch_ ? epoch_ : epoch;
        return std::get<Format::PlanReader>(formatNamed("csv")->read)(
            {text, {}, reading_.options, log, reading_.progress, reading_.facts, reading_.parts});
    }

    /// Reads a file of the folder if it is there. Its warnings and faults name it.
    void beside(const char* name, const std::function<void(const std::string&, FindingLog&)>& use) {
        const std::string path = fs::path(reading_.path).replace_filename(name).string();
        if (!isFile(reading_.path) || !isFile(path)) {
            return;
        }
        FindingLog log;
        const DecodedText decoded = readTextFile(path, reading_.options.codePage, reading_.progress);
        inFile(path, [&] { use(decoded.text, log); });
        for (const std::vector<Finding>& findings : {decoded.findings, std::move(log).finish()}) {
            for (Finding finding : fs::path(reading_.path).filename() == name ? std::vector<Finding>{} : findings) {
                finding.file = path;
                reading_.log.keep(std::move(finding));
            }
        }
    }

    void besideList(const char* name, const std::function<void(const JsonTree&, FindingLog&)>& use) {
        beside(name, [&](const std::string& text, FindingLog& log) {
            const JsonTree list = JsonTree::read(trimmed(text).empty() ? "[]" : text, reading_.progress);
            if (list.kind != JsonValue::Kind::List) {
                throw InputError("bad-value", "in a scenario this file is a list of objects", list.line);
            }
            for (const JsonTree& record : list.items) {
                atLine(record.line, [&] { use(record, log); });
            }
        });
    }

    /// A misspelt label would otherwise make a node of its own without a word.
    void warnOfStrangers(const Plan& plan, const std::string& path) {
        for (const Contact& contact : plan.contacts) {
            for (const NodeId end : {contact.from, contact.to}) {
                if (const std::string& label = plan.nodes[end].id;
                    !numbered_.empty() && !builder_.nodes[builder_.nodes.find(label)].ipn) {
                    Finding finding{Severity::Warning, "undeclared-node", contact.line,
                                    "nodes.json has no node " + inQuotes(label)};
                    finding.file = path == reading_.path ? "" : path;
                    return reading_.log.keep(std::move(finding));
                }
            }
        }
    }

    void describe(const JsonTree& record, FindingLog& log) {
        checkKeys(record, {"node_label", "node_name", "node_id"}, log);
        Node& node = builder_.nodes[builder_.nodes.intern(memberText(record, "node_label"))];
        const std::string id = memberText(record, "node_id");
        const auto number = ipnNumber(id);
        if (!number) {
            throw InputError("bad-node", "the node_id is " + inQuotes(id) + ", not one such as 'ipn:11.0'");
        }
        if (node.ipn || !numbered_.try_emplace(*number, node.id).second) {
            throw InputError("bad-node",
                             node.ipn ? "the node " + inQuotes(node.id) + " is listed twice"
                                      : inQuotes(id) + " is the node " + inQuotes(numbered_[*number]) + " already");
        }
        node.ipn = number;
        node.name = memberText(record, "node_name", "");
        if (node.name.size() > longestName) {
            throw InputError("limit", "the node's name is longer than the limit of " + counted(longestName, "byte"));
        }
    }

    const Reading& reading_;
    PlanBuilder builder_;
    std::optional<Utc> epoch_;
    std::map<std::uint64_t, std::string> numbered_;
};

std::string ccsdsTable(const Plan& plan, std::optional<Utc> epoch) {
    std::string text = "source,destination,contact_start(s),contact_end(s),data_rate(bps),delay(s),link_type";
    text += epoch ? " # Simulation starting time: " + isoText(*epoch).substr(0, isoText(*epoch).size() - 1) + " UTC\n"
                  : "\n";
    for (const Contact& one : plan.contacts) {
        text += fmt::format("{},{},{},{},{},{},{}\n", csvCell(plan.nodes[one.from].id), csvCell(plan.nodes[one.to].id),
                            scaledText(one.start.count, 6), endCell(one, one.start < Time{} ? "forever" : "-1"),
                            one.rate == Rate::unlimited() ? "" : scaledText(one.rate.millibits, Rate::decimals),
                            scaledText(one.owlt.count, 6), csvCell(plan.typeOf(one)));
    }
    return text;
}

template <class Items, class Write>
std::string jsonList(const Items& items, Write write) {
    std::vector<std::string> lines(items.size());
    std::ranges::transform(items, lines.begin(), write);
    return lines.empty() ? "[]\n" : "[\n  " + joined(lines, ",\n  ") + "\n]\n";
}

} // namespace

Format ccsdsFormat() {
    return {"ccsds", "CCSDS scenario", looksLikeCcsds,
            +[](const Reading& reading) { return FolderReader(reading).read(); }};
}

ScenarioPath ScenarioPath::of(const std::string& path) {
    std::error_code ignored;
    if (fs::is_directory(path, ignored)) {
        return {path, path};
    }
    const std::string name = fs::path(path).filename().string();
    const bool member = std::ranges::count(scenarioFiles, name) > 0 && isFile(path) &&
                        isFile(fs::path(path).replace_filename(plannedName));
    return {path,
            !member        ? ""
            : path == name ? "."
                           : fs::path(path).parent_path().string(),
            name == actualName       ? ContactSet::Actual
            : name == visibilityName ? ContactSet::Visible
                                     : ContactSet::Planned};
}

std::string ScenarioPath::table() const {
    if (folder.empty() || given.ends_with(".csv")) {
        return given;
    }
    const fs::path planned = fs::path(folder) / plannedName;
    return isFile(planned) ? planned.string()
                           : throw InputError("unreadable", std::string("this is a folder, and has no ") + plannedName +
                                                                " as a scenario does");
}

FolderTexts ccsdsTexts(const Plan& plan, const ScenarioParts& parts) {
    FolderTexts files{{plannedName, ccsdsTable(plan, parts.visibility ? std::nullopt : plan.epoch)},
                      {"nodes.json", jsonList(plan.nodes,
                                              [](const Node& node) {
                                                  const std::uint64_t number = node.ipn.value_or(0);
                                                  return fmt::format(
                                                      R"({{"node_label": {}, "node_name": {}, "node_id": "ipn:{}.0"}})",
                                                      jsonString(node.id), jsonString(node.name), number);
                                              })},
                      {"traffic.json", jsonList(parts.flows, flowJson)},
                      {"policy.json", jsonList(parts.policies, policyJson)}};
    if (parts.actual) {
        files.emplace_back(actualName, ccsdsTable(*parts.actual, {}));
    }
    if (parts.visibility) {
        files.emplace_back(visibilityName, ccsdsTable(*parts.visibility, plan.epoch));
    }
    return files;
}

void writeScenarioFolder(const std::string& folder, const FolderTexts& files) {
    for (const std::string name : {actualName, visibilityName}) {
        if (isFile(fs::path(folder) / name) && std::ranges::count(files, name, &FolderTexts::value_type::first) == 0) {
            throw InputError("unwritable",
                             "the folder has another scenario's " + name + ", which would pass for this one's");
        }
    }
    if (std::error_code error; folder == "-" || (!fs::create_directories(folder, error) && error)) {
        throw InputError("unwritable", "cannot make the folder: " + (error ? error.message() : "it needs a name"));
    }
    // All are written before any takes its place, so that a full disk does not leave parts of two scenarios.
    const auto draftOf = [&](const std::string& name) { return fs::path(folder) / ("." + name + ".new"); };
    try {
        for (const auto& file : files) {
            inFile((fs::path(folder) / file.first).string(),
                   [&] { writeTextFile(draftOf(file.first).string(), file.second); });
        }
        for (const auto& file : files) {
            std::error_code error;
            fs::rename(draftOf(file.first), fs::path(folder) / file.first, error);
            if (error) {
                throw InputError("unwritable", "cannot replace " + file.first + ": " + error.message());
            }
        }
    } catch (const InputError&) {
        std::error_code ignored;
        std::ranges::for_each(files, [&](const auto& file) { fs::remove(draftOf(file.first), ignored); });
        throw;
    }
}

} // namespace hopscope
