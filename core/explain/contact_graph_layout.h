#pragma once

#include "core/explain/search_trace.h"
#include "core/trace/trace_state.h"

namespace hopscope {

/// Of a longer way, only this many contacts are drawn.
inline constexpr std::size_t longestShownBranch = 40;

/// The part of a contact graph that fits a view, in columns. Each way runs from left to right.
struct ContactGraphLayout {
    struct Vertex {
        enum class Role { Root, Contact, Terminal };
        Role role = Role::Contact;
        ContactId contact;
        VertexId traced; ///< None for the terminal, and for a contact of the route that the search never met.
        std::size_t column = 0;
        double level = 0.5; ///< From 0 at the top to 1 at the bottom.
    };
    struct Edge {
        /// In rising order of note.
        enum class Kind { Possible, Tree, Tried, Improved, Route };
        std::size_t from = 0;
        std::size_t to = 0;
        Kind kind = Kind::Possible;
    };

    std::vector<Vertex> vertices; ///< The root first and the terminal last.
    std::vector<Edge> edges;
    std::size_t columns = 0;
    std::size_t rows = 0; ///< Of the fullest column.
};

/// Lays out one step of a CGR trace. Where all that the search ever meets fits, every step has the same layout, in
/// order of time. Otherwise it shows the search's tree around the step. `route`, if any, is always shown, even where
/// that takes more than `columns`.
ContactGraphLayout layOutContactGraph(const Plan& plan, const SearchTrace& search, const TraceState& state,
                                      const Route* route, std::size_t columns, std::size_t rows);

} // namespace hopscope
