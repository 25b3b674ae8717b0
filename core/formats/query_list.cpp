#include "core/formats/query_list.h"

#include "core/formats/text_file.h"
#include "core/plan/quantities.h"
#include "core/support/text.h"

namespace hopscope {

std::vector<std::string_view> quotedWords(std::string_view line) {
    std::vector<std::string_view> words;
    while (line = trimmed(line), !line.empty() && line.front() != '#') {
        if (line.front() != '"') {
            words.emplace_back(line.begin(), std::ranges::find_if(line, isSpace));
            line.remove_prefix(words.back().size());
        } else if (const std::size_t close = line.find('"', 1); close != std::string_view::npos) {
            words.push_back(line.substr(1, close - 1));
            line.remove_prefix(close + 1);
        } else {
            throw InputError("bad-line", "a double quote is not closed");
        }
    }
    return words;
}

std::vector<ListedQuery> readQueryList(std::string_view text, const Plan& plan) {
    std::vector<ListedQuery> queries;
    bool first = true;
    forEachLine(text, Progress::ignored(), [&](std::string_view line, std::size_t /*number*/) {
        const auto words = quotedWords(line);
        if (words.empty()) {
            return;
        }
        if (words.size() != 3) {
            throw InputError("bad-query", "the line has " + counted(words.size(), "word") +
                                              ", not 'from to at'; put a name with spaces in double quotes");
        }
        if (const bool header = std::exchange(first, false) && equalsIgnoringCase(words[2], "at"); !header) {
            queries.push_back(
                {findNode(plan.nodes, words[0]), findNode(plan.nodes, words[1]), parseTime(words[2], plan.epoch)});
        }
    });
    return queries;
}

std::vector<std::pair<NodeId, NodeId>> readNodePairs(std::string_view text, const Nodes& nodes) {
    std::vector<std::pair<NodeId, NodeId>> pairs;
    forEachLine(text, Progress::ignored(), [&](std::string_view line, std::size_t /*number*/) {
        const auto words = quotedWords(line);
        if (!words.empty() && words.size() != 2) {
            throw InputError("bad-query", "the line has " + counted(words.size(), "word") +
                                              ", not 'from to'; put a name with spaces in double quotes");
        }
        if (!words.empty() &&
            !(pairs.empty() && equalsIgnoringCase(words[0], "from") && equalsIgnoringCase(words[1], "to"))) {
            pairs.emplace_back(findNode(nodes, words[0]), findNode(nodes, words[1]));
        }
    });
    return pairs;
}

} // namespace hopscope
