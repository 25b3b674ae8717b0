#pragma once

#include "app/session/view_parts.h"
#include "app/workspaces/multipath/discovery_report.h"

namespace hopscope {

inline QString messageKey() {
    return tr("fp asks for a path, bp grows the tree, and ch answers bp. ndc and nd count and name a level's nodes; "
              "ncc and nc, the new ones.");
}

/// The deliveries as the paper tabulates them, with a filter.
class MessageLog : public QFrame {
    Q_OBJECT

public:
    explicit MessageLog(ViewParts& parts);
    void setReport(std::shared_ptr<const DiscoveryReport> report);
    /// Selects the delivery, if the filter lets it through.
    void markStep(int step);

Q_SIGNALS:
    void stepPicked(int step);
    /// -1 when the pointer leaves.
    void stepHovered(int step);

private:
    void filter();

    QLineEdit* filter_;
    RowTable* table_;
    std::shared_ptr<const DiscoveryReport> report_;
    QList<int> shown_;
};

} // namespace hopscope
