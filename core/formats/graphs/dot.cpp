// Graphviz's DOT language. Subgraphs only group, and a port is part of its node.
#include "core/formats/format.h"
#include "core/formats/graphs/attributed_graph.h"
#include "core/formats/graphs/dot_tokens.h"
#include "core/support/text.h"

#include <map>
#include <set>

namespace hopscope {
namespace {

class DotReader {
public:
    explicit DotReader(const Reading& reading) : reading_(reading), tokens_(reading.text) {}

    Graph read() && {
        strict_ = tokens_.skip("strict");
        directed_ = tokens_.take().is("digraph");
        if (tokens_.peek().isName) {
            tokens_.take();
        }
        block({}, 0);
        if (!tokens_.peek().text.empty() && !tokens_.skip(";")) {
            reading_.log.warn("unread-part", tokens_.peek().line, "only the file's first graph is read");
        }
        for (const std::string& id : order_) {
            auto& [line, values] = nodes_[id];
            builder_.addNode(id, meant(values, id), line);
        }
        return std::move(builder_).finish(reading_.log, directed_);
    }

private:
    using Settings = std::map<std::string, std::string>;
    struct Defaults {
        Settings node;
        Settings edge;
    };

    static AttributedGraph::Values meant(const Settings& settings, const std::string& id) {
        AttributedGraph::Values values;
        for (const auto& [key, value] : settings) {
            const std::size_t comma = value.find(',');
            // A node's pos has y upward, and an edge's is a curve.
            if (key == "pos" && !id.empty() && comma != std::string::npos) {
                const auto up =
                    parseReal(trimmed(value.substr(comma + 1, value.find_first_of("!,", comma + 1) - comma - 1)));
                values.insert(values.end(), {{"x", value.substr(0, comma)}, {"y", up ? std::to_string(-*up) : ""}});
            } else if (key != "pos" && value != "\\N") {
                values.emplace_back(key, value);
            }
        }
        return values;
    }

    [[noreturn]] void expected(const std::string& what) const {
        const DotTokens::Token& token = tokens_.peek();
        throw InputError("bad-dot",
                         token.text.empty() && !token.quoted
                             ? "the file stops where " + what + " should come; it may be truncated"
                             : what + " should come here, not " + inQuotes(token.text),
                         token.line);
    }

    std::string name() {
        if (!tokens_.peek().isName) {
            expected("a name");
        }
        return tokens_.take().text;
    }

    void addSettings(Settings& settings) {
        while (tokens_.skip("[")) {
            while (!tokens_.skip("]")) {
                const std::string key = name();
                settings[key] = tokens_.skip("=") ? name().substr(0, longestName) : "true";
                if (settings.size() > 200) {
                    throw InputError("limit", "there are more attributes than the limit of 200", tokens_.peek().line);
                }
                tokens_.skip(tokens_.peek().is(";") ? ";" : ",");
            }
        }
    }

    /// Returns the nodes in it.
    std::vector<std::string> block(Defaults defaults, int depth) {
        if (depth > 64) {
            throw InputError("limit", "the subgraphs nest deeper than the limit of 64 levels", tokens_.peek().line);
        }
        if (!tokens_.skip("{")) {
            expected("'{'");
        }
        std::set<std::string> members;
        while (!tokens_.skip("}")) {
            reading_.progress.check();
            Settings ignored;
            if (const bool ofNodes = tokens_.skip("node"), ofEdges = !ofNodes && tokens_.skip("edge");
                ofNodes || ofEdges || tokens_.skip("graph")) {
                addSettings(ofNodes ? defaults.node : ofEdges ? defaults.edge : ignored);
            } else if (!tokens_.skip(";")) {
                statement(defaults, depth, members);
            }
        }
        return {members.begin(), members.end()};
    }

    /// One end of an edge: a subgraph, or nodes with commas between. Nothing where it was a setting of the graph.
    std::vector<std::string> end(const Defaults& defaults, int depth) {
        if (tokens_.skip("subgraph") || tokens_.peek().is("{")) {
            if (tokens_.peek().isName) {
                tokens_.take();
            }
            return tokens_.peek().is("{") ? block(defaults, depth + 1) : std::vector<std::string>{};
        }
        std::vector<std::string> ids;
        do {
            const std::size_t line = tokens_.peek().line;
            const std::string id = name();
            if (tokens_.skip("=")) {
                name();
                return ids;
            }
            while (tokens_.skip(":")) {
                name();
            }
            if (nodes_.try_emplace(id, line, defaults.node).second) {
                order_.push_back(id);
            }
            ids.push_back(id);
        } while (tokens_.skip(","));
        return ids;
    }

    void statement(const Defaults& defaults, int depth, std::set<std::string>& members) {
        const std::size_t line = tokens_.peek().line;
        std::vector<std::vector<std::string>> ends{end(defaults, depth)};
        while (tokens_.skip("--") || tokens_.skip("->")) {
            ends.push_back(end(defaults, depth));
        }
        Settings settings = ends.size() > 1 ? defaults.edge : Settings{};
        addSettings(settings);
        const AttributedGraph::Values values = meant(settings, {});
        for (std::size_t i = 0; i < ends.size(); ++i) {
            // Two subgraphs make an edge for each pair, so a small file could ask for billions.
            edges_ += i > 0 ? ends[i - 1].size() * ends[i].size() : 0;
            if (edges_ > 1'000'000 + reading_.text.size()) {
                throw InputError("limit", "the subgraphs are joined by more edges than the limit of a million", line);
            }
            for (const std::string& id : ends[i]) {
                members.insert(id);
                for (const auto& [key, value] : ends.size() == 1 ? settings : Settings{}) {
                    nodes_[id].second[key] = value;
                }
                for (const std::string& from : i > 0 ? std::span(ends[i - 1]) : std::span<std::string>{}) {
                    if (!strict_ ||
                        joined_.emplace(directed_ ? from : std::min(from, id), directed_ ? id : std::max(from, id))
                            .second) {
                        builder_.addEdge(from, id, values, line);
                    }
                }
            }
        }
    }

    const Reading& reading_;
    DotTokens tokens_;
    AttributedGraph builder_;
    std::map<std::string, std::pair<std::size_t, Settings>> nodes_;
    std::vector<std::string> order_;
    std::set<std::pair<std::string, std::string>> joined_;
    std::size_t edges_ = 0;
    bool strict_ = false;
    bool directed_ = false;
};

bool looksLikeDot(std::string_view text) {
    try {
        DotTokens tokens(text.substr(0, 65'536));
        tokens.skip("strict");
        if (!tokens.skip("graph") && !tokens.skip("digraph")) {
            return false;
        }
        return tokens.peek().is("{") || (tokens.take().isName && tokens.peek().is("{"));
    } catch (const InputError&) {
        return false;
    }
}

} // namespace

Format dotFormat() {
    return {"dot", "Graphviz DOT", looksLikeDot, +[](const Reading& reading) { return DotReader(reading).read(); }};
}

} // namespace hopscope
