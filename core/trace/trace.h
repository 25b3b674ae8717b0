#pragma once

#include "core/support/id.h"
#include "core/support/time.h"

#include <span>
#include <string>
#include <string_view>
#include <unordered_map>

// The record of any algorithm's run: steps, each with a sentence and the marks that it makes.
namespace hopscope {

using VertexId = Id<struct VertexTag>;

/// What an algorithm labels: a node, a contact, a candidate route.
struct TraceVertex {
    std::uint32_t subject = 0; ///< Its index, of whatever kind the algorithm says.
    std::uint64_t rank = 0;    ///< Orders equal labels in the queue.
};

struct TraceMark {
    enum class Kind : std::uint8_t {
        // These two last: they make the TraceState.
        Label,  ///< `vertex` gets `value`, by `edge` from `from`, and is queued.
        Settle, ///< `vertex` leaves the queue for good.
        // The rest belong to their step alone.
        Try,    ///< `edge` from `from` would give `vertex` the `value`, which is no better.
        Keep,   ///< `edge` is fixed, as on a root path.
        Remove, ///< `edge`, or without one the `vertex`, is left out.
        Find,   ///< `edge` is part of what the step found.
        Send,   ///< A message goes along `edge` from `from` to `vertex`; `value` says which.
    };
    static constexpr std::uint32_t noEdge = VertexId::none;

    Kind kind = Kind::Label;
    VertexId vertex;
    VertexId from;
    std::uint32_t edge = noEdge;
    std::int64_t value = 0;
};

struct TraceStep {
    std::string_view kind; ///< A literal.
    std::string text;      ///< One plain sentence.
    Time time;
    VertexId current;
    // Totals up to and with this step:
    std::uint64_t settled = 0;
    std::uint64_t relaxed = 0;
    std::uint64_t wasted = 0;
};

/// Bounds a trace at about 24 MB of marks and 5 MB of steps.
struct TraceLimits {
    std::size_t steps = 20'000;
    std::size_t marks = 1'000'000;
};

class Trace {
public:
    explicit Trace(TraceLimits limits = {}) : limits_(limits) {}

    /// The vertex for this subject, added if new.
    VertexId vertexFor(std::uint32_t subject, std::uint64_t rank = 0);
    void setRank(VertexId vertex, std::uint64_t rank) { vertices_[vertex].rank = rank; }
    /// Marks belong to the next step that is added.
    void mark(const TraceMark& mark) { marks_.push_back(mark); }
    void addStep(TraceStep step);
    /// Whether the recorder must stop. It then ends with cut, and whatever steps give the outcome.
    bool full() const { return steps_.size() >= limits_.steps || marks_.size() >= limits_.marks; }
    /// Adds a step of kind `cut` that says how many are left out, or what else to know.
    void cut(std::uint64_t omittedSteps, TraceStep totals);
    void cut(std::string_view remark, TraceStep totals);

    bool cutShort() const { return cutShort_; }
    const std::vector<TraceStep>& steps() const { return steps_; }
    const IdVector<VertexId, TraceVertex>& vertices() const { return vertices_; }
    /// No vertex if the run never met the subject.
    VertexId find(std::uint32_t subject) const;
    std::span<const TraceMark> marksOf(std::size_t step) const;

private:
    TraceLimits limits_;
    std::vector<TraceStep> steps_;
    std::vector<TraceMark> marks_;
    std::vector<std::size_t> marksEnd_;
    IdVector<VertexId, TraceVertex> vertices_;
    std::unordered_map<std::uint32_t, VertexId> bySubject_;
    bool cutShort_ = false;
};

} // namespace hopscope
