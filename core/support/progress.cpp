#include "core/support/progress.h"

namespace hopscope {

Progress& Progress::ignored() {
    static Progress progress;
    return progress;
}

void Progress::check() const {
    if (cancelled_.load(std::memory_order_relaxed)) {
        throw Cancelled{};
    }
}

void Progress::report(std::size_t done, std::size_t total) {
    fraction_.store(total == 0 ? 1 : static_cast<double>(done) / static_cast<double>(total), std::memory_order_relaxed);
    check();
}

} // namespace hopscope
