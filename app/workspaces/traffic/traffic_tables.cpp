#include "app/workspaces/traffic/traffic_tables.h"

#include "core/formats/lists/bundle_list.h"
#include "core/plan/quantities.h"

#include <numeric>

namespace hopscope {
namespace {

using Place = std::size_t;

std::vector<Place> placesUpTo(std::size_t count) {
    std::vector<Place> places(count);
    std::iota(places.begin(), places.end(), 0);
    return places;
}

QString shareOfFlow(const TrafficResult& result, StreamId flow, std::uint64_t StreamResult::* count) {
    const StreamResult& one = result.simulation.streams[flow];
    return qs(shareText(static_cast<double>(one.*count), static_cast<double>(one.generated)));
}

QString latencyOfFlow(const TrafficResult& result, StreamId flow, Duration LatencyFigures::* figure) {
    const auto figures = result.simulation.streams[flow].latencies.figures();
    return figures ? qs(durationText((*figures).*figure)) : "–";
}

} // namespace

QString flowTitle(const Flow& flow, std::size_t place) {
    return flow.info.empty() ? tr("Flow %1").arg(place + 1) : qs(printable(flow.info)).left(80);
}

Name flowFieldName(FlowField field) {
    return std::array{TR_NAME("Flow"),  TR_NAME("From"), TR_NAME("To"),  TR_NAME("Size"),    TR_NAME("Every"),
                      TR_NAME("Start"), TR_NAME("End"),  TR_NAME("TTL"), TR_NAME("Priority")}
        .at(static_cast<std::size_t>(field));
}

QString flowFieldText(const Flow& flow, FlowField field, const Wording& words) {
    const auto nodeText = [&](const std::string& endpoint) {
        const NodeId node = nodeOfEndpoint(words.plan().nodes, endpoint);
        return qs(printable(node.valid() ? words.plan().nodes[node].id : endpoint));
    };
    switch (field) {
    case FlowField::Info:
        return qs(printable(flow.info));
    case FlowField::From:
        return nodeText(flow.source);
    case FlowField::To:
        return nodeText(flow.destination);
    case FlowField::Size:
        return qs(exactSizeText(flow.size));
    case FlowField::Interval:
        return qs(exactDurationText(flow.interval));
    case FlowField::Start:
        return qs(words.exact(flow.start));
    case FlowField::End:
        return flow.end.finite() ? qs(words.exact(flow.end)) : "forever";
    case FlowField::Ttl:
        return flow.ttl && flow.ttl->finite() ? qs(exactDurationText(*flow.ttl)) : "forever";
    case FlowField::Priority:
        return QString::number(flow.priority);
    }
    return {};
}

void setFlowField(Flow& flow, FlowField field, const std::string& text, const Wording& words) {
    if (qs(text) == flowFieldText(flow, field, words)) {
        return; // So an endpoint stays as it was written, and its policies still match.
    }
    const Nodes& nodes = words.plan().nodes;
    const auto endpoint = [&] { return nodeOfEndpoint(nodes, text).valid() ? text : nodes[findNode(nodes, text)].id; };
    const auto positive = [&](auto value) {
        return value.count > 0
                   ? value
                   : throw refusal("bad-flow", filled(tr("%1 must be more than 0"), flowFieldName(field).text));
    };
    const bool endless = text.empty() || equalsIgnoringCase(text, "forever");
    switch (field) {
    case FlowField::Info:
        flow.info = text;
        break;
    case FlowField::From:
        flow.source = endpoint();
        break;
    case FlowField::To:
        flow.destination = endpoint();
        break;
    case FlowField::Size:
        flow.size = positive(parseSize(text));
        break;
    case FlowField::Interval:
        flow.interval = positive(parseDuration(text));
        break;
    case FlowField::Start:
        flow.start = words.parse(text);
        break;
    case FlowField::End:
        flow.end = endless ? Time::infinite() : words.parse(text);
        break;
    case FlowField::Ttl:
        flow.ttl = endless ? Duration::infinite() : parseDuration(text);
        break;
    case FlowField::Priority:
        flow.priority = parsePriority(text);
        break;
    }
}

TableRows flowRows(const SharedPlan& plan, const std::vector<Flow>& flows, const SharedTraffic& result,
                   const SharedTraffic& pinned, bool full) {
    const auto shared = std::make_shared<const std::vector<Flow>>(flows);
    std::vector<Column<Place>> columns;
    for (int i = 0; i <= (full ? static_cast<int>(FlowField::Priority) : flowFieldsInTable - 1); ++i) {
        const auto field = static_cast<FlowField>(i);
        columns.emplace_back(flowFieldName(field).text,
                             [=](Place row) { return flowFieldText((*shared)[row], field, plan->words); });
    }
    using Figure = std::function<QString(const TrafficResult&, StreamId)>;
    const auto add = [&](const QString& heading, const Figure& figure, bool compared = false) {
        columns.emplace_back(heading, [=](Place row) { return result ? figure(*result, StreamId(row)) : QString(); });
        if (compared && pinned) {
            columns.emplace_back(tr("Pinned"), [=](Place row) {
                const StreamId twin = result ? result->twinOf(*pinned, StreamId(row)) : StreamId{};
                return twin.valid() ? figure(*pinned, twin) : QString();
            });
        }
    };
    const auto share = [](auto count) {
        return [count](const TrafficResult& one, StreamId flow) { return shareOfFlow(one, flow, count); };
    };
    const auto latency = [](auto figure) {
        return [figure](const TrafficResult& one, StreamId flow) { return latencyOfFlow(one, flow, figure); };
    };
    add(tr("Delivered"), share(&StreamResult::delivered), true);
    if (full || !pinned) {
        add(tr("At most"), [](const TrafficResult& one, StreamId flow) {
            return flow.value < one.bounds.size()
                       ? qs(shareText(static_cast<double>(one.bounds[flow].count),
                                      static_cast<double>(one.load.streams[flow].bytes().count)))
                       : "–";
        });
    }
    add(tr("Latency"), latency(&LatencyFigures::median), true);
    if (full) {
        add(tr("95% within"), latency(&LatencyFigures::p95));
        add(tr("Fate"), [](const TrafficResult& one, StreamId flow) { return qs(one.fates[flow].text); });
    }
    return {placesUpTo(flows.size()), columns};
}

TableRows storeRows(const SharedTraffic& result, const SharedTraffic& pinned) {
    const Nodes& nodes = result->input.plan->plan.nodes;
    const auto dropped = std::make_shared<std::vector<std::uint64_t>>(nodes.size());
    for (const StreamResult& stream : result->simulation.streams) {
        for (const auto& [node, count] : stream.droppedAt) {
            (*dropped)[node.value] += count;
        }
    }
    const auto idOf = [result](Place row) { return result->input.plan->plan.nodes[NodeId(row)].id; };
    std::vector<Column<Place>> columns{
        {tr("Node"), [result](Place row) { return result->input.plan->names.whole(NodeId(row)); }},
        {tr("Buffer"),
         [=](Place row) {
             return result->input.buffers.contains(idOf(row)) ? qs(exactSizeText(result->input.buffers.at(idOf(row))))
                                                              : QString("unlimited");
         }},
        {tr("Largest store"), [result](Place row) { return result->simulation.peaks[NodeId(row)]; }, sizeText}};
    if (pinned) {
        columns.emplace_back(tr("Pinned"), [=](Place row) {
            const NodeId twin = nodeWithIdentifier(pinned->input.plan->plan.nodes, idOf(row));
            return twin.valid() ? sizeText(pinned->simulation.peaks[twin]) : "";
        });
    }
    columns.emplace_back(tr("Bundles dropped"), [dropped](Place row) { return (*dropped)[row]; }, grouped);
    return {placesUpTo(nodes.size()), columns};
}

} // namespace hopscope
