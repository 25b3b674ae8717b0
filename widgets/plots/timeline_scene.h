#pragma once

#include "widgets/base/contact_sets.h"
#include "widgets/base/drawing.h"
#include "widgets/base/item.h"

#include <set>

namespace hopscope {

/// Where the timeline's rows and bars are, and how they look. It knows nothing of input or of QCustomPlot.
class TimelineScene {
public:
    SharedPlan data;
    QRectF area; ///< Where the bars go; the labels are to its left and the ruler above.
    Interval view;
    int scroll = 0; ///< In rows.
    Time cursor;
    Time initiation; ///< Marked on the band.
    Item selection;
    Item hover;
    std::optional<Interval> measured;
    std::vector<std::pair<Time, QString>> ticks; ///< Labelled with the cursor, so that they can give way to it.

    SharedSets overlaid; ///< If given, visibility lies under the bars, and what did not happen over them.

    /// Pins the links that the marks are about, then lists the booked ones and those of `focus` before the rest.
    void arrange(Marks marks, NodeId focus);
    const Marks& marks() const { return marks_; }
    const std::vector<LinkRow>& pinned() const { return pinned_; }
    int scrollableRows() const;
    int rowsInView() const;
    /// The scroll position that shows the link, which is the present one if it is in view.
    int scrollFor(LinkId link) const;

    static constexpr int bandHeight = 26;
    /// Under the rows, where the marks have a band.
    QRectF bandRect() const { return {area.left(), area.bottom() + 4, area.width(), bandHeight - 6.0}; }
    double xOf(Time time) const;
    Time timeAt(double x) const;
    /// The band of the link's row, if it is in view.
    std::optional<QRectF> bandOf(LinkId link) const;
    Item itemAt(QPointF position) const;
    /// With identifiers where the names are wider than this.
    QString labelOf(LinkRow row, double width = 1e9) const;
    /// Opens or closes the fold whose row is there. Says whether there is one.
    bool toggleFoldAt(QPointF position);
    /// Opens the fold that hides the link, if one does.
    void unfold(LinkId link);

    /// Labels and contacts.
    void drawRows(QPainter& painter) const;
    /// All that changes with the pointer and the player: marks, route, selection and cursor.
    void drawOverlay(QPainter& painter) const;

private:
    struct ShownRow {
        LinkRow row;
        QRectF band;
        bool pinned = false;
    };

    /// Links that are always up share a row, which is that of the first.
    struct Fold {
        std::vector<RowId> rows;
        QString label;
    };

    void addFold(Fold fold);
    /// The row that shows the link.
    RowId rowOf(LinkId link) const;
    bool isFolded(RowId row) const { return folds_.contains(row) && !opened_.contains(row); }
    void drawOverlaid(QPainter& painter, const ShownRow& row, bool under) const;
    double rowHeight() const;
    /// Pinned rows stay put while they leave room for others.
    int stickyRows() const;
    std::vector<ShownRow> shownRows() const;
    QRectF barRect(Interval span, const QRectF& band) const;
    void drawRoute(QPainter& painter) const;
    void drawLoad(QPainter& painter, const ContactLoad& load, const QRectF& bar, const LinkRow& row) const;
    void drawBand(QPainter& painter) const;
    void drawRuler(QPainter& painter) const;

    Marks marks_;
    NodeId focus_;
    std::multimap<LinkId, std::size_t> loadsOn_; ///< Places among the marks' loads.
    std::map<RowId, Fold> folds_;
    std::map<RowId, RowId> foldedInto_;
    std::set<RowId> opened_;
    std::vector<LinkRow> pinned_;
    std::vector<RowId> others_;
};

} // namespace hopscope
