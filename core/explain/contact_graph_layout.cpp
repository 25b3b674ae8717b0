#include "core/explain/contact_graph_layout.h"

#include "core/explain/search_tree_layout.h"

#include <map>

namespace hopscope {
namespace {

using EdgeKind = ContactGraphLayout::Edge::Kind;
using Role = ContactGraphLayout::Vertex::Role;

/// All that a search ever meets, in columns by time.
class WholeContactGraph {
public:
    WholeContactGraph(const Plan& plan, const SearchTrace& search, const TraceState& state, std::size_t columns,
                      std::size_t rows)
        : plan_(plan), search_(search), state_(state), columns_(columns), rows_(rows) {}

    /// None if it does not fit.
    std::optional<ContactGraphLayout> layOut(const Route* route) {
        if (!chooseEverything(route)) {
            return std::nullopt;
        }
        ContactGraphLayout layout{.columns = chosen_.back().column + 2};
        for (const Choice& choice : chosen_) {
            layout.vertices.push_back({choice.contact.valid() ? Role::Contact : Role::Root, choice.contact,
                                       search_.trace.find(choice.contact.value), choice.column});
        }
        layout.vertices.push_back({.role = Role::Terminal, .column = layout.columns - 1});
        connect(layout);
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
    void assignColumns(std::vector<Choice>& choices) const {
        std::ranges::sort(choices, {}, [](const Choice& one) { return std::tuple(one.time, one.depth, one.contact); });
        for (std::size_t i = 1, first = 0; i < choices.size(); ++i) {
            const auto present = std::span(choices).subspan(first, i - first);
            const bool onward = i == 1 || std::ranges::any_of(present, [&](const Choice& one) {
                                    return follows(one.contact, choices[i].contact);
                                });
            const bool opens = onward || present.size() >= rows_;
            first = opens ? i : first;
            choices[i].column = choices[i - 1].column + (opens ? 1 : 0);
        }
    }

    static void include(std::vector<Choice>& choices, const Choice& choice) {
        if (std::ranges::count(choices, choice.contact, &Choice::contact) == 0) {
            choices.push_back(choice);
        }
    }

    /// The vertex and its way from the root, or on a very long way, the last stretch of it.
    void includeBranch(std::vector<Choice>& choices, const TraceState& state, VertexId vertex) const {
        std::vector<VertexId> branch;
        for (; vertex.valid() && branch.size() < longestShownBranch; vertex = state[vertex].parent) {
            branch.push_back(vertex);
        }
        for (std::size_t i = 0; i < branch.size(); ++i) {
            include(choices, {search_.contactOf(branch[i]), Time{state[branch[i]].label}, branch.size() - i});
        }
    }

    bool chooseEverything(const Route* route) {
        if (search_.trace.vertices().size() > columns_ * rows_) {
            return false;
        }
        TraceState last(search_.trace);
        last.goTo(search_.trace.steps().size());
        chosen_ = {{{}, Time::never()}};
        for (const VertexId vertex : last.vertices().ids()) {
            includeBranch(chosen_, last, last[vertex].seen() ? vertex : VertexId{});
        }
        for (const Hop& hop : route != nullptr ? route->hops : std::vector<Hop>{}) {
            include(chosen_, {hop.contact, hop.arrive, longestShownBranch});
        }
        assignColumns(chosen_);
        return chosen_.back().column + 2 <= columns_;
    }

    void connect(ContactGraphLayout& layout) const {
        for (std::size_t i = 0; i < chosen_.size(); ++i) {
            const VertexId vertex = layout.vertices[i].traced;
            const VertexId parent = vertex.valid() ? state_[vertex].parent : VertexId{};
            for (std::size_t j = 0; j < chosen_.size(); ++j) {
                if (parent.valid() && search_.contactOf(parent) == chosen_[j].contact) {
                    layout.edges.push_back({j, i, EdgeKind::Tree});
                } else if (j < i && follows(chosen_[j].contact, chosen_[i].contact)) {
                    layout.edges.push_back({j, i, EdgeKind::Possible});
                }
            }
        }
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

    const Plan& plan_;
    const SearchTrace& search_;
    const TraceState& state_;
    std::size_t columns_;
    std::size_t rows_;
    std::vector<Choice> chosen_;
};

/// Adds the edges to the terminal, those that the step tries, and the route's.
void addEdgesOfStep(ContactGraphLayout& layout, const Plan& plan, const SearchTrace& search, std::size_t step,
                    const Route* route) {
    const std::size_t terminal = layout.vertices.size() - 1;
    std::map<std::pair<std::size_t, std::size_t>, EdgeKind> edges;
    for (const auto& edge : std::exchange(layout.edges, {})) {
        edges[{edge.from, edge.to}] = edge.kind;
    }
    std::map<ContactId, std::size_t> place;
    for (std::size_t i = 0; i < terminal; ++i) {
        const ContactId contact = layout.vertices[i].contact;
        place[contact] = i;
        if ((contact.valid() ? plan.contacts[contact].to : search.query.from) == search.query.to) {
            edges[{i, terminal}] = EdgeKind::Possible;
        }
    }
    const auto join = [&](ContactId from, ContactId to, EdgeKind kind) {
        if (place.contains(from) && place.contains(to)) {
            EdgeKind& known = edges[{place[from], place[to]}];
            known = std::max(known, kind);
        }
    };
    for (const TraceMark& mark : search.trace.marksOf(step)) {
        if (mark.from.valid()) {
            join(search.contactOf(mark.from), search.contactOf(mark.vertex),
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

} // namespace

ContactGraphLayout layOutContactGraph(const Plan& plan, const SearchTrace& search, const TraceState& state,
                                      const Route* route, std::size_t columns, std::size_t rows) {
    std::optional<ContactGraphLayout> whole = WholeContactGraph(plan, search, state, columns, rows).layOut(route);
    ContactGraphLayout layout = whole ? std::move(*whole) : layOutSearchTree(search, state, route, columns, rows);
    addEdgesOfStep(layout, plan, search, state.step(), route);
    return layout;
}

} // namespace hopscope
