#pragma once

#include "core/orbits/deep_space.h"
#include "core/orbits/earth.h"

#include <optional>

namespace hopscope {

/// The SGP4 propagator, as "Revisiting Spacetrack Report #3" gives it. Threads can share one.
class Sgp4 {
public:
    explicit Sgp4(const Elements& elements);

    /// In the true-equator, mean-equinox frame. None once the satellite has decayed, or its elements make no orbit.
    std::optional<Vector3> afterMinutes(double minutes) const;
    std::optional<Vector3> at(Utc instant) const { return afterMinutes((instant - epoch_).inSeconds() / 60); }

private:
    void prepareGravity(double axis);
    void prepareDrag(double axis, bool simple);

    Utc epoch_;
    MeanElements start_;
    MeanElements rates_;
    double drag_;
    double nodeRateOfJ2_ = 0;
    double eta_ = 0;
    double c1_ = 0;
    double c4_ = 0;
    double c5_ = 0;
    double perigeeDrag_ = 0;
    double anomalyDrag_ = 0;
    double nodeDrag_ = 0;
    std::array<double, 3> axisDecay_{};     ///< Of t² to t⁴.
    std::array<double, 4> longitudeGain_{}; ///< Of t² to t⁵.
    std::optional<DeepSpace> deepSpace_;
};

} // namespace hopscope
