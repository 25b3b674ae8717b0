#include "app/cli/open_lags.h"

#include "app/cli/table.h"
#include "core/plan/quantities.h"
#include "core/support/text.h"

namespace hopscope::cli {

Option OpenLags::zetaOption() {
    return {"--zeta", "TIME", "Two-way links with this one delay, as in the paper; 0 for instantaneous contacts"};
}

Option OpenLags::periodOption() {
    return {"--period", "TIME", "The plan repeats with this period"};
}

std::vector<Option> OpenLags::simulationOptions() {
    return {{"--simulate", "", "Let the nodes work it out by messages; needs --zeta", Option::Kind::Flag},
            {"--seed", "N", "With --simulate: set the nodes' clocks and starting times apart"}};
}

OpenLags::OpenLags(const Arguments& arguments)
    : open(arguments), network(open.index, {arguments.parsed("--zeta", parseSignedDuration),
                                            arguments.parsed("--period", parseSignedDuration)}) {
    for (const std::string& assumption : network.assumptions()) {
        printDiagnostic(open.path, {Severity::Note, "assumed", 0, assumption});
    }
}

void writeMessages(JsonOut& json, const MessageCounts& counts) {
    json.field("messages", counts.vectors + counts.notices)
        .field("notices", counts.notices)
        .field("lost", counts.lost)
        .field("last_sent", counts.lastSent);
}

void printMessages(const MessageCounts& counts) {
    printLine();
    printLine("The nodes sent " + counted(counts.vectors, "vector") + " and " + counted(counts.notices, "notice") +
              "; " + grouped(counts.lost) + " were lost in flight.");
}

} // namespace hopscope::cli
