// These write a plan as it is. core/editing fits it to a target first.
#pragma once

#include "core/plan/plan.h"

namespace hopscope {

std::string hopscopeText(const Plan& plan);
std::string hdtnText(const Plan& plan);
std::string contactCsvText(const Plan& plan);

} // namespace hopscope
