#pragma once

#include "widgets/base/graph_data.h"

#include <QStringList>

namespace hopscope {

// Each gives texts for one thing, from the longest to the shortest, so that one fits without being cut.

QStringList pathTexts(const GraphData& data, const Path& path);
/// Where `path` leaves `usual`, and what it passes instead.
QStringList differenceTexts(const GraphData& data, const Path& path, const Path& usual);

} // namespace hopscope
