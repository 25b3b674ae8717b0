#include "core/routing/router.h"

namespace hopscope {

void Router::prepare(Algorithm algorithm) {
    if ((algorithm == Algorithm::Sabr || algorithm == Algorithm::Ion) && !sabr_) {
        sabr_.emplace(*index_, *progress_);
    } else if (algorithm == Algorithm::Cmr && !multigraph_) {
        multigraph_.emplace(*index_);
    } else if (algorithm == Algorithm::Cgr && !contactGraph_) {
        contactGraph_.emplace(*index_, *progress_);
    }
}

SearchResult Router::best(const Query& query, Algorithm algorithm) {
    prepare(algorithm);
    if (algorithm == Algorithm::Sabr || algorithm == Algorithm::Ion) {
        return sabr_->run(query);
    }
    return algorithm == Algorithm::Cmr ? multigraph_->run(query) : contactGraph_->run(query);
}

} // namespace hopscope
