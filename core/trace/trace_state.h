#pragma once

#include "core/trace/trace.h"

namespace hopscope {

struct VertexState {
    enum class Status : std::uint8_t { Unseen, Queued, Settled };
    Status status = Status::Unseen;
    VertexId parent;
    std::uint32_t edge = TraceMark::noEdge; ///< From the parent.
    std::int64_t label = 0;

    bool seen() const { return status != Status::Unseen; }
    bool operator==(const VertexState&) const = default;
};

/// The labels, queue and tree after one step of a trace. Moving costs only the marks in between, either way.
/// The trace must outlive it.
class TraceState {
public:
    /// Starts after the first step.
    explicit TraceState(const Trace& trace);

    void goTo(std::size_t step);
    std::size_t step() const { return applied_ - 1; }
    const Trace& trace() const { return *trace_; }
    const TraceStep& current() const { return trace_->steps()[step()]; }
    const IdVector<VertexId, VertexState>& vertices() const { return vertices_; }
    const VertexState& operator[](VertexId vertex) const { return vertices_[vertex]; }

    std::size_t queueLength() const;
    /// The first `most` of the queue, in the order they would leave it.
    std::vector<VertexId> queue(std::size_t most) const;

private:
    const Trace* trace_;
    std::size_t applied_ = 0;
    IdVector<VertexId, VertexState> vertices_;
    std::vector<VertexState> replaced_; ///< What each lasting mark so far overwrote.
};

} // namespace hopscope
