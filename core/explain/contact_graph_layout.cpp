#include "core/explain/contact_graph_layout.h"

#include <map>

namespace hopscope {
namespace {

using EdgeKind = ContactGraphLayout::Edge::Kind;
using Role = ContactGraphLayout::Vertex::Role;

class ContactGraphBuilder {
public:
    ContactGraphBuilder(const Plan& plan, const SearchTrace& search, const TraceState& state, std::size_t columns,
                        std::size_t rows)
        : plan_(plan), search_(search), state_(state), columns_(columns), rows_(rows) {}

    ContactGraphLayout build(const Route* route) {
        if (!chooseEverything(route)) {
            chooseAroundStep(route);
        }
        assignColumns(chosen_);
        ContactGraphLayout layout{.columns = chosen_.back().column + 2};
        for (const Choice& choice : chosen_) {
            layout.vertices.push_back({choice.contact.valid() ? Role::Contact : Role::Root, choice.contact,
                                       search_.trace.find(choice.contact.value), choice.column});
        }
        layout.vertices.push_back({.role = Role::Terminal, .column = layout.columns - 1});
        connect(layout, route);
        untangle(layout);

        return layout;
    }

private:
    struct Choice {
        ContactId contact; ///< None for the root.
        Time time;
        std::size_t depth = 0;
        std::size_t column = 0;
    };

    NodeId receiver(ContactId contact) const {
        return contact.valid() ? plan_.contacts[contact].to : search_.query.from;
    }

    /// The paper's edge: the second leaves where the first arrives, and ends after the first starts.
    bool follows(ContactId first, ContactId second) const {
        return second.valid() && receiver(first) == plan_.contacts[second].from &&
               plan_.contacts[second].end > (first.valid() ? plan_.contacts[first].start : search_.query.at);
    }

    /// Sorts by time, and opens a column when a contact follows one in the present column, or that is full.
    /// Returns how many were opened for being full.
    std::size_t assignColumns(std::vector<Choice>& choices) const {
        std::size_t overflows = 0;
        std::ranges::sort(choices, {}, [](const Choice& one) { return std::tuple(one.time, one.depth, one.contact); });
        for (std::size_t i = 1, first = 0; i < choices.size(); ++i) {
            const auto present = std::span(choices).subspan(first, i - first);
            const bool onward = i == 1 || std::ranges::any_of(present, [&](const Choice& one) {
                                    return follows(one.contact, choices[i].contact);
                                });
            const bool opens = onward || present.size() >= rows_;
            overflows += opens && !onward ? 1 : 0;
            first = opens ? i : first;
            choices[i].column = choices[i - 1].column + (opens ? 1 : 0);
        }
        return overflows;
    }

    static void include(std::vector<Choice>& choices, const Choice& choice) {
        if (std::ranges::count(choices, choice.contact, &Choice::contact) == 0) {
            choices.push_back(choice);
        }
    }

    /// The vertex and its way from the root, or on a very long way, the last stretch of it.
    void includeBranch(std::vector<Choice>& choices, const TraceState& state, VertexId vertex) const {
        std::vector<VertexId> branch;
        for (; vertex.valid() && branch.size() < longestBranch; vertex = state[vertex].parent) {
            branch.push_back(vertex);
        }
        for (std::size_t i = 0; i < branch.size(); ++i) {
            include(choices, {search_.contactOf(branch[i]), Time{state[branch[i]].label}, branch.size() - i});
        }
    }

    void begin(const Route* route) {
        chosen_ = {{{}, Time::never()}};
        for (std::size_t i = 0; route != nullptr && i < std::min(route->hops.size(), longestBranch); ++i) {
            include(chosen_, {route->hops[i].contact, route->hops[i].arrive, i + 2});
        }
    }

    bool chooseEverything(const Route* route) {
        if (search_.trace.vertices().size() > columns_ * rows_) {
            return false;
        }
        TraceState last(search_.trace);
        last.goTo(search_.trace.steps().size());
        begin(nullptr);
        for (const VertexId vertex : last.vertices().ids()) {
            includeBranch(chosen_, last, last[vertex].seen() ? vertex : VertexId{});
        }
        for (const Hop& hop : route != nullptr ? route->hops : std::vector<Hop>{}) {
            include(chosen_, {hop.contact, hop.arrive, longestBranch});
        }
        assignColumns(chosen_);
        return chosen_.back().column + 2 <= columns_;
    }

    /// Adds the vertex with its branch if there is room.
    void offer(VertexId vertex, Time time) {
        std::vector<Choice> wider = chosen_;
        if (state_[vertex].seen()) {
            includeBranch(wider, state_, vertex);
        } else {
            include(wider, {search_.contactOf(vertex), time, longestBranch});
        }
        // A column's overflow would need edges that reach across it.
        if (assignColumns(wider) == 0 && wider.back().column + 2 <= std::max(columns_, chosen_.back().column + 2)) {
            chosen_ = std::move(wider);
        }
    }

