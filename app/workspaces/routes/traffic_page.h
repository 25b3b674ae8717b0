#pragma once

#include "app/session/workbench.h"
#include "app/workspaces/routes/route_answer.h"
#include "core/formats/bundle_list.h"
#include "core/routing/traffic.h"

#include <QLabel>

namespace hopscope {

class TextTable;

/// A list of bundles, typed or imported, and what becomes of each when all are booked.
/// The rows are kept as text, so they outlast the plan and are read again against the next.
class TrafficPage : public QFrame {
    Q_OBJECT

public:
    explicit TrafficPage(Workbench& bench);

    /// Books the list again if anything that it depends on has changed, then says what is picked.
    void refresh();
    void drop() { job_.drop(); }
    const std::vector<ContactLoad>& loads() const { return booked_.loads; }

Q_SIGNALS:
    void bundlePicked(const hopscope::RouteAnswer& answer, const QString& heading);
    /// No row is picked, or one that is no bundle.
    void nothingPicked(const QString& heading, const QString& message);

private:
    struct Booked {
        std::optional<Query> conditions;
        BundleList list;
        Traffic traffic;
        QList<QStringList> cells;
        std::vector<ContactLoad> loads;
    };

    static Booked book(const PlanData& source, const std::vector<CsvRow>& rows, const Query& conditions,
                       Progress& progress);
    void rowsChanged(int picked);
    void addBundle();
    void removeBundle();
    void importFile(const QString& path);
    void pick(int row);

    Document& document_;
    Job job_;
    Job importJob_;
    TextTable* table_;
    QLabel* summary_;
    std::vector<CsvRow> rows_;
    Booked booked_;
    int picked_ = -1;
    bool carriedOver_ = false;
};

} // namespace hopscope
