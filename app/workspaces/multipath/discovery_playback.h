#pragma once

#include "app/workspaces/multipath/discovery_report.h"

namespace hopscope {

Tone toneOfMessage(MessageType type);
/// The tree, the nodes' states and the messages in flight, just after this delivery of the log.
GraphMarks marksAtDelivery(const DiscoveryReport& report, std::size_t step);
QString sentenceAtDelivery(const DiscoveryReport& report, std::size_t step);

} // namespace hopscope
