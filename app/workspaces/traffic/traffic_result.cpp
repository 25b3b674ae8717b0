#include "app/workspaces/traffic/traffic_result.h"

#include "core/formats/lists/bundle_list.h"
#include "core/plan/quantities.h"
#include "core/support/parallel.h"
#include "core/traffic/bounds.h"
#include "widgets/base/plain_text.h"

#include <numeric>

namespace hopscope {
namespace {

/// Each flow's own bound takes a pass or more over the contacts, and gets this many in all.
constexpr std::size_t contactsForBounds = 4'000'000;

std::vector<ContactLoad> loadsOf(const PlanData& data, const Simulation& simulation) {
    std::vector<ContactLoad> loads;
    std::map<LinkId, double> carried;
    for (const ContactId id : simulation.contacts.ids()) {
        if (const auto& [sent, busy] = simulation.contacts[id]; sent > Bytes{} && data.plan.contacts[id].scheduled()) {
            loads.push_back({id, sent, busy.inSeconds() / data.plan.contacts[id].interval().length().inSeconds()});
            carried[data.linkOf(id)] += static_cast<double>(sent.count);
        }
    }
    std::ranges::stable_sort(loads, std::greater(),
                             [&](const ContactLoad& load) { return carried[data.linkOf(load.contact)]; });
    return loads;
}

} // namespace

SharedTraffic TrafficResult::of(const TrafficInput& input, Progress& progress) {
    const auto result = std::make_shared<TrafficResult>(TrafficResult{input});
    const PlanData& data = *input.plan;
    Load& load = result->load;
    try {
        load = loadOf(data.plan, input.parts, parseBundles(input.parts.bundles, data.words).bundles, input.until);
    } catch (const InputError& error) {
        result->fault = sentenceOf({error.finding().code, error.what()});
        return result;
    }
    SimulationOptions options{input.actual ? shortfallsOf(data.plan, input.actual->index) : std::vector<Shortfall>{},
                              {},
                              input.reliable,
                              input.conditions,
                              true,
                              input.asIon};
    for (const auto& [id, size] : input.buffers) {
        if (const NodeId node = nodeWithIdentifier(data.plan.nodes, id); node.valid()) {
            options.buffers[node] = size;
        }
    }
    result->bounds.resize(std::min(input.parts.flows.size(), contactsForBounds / (data.plan.contacts.size() + 20'000)));
    inParallel(2 + result->bounds.size(), usualThreads(), [&](std::size_t item, std::size_t /*worker*/) {
        if (item == 0) {
            result->simulation = simulate(data.index, load, options, progress);
        } else if (item == 1) {
            result->bound = boundOf(data.plan, load, load.streams.ids(), input.conditions, progress);
        } else {
            const StreamId stream(item - 2);
            result->bounds[stream] = boundOf(data.plan, load, {stream, stream.next()}, input.conditions, progress);
        }
    });
    for (const StreamId id : load.streams.ids()) {
        result->made.count += load.streams[id].bytes().count;
        result->delivered.count += result->deliveredOf(id).count;
        if (id.value < input.parts.flows.size()) {
            result->fates.push_back(fateOf(data.words, result->simulation.streams[id], options.outages));
        }
    }
    result->loads = loadsOf(data, result->simulation);
    return result;
}

StreamId TrafficResult::twinOf(const TrafficResult& other, StreamId stream) const {
    const std::vector<Flow>& flows = other.input.parts.flows;
    const Flow& mine = input.parts.flows[stream.value];
    const auto same = [&](const Flow& flow) {
        return std::tie(flow.info, flow.source, flow.destination) == std::tie(mine.info, mine.source, mine.destination);
    };
    const auto found = stream.value < flows.size() && same(flows[stream.value]) ? flows.begin() + stream.value
                                                                                : std::ranges::find_if(flows, same);
    return found == flows.end() ? StreamId{} : StreamId(static_cast<std::size_t>(found - flows.begin()));
}

QString TrafficResult::summary() const {
    if (made == Bytes{}) {
        return tr("No data is made.");
    }
    const QString amount = filled(tr("%1 of %2 delivered"), sizeText(delivered), sizeText(made));
    return bound == Bytes{} ? filled(tr("%1: the plan allows none."), amount)
           : delivered == made
               ? amount + "."
               : filled(tr("%1, which is %2 of the %3 that the plan allows."), amount,
                        shareText(static_cast<double>(delivered.count), static_cast<double>(bound.count)),
                        sizeText(bound));
}

Time TrafficResult::endOfStep(std::size_t step) const {
    return std::min(history().span.start + history().step * static_cast<std::int64_t>(step + 1), history().span.end);
}

QString TrafficResult::sentenceAt(Time time) const {
    if (time <= history().span.start) {
        return tr("Green is how full each pass gets. Click a plot or the timeline to read the stores at that time.");
    }
    const auto step = std::min(static_cast<std::size_t>((time - history().span.start).count / history().step.count),
                               History::steps - 1);
    std::multimap<Bytes, NodeId, std::greater<>> held;
    for (const NodeId node : history().stores.ids()) {
        if (const std::vector<Bytes>& store = history().stores[node]; !store.empty() && store[step] > Bytes{}) {
            held.emplace(store[step], node);
        }
    }
    std::vector<std::string> fullest;
    for (auto one = held.begin(); one != held.end() && fullest.size() < 3; ++one) {
        fullest.push_back(sizeText(one->first) + " at " + input.plan->words.node(one->second));
    }
    return fullest.empty() ? tr("No node holds any data around this time.")
                           : filled(tr("Around this time the fullest stores hold %1."), listed(fullest));
}

} // namespace hopscope
