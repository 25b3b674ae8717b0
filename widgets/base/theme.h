#pragma once

#include <QColor>
#include <QFont>
#include <QIcon>
#include <QPen>

namespace hopscope {

/// What a mark means. Each has its own weight or dash besides its colour, so colour never carries meaning alone.
enum class Tone {
    Plain, ///< A link that is up, or a node of no note.
    Down,
    Faded,  ///< Not in question.
    Ground, ///< A link that is always up.
    Alternative,
    Original, ///< The route before a what-if.
    Tried,
    Queued,
    Settled,
    Improved,
    Wasted,
    Off,
    Blocking, ///< What a reason points at.
    Branch,   ///< An edge of a tree or backbone.
    Shortcut, ///< An edge that stands for a whole path.
    Reached,  ///< A node that has a message.
    Current,
    Route,
    End, ///< From or To.
    Bundle,
};

/// Every colour in the window. The accents are Okabe and Ito's, which colour-blind readers can tell apart.
struct Theme {
    bool dark;
    QColor canvas, panel, border, text, muted, link, faint, bar;
    QColor accent, accentFill, alarm, alarmFill, amber, amberFill, green, settledFill;

    /// The line for an edge in this tone, and the outline for a vertex.
    QPen pen(Tone tone) const;
    QColor fill(Tone tone) const;
    /// For one of many like things. They repeat after ten, so each also carries its number.
    QColor series(int number) const;
};

const Theme& theme();
/// Restyles the whole application.
void applyTheme(bool dark);

/// In pixels: nine points.
inline constexpr int smallestText = 12;
QFont uiFont(int pixels = 13, bool bold = false);
/// One of our SVGs, in the text colour of whichever theme is current when it is drawn.
QIcon themedIcon(const QString& name);
QColor withAlpha(QColor colour, double alpha);

} // namespace hopscope
