// The Graph Modelling Language: keys, each with a number, a string, or a list in brackets.
#include "core/formats/format.h"
#include "core/formats/graphs/attributed_graph.h"
#include "core/support/text.h"
#include "core/text/text_file.h"

#include <algorithm>
#include <array>
#include <charconv>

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

/// GML has the entities of ISO 8859-1, as HTML names them. Nothing for any other.
std::string characterNamed(std::string_view name) {
    static const std::vector<std::string_view> latin =
        splitWords("nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 "
                   "sup3 acute micro para middot cedil sup1 "
                   "ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave "
                   "Eacute Ecirc Euml Igrave Iacute Icirc "
                   "Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN "
                   "szlig agrave aacute acirc atilde auml "
                   "aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute "
                   "ocirc otilde ouml divide oslash ugrave "
                   "uacute ucirc uuml yacute thorn yuml");
    constexpr std::array<std::pair<std::string_view, std::uint64_t>, 11> others{{{"quot", '"'},
                                                                                 {"amp", '&'},
                                                                                 {"lt", '<'},
                                                                                 {"gt", '>'},
                                                                                 {"apos", '\''},
                                                                                 {"ndash", 0x2013},
                                                                                 {"mdash", 0x2014},
                                                                                 {"Scaron", 0x160},
                                                                                 {"scaron", 0x161},
                                                                                 {"OElig", 0x152},
                                                                                 {"oelig", 0x153}}};
    std::uint64_t code = 0;
    if (name.starts_with('#')) {
        const bool hex = name.starts_with("#x") || name.starts_with("#X");
        const auto parsed =
            std::from_chars(name.data() + (hex ? 2 : 1), name.data() + name.size(), code, hex ? 16 : 10);
        code = parsed.ptr == name.data() + name.size() ? code : 0;
    } else if (const auto letter = std::ranges::find(latin, name); letter != latin.end()) {
        code = 160 + static_cast<std::uint64_t>(letter - latin.begin());
    } else if (const auto other = std::ranges::find(others, name, &std::pair<std::string_view, std::uint64_t>::first);
               other != others.end()) {
        code = other->second;
    }
    return utf8Of(code);
}

std::string gmlValue(std::string_view token) {
    if (!token.starts_with('"')) {
        return std::string(token);
    }

    std::string value;
    for (token = token.substr(1, token.size() - 2); !token.empty();) {
        const std::size_t end = token.starts_with('&') ? token.substr(0, 10).find(';') : std::string_view::npos;
        const std::string_view name = end == std::string_view::npos ? "" : token.substr(1, end - 1);
        const std::string character = characterNamed(name);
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
