#pragma once

#include "core/scenario/scenario.h"
#include "core/text/finding_log.h"
#include "core/text/json_events.h"
#include "core/text/json_tree.h"

// Flows and policies as JSON objects. Our own format has the keys of the CCSDS files.
namespace hopscope {

/// These throw InputError, with the line.
Flow flowOf(const JsonTree& record, FindingLog& log, std::size_t position);
Policy policyOf(const JsonTree& record, FindingLog& log);

std::string flowJson(const Flow& flow);
std::string policyJson(const Policy& policy);

} // namespace hopscope
