#include "core/trace/trace_state.h"

#include <ranges>

namespace hopscope {
namespace {

bool lasts(const TraceMark& mark) {
    return mark.kind == TraceMark::Kind::Label || mark.kind == TraceMark::Kind::Settle;
}

} // namespace

TraceState::TraceState(const Trace& trace) : trace_(&trace), vertices_(trace.vertices().size()) {
    goTo(0);
}

void TraceState::goTo(std::size_t step) {
    const std::size_t wanted = std::min(step + 1, trace_->steps().size());
    for (; applied_ < wanted; ++applied_) {
        for (const TraceMark& mark : trace_->marksOf(applied_)) {
            if (mark.kind == TraceMark::Kind::Label) {
                replaced_.push_back(std::exchange(vertices_[mark.vertex],
                                                  {VertexState::Status::Queued, mark.from, mark.edge, mark.value}));
            } else if (mark.kind == TraceMark::Kind::Settle) {
                replaced_.push_back(vertices_[mark.vertex]);
                vertices_[mark.vertex].status = VertexState::Status::Settled;
            }
        }
    }
    while (applied_ > wanted) {
        const auto marks = trace_->marksOf(--applied_);
        for (const TraceMark& mark : std::views::reverse(marks)) {
            if (lasts(mark)) {
                vertices_[mark.vertex] = replaced_.back();
                replaced_.pop_back();
            }
        }
    }
}

std::size_t TraceState::queueLength() const {
    return static_cast<std::size_t>(std::ranges::count(vertices_, VertexState::Status::Queued, &VertexState::status));
}

std::vector<VertexId> TraceState::queue(std::size_t most) const {
    std::vector<VertexId> queued;
    for (const VertexId vertex : vertices_.ids()) {
        if (vertices_[vertex].status == VertexState::Status::Queued) {
            queued.push_back(vertex);
        }
    }
    most = std::min(most, queued.size());
    std::ranges::partial_sort(queued, queued.begin() + static_cast<std::ptrdiff_t>(most), {}, [this](VertexId vertex) {
        return std::pair(vertices_[vertex].label, trace_->vertices()[vertex].rank);
    });
    queued.resize(most);
    return queued;
}

} // namespace hopscope
