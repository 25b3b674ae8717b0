#include "core/traffic/latencies.h"

#include <bit>
#include <cmath>
#include <utility>

namespace hopscope {
namespace {

constexpr std::size_t mostExact = 2048;
/// A bucket holds the values that share this many bits after their first.
constexpr int bucketBits = 7;

std::size_t bucketOf(Duration latency) {
    const auto value = static_cast<std::uint64_t>(latency.count);
    const int shift = std::max(0, static_cast<int>(std::bit_width(value)) - bucketBits - 1);
    return (static_cast<std::size_t>(shift) << bucketBits) + (value >> shift);
}

Duration middleOfBucket(std::size_t bucket) {
    const std::size_t shift = std::max<std::size_t>(bucket >> bucketBits, 1) - 1;
    return {static_cast<std::int64_t>(((bucket - (shift << bucketBits)) << shift) + (std::size_t{1} << shift) / 2)};
}

} // namespace

void Latencies::add(Duration latency) {
    sum_ += latency.count;
    min_ = std::min(min_, latency);
    max_ = std::max(max_, latency);
    if (++count_ <= mostExact) {
        few_.insert(std::ranges::upper_bound(few_, latency), latency);
        return;
    }
    if (buckets_.empty()) {
        buckets_.resize(bucketOf(Duration::infinite()) + 1);
        for (const Duration known : std::exchange(few_, {})) {
            ++buckets_[bucketOf(known)];
        }
    }
    ++buckets_[bucketOf(latency)];
}

Duration Latencies::ranked(std::uint64_t rank) const {
    if (buckets_.empty()) {
        return few_[rank];
    }
    std::size_t bucket = 0;
    for (; rank >= buckets_[bucket]; ++bucket) {
        rank -= buckets_[bucket];
    }
    return std::clamp(middleOfBucket(bucket), min_, max_);
}

Duration Latencies::quantile(double share) const {
    const double place = share * static_cast<double>(count_ - 1);
    const auto rank = static_cast<std::uint64_t>(place);
    const Duration below = ranked(rank);
    const Duration step = ranked(std::min(rank + 1, count_ - 1)) - below;
    return below + Duration{std::llround(static_cast<double>(step.count) * (place - std::floor(place)))};
}

std::optional<LatencyFigures> Latencies::figures() const {
    if (count_ == 0) {
        return std::nullopt;
    }
    return LatencyFigures{
        min_, quantile(0.5), {static_cast<std::int64_t>((sum_ + count_ / 2) / count_)}, quantile(0.95), max_};
}

} // namespace hopscope
