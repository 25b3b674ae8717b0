#pragma once

#include "app/workspaces/traffic/traffic_result.h"
#include "widgets/base/plain_text.h"
#include "widgets/controls/table_rows.h"

namespace hopscope {

/// In the order of the table's editable columns, and then of those that only the dialog has.
enum class FlowField { Info, From, To, Size, Interval, Start, End, Ttl, Priority };
inline constexpr int flowFieldsInTable = 5;

/// Its description, or else its number.
QString flowTitle(const Flow& flow, std::size_t place);
Name flowFieldName(FlowField field);
/// As setFlowField takes it back.
QString flowFieldText(const Flow& flow, FlowField field, const Wording& words);
/// Throws InputError.
void setFlowField(Flow& flow, FlowField field, const std::string& text, const Wording& words);

/// `result` and `pinned` may be null. The full table has all fields and figures, for export.
TableRows flowRows(const SharedPlan& plan, const std::vector<Flow>& flows, const SharedTraffic& result,
                   const SharedTraffic& pinned, bool full);
/// A row for each node, in their order.
TableRows storeRows(const SharedTraffic& result, const SharedTraffic& pinned);
inline constexpr int bufferColumn = 1;

} // namespace hopscope
