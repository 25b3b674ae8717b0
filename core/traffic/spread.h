#pragma once

#include <cstddef>
#include <vector>

namespace hopscope {

/// How a figure varies over runs.
struct Spread {
    /// There must be a value. The order of the values does not matter.
    static Spread of(std::vector<double> values);

    double min = 0;
    double p5 = 0;
    double median = 0;
    double mean = 0;
    double p95 = 0;
    double max = 0;
    double deviation = 0; ///< The sample standard deviation.
};

} // namespace hopscope
