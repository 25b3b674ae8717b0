#pragma once

#include "core/orbits/bodies.h"

#include <QPainter>

namespace hopscope {

/// How a body is seen, in axes that run right, up and towards the viewer.
struct GlobeLook {
    Body body = Body::Earth;
    QPointF centre;
    double radius = 0;
    std::array<Vector3, 3> axes; ///< The body's own x, y and pole.
    Vector3 sun;
};

/// Shades each pixel, so it needs no GPU. Only the Earth has a map; the others have a graticule to show them turn.
void drawGlobe(QPainter& painter, const GlobeLook& look);

} // namespace hopscope
