#include "app/cli/input.h"
#include "app/cli/run_set.h"

namespace hopscope::cli {
namespace {

Exit runMerge(const Arguments& arguments) {
    std::optional<RunSet> all;
    for (const std::string& path : arguments.all("RESULT")) {
        RunSet set = parseInput(arguments, path, RunSet::read);
        if (all) {
            inFile(path, [&] { all->merge(std::move(set)); });
        } else {
            all = std::move(set);
        }
    }
    if (all && arguments.has("--json")) {
        all->writeJson();
    } else if (all) {
        all->print();
    }
    return Exit::Done;
}

} // namespace

Command mergeCommand() {
    return {"merge",
            "Join the results of simulations that differ in their seeds",
            {{"RESULT", "FILE", "The output of simulate --errors --json, or of merge --json", Option::Kind::Repeated}},
            runMerge};
}

} // namespace hopscope::cli
