#pragma once

#include "app/session/view_parts.h"
#include "app/session/workbench.h"
#include "app/workspaces/routes/route_answer.h"
#include "core/formats/lists/bundle_list.h"
#include "core/traffic/traffic.h"

namespace hopscope {

class RouteInspector;

/// The scenario's bundles, typed or imported, and what becomes of each when all are booked.
class BundlePage : public QFrame {
    Q_OBJECT

public:
    BundlePage(Workbench& bench, ViewParts& parts);

    /// Books the list again if anything that it depends on has changed, then says what is picked.
    void refresh();
    void drop() { job_.drop(); }
    /// It shows the picked bundle's route, and goes beside the page.
    RouteInspector* inspector() const { return inspector_; }

Q_SIGNALS:
    void importWanted();

private:
    struct Booked {
        std::optional<Query> conditions;
        BundleList list;
        Traffic traffic;
        TableRows table;
        std::vector<ContactLoad> loads;
    };

    static Booked book(const SharedPlan& data, const std::vector<CsvRow>& rows, const Query& conditions,
                       Progress& progress);
    const std::vector<CsvRow>& rows() const { return document_.scenario()->parts.bundles; }
    /// As a step that can be undone, after which `picked` is.
    void edit(const QString& verb, int picked, const std::function<void(std::vector<CsvRow>&)>& change);
    void addBundle();
    void removeBundle();

    void pick(int row);
    void showAnswer(const RouteAnswer& answer, const QString& heading);
    void showMessage(const QString& heading, const QString& message);

    Document& document_;
    Messages& messages_;
    Job job_;
    Player& player_;
    RouteInspector* inspector_;
    RowTable* table_;
    QLabel* summary_;

    Booked booked_;
    int picked_ = -1;
};

} // namespace hopscope
