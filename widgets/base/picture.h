#pragma once

#include "widgets/base/plain_text.h"

namespace hopscope {

/// A view that can be zoomed from the menu and exported.
class Picture : public QWidget {
    Q_OBJECT

public:
    /// Draws what the view shows, at its size, on a device of any kind.
    virtual void paintOn(QPaintDevice& device) = 0;
    virtual void zoomBy(double factor) = 0;
    virtual void fit() = 0;

    /// The bytes of a file with the suffix png, svg or pdf, or nothing for any other.
    QByteArray encoded(const QString& suffix);
};

} // namespace hopscope
