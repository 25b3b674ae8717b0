#include "core/traffic/spread.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace hopscope {

Spread Spread::of(std::vector<double> values) {
    std::ranges::sort(values);
    const auto count = static_cast<double>(values.size());
    const auto quantile = [&](double share) {
        const double place = share * (count - 1);
        return std::lerp(values[static_cast<std::size_t>(place)], values[static_cast<std::size_t>(std::ceil(place))],
                         place - std::floor(place));
    };
    const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
    const double squares = std::accumulate(values.begin(), values.end(), 0.0, [mean](double sum, double value) {
        return sum + (value - mean) * (value - mean);
    });
    return {values.front(),
            quantile(0.05),
            quantile(0.5),
            mean,
            quantile(0.95),
            values.back(),
            std::sqrt(squares / std::max(1.0, count - 1))};
}

} // namespace hopscope
