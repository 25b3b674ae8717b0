#pragma once

#include "core/plan/wording.h"

#include <QString>

// Ticks at round times, the same on every axis.
namespace hopscope {

/// The least round step that is no less than this, in seconds.
double roundStep(double least);
QString tickLabel(const Wording& words, Time time, double step);
/// For an axis of this many pixels.
std::vector<std::pair<Time, QString>> timeTicks(const Wording& words, Interval view, double pixels);

} // namespace hopscope
