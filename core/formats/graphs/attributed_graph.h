#pragma once

#include "core/graph/graph.h"
#include "core/plan/node_table.h"
#include "core/text/finding_log.h"

namespace hopscope {

/// Builds a graph from nodes and edges that carry named attributes, as in GraphML, GML and our own format, and gives
/// the well-known attributes their meaning. docs/formats.md lists them.
class AttributedGraph {
public:
    using Values = std::vector<std::pair<std::string, std::string>>;

    /// All three throw InputError, with the line.
    void addNode(std::string_view id, const Values& values, std::size_t line);
    void addEdge(std::string source, std::string target, const Values& values, std::size_t line, bool directed = false);
    /// For formats in which an edge brings its nodes.
    void addMissingNode(std::string_view id, std::size_t line);
    /// For a graph that is `directed` as a whole, or not.
    Graph finish(FindingLog& log, bool directed = false) &&;

private:
    struct PendingEdge {
        std::string source;
        std::string target;
        std::size_t line = 0;
        bool directed = false;
    };

    void noteUnused(FindingLog& log) const;
    void keep(Attributes& attributes, std::size_t item, const Values& values, std::size_t line);

    NodeTable nodes_;
    std::vector<PendingEdge> ends_;
    Graph graph_;
    std::size_t cells_ = 0;
};

} // namespace hopscope