    void chooseAroundStep(const Route* route) {
        begin(route);
        includeBranch(chosen_, state_, route == nullptr ? state_.current().current : VertexId{});
        assignColumns(chosen_);
        std::vector<TraceMark> tried;
        std::ranges::copy_if(search_.trace.marksOf(state_.step()), std::back_inserter(tried),
                             [](const TraceMark& mark) { return mark.from.valid() && Time{mark.value}.finite(); });
        const auto shown = tried.begin() + static_cast<std::ptrdiff_t>(std::min(tried.size(), rows_));
        std::ranges::partial_sort(tried, shown, {}, [this](const TraceMark& mark) {
            return std::tuple(mark.kind, mark.value, search_.trace.vertices()[mark.vertex].rank);
        });
        // Even where the way so far fills the view, the step must show something of what it does.
        columns_ = std::max(columns_, chosen_.back().column + (tried.empty() ? 2 : 3));
        for (auto mark = tried.begin(); mark != shown; ++mark) {
            offer(mark->vertex, Time{mark->value});
        }
        const std::vector<VertexId> queue = state_.queue(2 * rows_);
        for (std::size_t i = 0; i < 2 * rows_; ++i) {
            if (i < queue.size()) {
                offer(queue[i], {});
            }
            if (const VertexId settled =
                    i < state_.step() ? search_.trace.steps()[state_.step() - i - 1].current : VertexId{};
                settled.valid()) {
                offer(settled, {});
            }
        }
    }

    void connect(ContactGraphLayout& layout, const Route* route) const {
        const std::size_t terminal = chosen_.size();
        std::map<ContactId, std::size_t> place;
        for (std::size_t i = 0; i < terminal; ++i) {
            place[chosen_[i].contact] = i;
        }
        std::map<std::pair<std::size_t, std::size_t>, EdgeKind> edges;
        const auto join = [&](ContactId from, ContactId to, EdgeKind kind) {
            if (place.contains(from) && place.contains(to)) {
                EdgeKind& known = edges[{place[from], place[to]}];
                known = std::max(known, kind);
            }
        };
        for (std::size_t i = 0; i < terminal; ++i) {
            const ContactId contact = chosen_[i].contact;
            for (std::size_t j = i + 1; j < terminal; ++j) {
                if (follows(contact, chosen_[j].contact)) {
                    join(contact, chosen_[j].contact, EdgeKind::Possible);
                }
            }
            if (const VertexId vertex = layout.vertices[i].traced; vertex.valid() && state_[vertex].parent.valid()) {
                join(search_.contactOf(state_[vertex].parent), contact, EdgeKind::Tree);
            }
            if (receiver(contact) == search_.query.to) {
                edges[{i, terminal}] = EdgeKind::Possible;
            }
        }
        for (const TraceMark& mark : search_.trace.marksOf(state_.step())) {
            if (mark.from.valid()) {
                join(search_.contactOf(mark.from), search_.contactOf(mark.vertex),
                     mark.kind == TraceMark::Kind::Label ? EdgeKind::Improved : EdgeKind::Tried);
            }
        }
        if (route != nullptr) {
            ContactId last;
            for (const Hop& hop : route->hops) {
                join(std::exchange(last, hop.contact), hop.contact, EdgeKind::Route);
            }
            if (place.contains(last)) {
                edges[{place[last], terminal}] = EdgeKind::Route;
            }
        }
        for (const auto& [ends, kind] : edges) {
            layout.edges.push_back({ends.first, ends.second, kind});
        }
        std::ranges::stable_sort(layout.edges, {}, &ContactGraphLayout::Edge::kind);
    }

    /// Barycentre sweeps: each column in turn is ordered by the mean level of its neighbours on the swept side.
    /// They go by the graph's own edges, not the step's, so that a layout that fits stays still.
    void untangle(ContactGraphLayout& layout) const {
        std::vector<std::vector<std::size_t>> columns(layout.columns - 1);
        for (std::size_t i = 0; i < chosen_.size(); ++i) {
            columns[chosen_[i].column].push_back(i);
        }
        std::vector<double> pull(chosen_.size());
        const auto reorder = [&](std::vector<std::size_t>& column, bool fromLeft) {
            for (const std::size_t i : column) {
                double sum = 0;
                double count = 0;
                for (std::size_t j = fromLeft ? 0 : i + 1; j < (fromLeft ? i : chosen_.size()); ++j) {
                    if (follows(chosen_[std::min(i, j)].contact, chosen_[std::max(i, j)].contact)) {
                        sum += layout.vertices[j].level;
                        ++count;
                    }
                }
                pull[i] = count > 0 ? sum / count : layout.vertices[i].level;
            }
            std::ranges::stable_sort(column, {}, [&](std::size_t i) { return pull[i]; });
            for (std::size_t row = 0; row < column.size(); ++row) {
                layout.vertices[column[row]].level =
                    (static_cast<double>(row) + 0.5) / static_cast<double>(column.size());
            }
            layout.rows = std::max(layout.rows, column.size());
        };
        for (const bool fromLeft : {true, false, true}) {
            for (std::size_t i = 0; i < columns.size(); ++i) {
                reorder(columns[fromLeft ? i : columns.size() - 1 - i], fromLeft);
            }
        }
    }

    static constexpr std::size_t longestBranch = 40;

    const Plan& plan_;
    const SearchTrace& search_;
    const TraceState& state_;
    std::size_t columns_;
    std::size_t rows_;
    std::vector<Choice> chosen_;
};

} // namespace

ContactGraphLayout layOutContactGraph(const Plan& plan, const SearchTrace& search, const TraceState& state,
                                      const Route* route, std::size_t columns, std::size_t rows) {
    return ContactGraphBuilder(plan, search, state, columns, rows).build(route);
}

} // namespace hopscope
