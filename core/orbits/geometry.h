#pragma once

#include "core/orbits/mission.h"
#include "core/orbits/sgp4.h"
#include "core/support/progress.h"

namespace hopscope {

/// Where a mission's bodies and nodes are, in the ICRF, so many seconds after its start. Threads can share one.
class Geometry {
public:
    struct Place {
        Body centre = Body::Earth;
        Vector3 offset; ///< From the centre.
        Vector3 up;     ///< A site's zenith.
    };

    /// Throws InputError, naming the node, for an orbit that does not last the span.
    explicit Geometry(Mission mission, Progress& progress = Progress::ignored());

    const Mission& mission() const { return mission_; }
    const std::vector<Finding>& warnings() const { return warnings_; }

    /// From the Earth's centre.
    Vector3 centreOf(Body body, double seconds) const;
    Rotation toFixed(Body body, double seconds) const;
    /// For a node that is placed.
    Place placeOf(MissionNodeId node, double seconds) const;
    /// From the Earth's centre.
    Vector3 whereIs(MissionNodeId node, double seconds) const;
    /// Kilometres a second about its centre, at the most.
    double topSpeedOf(MissionNodeId node) const { return nodes_[node].topSpeed; }
    /// Throws InputError, naming the node, unless its place is known until then.
    void requireUntil(MissionNodeId node, double seconds) const;

private:
    struct Samples {
        std::vector<Vector3> places;
        std::vector<Rotation> equators;
        std::vector<double> meridians;
    };

    struct Mover {
        std::variant<std::monostate, Place, KeplerOrbit, Sgp4> path; ///< A site's place is fixed to its body.
        double topSpeed = 0;
    };

    /// The sample before the one that is at or before this time, and how far it is to the next.
    std::pair<std::size_t, double> sampleAt(double seconds) const;
    const Samples& samplesOf(Body body) const { return bodies_.at(static_cast<std::size_t>(body)); }
    void prepare(MissionNodeId node, Progress& progress);
    void survey(MissionNodeId node, Progress& progress);

    Mission mission_;
    Tdb start_;
    std::array<Samples, allBodies.size()> bodies_;
    IdVector<MissionNodeId, Mover> nodes_;
    std::vector<Finding> warnings_;
};

} // namespace hopscope
