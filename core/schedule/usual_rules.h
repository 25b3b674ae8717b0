#pragma once

#include "core/scenario/scenario.h"
#include "core/schedule/rules.h"

namespace hopscope {

/// Rules to start from. Where a scenario's passes were picked from its visibility, they are the limits that those keep,
/// and its largest flows are the demands. Otherwise a satellite has four terminals, and any other node one antenna.
JsonTree usualRules(const Plan& planned, const ScenarioParts& parts);

/// So many passes at once at each satellite, none under half a minute, for the most contact time.
JsonTree terminalRules(std::uint64_t terminals);

} // namespace hopscope
