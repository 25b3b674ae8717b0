// These write a plan as it is. core/editing fits it to a target first.
#pragma once

#include "core/plan/plan.h"

namespace hopscope {

std::string hopscopeText(const Plan& plan);
std::string compactText(const Plan& plan);
/// Whether JSON would be slow to reopen.
inline bool wantsCompact(const Plan& plan) {
    return plan.contacts.size() > 500'000;
}
std::string hdtnText(const Plan& plan);
std::string contactCsvText(const Plan& plan);

} // namespace hopscope
