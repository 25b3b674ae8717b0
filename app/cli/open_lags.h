#pragma once

#include "app/cli/json_out.h"
#include "app/cli/open_plan.h"
#include "core/temporal/lag_simulation.h"

namespace hopscope::cli {

/// A plan under the --zeta and --period that a command is given, with what was assumed printed as notes.
struct OpenLags {
    static Option zetaOption();
    static Option periodOption();
    /// --simulate and --seed.
    static std::vector<Option> simulationOptions();

    explicit OpenLags(const Arguments& arguments);

    void writeAssumptions(JsonOut& json) const { json.field("assumptions", network.assumptions()); }

    const OpenPlan open;
    const LagNetwork network;
};

void writeMessages(JsonOut& json, const MessageCounts& counts);
void printMessages(const MessageCounts& counts);

} // namespace hopscope::cli
