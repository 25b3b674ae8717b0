#pragma once

#include "core/plan/node.h"

#include <QImage>
#include <QTransform>

namespace hopscope {

/// Longitude across and latitude down. Null where Debian's xplanet-images is not installed.
const QImage& earthPicture();
/// Whether most nodes stand at their longitude and latitude, so that a map belongs behind them.
bool standOnEarth(const Nodes& nodes);
/// Land and sea in two quiet tones. `toScreen` takes degrees east and south.
void drawLand(QPainter& painter, const QTransform& toScreen);

} // namespace hopscope
