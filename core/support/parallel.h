#pragma once

#include <cstddef>
#include <functional>

namespace hopscope {

/// One for each core.
std::size_t usualThreads();

/// Calls `work(item, worker)` for every item below `count`, on this many threads. Workers are numbered from 0, so that
/// each can have its own scratch space. The first exception stops the rest, and is thrown here.
void inParallel(std::size_t count, std::size_t threads,
                const std::function<void(std::size_t item, std::size_t worker)>& work);

} // namespace hopscope
