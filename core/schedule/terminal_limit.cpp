#include "core/schedule/terminal_limit.h"

#include "core/schedule/scheduler.h"
#include "core/schedule/usual_rules.h"

namespace hopscope {

Plan withTerminals(const Plan& visibility, std::uint64_t terminals, Progress& progress) {
    FindingLog log;
    const Openings openings(visibility, ScheduleRules::read(terminalRules(terminals), visibility, log));
    // The first schedule alone, which is the same on any machine.
    return planOfPasses(openings, scheduleOf(openings, {.limit = {}}, progress).chosen);
}

} // namespace hopscope
