#pragma once

#include "core/traffic/simulation.h"

namespace hopscope {

/// `3.1%`, with the digits that keep it apart from 0 and from 100.
std::string shareText(double part, double whole);

/// One sentence on what became of a stream, the largest loss first. Its contacts are the passes that it speaks of.
Reason fateOf(const Wording& words, const StreamResult& result, std::span<const Shortfall> outages);

} // namespace hopscope
