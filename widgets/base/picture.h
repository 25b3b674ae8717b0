#pragma once

#include <QString>
#include <QWidget>

namespace hopscope {

/// A view that can be zoomed from the menu and exported. Its accessible name is its title.
class Picture : public QWidget {
    Q_OBJECT

public:
    /// Draws what the view shows, at its size, on a device of any kind.
    virtual void paintOn(QPaintDevice& device) = 0;
    virtual void zoomBy(double factor) = 0;
    virtual void fit() = 0;

    /// PNG, SVG or PDF, by the path's ending. Returns why it failed, or nothing.
    QString save(const QString& path);
};

/// Replaces the file in one step, so that a failure leaves the old one whole. Returns why it failed, or nothing.
QString saveBytes(const QString& path, const QByteArray& bytes);

} // namespace hopscope
