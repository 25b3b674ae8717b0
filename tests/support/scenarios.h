#pragma once

#include "core/formats/open.h"

namespace hopscope::test {

/// One of the public CCSDS scenarios: `leo`, `lunar` or `mars`.
PlanSource ccsdsScenario(const std::string& name);

} // namespace hopscope::test
