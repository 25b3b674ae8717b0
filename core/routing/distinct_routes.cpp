#include "core/routing/distinct_routes.h"

#include "core/routing/sabr_order.h"

#include <map>
#include <set>

namespace hopscope {
namespace {

/// Searches for each route: first in order of merit, which is thorough but can branch without end, and then in each
/// of two dives.
constexpr std::size_t orderedSearches = 48;
constexpr std::size_t deepestDive = 16;

class DistinctSearch {
public:
    DistinctSearch(Router& router, const Query& query, const ListOptions& options)
        : router_(router), plan_(router.index().plan()), query_(query), options_(options) {}

    RouteList run() && {
        attempt({});
        while (list_.routes.size() < options_.count) {
            router_.progress().report(list_.routes.size(), options_.count);
            if (!advanceInOrder()) {
                dive(true);
                dive(false);
                attempt(used_);
            }
            const auto next = std::ranges::find_if(
                open_, [this](const auto& one) { return clashOf(one.second.route).shared.empty(); });
            if (next == open_.end()) {
                break;
            }
            list_.routes.push_back(next->second.route);
            if (list_.routes.back().hops.empty()) {
                break;
            }
            std::ranges::copy(contactsOf(list_.routes.back(), isScheduled(list_.routes.back())),
                              std::inserter(used_, used_.end()));
        }
        std::stable_sort(list_.routes.begin() + (list_.routes.empty() ? 0 : 1), list_.routes.end(),
                         [this](const Route& a, const Route& b) { return sabrKeys(plan_, a) < sabrKeys(plan_, b); });
        return std::move(list_);
    }

private:
    using Closed = std::set<ContactId>;
    /// The best route without the closed contacts.
    struct Attempt {
        Route route;
        Closed closed;
    };
    /// What a route has in common with a listed one that it is too like, and how much of that must go.
    struct Clash {
        std::vector<ContactId> shared;
        std::size_t excess = 0;
    };

    bool isScheduled(const Route& route) const { return route.validUntil.finite(); }

    std::vector<ContactId> contactsOf(const Route& route, bool scheduledOnly) const {
        std::vector<ContactId> contacts = route.contacts();
        std::erase_if(contacts, [&](ContactId id) { return scheduledOnly && !plan_.contacts[id].scheduled(); });
        return contacts;
    }

    Clash clashOf(const Route& route) const {
        for (const Route& listed : list_.routes) {
            if (std::ranges::find_first_of(route.hops, listed.hops, {}, &Hop::contact, &Hop::contact) ==
                route.hops.end()) {
                continue;
            }
            const bool scheduledOnly = isScheduled(route) && isScheduled(listed);
            std::vector<ContactId> shared = contactsOf(route, scheduledOnly);
            const std::vector<ContactId> theirs = contactsOf(listed, scheduledOnly);
            const std::size_t allowed = std::min(shared.size(), theirs.size()) / 2;
            std::erase_if(shared, [&](ContactId id) { return std::ranges::count(theirs, id) == 0; });
            if (shared.size() > allowed) {
                return {shared, shared.size() - allowed};
            }
        }
        return {};
    }

    /// Null if there is no such route.
    const Attempt* attempt(const Closed& closed) {
        router_.progress().check();
        Query query = query_;
        query.closed.insert(query.closed.end(), closed.begin(), closed.end());
        SearchResult found = router_.best(query, options_.algorithm);
        list_.stats += found.stats;
        return found.route ? &open_.emplace(sabrKeys(plan_, *found.route), Attempt{*found.route, closed})->second
                           : nullptr;
    }

    /// Does without each shared contact of the best attempt in turn. Says whether the best attempt is then distinct.
    bool advanceInOrder() {
        for (std::size_t searches = 0; !open_.empty();) {
            const Clash clash = clashOf(open_.begin()->second.route);
            if (clash.shared.empty() || searches >= orderedSearches) {
                return clash.shared.empty();
            }
            const Closed before = open_.extract(open_.begin()).mapped().closed;
            for (const ContactId contact : clash.shared) {
                Closed closed = before;
                closed.insert(contact);
                if (tried_.insert(closed).second) {
                    attempt(closed);
                    ++searches;
                }
            }
        }
        return false;
    }

    /// Closes as many shared contacts as must go, the earliest or the latest, until a route is distinct.
    void dive(bool earliest) {
        const Attempt* last = open_.empty() ? nullptr : &open_.begin()->second;
        for (std::size_t depth = 0; last != nullptr && depth < deepestDive; ++depth) {
            const Clash clash = clashOf(last->route);
            const std::span dropped =
                earliest ? std::span(clash.shared).first(clash.excess) : std::span(clash.shared).last(clash.excess);
            Closed closed = last->closed;
            closed.insert(dropped.begin(), dropped.end());
            last = dropped.empty() ? nullptr : attempt(closed);
        }
    }

    Router& router_;
    const Plan& plan_;
    const Query& query_;
    const ListOptions& options_;
    std::multimap<decltype(sabrKeys(plan_, Route{})), Attempt> open_;
    std::set<Closed> tried_;
    Closed used_; ///< By the listed routes.
    RouteList list_;
};

} // namespace

RouteList distinctRoutes(Router& router, const Query& query, const ListOptions& options) {
    return DistinctSearch(router, query, options).run();
}

} // namespace hopscope
