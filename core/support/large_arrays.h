#pragma once

#include <cstdint>
#include <sys/mman.h>

namespace hopscope {

/// Reserves, and asks for huge pages. Touching gigabytes in pages of 4 kB takes longer than filling them.
template <class Array>
void reserveLarge(Array& array, std::size_t count) {
    constexpr std::size_t page = 2U << 20U;
    array.reserve(count);
    if (const std::size_t bytes = count * sizeof(*array.data()); bytes > 8 * page) {
        auto* const start = reinterpret_cast<char*>(array.data());
        madvise(start + (page - reinterpret_cast<std::uintptr_t>(start) % page), bytes - page, MADV_HUGEPAGE);
    }
}

} // namespace hopscope
