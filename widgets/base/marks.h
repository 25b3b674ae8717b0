#pragma once

#include "core/routing/route.h"
#include "widgets/base/theme.h"

#include <QString>

#include <memory>

namespace hopscope {

struct NodeMark {
    NodeId node;
    Tone tone = Tone::Plain;
    QString note;   ///< Shown with its name.
    QString detail; ///< Shown on hover, in place of the note.
};

struct ContactMark {
    ContactId contact;
    Tone tone = Tone::Plain;
    QString label;
    int route = -1;     ///< The route that a click here picks.
    bool fresh = false; ///< New in this step, so it is drawn growing.
    double weight = 0;  ///< Up to 1. A weighted mark stands for its whole link, both ways, and is as wide as it weighs.
};

/// A message on its way.
struct Token {
    NodeId from;
    NodeId to;
    double along = 0;
    Tone tone = Tone::Bundle;
    QString label;
    ContactId contact; ///< The arc to follow, if it is known.
};

/// Initiation dates, parted where the broadcast tree changes.
struct DateBand {
    Interval dates;
    std::vector<Time> changes; ///< In order, from the first date.
};

/// What bundles have booked of a contact.
struct ContactLoad {
    ContactId contact;
    Bytes bytes;
    double share = 0;           ///< Of its time.
    std::vector<Interval> busy; ///< Without these, the bar fills from below.
};

struct LegendEntry {
    Tone tone;
    QString text;
    bool dot = false;       ///< A vertex rather than a line.
    std::uint32_t type = 0; ///< Picks the vertex's shape, or the line's dash.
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
    std::vector<Token> tokens;
    std::shared_ptr<const DateBand> band;
    QString note;                  ///< What the marks leave out.
    bool editable = false;         ///< Bars on the timeline can be dragged.
    std::optional<Interval> frame; ///< What the timeline shows, until the user zooms it.
};

/// Adds what the query avoids or does without.
void markSwitchedOff(Marks& marks, const Query& query);

} // namespace hopscope
