#include "core/explain/search_trace.h"

#include "core/explain/reason.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hopscope {
namespace {

class SearchRecorder {
public:
    SearchRecorder(const ContactIndex& index, const Wording& words, SearchTrace& record, Progress& progress)
        : index_(index), words_(words), record_(record), trace_(record.trace), progress_(progress),
          reached_(index.nodeCount(), Time::infinite()) {}

    void settled(NodeId node, Slot slot, Time arrival) {
        progress_.check();
        endStep();
        node_ = node;
        step_.time = arrival;
        step_.kind = node == record_.query.to ? "arrive" : reached_[node].finite() ? "wasted" : "settle";
        ++step_.settled;
        step_.wasted += step_.kind == "wasted" ? 1 : 0;
        reached_[node] = std::min(reached_[node], arrival);
        recording_ = node == record_.query.to || !trace_.full();
        omitted_ += recording_ ? 0 : 1;
        if (!recording_) {
            return;
        }
        noteCut();
        step_.current = vertexOf(node, slot);
        const std::uint32_t edge = slot.valid() ? index_.contactId(slot).value : TraceMark::noEdge;
        if (!slot.valid() || trace_.cutShort()) {
            trace_.mark({TraceMark::Kind::Label, step_.current, {}, edge, arrival.count});
        }
        trace_.mark({TraceMark::Kind::Settle, step_.current, {}, edge, arrival.count});
        tries_ = 0;
        improved_.clear();
    }

    void tried(Slot slot, Time arrival, bool improved) {
        ++step_.relaxed;
        const NodeId node = index_.contact(slot).to;
        best_ = improved && node == record_.query.to ? std::min(best_, arrival) : best_;
        if (!recording_ || trace_.full()) {
            truncated_ = true;
            return;
        }
        ++tries_;
        const VertexId vertex = vertexOf(node, slot);
        trace_.mark({improved ? TraceMark::Kind::Label : TraceMark::Kind::Try, vertex, step_.current,
                     index_.contactId(slot).value, arrival.count});
        if (improved) {
            improved_.emplace_back(vertex, arrival);
        }
    }

    void finish() {
        if (const auto& route = record_.result.route) {
            for (const Hop& hop : route->hops) {
                trace_.mark({.kind = TraceMark::Kind::Find, .edge = hop.contact.value, .value = hop.arrive.count});
            }
            return endStep();
        }
        endStep();
        noteCut();
        const Reason reason = whyNoRoute(index_, words_, record_.query);
        for (const ContactId contact : reason.contacts) {
            trace_.mark({.kind = TraceMark::Kind::Remove, .edge = contact.value});
        }
        trace_.addStep({"unreachable",
                        "The queue is empty, so there is no route. " + reason.text,
                        step_.time,
                        {},
                        step_.settled,
                        step_.relaxed,
                        step_.wasted});
    }

private:
    /// Ranks mirror SearchQueue's ties, where the destination wins since the search ends at its bound.
    VertexId vertexOf(NodeId node, Slot slot) {
        const std::uint64_t rank = node == record_.query.to ? 0 : std::uint64_t{node.value + 1} << 32;
        if (record_.algorithm == Algorithm::Cmr) {
            return trace_.vertexFor(node.value, rank);
        }
        // Of equal arrivals at the destination the search keeps the first it met.
        const std::uint64_t tie = rank == 0 ? trace_.vertices().size() : slot.value;
        return trace_.vertexFor(slot.valid() ? index_.contactId(slot).value : ContactId::none, rank | tie);
    }

    void noteCut() {
        if (!trace_.cutShort() && (omitted_ > 0 || truncated_)) {
            trace_.cut(omitted_, step_);
        }
    }

