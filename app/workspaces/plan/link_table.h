#pragma once

#include "app/session/workbench.h"
#include "widgets/controls/row_table.h"

namespace hopscope {

/// Each link's passes, hours, volume and longest gap. The scheduled links come first, the largest at the top.
class LinkTable : public RowTable {
    Q_OBJECT

public:
    explicit LinkTable(JobBoard& jobs);

    /// Null for none.
    void setPlan(SharedPlan plan);

Q_SIGNALS:
    void linkPicked(hopscope::LinkId link);

private:
    Job job_;
    SharedPlan plan_;
    std::vector<LinkId> links_;
};

} // namespace hopscope
