#pragma once

#include "app/session/workbench.h"
#include "widgets/network/graph_view.h"

namespace hopscope {

/// The circuits that are reserved on the open network.
class ReservationsPage : public QFrame {
    Q_OBJECT

public:
    explicit ReservationsPage(Document& document, ViewParts& parts);

    /// The picked circuit, beside the others that join its ends. Nothing if none is reserved.
    std::optional<GraphMarks> marks() const;

Q_SIGNALS:
    void picked();

private:
    Document& document_;
    RowTable* table_;
};

/// Reserves the paths, as one step to undo. Returns why it cannot, or nothing.
QString reserve(Document& document, const std::vector<std::pair<QString, Path>>& circuits, Rate rate);

} // namespace hopscope
