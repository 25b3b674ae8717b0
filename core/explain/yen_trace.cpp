#include "core/explain/yen_trace.h"

#include "core/explain/narration.h"
#include "core/explain/reason.h"
#include "core/routing/sabr_order.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <numeric>

namespace hopscope {
namespace {

class YenRecorder {
public:
    YenRecorder(const Wording& words, const Query& query, YenTrace& record)
        : words_(words), query_(query), record_(record), trace_(record.trace) {}

    void observe(const YenEvent& event) {
        if (trace_.full()) {
            ++omitted_;
        } else if (event.spur == nullptr) {
            take(*event.route);
        } else if (event.route != nullptr || !trace_.steps().empty()) {
            searched(event);
        }
    }

    void finish(const ContactIndex& index, std::size_t wanted) {
        if (omitted_ > 0) {
            trace_.cut(omitted_, step_);
        }
        const std::size_t found = record_.list.routes.size();
        add("done", found == 0        ? "There is no first route to vary. " + whyNoRoute(index, words_, query_).text
                    : found == wanted ? fmt::format("The list is full, with {}.", counted(found, "route"))
                                      : fmt::format("No candidate is left: {} in all.", counted(found, "route")));
        // Candidates of one arrival are queued by the other keys, then as they came.
        std::vector<std::size_t> order(record_.candidates.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(
            order, {}, [this](std::size_t i) { return sabrKeys(words_.plan(), record_.candidates[VertexId(i)]); });
        for (std::size_t rank = 0; rank < order.size(); ++rank) {
            trace_.setRank(VertexId(order[rank]), rank);
        }
    }

private:
    void add(std::string_view kind, std::string text, VertexId current = {}) {
        trace_.addStep({kind, std::move(text), query_.at, current, step_.settled, step_.relaxed});
    }

    void markHops(TraceMark::Kind kind, std::span<const Hop> hops) {
        for (const Hop& hop : hops) {
            trace_.mark({.kind = kind, .edge = hop.contact.value, .value = hop.arrive.count});
        }
    }

    std::string summaryOf(const Route& route) const {
        return fmt::format("{}, arriving at {}", viaText(words_, route), words_.time(route.arrival));
    }

    void take(const Route& route) {
        const VertexId vertex(
            static_cast<std::size_t>(std::ranges::find(record_.candidates, route) - record_.candidates.begin()));
        trace_.mark({TraceMark::Kind::Settle, vertex});
        markHops(TraceMark::Kind::Find, route.hops);
        add("take", fmt::format("The best candidate becomes route {}: {}.", ++step_.settled, summaryOf(route)), vertex);
    }

    void searched(const YenEvent& event) {
        ++step_.relaxed;
        markHops(TraceMark::Kind::Keep, event.root);
        const auto removed = std::span(event.spur->closed).subspan(query_.closed.size());
        for (const ContactId contact : removed) {
            trace_.mark({.kind = TraceMark::Kind::Remove, .edge = contact.value});
        }
        VertexId vertex;
        if (event.route != nullptr) {
            vertex = trace_.vertexFor(record_.candidates.add(*event.route).value);
            trace_.mark({.kind = TraceMark::Kind::Label, .vertex = vertex, .value = event.route->arrival.count});
            markHops(TraceMark::Kind::Find, std::span(event.route->hops).subspan(event.root.size()));
        }
        if (trace_.steps().empty()) {
            return add(
                "first",
                fmt::format("A search of the whole plan gives the first candidate: {}.", summaryOf(*event.route)),
                vertex);
        }
        const std::string spur = words_.node(event.spur->from);
        const std::string start =
            event.root.empty() ? "From " + spur : fmt::format("Keeping route {} as far as {}", step_.settled, spur);
        const std::string without = removed.size() == 1
                                        ? words_.contact(removed.front())
                                        : "the " + counted(removed.size(), "contact") + " taken there before";
        const std::string outcome = event.route != nullptr ? "finds a candidate: " + summaryOf(*event.route)
                                    : event.spur->expiry() < query_.expiry() ? "finds nothing early enough for the list"
                                                                             : "finds no way on";
        add("spur", fmt::format("{}, a search without {} {}.", start, without, outcome), vertex);
    }

    const Wording& words_;
    const Query& query_;
    YenTrace& record_;
    Trace& trace_;
    TraceStep step_{.time = query_.at}; ///< Counts routes as settled, and searches as relaxed.
    std::uint64_t omitted_ = 0;
};

} // namespace

YenTrace traceYen(Router& router, const Wording& words, const Query& query, const ListOptions& options,
                  TraceLimits limits) {
    YenTrace record{Trace(limits)};
    YenRecorder recorder(words, query, record);
    record.list = listRoutes(router, query, {options.algorithm, options.count},
                             [&recorder](const YenEvent& event) { recorder.observe(event); });
    recorder.finish(router.index(), options.count);
    return record;
}

} // namespace hopscope
