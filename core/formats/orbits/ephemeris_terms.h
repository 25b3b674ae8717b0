#pragma once

#include "core/orbits/ephemeris.h"

#include <functional>

namespace hopscope {

// The names that ephemerides give to time scales, centres and frames. All throw InputError for one that is unknown.

TimeScale timeScaleNamed(std::string_view name);

/// Takes a table's rows to the ICRF, and to the centre of a body.
class RowFrame {
public:
    RowFrame(std::string_view centre, std::string_view frame);

    Body centre() const { return centre_; }
    Ephemeris::Row operator()(Ephemeris::Row row) const;

private:
    Body centre_ = Body::Earth;
    std::function<Vector3(Tdb)> origin_; ///< From the centre, for a barycentre.
    std::function<Rotation(Tdb)> axes_;  ///< From the ICRF.
    bool spins_ = false;
};

} // namespace hopscope
