#pragma once

#include "core/orbits/bodies.h"

#include <string>
#include <vector>

namespace hopscope {

/// A table of one object's places, in the ICRF.
struct Ephemeris {
    struct Row {
        Tdb time;
        Vector3 place;
        std::optional<Vector3> velocity;
    };

    /// A stretch of smooth flight about one centre. Nothing is interpolated from one into another.
    struct Segment {
        /// Puts the rows in order, and drops velocities that do not fit the places. Throws InputError.
        void finish();
        Vector3 at(Tdb time) const;

        Body centre = Body::Earth;
        std::vector<Row> rows;
        Tdb first = Tdb::never(); ///< Where it can be used.
        Tdb last = Tdb::infinite();
        std::size_t line = 0;
    };

    /// The last that holds at this time, or else the nearest.
    const Segment& segmentAt(Tdb time) const;
    /// Throws InputError, with what the table lacks, unless it covers all of this stretch.
    void requireCover(Tdb from, Tdb to) const;
    Tdb first() const;
    Tdb last() const;
    /// The widest angle about the centre from one row to the next, in radians.
    double widestStep() const;

    std::string name;
    std::vector<Segment> segments;
};

} // namespace hopscope
