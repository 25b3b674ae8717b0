#pragma once

#include "core/multipath/discovery.h"
#include "widgets/controls/table_rows.h"
#include "widgets/network/graph_view.h"

namespace hopscope {

/// One request's runs, and how the window shows them.
struct DiscoveryReport {
    static constexpr std::size_t logLength = 200'000;
    struct Request {
        SharedGraph graph;
        NodeId from;
        NodeId to;
        DiscoveryOptions options;
        bool operator==(const Request&) const = default;
    };
    struct Failures {
        std::vector<NodeId> nodes;
        std::vector<EdgeId> edges;
        bool cut(const Path& path) const;
    };

    static DiscoveryReport compute(const Request& request, Progress& progress);

    /// Of the algorithm that was asked for.
    const Discovery& run() const { return runs.at(static_cast<std::size_t>(request.options.algorithm)); }
    QString textOf(const DiscoveryMessage& message) const { return qs(message.text(request.graph->graph.nodes)); }
    QString verdict(const Failures& failures) const;
    GraphMarks pathMarks(const std::vector<Path>& paths, const Failures& failures) const;
    TableRows pathRows(const QString& heading, const std::vector<Path>& paths, const Failures& failures) const;
    TableRows countRows() const;

    Request request;
    std::array<Discovery, 2> runs; ///< The other algorithm's is empty if it passed the limit.
    std::vector<Path> disjoint;
};

} // namespace hopscope
