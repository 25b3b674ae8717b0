#pragma once

#include "core/routing/route.h"
#include "widgets/base/theme.h"

#include <QString>

namespace hopscope {

struct NodeMark {
    NodeId node;
    Tone tone = Tone::Plain;
    QString note; ///< Shown with its name.
};

struct ContactMark {
    ContactId contact;
    Tone tone = Tone::Plain;
    QString label;
    int route = -1;     ///< The route that a click here picks.
    bool fresh = false; ///< New in this step, so it is drawn growing.
};

/// What bundles have booked of a contact.
struct ContactLoad {
    ContactId contact;
    Bytes bytes;
    double share = 0; ///< Of its time.
    std::vector<Interval> busy;
};

struct LegendEntry {
    Tone tone;
    QString text;
    bool dot = false; ///< A vertex rather than a line.
};

/// What a workspace wants shown on top of the plan. Later marks are drawn over earlier ones.
struct Marks {
    std::vector<NodeMark> nodes;
    std::vector<ContactMark> contacts;
    std::optional<Route> route; ///< The bundle follows it, and the timeline pins its links.
    std::vector<LegendEntry> legend;
    /// The marks show a step of an algorithm: links fade instead of following the cursor, and the timeline
    /// pins and follows the fresh marks.
    bool stepping = false;
    std::vector<ContactLoad> loads;
};

/// Adds what the query avoids or does without.
void markSwitchedOff(Marks& marks, const Query& query);

} // namespace hopscope
