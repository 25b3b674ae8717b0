#pragma once

#include <cstddef>
#include <cstdint>
#include <random>
#include <utility>

namespace hopscope {

/// Seeded draws that are the same with every standard library, which std's distributions are not.
class Random {
public:
    explicit Random(std::uint64_t seed) : engine_(seed) {}

    std::uint64_t bits() { return engine_(); }
    /// From 0 up to, but without, `count`.
    std::size_t below(std::size_t count) { return static_cast<std::size_t>((__uint128_t{bits()} * count) >> 64); }
    /// From `least` to `most`, both included.
    int between(int least, int most) {
        return least + static_cast<int>(below(static_cast<std::size_t>(most - least) + 1));
    }
    double unit() { return static_cast<double>(bits() >> 11) * 0x1p-53; }
    bool chance(double probability) { return unit() < probability; }

    template <class Items>
    void shuffle(Items& items) {
        for (std::size_t left = items.size(); left > 1; --left) {
            std::swap(items.data()[left - 1], items.data()[below(left)]);
        }
    }

private:
    std::mt19937_64 engine_;
};

} // namespace hopscope
