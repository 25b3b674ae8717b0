#include "core/routing/route_list.h"

#include "core/routing/distinct_routes.h"
#include "core/routing/fragments.h"
#include "core/routing/sabr_order.h"
#include "core/routing/stretch_routes.h"

#include <deque>

namespace hopscope {
namespace {

/// The best of the routes that share its first `spur` hops and then take none of the `closed` contacts.
/// These sets never overlap, so no route is found twice.
struct Candidate {
    Route route;
    std::size_t spur = 0;
    std::vector<ContactId> closed;
};

class Yen {
public:
    Yen(Router& router, const Query& query, const ListOptions& options,
        const std::function<void(const YenEvent&)>& observer)
        : router_(router), plan_(router.index().plan()), query_(query), options_(options), observer_(observer),
          spur_(query) {}

    RouteList run() && {
        search({});
        while (!candidates_.empty() && list_.routes.size() < options_.count) {
            Candidate best = std::move(candidates_.front());
            candidates_.pop_front();
            list_.routes.push_back(std::move(best.route));
            report({&list_.routes.back(), nullptr, {}});
            if (list_.routes.size() < options_.count) {
                router_.progress().report(list_.routes.size(), options_.count);
                branch(list_.routes.back(), best);
            }
        }
        return std::move(list_);
    }

private:
    void report(const YenEvent& event) const {
        if (observer_) {
            observer_(event);
        }
    }

    void branch(const Route& route, const Candidate& origin) {
        spur_.avoid = query_.avoid;
        for (std::size_t i = 0; i < route.hops.size(); ++i) {
            const Hop& hop = route.hops[i];
            spur_.from = plan_.contacts[hop.contact].from;
            // Lawler's change: deviations before the route's own spur node were made from its parent.
            if (i >= origin.spur) {
                spur_.at = hop.ready;
                spur_.firstHop = i == 0 ? query_.firstHop : NodeId{};
                spur_.closed = i == origin.spur ? origin.closed : query_.closed;
                spur_.closed.push_back(hop.contact);
                search(std::span(route.hops).first(i));
            }
            // The paper skips this where there is no spur path, and then finds routes with loops.
            spur_.avoid.push_back(spur_.from);
        }
    }

    /// Once there are candidates enough to fill the list, a spur path matters only if it could displace one.
    Time latestUsefulArrival() const {
        const std::size_t wanted = options_.count - list_.routes.size();
        if (wanted == 0 || candidates_.size() < wanted) {
            return query_.expiry();
        }
        return candidates_[wanted - 1].route.arrival - (options_.algorithm == Algorithm::Sabr ? Duration{} : tick);
    }

    void search(std::span<const Hop> root) {
        router_.progress().check();
        spur_.ttl = latestUsefulArrival() - spur_.at;
        SearchResult found = spur_.ttl < Duration{} ? SearchResult{} : router_.best(spur_, options_.algorithm);
        list_.stats += found.stats;
        if (!found.route) {
            return report({nullptr, &spur_, root});
        }
        Candidate candidate{std::move(*found.route), root.size(), spur_.closed};
        candidate.route.hops.insert(candidate.route.hops.begin(), root.begin(), root.end());
        for (const Hop& hop : root) {
            candidate.route.validUntil = std::min(candidate.route.validUntil, plan_.contacts[hop.contact].end);
        }
        report({&candidate.route, &spur_, root});
        const auto place =
            std::ranges::upper_bound(candidates_, sabrKeys(plan_, candidate.route), {},
                                     [this](const Candidate& one) { return sabrKeys(plan_, one.route); });
        candidates_.insert(place, std::move(candidate));
    }

    Router& router_;
    const Plan& plan_;
    const Query& query_;
    const ListOptions& options_;
    const std::function<void(const YenEvent&)>& observer_;
    Query spur_;
    std::deque<Candidate> candidates_; ///< Best first.
    RouteList list_;
};

RouteList listAsIon(Router& router, const Query& query, const ListOptions& options) {
    RouteList list;
    list.checked = selectAsIon(router.index(), query, {options.fragment, options.perNeighbour, options.backlog},
                               list.stats, router.progress());
    for (const IonCandidate& candidate : list.checked) {
        if (candidate.verdict == IonCandidate::Verdict::Taken) {
            list.routes.push_back(candidate.route);
        }
    }
    return list;
}

RouteList bestPerNeighbour(Router& router, Query query, const ListOptions& options) {
    const ContactIndex& index = router.index();
    const IdRange<LinkId> links = index.linksFrom(query.from);
    RouteList list;
    for (const LinkId link : links) {
        router.progress().report(link.value - links.first.value, links.size());
        query.firstHop = index.link(link).to;
        SearchResult found = router.best(query, options.algorithm);
        list.stats += found.stats;
        if (found.route) {
            list.routes.push_back(std::move(*found.route));
        }
    }
    std::ranges::sort(list.routes, {}, [&](const Route& route) { return sabrKeys(index.plan(), route); });
    list.routes.resize(std::min(list.routes.size(), options.count));
    return list;
}

} // namespace

RouteList listRoutes(Router& router, const Query& query, const ListOptions& options,
                     const std::function<void(const YenEvent&)>& observer) {
    if (options.algorithm == Algorithm::Ion && !observer) {
        return listAsIon(router, query, options);
    }
    if (options.fragment && !options.perNeighbour && !observer) {
        const SearchResult whole = router.best(query, options.algorithm);
        RouteList list{.stats = whole.stats};
        for (Piece& piece : piecesOf(router, query, whole.route ? whole.route->arrival : Time::infinite())) {
            list.routes.push_back(std::move(piece.route));
            list.pieces.push_back(piece.size);
        }
        if (!list.routes.empty()) {
            return list;
        }
    }
    if (options.perNeighbour && query.from != query.to) {
        return bestPerNeighbour(router, query, options);
    }
    if (options.count > 1 && !observer && router.index().slotCount() > vastPlan) {
        if (auto list = listOnStretch(router, query, options)) {
            return std::move(*list);
        }
    }
    if (options.distinct && options.count > 1) {
        return distinctRoutes(router, query, options);
    }
    if (options.count > 1 || observer) {
        return Yen(router, query, options, observer).run();
    }
    SearchResult best = router.best(query, options.algorithm);
    RouteList list{.stats = best.stats};
    if (best.route) {
        list.routes.push_back(std::move(*best.route));
    }
    return list;
}

} // namespace hopscope
