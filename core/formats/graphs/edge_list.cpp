#include "core/formats/graphs/edge_list.h"

#include "core/formats/format.h"
#include "core/formats/graphs/attributed_graph.h"
#include "core/support/text.h"
#include "core/text/csv.h"
#include "core/text/text_file.h"

#include <algorithm>
#include <set>

namespace hopscope {
namespace {

/// A row's words. A dictionary after the ends, as NetworkX writes it, becomes keys and values in turn.
std::vector<std::string> edgeWords(std::string_view line) {
    std::string spaced(line);
    const std::size_t brace = std::min(spaced.find('{'), spaced.size());
    std::ranges::replace_if(spaced, [](char c) { return c == ',' || c == ';' || c == '|'; }, ' ');
    std::replace_if(
        spaced.begin() + static_cast<std::ptrdiff_t>(brace), spaced.end(),
        [](char c) { return c == '{' || c == '}' || c == ':'; }, ' ');
    std::replace(spaced.begin() + static_cast<std::ptrdiff_t>(brace), spaced.end(), '\'', '"');
    const auto words = quotedWords(spaced);
    return {words.begin(), words.end()};
}

/// A title may stand above a header that is beyond doubt.
std::vector<std::string> edgeHeadings(std::string_view text) {
    constexpr std::array<CsvColumn, 2> ends{{{"source from src", true}, {"target to dst", true}}};
    try {
        return readCsv(text.substr(0, 8192), ends).headings;
    } catch (const InputError&) {
        return firstCells(text);
    }
}

/// With every column of the table, so that the others can be attributes. None without such a header.
std::optional<CsvTable> edgeTable(std::string_view text) {
    const std::vector<std::string> headings = edgeHeadings(text);
    std::vector<CsvColumn> columns{{.names = "source from src node1 node_a u",
                                    .required = true,
                                    .spareNames = "a start origin source_node from_node",
                                    .remarks = "id name node"},
                                   {.names = "target to dst dest destination node2 node_b v",
                                    .required = true,
                                    .spareNames = "b z target_node to_node",
                                    .remarks = "id name node"}};
    const auto match = HeadingMatch::of(headings, columns);
    if (!match || headings.size() > 200 ||
        std::ranges::any_of(headings, [](const std::string& one) { return parseReal(one).has_value(); })) {
        return std::nullopt;
    }
    std::vector<ColumnChoice> choices;
    for (std::size_t place = 0; place < headings.size(); ++place) {
        if (place != match->places[0] && place != match->places[1] && !headings[place].empty()) {
            choices.push_back({columns.size(), headings[place]});
            columns.push_back(
                {.numeric = std::ranges::any_of(splitWords("weight length dist"), [&](std::string_view start) {
                     return squeezed(headings[place]).starts_with(start);
                 })});
        }
    }
    CsvTable table = readCsv(text, columns, choices);
    // A row such as `A B` is an edge, where those nodes come again.
    const auto isHeading = [&](const std::string& cell) { return std::ranges::count(headings, cell) > 0; };
    if (headings.size() == 2 && std::ranges::any_of(table.rows, [&](const CsvRow& row) {
            return isHeading(row.cells[0]) || isHeading(row.cells[1]);
        })) {
        return std::nullopt;
    }
    return table;
}

bool hasTimeColumn(const CsvTable& table) {
    return std::ranges::any_of(table.headings, [](const std::string& heading) {
        const std::string key = squeezed(heading);
        return key == "t" || key == "at" ||
               std::ranges::any_of(splitWords("time start begin open close until stop date utc"),
                                   [&](std::string_view part) { return key.find(part) != std::string::npos; });
    });
}

void readEdgeTable(const CsvTable& table, AttributedGraph& builder) {
    for (const CsvRow& row : table.rows) {
        if (!row.fault.empty() || row.cells[0].empty() || row.cells[1].empty()) {
            throw InputError("bad-row", row.fault.empty() ? "the edge lacks an end" : row.fault, row.line);
        }
        AttributedGraph::Values values;
        for (std::size_t column = 2; column < row.cells.size(); ++column) {
            values.emplace_back(table.headings[table.places[column].value_or(0)], row.cells[column]);
        }
        builder.addMissingNode(row.cells[0], row.line);
        builder.addMissingNode(row.cells[1], row.line);
        builder.addEdge(row.cells[0], row.cells[1], values, row.line);
    }
}

struct EdgeRow {
    std::size_t line;
    std::vector<std::string> words;
    bool keyed;
};

/// How many rows at the top are the counts of nodes and edges.
std::size_t countRows(const std::vector<EdgeRow>& rows, FindingLog& log) {
    std::size_t counts = 0;
    while (counts < std::min<std::size_t>(2, rows.size()) && rows[counts].words.size() == 1 &&
           parseWhole(rows[counts].words[0])) {
        ++counts;
    }
    if (counts == 2 && parseWhole(rows[1].words[0]) != rows.size() - 2) {
        throw InputError("bad-graph",
                         "the file announces " + rows[1].words[0] + " edges and has " + grouped(rows.size() - 2) +
                             "; it may be truncated",
                         rows[1].line);
    }
    if (counts > 0 || rows.size() < 2 || rows[0].words.size() != 2 || parseWhole(rows[0].words[1]) != rows.size() - 1) {
        return counts;
    }
    const std::uint64_t nodes = parseWhole(rows[0].words[0]).value_or(0);
    if (std::any_of(rows.begin() + 1, rows.end(),
                    [&](const EdgeRow& row) { return parseWhole(row.words[0]).value_or(nodes + 1) > nodes; })) {
        return 0;
    }
    log.keep({Severity::Note, "assumed", rows[0].line,
              "the first line is taken for the counts of nodes and edges, which it matches"});
    return 1;
}

Graph readEdgeList(const Reading& reading) {
    AttributedGraph builder;
    if (const auto table = edgeTable(reading.text)) {
        readEdgeTable(*table, builder);
        return std::move(builder).finish(reading.log);
    }
    requireFewRows(reading.text);
    std::vector<EdgeRow> rows;
    forEachLine(reading.text, reading.progress, [&](std::string_view line, std::size_t number) {
        if (auto words = trimmed(line).starts_with('%') ? std::vector<std::string>{} : edgeWords(line);
            !words.empty()) {
            rows.push_back({number, std::move(words), line.find('{') != std::string_view::npos});
        }
    });
    std::set<std::pair<std::string_view, std::string_view>> pairs;
    const std::span edges = std::span(rows).subspan(countRows(rows, reading.log));
    for (const auto& [line, words, keyed] : edges) {
        if (words.size() < 2 || (keyed && words.size() % 2 != 0) ||
            (!keyed && words.size() != edges.front().words.size())) {
            throw InputError(
                "bad-graph",
                "the line has " + counted(words.size(), "word") + "; each edge is 'A B', or each 'A B WEIGHT'", line);
        }
        AttributedGraph::Values values;
        for (std::size_t i = 2; i < words.size(); i += keyed ? 2 : 1) {
            values.emplace_back(keyed    ? words[i]
                                : i == 2 ? "weight"
                                         : "column " + std::to_string(i + 1),
                                words[keyed ? i + 1 : i]);
        }
        builder.addMissingNode(words[0], line);
        builder.addMissingNode(words[1], line);
        builder.addEdge(words[0], words[1], values, line);
        pairs.emplace(words[0], words[1]);
    }
    // A list that has every edge in both directions means each link once.
    const bool mirrored =
        std::ranges::all_of(pairs, [&](const auto& pair) { return pairs.contains({pair.second, pair.first}); });
    return std::move(builder).finish(reading.log, mirrored);
}

} // namespace

bool looksLikeEdgeList(std::string_view text) {
    try {
        if (const auto table = edgeTable(text.size() > 8192 ? text.substr(0, text.rfind('\n', 8192) + 1) : text)) {
            return !hasTimeColumn(*table);
        }
        std::set<std::string> nodes;
        std::size_t edges = 0;
        std::size_t width = 0;
        bool numbered = true;
        for (const std::string_view line : firstLines(text, 200)) {
            const std::vector<std::string> words = edgeWords(line);
            const bool keyed = line.find('{') != std::string_view::npos;
            if (words.size() == 1 && edges == 0 && parseWhole(words[0])) {
                continue;
            }
            // A third number as large as a Unix time is one.
            const auto isWeight = [](const std::string& word) { return parseReal(word).value_or(1e9) < 5e8; };
            if (words.size() < 2 ||
                (!keyed && (words.size() > 3 || !std::all_of(words.begin() + 2, words.end(), isWeight) ||
                            (edges > 1 && words.size() != width)))) {
                return false;
            }
            width = words.size();
            numbered = numbered && parseWhole(words[0]) && parseWhole(words[1]);
            nodes.insert({words[0], words[1]});
            ++edges;
        }
        return edges > 1 && (numbered || nodes.size() < 2 * edges);
    } catch (const InputError&) {
        return false;
    }
}

Format edgesFormat() {
    return {"edges", "edge list", looksLikeEdgeList, readEdgeList};
}

} // namespace hopscope
