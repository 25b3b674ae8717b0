#pragma once

#include "core/routing/contact_graph_search.h"
#include "core/routing/sabr_search.h"

namespace hopscope {

/// Sabr is exact in all four of SABR's keys; Cmr and Cgr in arrival alone. Ion is a way to select among
/// routes, which listRoutes follows; as a single search it is Sabr.
enum class Algorithm { Sabr, Cmr, Cgr, Ion };

/// Runs any of the searches on one index, keeping each one's arrays between queries. Use one for each thread.
class Router {
public:
    explicit Router(const ContactIndex& index, Progress& progress = Progress::ignored())
        : index_(&index), progress_(&progress) {}

    const ContactIndex& index() const { return *index_; }
    Progress& progress() const { return *progress_; }

    /// Allocates what the algorithm needs, which its first search would otherwise do.
    void prepare(Algorithm algorithm);
    SearchResult best(const Query& query, Algorithm algorithm);

private:
    const ContactIndex* index_;
    Progress* progress_;
    std::optional<SabrSearch> sabr_;
    std::optional<MultigraphSearch> multigraph_;
    std::optional<ContactGraphSearch> contactGraph_;
};

} // namespace hopscope
