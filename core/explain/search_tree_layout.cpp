#include "core/explain/search_tree_layout.h"

#include <ranges>

namespace hopscope {
namespace {

/// Places one apart and in the given order, from 0 to `last`, as near as they can be to those wanted.
std::vector<double> spreadApart(const std::vector<double>& wanted, double last) {
    struct Run {
        double sum = 0; ///< Of the places that its members want for its first.
        double count = 0;
    };
    std::vector<Run> runs;
    for (const double place : wanted) {
        Run run{place, 1};
        for (; !runs.empty() && runs.back().sum / runs.back().count + runs.back().count > run.sum / run.count;
             runs.pop_back()) {
            run = {runs.back().sum + run.sum - runs.back().count * run.count, runs.back().count + run.count};
        }
        runs.push_back(run);
    }
    std::vector<double> places;
    for (const Run& run : runs) {
        for (int i = 0; i < static_cast<int>(run.count); ++i) {
            const auto after = static_cast<double>(wanted.size() - places.size() - 1);
            places.push_back(std::clamp(run.sum / run.count + i, static_cast<double>(places.size()), last - after));
        }
    }
    return places;
}

class SearchTreePart {
public:
    SearchTreePart(const SearchTrace& search, const TraceState& state, const Route* route, std::size_t columns,
                   std::size_t rows)
        : search_(search), state_(state), columns_(columns), rows_(rows) {
        if (route == nullptr) {
            addBranch(twigs_, state.current().current);
        } else {
            for (const Hop& hop : route->hops | std::views::take(longestShownBranch)) {
                add(twigs_, hop.contact, hop.arrive, twigs_.size() - 1);
            }
        }
        // Even where the way so far fills the view, the step must show something of what it does.
        columns_ = std::max(columns_, twigs_.back().column + (route == nullptr ? 3 : 2));
        offerTried();
        offerQueuedAndSettled();
    }

    ContactGraphLayout layOut() const {
        ContactGraphLayout layout{.columns = std::ranges::max(twigs_, {}, &Twig::column).column + 2};
        std::vector<std::vector<std::size_t>> columns(layout.columns - 1);
        for (std::size_t i = 0; i < twigs_.size(); ++i) {
            const Twig& twig = twigs_[i];
            const VertexId traced = search_.trace.find(twig.contact.value);
            layout.vertices.push_back(
                {i == 0 ? Vertex::Role::Root : Vertex::Role::Contact, twig.contact, traced, twig.column});
            if (i > 0 && traced.valid() && state_[traced].parent.valid() &&
                search_.contactOf(state_[traced].parent) == twigs_[twig.parent].contact) {
                layout.edges.push_back({twig.parent, i, ContactGraphLayout::Edge::Kind::Tree});
            }
            columns[twig.column].push_back(i);
            layout.rows = std::max(layout.rows, columns[twig.column].size());
        }
        const auto rows = static_cast<double>(layout.rows);
        const auto parentLevel = [&](std::size_t i) { return layout.vertices[twigs_[i].parent].level; };
        for (std::vector<std::size_t>& column : std::span(columns).subspan(1)) {
            std::ranges::sort(column, {}, [&](std::size_t i) {
                return std::tuple(parentLevel(i), twigs_[i].time, twigs_[i].contact);
            });
            std::vector<double> wanted(column.size());
            std::ranges::transform(column, wanted.begin(), [&](std::size_t i) { return parentLevel(i) * rows - 0.5; });
            const std::vector<double> places = spreadApart(wanted, rows - 1);
            for (std::size_t row = 0; row < column.size(); ++row) {
                layout.vertices[column[row]].level = (places[row] + 0.5) / rows;
            }
        }
        layout.vertices.push_back({.role = Vertex::Role::Terminal, .column = layout.columns - 1});
        return layout;
    }

private:
    using Vertex = ContactGraphLayout::Vertex;

    struct Twig {
        ContactId contact; ///< None for the root.
        Time time;
        std::size_t parent = 0;
        std::size_t column = 0;
    };

    static std::size_t placeOf(const std::vector<Twig>& twigs, ContactId contact) {
        return static_cast<std::size_t>(std::ranges::find(twigs, contact, &Twig::contact) - twigs.begin());
    }

    static std::size_t add(std::vector<Twig>& twigs, ContactId contact, Time time, std::size_t parent) {
        const std::size_t place = placeOf(twigs, contact);
        if (place == twigs.size()) {
            twigs.push_back({contact, time, parent, twigs[parent].column + 1});
        }
        return place;
    }

    /// The vertex and its way from what is shown, or on a very long way, the last stretch of it.
    std::size_t addBranch(std::vector<Twig>& twigs, VertexId vertex) const {
        std::vector<VertexId> branch;
        std::size_t place = 0;
        for (; vertex.valid() && branch.size() < longestShownBranch; vertex = state_[vertex].parent) {
            if (const std::size_t known = placeOf(twigs, search_.contactOf(vertex)); known < twigs.size()) {
                place = known;
                break;
            }
            branch.push_back(vertex);
        }
        for (const VertexId one : branch | std::views::reverse) {
            place = add(twigs, search_.contactOf(one), Time{state_[one].label}, place);
        }
        return place;
    }

    void keepIfItFits(std::vector<Twig> wider) {
        if (std::ranges::all_of(std::span(wider).subspan(twigs_.size()), [&](const Twig& twig) {
                return twig.column + 2 <= columns_ &&
                       std::cmp_less_equal(std::ranges::count(wider, twig.column, &Twig::column), rows_);
            })) {
            twigs_ = std::move(wider);
        }
    }

    void offer(VertexId vertex) {
        std::vector<Twig> wider = twigs_;
        addBranch(wider, vertex);
        keepIfItFits(std::move(wider));
    }

    void offerTried() {
        std::vector<TraceMark> tried;
        std::ranges::copy_if(search_.trace.marksOf(state_.step()), std::back_inserter(tried),
                             [](const TraceMark& mark) { return mark.from.valid() && Time{mark.value}.finite(); });
        const auto shown = tried.begin() + static_cast<std::ptrdiff_t>(std::min(tried.size(), rows_));
        std::ranges::partial_sort(tried, shown, {}, [this](const TraceMark& mark) {
            return std::tuple(mark.kind, mark.value, search_.trace.vertices()[mark.vertex].rank);
        });
        for (auto mark = tried.begin(); mark != shown; ++mark) {
            if (state_[mark->vertex].seen()) {
                offer(mark->vertex);
            } else {
                std::vector<Twig> wider = twigs_;
                const std::size_t parent = addBranch(wider, mark->from);
                add(wider, search_.contactOf(mark->vertex), Time{mark->value}, parent);
                keepIfItFits(std::move(wider));
            }
        }
    }

    void offerQueuedAndSettled() {
        const std::vector<VertexId> queue = state_.queue(2 * rows_);
        for (std::size_t i = 0; i < 2 * rows_; ++i) {
            if (i < queue.size()) {
                offer(queue[i]);
            }
            if (i < state_.step()) {
                offer(search_.trace.steps()[state_.step() - i - 1].current);
            }
        }
    }

    const SearchTrace& search_;
    const TraceState& state_;
    std::size_t columns_;
    std::size_t rows_;
    std::vector<Twig> twigs_{Twig{}}; ///< The root first, and each after its parent.
};

} // namespace

ContactGraphLayout layOutSearchTree(const SearchTrace& search, const TraceState& state, const Route* route,
                                    std::size_t columns, std::size_t rows) {
    return SearchTreePart(search, state, route, columns, rows).layOut();
}

} // namespace hopscope
