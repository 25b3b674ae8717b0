#pragma once

#include "app/cli/json_out.h"
#include "app/cli/open_plan.h"
#include "core/explain/reason.h"

namespace hopscope::cli {

/// The members of a route's object. Without a query it has no volume, as in a model that knows no rates.
void writeRoute(JsonOut& json, const OpenPlan& open, const Route& route, const std::optional<Query>& query);
/// The members `NAME`, `NAME_code` and `NAME_contacts`.
void writeReason(JsonOut& json, const std::string& name, const Reason& reason);

/// A headline, then a row for each hop.
void printRoute(const OpenPlan& open, std::string_view title, const Route& route, const std::optional<Query>& query);

} // namespace hopscope::cli
