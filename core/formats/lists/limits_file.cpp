#include "core/formats/lists/limits_file.h"

#include "core/plan/quantities.h"
#include "core/support/text.h"
#include "core/text/text_file.h"

#include <fmt/core.h>

#include <set>

namespace hopscope {
namespace {

class LimitsReader {
public:
    LimitsReader(const Graph& graph, std::vector<Finding>& findings) : graph_(graph), findings_(findings) {}

    void read(std::string_view line, std::size_t number) {
        const auto words = quotedWords(line);
        if (words.empty()) {
            return;
        }
        line_ = number;
        const std::string second = words.size() == 2 ? lowered(words[1]) : "";
        if (second == "edgebounds" || second == "nodebounds") {
            requireNoneAwaited();
            nodeSection_ = second == "nodebounds";
            awaited_ = requireWhole(words[0], "the number of bounds", 0, 100'000);
        } else if (awaited_ > 0) {
            bound(words);
        } else {
            setting(lowered(words[0]), words);
        }
    }

    Limits finish() && {
        atLine(line_, [this] { requireNoneAwaited(); });
        if (line_ == 0) {
            throw InputError("empty-file", "the file is empty");
        }
        return std::move(limits_);
    }

private:
    void requireNoneAwaited() const {
        if (awaited_ > 0) {
            throw InputError("bad-limits", fmt::format("the {} bounds stop {} short of their announced number",
                                                       nodeSection_ ? "node" : "edge", awaited_));
        }
    }

    NodeId node(std::string_view word) const {
        // A negative number counts back from the last node.
        const bool counts = word.starts_with('-') && parseWhole(word.substr(1));
        return counts ? NodeId(graph_.nodes.size() - requireWhole(word.substr(1), "the count back from the last node",
                                                                  1, graph_.nodes.size()))
                      : findNode(graph_.nodes, word);
    }

    void bound(const std::vector<std::string_view>& words) {
        --awaited_;
        if (words.size() != 3 && (nodeSection_ || words.size() != 2)) {
            throw InputError("bad-limits", nodeSection_ ? "a node bound is 'TYPE LEAST MOST'"
                                                        : "an edge bound is 'TYPE MOST' or 'TYPE LEAST MOST'");
        }
        const auto count = [](std::string_view word) {
            return static_cast<std::uint32_t>(requireWhole(word, "the bound", 0, TypeBound::unbounded));
        };
        const auto number = parseWhole(words[0]);
        const TypeBound read{number ? std::to_string(*number) : std::string(words[0]),
                             words.size() == 3 ? count(words[1]) : 0, count(words.back())};
        auto& bounds = nodeSection_ ? limits_.nodeBounds : limits_.edgeBounds;
        if (read.type == "0" || read.least > read.most || std::ranges::any_of(bounds, [&](const TypeBound& other) {
                return equalsIgnoringCase(other.type, read.type);
            })) {
            throw InputError("bad-limits", read.type == "0"         ? "type 0 is free, and cannot be bounded"
                                           : read.least > read.most ? "the least is above the most"
                                                                    : "this type is bounded already");
        }
        if (!(nodeSection_ ? graph_.nodeTypes : graph_.edgeTypes).find(read.type).valid()) {
            findings_.push_back(
                {Severity::Warning, "absent-type", line_,
                 fmt::format("no {} has type {}", nodeSection_ ? "node" : "edge", inQuotes(read.type))});
        }
        bounds.push_back(read);
    }

    void setting(const std::string& key, const std::vector<std::string_view>& words) {
        const bool repeats = key == "via" || key == "avoid" || key == "avoidedge";
        if (words.size() != 2 || (!repeats && !given_.insert(key).second)) {
            throw InputError("bad-limits", words.size() != 2 ? "a setting is a word and one value, such as 'hoplim 20'"
                                                             : inQuotes(key) + " is given twice");
        }
        if (key == "source" || key == "sink") {
            (key == "source" ? limits_.from : limits_.to) = node(words[1]);
        } else if (key == "via" || key == "avoid") {
            (key == "via" ? limits_.via : limits_.avoidNodes).push_back(node(words[1]));
        } else if (key == "avoidedge") {
            limits_.avoidEdges.emplace_back(requireWhole(words[1], "the edge", 1, graph_.edges.size()) - 1);
        } else if (key == "nwanted") {
            limits_.wanted = requireWhole(words[1], key, 1, mostCircuits);
        } else if (key == "hoplim") {
            limits_.hops = static_cast<std::uint32_t>(requireWhole(words[1], key, 0, longestCircuit));
        } else if (key == "rate") {
            limits_.rate = parseRate(words[1]);
        } else {
            throw InputError("bad-limits",
                             inQuotes(words[0]) + (parseWhole(words[0]) ? " starts a bound past their announced number"
                                                                        : " is not a setting of a limitsfile"));
        }
    }

    const Graph& graph_;
    std::vector<Finding>& findings_;
    Limits limits_;
    std::set<std::string> given_;
    std::size_t awaited_ = 0;
    bool nodeSection_ = false;
    std::size_t line_ = 0;
};

} // namespace

Limits readLimits(std::string_view text, const Graph& graph, std::vector<Finding>& findings) {
    LimitsReader reader(graph, findings);
    forEachLine(text, Progress::ignored(),
                [&reader](std::string_view line, std::size_t number) { reader.read(line, number); });
    return std::move(reader).finish();
}

std::string pathsText(const Graph& graph, std::span<const Path> paths) {
    const auto word = [&graph](NodeId node) {
        const std::string id = printable(graph.nodes[node].id);
        return id.find(' ') == std::string::npos ? id : '"' + id + '"';
    };
    std::string text = fmt::format("{}\n", paths.size());
    for (std::size_t i = 0; i < paths.size(); ++i) {
        text += fmt::format("path {} length {} {}", i + 1, paths[i].length(), word(paths[i].nodes.front()));
        for (std::size_t hop = 0; hop < paths[i].length(); ++hop) {
            text += fmt::format(" {} {}", paths[i].edges[hop].value + 1, word(paths[i].nodes[hop + 1]));
        }
        text += '\n';
    }
    return text;
}

} // namespace hopscope
