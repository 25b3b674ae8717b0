#include "tests/support/scenarios.h"

#include "tests/support/files.h"

namespace hopscope::test {

PlanSource ccsdsScenario(const std::string& name) {
    return std::get<PlanSource>(open(dataPath("scenarios/ccsds-" + name), {}, {}));
}

} // namespace hopscope::test
