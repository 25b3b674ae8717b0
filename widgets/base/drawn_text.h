#pragma once

#include <QList>
#include <QRectF>
#include <QString>

class QWidget;

namespace hopscope {

struct DrawnText {
    QString text;
    QRectF ink;        ///< Around its glyphs.
    double pixels = 0; ///< The font's size, after any scaling.
    bool cut = false;  ///< At its left or right, by the edge of its widget or a clip.
};

/// All the text that the widget itself draws, as it reaches the painter. A Picture reports what it would export.
QList<DrawnText> drawnText(QWidget& widget);

} // namespace hopscope
