#include "core/trace/trace.h"

#include "core/support/text.h"

namespace hopscope {

VertexId Trace::vertexFor(std::uint32_t subject, std::uint64_t rank) {
    VertexId& vertex = bySubject_[subject];
    return vertex.valid() ? vertex : vertex = vertices_.add({subject, rank});
}

VertexId Trace::find(std::uint32_t subject) const {
    const auto found = bySubject_.find(subject);
    return found == bySubject_.end() ? VertexId{} : found->second;
}

void Trace::addStep(TraceStep step) {
    steps_.push_back(std::move(step));
    marksEnd_.push_back(marks_.size());
}

void Trace::cut(std::uint64_t omittedSteps, TraceStep totals) {
    cut(counted(omittedSteps, "more step") + " ran unrecorded", std::move(totals));
}

void Trace::cut(std::string_view remark, TraceStep totals) {
    cutShort_ = true;
    totals.kind = "cut";
    totals.current = {};
    totals.text = "The trace is cut short here to bound its memory: " + std::string(remark) + ".";
    addStep(std::move(totals));
}

std::span<const TraceMark> Trace::marksOf(std::size_t step) const {
    const std::size_t first = step == 0 ? 0 : marksEnd_[step - 1];
    return std::span(marks_).subspan(first, marksEnd_[step] - first);
}

} // namespace hopscope
