#include "core/traffic/recorder.h"

namespace hopscope {

Recorder::Recorder(const Plan& plan, const Load& load, const SimulationOptions& options, Simulation& result)
    : load_(load), wanted_(options.history), result_(result), stores_(plan.nodes.size()) {
    result.peaks.resize(plan.nodes.size());
    for (const auto& [node, limit] : options.buffers) {
        stores_[node].limit = limit;
    }
    if (!wanted_) {
        return;
    }
    Interval& span = history_.span = plan.horizon();
    span.end = load.until.finite() ? load.until : span.end;
    for (const Stream& stream : load.streams) {
        if (stream.count > 0) {
            span = {std::min(span.start, stream.first.at), std::max(span.end, stream.timeOf(stream.count - 1))};
        }
    }
    span.end = std::max(span.end, span.start + tick);
    history_.step = {span.length().count / static_cast<std::int64_t>(History::steps) + 1};
    history_.stores.resize(plan.nodes.size());
    history_.delivered.resize(load.streams.size());
    std::ranges::for_each(stores_, [&](Store& store) { store.stepEnd = span.start + history_.step; });
}

std::size_t Recorder::stepAt(Time time) const {
    return std::min(static_cast<std::size_t>((time - history_.span.start).count / history_.step.count),
                    History::steps - 1);
}

void Recorder::closeSteps(NodeId node, std::size_t upTo) {
    Store& store = stores_[node];
    std::vector<Bytes>& steps = history_.stores[node];
    result_.peaks[node] = std::max(result_.peaks[node], store.most);
    steps.push_back(std::exchange(store.most, store.held));
    steps.resize(upTo, store.held);
    store.stepEnd = upTo + 1 >= History::steps
                        ? Time::infinite()
                        : history_.span.start + history_.step * static_cast<std::int64_t>(upTo + 1);
}

bool Recorder::made(ParcelId id, StreamId stream, std::uint64_t number, Time now) {
    if (!wanted_ || number % (load_.streams[stream].count / History::journeysOfAStream + 1) != 0) {
        return false;
    }
    journeys_[id.value] = history_.journeys.size();
    history_.journeys.push_back({stream, now});
    return true;
}

void Recorder::hopped(ParcelId id, Hop hop) {
    BundleJourney& journey = history_.journeys[journeys_.at(id.value)];
    hop.ready = journey.hops.empty() ? journey.made : journey.hops.back().arrive;
    journey.hops.push_back(hop);
}

void Recorder::delivered(ParcelId id, const Parcel& parcel, Time now) {
    StreamResult& result = result_.streams[parcel.stream];
    ++result.delivered;
    result.latencies.add(now - parcel.made);
    if (const Stream& stream = load_.streams[parcel.stream]; wanted_ && stream.count > 1) {
        std::vector<Bytes>& steps = history_.delivered[parcel.stream];
        steps.resize(History::steps);
        steps[stepAt(now)].count += stream.first.size.count;
    }
    if (parcel.traced) {
        history_.journeys[journeys_.at(id.value)].delivered = true;
    }
}

void Recorder::finish() {
    for (const NodeId node : stores_.ids()) {
        result_.peaks[node] = std::max(result_.peaks[node], stores_[node].most);
        if (wanted_ && result_.peaks[node] > Bytes{}) {
            closeSteps(node, History::steps);
        } else if (wanted_) {
            history_.stores[node] = {};
        }
    }
}

} // namespace hopscope
