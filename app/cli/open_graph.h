#pragma once

#include "app/cli/input.h"
#include "core/formats/open.h"

namespace hopscope::cli {

/// The graph that a command names, with its warnings printed. A plan gives its snapshot.
class OpenGraph {
public:
    /// GRAPH, and how to read it.
    static std::vector<Option> options();

    /// Without --at, a plan gives the pairs that are ever up, or with `oneMoment`, those that are up when --from
    /// and --to are first joined.
    explicit OpenGraph(const Arguments& arguments, bool oneMoment = false);
    OpenGraph(const OpenGraph&) = delete;
    OpenGraph& operator=(const OpenGraph&) = delete;

    NodeId node(const std::string& text) const;
    std::vector<NodeId> nodes(const std::vector<std::string>& texts) const;
    std::vector<std::string> ids(const std::vector<NodeId>& listed) const;

    const std::string path;
    const GraphFile file;
    const Graph& graph = file.graph;
};

} // namespace hopscope::cli
