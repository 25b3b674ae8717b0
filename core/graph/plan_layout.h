#pragma once

#include "core/graph/layout.h"
#include "core/plan/contact_index.h"

namespace hopscope {

/// Places a plan's nodes, with pairs that are in contact for longer drawn closer.
Positions layOut(const ContactIndex& index, Progress& progress = Progress::ignored());

} // namespace hopscope
