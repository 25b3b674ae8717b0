#pragma once

#include <atomic>
#include <cstddef>

namespace hopscope {

/// Thrown through long work that was asked to stop. It is no std::exception, because cancelling is not a failure.
struct Cancelled {};

/// The line between long work and whoever waits for it, safe across threads.
class Progress {
public:
    /// For callers that neither watch nor cancel.
    static Progress& ignored();

    void cancel() { cancelled_ = true; }
    bool cancelled() const { return cancelled_; }
    /// From 0 to 1, or negative while the work has not said.
    double fraction() const { return fraction_; }

    /// Throws Cancelled if the work should stop.
    void check() const;
    /// Records how far the work is, then checks.
    void report(std::size_t done, std::size_t total);

private:
    std::atomic<bool> cancelled_ = false;
    std::atomic<double> fraction_ = -1;
};

} // namespace hopscope
