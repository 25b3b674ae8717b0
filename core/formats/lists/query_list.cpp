#include "core/formats/lists/query_list.h"

#include "core/plan/quantities.h"
#include "core/support/text.h"
#include "core/text/text_file.h"

namespace hopscope {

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
