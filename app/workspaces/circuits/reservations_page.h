#pragma once

#include "app/session/document.h"
#include "widgets/network/graph_view.h"

#include <QFrame>

namespace hopscope {

class TextTable;

/// The circuits that are reserved on the open network.
class ReservationsPage : public QFrame {
    Q_OBJECT

public:
    explicit ReservationsPage(Document& document);

    /// The picked circuit, beside the others that join its ends. Nothing if none is reserved.
    std::optional<GraphMarks> marks() const;

Q_SIGNALS:
    void picked();

private:
    Document& document_;
    TextTable* table_;
};

/// Reserves the paths, as one step to undo. Returns why it cannot, or nothing.
QString reserve(Document& document, const std::vector<std::pair<QString, Path>>& circuits, Rate rate);

} // namespace hopscope
