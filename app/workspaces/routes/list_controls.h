#pragma once

#include "app/session/view_parts.h"
#include "core/routing/route_list.h"

namespace hopscope {

/// The controls for which routes are listed: how many, by which algorithm, and whether one for each first hop.
class ListControls : public QObject {
    Q_OBJECT

public:
    explicit ListControls(ViewParts& parts);

    const ListOptions& options() const { return options_; }
    /// The caller gives both a parent.
    QWidget* countField() const { return countField_; }
    QWidget* menuButton() const { return menuButton_; }

Q_SIGNALS:
    void changed();

private:
    ListOptions options_{.count = 5, .distinct = true};
    ValueField* count_;
    QWidget* countField_;
    QToolButton* menuButton_;
};

} // namespace hopscope
