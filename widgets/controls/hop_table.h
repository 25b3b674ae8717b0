#pragma once

#include "core/routing/route.h"
#include "widgets/base/plan_data.h"
#include "widgets/controls/row_table.h"

namespace hopscope {

/// A route's hops. Those over links that are always up are one row until it is clicked.
class HopTable : public RowTable {
    Q_OBJECT

public:
    HopTable();
    void setRoute(SharedPlan plan, const Route& route);
    /// Of the row's first hop. No contact for -1.
    ContactId contactAt(int row) const {
        return row < 0 ? ContactId{} : rows_[static_cast<std::size_t>(row)].first.contact;
    }

private:
    struct Row {
        Hop first;
        Hop last;
        std::size_t hops = 1;
        QString name;
        std::string leaves;
        std::string arrives;
    };
    void list();

    SharedPlan plan_;
    Route route_;
    std::vector<Row> rows_;
    bool unfolded_ = false;
};

} // namespace hopscope
