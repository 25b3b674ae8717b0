#pragma once

#include "app/session/document.h"

#include <QFrame>

namespace hopscope {

/// The circuits that are reserved on the open network.
class ReservationsPage : public QFrame {
public:
    explicit ReservationsPage(Document& document);
};

/// Reserves the paths, as one step to undo. Returns why it cannot, or nothing.
QString reserve(Document& document, const std::vector<std::pair<QString, Path>>& circuits, Rate rate);

} // namespace hopscope
