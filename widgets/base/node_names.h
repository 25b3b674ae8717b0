#pragma once

#include "core/plan/node.h"

#include <QFontMetricsF>

namespace hopscope {

/// Names nodes whole or short, never cut, and never two alike.
class NodeNames {
public:
    NodeNames() = default;
    /// `nodes` must outlive it.
    explicit NodeNames(const Nodes& nodes);

    /// Its name, or its identifier where the name is also another's.
    QString whole(NodeId node) const;
    QString identifier(NodeId node) const;
    /// The whole name if it fits, else in two lines if those do, else the shorter of it and the identifier.
    QString within(NodeId node, const QFontMetricsF& metrics, double width, bool twoLines = false) const;

private:
    const Nodes* nodes_ = nullptr;
    IdVector<NodeId, bool> shared_;
};

} // namespace hopscope
