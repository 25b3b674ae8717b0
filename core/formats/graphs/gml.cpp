// The Graph Modelling Language: keys, each with a number, a string, or a list in brackets.
#include "core/formats/format.h"
#include "core/formats/graphs/attributed_graph.h"
#include "core/support/text.h"
#include "core/text/text_file.h"

#include <array>

namespace hopscope {
namespace {

class GmlTokens {
public:
    explicit GmlTokens(std::string_view text) : text_(text), lines_(text) {}

    /// A bracket, a word, or a string with its quotes; nothing at the end.
    std::string_view next() {
        while (at_ < text_.size() && (isSpace(text_[at_]) || text_[at_] == '#')) {
            at_ = text_[at_] == '#' ? std::min(text_.find('\n', at_), text_.size()) : at_ + 1;
        }
        start_ = at_;
        if (at_ < text_.size() && text_[at_] == '"') {
            at_ = std::min(text_.find('"', at_ + 1), text_.size() - 1) + 1;
        } else if (at_ < text_.size()) {
            at_ = text_[at_] == '[' || text_[at_] == ']' ? at_ + 1
                                                         : std::min(text_.find_first_of(" \t\n[]", at_), text_.size());
        }
        return text_.substr(start_, at_ - start_);
    }

    std::size_t line() { return lines_.lineAt(std::min(start_, text_.size() - 1)); }

private:
    std::string_view text_;
    LineCounter lines_;
    std::size_t at_ = 0;
    std::size_t start_ = 0;
};

std::string gmlValue(std::string_view token) {
    if (!token.starts_with('"')) {
        return std::string(token);
    }
    constexpr std::array<std::pair<std::string_view, char>, 4> entities{
        {{"quot", '"'}, {"amp", '&'}, {"lt", '<'}, {"gt", '>'}}};
    std::string value;
    for (token = token.substr(1, token.size() - 2); !token.empty();) {
        const std::size_t end = token.starts_with('&') ? token.substr(0, 10).find(';') : std::string_view::npos;
        const std::string_view name = end == std::string_view::npos ? "" : token.substr(1, end - 1);
        const auto known = std::ranges::find(entities, name, &std::pair<std::string_view, char>::first);
        const std::string character = known != entities.end() ? std::string(1, known->second)
                                      : name.starts_with('#') ? utf8Of(parseWhole(name.substr(1)).value_or(0))
                                                              : "";
        value += character.empty() ? token.substr(0, 1) : character;
        token.remove_prefix(character.empty() ? 1 : end + 1);
    }
    return value;
}

class GmlReader {
public:
    explicit GmlReader(const Reading& reading) : reading_(reading), tokens_(reading.text) {}

    Graph read() && {
        AttributedGraph::Values ignored;
        readList(0, ignored);
        if (!sawGraph_) {
            throw InputError("bad-graph", "the file has no 'graph [ … ]'", 1);
        }
        return std::move(builder_).finish(reading_.log, directed_);
    }

private:
    /// The x and y of an inner list, such as a node's graphics, count as its own.
    void readList(int depth, AttributedGraph::Values& values) {
        if (depth > 64) {
            throw InputError("limit", "the lists nest deeper than the limit of 64 levels", tokens_.line());
        }
        for (std::string_view key = tokens_.next(); key != (depth == 0 ? "" : "]"); key = tokens_.next()) {
            const std::size_t line = tokens_.line();
            const std::string_view value = tokens_.next();
            if (value.empty() || value == "]" || key.find_first_of("[]\"") == 0) {
                throw InputError("bad-gml",
                                 value.empty() ? "the file stops inside a list; it may be truncated"
                                               : "a key and its value should come here, not " + inQuotes(key),
                                 line);
            }
            if (value != "[") {
                values.emplace_back(key, gmlValue(value));
                directed_ = directed_ || (depth == 1 && key == "directed" && value == "1");
            } else if (depth == 1 && (equalsIgnoringCase(key, "node") || equalsIgnoringCase(key, "edge"))) {
                readItem(equalsIgnoringCase(key, "node"), line);
            } else {
                sawGraph_ = sawGraph_ || equalsIgnoringCase(key, "graph");
                AttributedGraph::Values inner;
                readList(depth + 1, inner);
                std::ranges::copy_if(inner, std::back_inserter(values),
                                     [](const auto& one) { return one.first == "x" || one.first == "y"; });
            }
        }
    }

    void readItem(bool node, std::size_t line) {
        reading_.progress.check();
        AttributedGraph::Values values;
        readList(2, values);
        const auto take = [&](std::string_view key) {
            const auto found =
                std::ranges::find_if(values, [key](const auto& one) { return equalsIgnoringCase(one.first, key); });
            if (found == values.end()) {
                throw InputError("missing-key",
                                 std::string(node ? "the node" : "the edge") + " has no '" + std::string(key) + "'",
                                 line);
            }
            std::string value = std::move(found->second);
            values.erase(found);
            return value;
        };
        std::string first = take(node ? "id" : "source");
        std::string second = node ? "" : take("target");
        if (node) {
            builder_.addNode(first, values, line);
        } else {
            builder_.addEdge(std::move(first), std::move(second), values, line);
        }
    }

    const Reading& reading_;
    GmlTokens tokens_;
    AttributedGraph builder_;
    bool sawGraph_ = false;
    bool directed_ = false;
};

bool looksLikeGml(std::string_view text) {
    GmlTokens tokens(text.substr(0, 65'536));
    for (int key = 0; key < 8; ++key) {
        const std::string_view name = tokens.next();
        if (tokens.next() == "[") {
            return equalsIgnoringCase(name, "graph");
        }
    }
    return false;
}

Graph readGml(const Reading& reading) {
    return GmlReader(reading).read();
}

} // namespace

Format gmlFormat() {
    return {"gml", "GML", looksLikeGml, readGml};
}

} // namespace hopscope