    std::string outcome() const {
        const char* tried = record_.algorithm == Algorithm::Cmr ? "link" : "contact";
        if (improved_.size() > 2) {
            return improved_.size() == tries_
                       ? fmt::format("and labels {}",
                                     counted(tries_, record_.algorithm == Algorithm::Cmr ? "node" : "contact"))
                       : fmt::format("tries {} and improves {}", counted(tries_, tried),
                                     counted(improved_.size(), "label"));
        }
        std::vector<std::string> names;
        names.reserve(improved_.size());
        for (const auto& [vertex, arrival] : improved_) {
            names.push_back(record_.nameOf(words_, vertex) + " with " + words_.time(arrival));
        }
        if (!names.empty()) {
            return "and labels " + listed(names);
        }
        if (tries_ > 0) {
            return fmt::format("tries {} and improves nothing", counted(tries_, tried));
        }
        return best_.finite()
                   ? "from where no contact can improve a label or the best arrival so far, " + words_.time(best_)
                   : "from where no contact can improve a label";
    }

    std::string sentence() const {
        const std::string name = record_.nameOf(words_, step_.current);
        const std::string time = words_.time(step_.time);
        if (step_.kind == "arrive") {
            return record_.algorithm == Algorithm::Cmr || step_.settled == 1
                       ? fmt::format("Settles {}, the destination, at {}: no route arrives sooner.", words_.node(node_),
                                     time)
                       : fmt::format("Settles {} at {}, and it leads to the destination: no route arrives sooner.",
                                     name, time);
        }
        if (step_.kind == "wasted") {
            return fmt::format("Settles {} at {} in vain: {} was already reached at {}.", name, time,
                               words_.node(node_), words_.time(reached_[node_]));
        }
        return fmt::format("{} {} at {}, {}.", step_.settled == 1 ? "Starts from" : "Settles", name, time, outcome());
    }

    void endStep() {
        if (std::exchange(recording_, false)) {
            step_.text = sentence();
            trace_.addStep(step_);
        }
    }

    const ContactIndex& index_;
    const Wording& words_;
    SearchTrace& record_;
    Trace& trace_;
    Progress& progress_;
    IdVector<NodeId, Time> reached_;
    Time best_ = Time::infinite();
    std::uint64_t omitted_ = 0;
    bool truncated_ = false;
    // The step under way:
    bool recording_ = false;
    TraceStep step_{.time = record_.query.at};
    NodeId node_;
    std::size_t tries_ = 0;
    std::vector<std::pair<VertexId, Time>> improved_;
};

} // namespace

ContactId SearchTrace::contactOf(VertexId vertex) const {
    return algorithm == Algorithm::Cmr ? ContactId{} : ContactId(trace.vertices()[vertex].subject);
}

NodeId SearchTrace::nodeOf(const Plan& plan, VertexId vertex) const {
    if (algorithm == Algorithm::Cmr) {
        return NodeId(trace.vertices()[vertex].subject);
    }
    return contactOf(vertex).valid() ? plan.contacts[contactOf(vertex)].to : query.from;
}

std::string SearchTrace::nameOf(const Wording& words, VertexId vertex) const {
    if (contactOf(vertex).valid()) {
        return words.contact(contactOf(vertex));
    }
    return (algorithm == Algorithm::Cmr ? "" : "root ") + words.node(nodeOf(words.plan(), vertex));
}

std::optional<std::size_t> SearchTrace::stepSettling(const Plan& plan, NodeId node) const {
    for (std::size_t step = 0; step < trace.steps().size(); ++step) {
        if (const VertexId vertex = trace.steps()[step].current; vertex.valid() && nodeOf(plan, vertex) == node) {
            return step;
        }
    }
    return std::nullopt;
}

std::optional<std::size_t> SearchTrace::stepSettling(ContactId contact) const {
    for (std::size_t step = 0; step < trace.steps().size(); ++step) {
        const auto marks = trace.marksOf(step);
        if (const auto settle = std::ranges::find(marks, TraceMark::Kind::Settle, &TraceMark::kind);
            settle != marks.end() && settle->edge == contact.value) {
            return step;
        }
    }
    return std::nullopt;
}

SearchTrace traceSearch(const ContactIndex& index, const Wording& words, const Query& query, Algorithm algorithm,
                        Progress& progress, TraceLimits limits) {
    SearchTrace record{algorithm, query, Trace(limits)};
    SearchRecorder recorder(index, words, record, progress);
    record.result = algorithm == Algorithm::Cmr ? MultigraphSearch(index).run(query, recorder)
                                                : ContactGraphSearch(index).run(query, recorder);
    recorder.finish();
    return record;
}

} // namespace hopscope
