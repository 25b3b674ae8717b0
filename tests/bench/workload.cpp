#include "tests/bench/workload.h"

#include "tests/support/files.h"

#include <fmt/core.h>

namespace hopscope::test {
namespace {

std::string standInPlan() {
    Random random(1);
    std::string text = R"({"contacts": [)";
    for (int i = 0; i < 28'162; ++i) {
        const int start = random.between(0, 86'400);
        text += fmt::format(
            R"({}{{"source": {}, "dest": {}, "startTime": {}, "endTime": {}, "rateBitsPerSec": 1000000000, "owlt": 1}})",
            i == 0 ? "" : ",\n", random.between(1, 104), random.between(1, 104), start,
            start + random.between(1, 9000));
    }
    return text + "]}";
}

std::vector<Query> randomQueries(const Plan& plan) {
    Random random(1);
    std::vector<Query> queries;
    while (queries.size() < 200) {
        const Query query{.from = NodeId(random.below(plan.nodes.size())),
                          .to = NodeId(random.below(plan.nodes.size())),
                          .at = at(random.between(0, 80'000))};
        if (query.from != query.to) {
            queries.push_back(query);
        }
    }
    return queries;
}

} // namespace

const Workload& Workload::get() {
    static const Scratch scratch;
    static const std::string file =
        hasData() ? dataPath("plans/hdtn-100nodes.json") : scratch.write("plan.json", standInPlan());
    static const Workload workload{hasData() ? "hdtn-100nodes.json" : "random stand-in", file,
                                   Indexed(readPlanFile(file).plan), randomQueries(workload.plan.plan)};
    return workload;
}

} // namespace hopscope::test
