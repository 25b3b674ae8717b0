#pragma once

#include "core/support/time.h"

#include <optional>
#include <vector>

namespace hopscope {

struct LatencyFigures {
    Duration min;
    Duration median;
    Duration mean;
    Duration p95;
    Duration max;

    bool operator==(const LatencyFigures&) const = default;
};

/// Any number of latencies in bounded memory. Quantiles are exact for a few thousand, and within 0.4% for more.
class Latencies {
public:
    void add(Duration latency);
    /// Between two values, it is interpolated. There must be one.
    Duration quantile(double share) const;
    std::optional<LatencyFigures> figures() const;

private:
    Duration ranked(std::uint64_t rank) const;

    std::uint64_t count_ = 0;
    __int128_t sum_ = 0;
    Duration min_ = Duration::infinite();
    Duration max_;
    std::vector<Duration> few_; ///< In order.
    std::vector<std::uint32_t> buckets_;
};

} // namespace hopscope
