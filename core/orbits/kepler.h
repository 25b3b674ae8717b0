#pragma once

#include "core/orbits/bodies.h"

namespace hopscope {

/// In kilometres and degrees, at the start of a mission.
struct KeplerElements {
    double axis = 0;
    double eccentricity = 0;
    double inclination = 0;
    double node = 0;
    double periapsis = 0;
    double anomaly = 0; ///< The true one.
    bool j2 = false;    ///< The body's flattening turns the node and the periapsis, at their mean rates.
};

class KeplerOrbit {
public:
    KeplerOrbit(Body body, const KeplerElements& elements);

    /// In the ICRF, from the body's centre.
    Vector3 after(double seconds) const;
    double topSpeed() const;

private:
    Rotation planeAfter(double seconds) const;

    KeplerElements elements_;
    Rotation axes_;
    Rotation plane_;
    double motion_;
    double meanAnomaly_ = 0;
    double nodeRate_ = 0;
    double periapsisRate_ = 0;
};

} // namespace hopscope
