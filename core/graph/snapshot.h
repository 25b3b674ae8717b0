#pragma once

#include "core/graph/graph.h"
#include "core/plan/contact_index.h"

namespace hopscope {

/// The pairs that have a contact up in both directions at this instant, or without one, at some instant.
/// An edge's weight is the longer light time of its two directions, in seconds, and its capacity the lower rate.
Graph snapshotOf(const ContactIndex& index, std::optional<Time> at);

/// The first instant whose snapshot joins the two. None if there is none, or none turns up in about a second.
std::optional<Time> firstJoined(const ContactIndex& index, NodeId from, NodeId to);

} // namespace hopscope
