#pragma once

#include "core/explain/search_trace.h"

namespace hopscope {

/// Both searches on one query, advancing together by arrival time.
struct Comparison {
    /// Where each trace stands. One that has nothing to do stays where it was.
    struct Step {
        std::size_t cgr = 0;
        std::size_t cmr = 0;
        bool cgrMoves = true;
        bool cmrMoves = true;
        Time time;
    };

    SearchTrace cgr;
    SearchTrace cmr;
    std::vector<Step> steps;
    /// Medians of untraced runs.
    double cgrMicroseconds = 0;
    double cmrMicroseconds = 0;

    /// What the step shows about the two.
    std::string sentence(const Wording& words, std::size_t step) const;
    /// What one side does in it, which may be nothing.
    std::string sentenceOf(Algorithm side, const Wording& words, std::size_t step) const;
};

Comparison compareSearches(const ContactIndex& index, const Wording& words, const Query& query,
                           Progress& progress = Progress::ignored(), TraceLimits limits = {});

} // namespace hopscope
