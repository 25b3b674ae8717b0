#pragma once

#include "core/orbits/geometry.h"
#include "core/orbits/visibility.h"

namespace hopscope {

/// When a signal that leaves one end of a mission's link reaches the other. The link and the geometry must outlive it.
class SightLine {
public:
    /// `sender` is 0 or 1.
    SightLine(const Geometry& geometry, const MissionLink& link, std::size_t sender);

    /// In order. A pass in which the light time drifts comes in pieces that touch. Throws InputError.
    std::vector<Pass> passes(Progress& progress) const;

private:
    struct Ray {
        std::array<Geometry::Place, 2> places;
        std::array<Vector3, 2> ends;
        Body frame; ///< From whose centre the ends are.
        double length;
    };

    /// Whether the line is clear, and for how many seconds that is sure to stay so.
    struct Look {
        void add(bool holds, double seconds);

        bool clear = true;
        double lasts = std::numeric_limits<double>::infinity();
    };

    Ray rayAt(double seconds) const;
    Look lookAt(double seconds) const;
    double speedAbout(const Ray& ray, std::size_t end, Body body) const;
    void addPass(double start, double end, std::vector<Pass>& passes) const;

    const Geometry& geometry_;
    const MissionLink& link_;
    std::array<MissionNodeId, 2> nodes_;
};

} // namespace hopscope
