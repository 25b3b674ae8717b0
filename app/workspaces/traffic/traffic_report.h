#pragma once

#include "app/session/messages.h"
#include "app/workspaces/traffic/traffic_result.h"
#include "widgets/controls/report.h"

namespace hopscope {

/// The tables, the stores, and each flow's fate and plots. `pinned` may be null.
Report trafficReport(const QString& fileName, const SharedTraffic& result, const SharedTraffic& pinned,
                     Messages& messages);

} // namespace hopscope
