#pragma once

#include "app/session/workbench.h"
#include "app/workspaces/lags/lag_tables.h"

namespace hopscope {

class StalenessPage;

/// The heat map, the parent and child tables, the ranking and the journeys, one at a time.
class LagInspector : public QFrame {
    Q_OBJECT

public:
    explicit LagInspector(Workbench& bench, ViewParts& parts);

    /// Null drops all work and results.
    void setModel(SharedLags model);
    /// Starts what the document's query now calls for.
    void refresh();

    /// Where the emitter's tree changes, once that is known.
    std::shared_ptr<const DateBand> band() const { return tables_.band; }
    /// Whether the list picks the journey, or the heat map: whichever was shown last.
    bool showsJourneys() const { return showsJourneys_; }
    std::optional<Route> pickedJourney() const;

Q_SIGNALS:
    void bandChanged();
    /// The user has asked to see a journey.
    void journeyPicked();
    void journeysChanged();

private:
    QWidget* tablePage(RowTable* table, const TreeTables::Listing& listing);
    void markRows();
    void showTables(TreeTables tables);

    Document& document_;
    Job tablesJob_;
    Job figuresJob_;
    Pages* pages_;
    StalenessPage* staleness_;
    RowTable* parents_;
    RowTable* children_;
    RowTable* ranking_;
    CardList* journeys_;
    QLabel* tablesNote_;
    QLabel* diameter_;
    QLabel* journeysNote_;
    QToolButton* simulate_;
    QWidget* rankingPage_;
    QWidget* journeysPage_;
    SharedLags model_;
    std::optional<std::pair<NodeId, bool>> tabled_;
    TreeTables tables_;
    LagFigures figures_;
    bool showsJourneys_ = false;
};

} // namespace hopscope
