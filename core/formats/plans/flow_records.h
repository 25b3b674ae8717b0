#pragma once

#include "core/scenario/scenario.h"
#include "core/text/finding_log.h"
#include "core/text/json_events.h"

// Flows and policies as JSON objects. Our own format has the keys of the CCSDS files.
namespace hopscope {

/// These throw InputError, with the line.
Flow flowOf(const JsonTree& record, FindingLog& log, std::size_t position);
Policy policyOf(const JsonTree& record, FindingLog& log);
/// A member's number or text, without spaces around it. Throws InputError if there is none, and no `usual` one.
std::string memberText(const JsonTree& record, std::string_view key, const char* usual = nullptr);
/// Warns of other keys than these, and refuses a record that is no object or repeats one.
void checkKeys(const JsonTree& record, std::initializer_list<std::string_view> keys, FindingLog& log);

std::string flowJson(const Flow& flow);
std::string policyJson(const Policy& policy);

} // namespace hopscope
