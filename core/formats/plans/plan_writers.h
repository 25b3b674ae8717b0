// These write a plan as it is. core/editing fits it to a target first.
#pragma once

#include "core/plan/plan.h"
#include "core/scenario/scenario.h"

#include <array>

namespace hopscope {

inline constexpr std::array<std::string_view, 7> ownBundleKeys{"from", "to", "at", "size", "priority", "ttl", "fault"};

/// In version 1 where that holds it all, so that earlier releases can read it.
std::string hopscopeText(const Plan& plan, const ScenarioParts& parts = {});
std::string compactText(const Plan& plan, const ScenarioParts& parts = {});
/// Whether JSON would be slow to reopen.
inline bool wantsCompact(const Plan& plan) {
    return plan.contacts.size() > 500'000;
}
std::string hdtnText(const Plan& plan);
std::string contactCsvText(const Plan& plan);
/// A contact's end in a table. A plain -1 would be read as forever.
std::string endCell(const Contact& contact, std::string_view endless);

} // namespace hopscope
