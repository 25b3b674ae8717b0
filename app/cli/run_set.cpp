#include "app/cli/run_set.h"

#include "app/cli/json_out.h"
#include "app/cli/table.h"
#include "core/formats/plans/flow_records.h"
#include "core/plan/quantities.h"
#include "core/traffic/fate.h"
#include "core/traffic/spread.h"

#include <cmath>
#include <fmt/core.h>
#include <ranges>

namespace hopscope::cli {
namespace {

constexpr std::array<std::pair<const char*, Duration LatencyFigures::*>, 5> latencyNames{
    {{"min", &LatencyFigures::min},
     {"median", &LatencyFigures::median},
     {"mean", &LatencyFigures::mean},
     {"p95", &LatencyFigures::p95},
     {"max", &LatencyFigures::max}}};

template <class Items>
auto placesOf(const Items& items) {
    return std::views::iota(std::size_t{0}, items.size());
}

/// `figure` gives nothing for a run that does not have it.
template <class Figure>
std::optional<Spread> spreadOf(const RunSet& set, Figure figure) {
    std::vector<double> values;
    for (const Run& run : set.runs) {
        if (const auto value = std::optional(figure(run))) {
            values.push_back(static_cast<double>(*value));
        }
    }
    return values.empty() ? std::nullopt : std::optional(Spread::of(std::move(values)));
}

std::optional<Spread> latencySpread(const RunSet& set, std::size_t flow, Duration LatencyFigures::* figure) {
    return spreadOf(set, [&](const Run& run) {
        const std::optional<LatencyFigures>& latency = run.flows[flow].latency;
        return latency ? std::optional(((*latency).*figure).inSeconds()) : std::nullopt;
    });
}

void writeRun(JsonOut& json, const RunSet& set, const Run& run) {
    json.field("seed", run.seed).field("transmissions", run.transmissions).field("delivered_bytes", run.delivered);
    json.key("flows").objects(placesOf(run.flows), [&](std::size_t i) {
        const Run::Flow& flow = run.flows[i];
        json.field("from", set.ends[i].first).field("to", set.ends[i].second);
        for (const std::size_t count : placesOf(countNames)) {
            json.field(countNames.at(count), flow.counts.at(count));
        }
        if (flow.latency) {
            json.key("latency").object([&] {
                for (const auto& [name, figure] : latencyNames) {
                    json.field(name, (*flow.latency).*figure);
                }
            });
        } else {
            json.field("latency", std::nullopt);
        }
        json.field("fate", flow.fate);
    });
    json.key("nodes").objects(placesOf(run.peaks), [&](std::size_t i) {
        json.field("node", set.nodes[i]).field("peak_bytes", run.peaks[i]);
    });
    json.key("contacts").objects(placesOf(run.sent), [&](std::size_t i) {
        json.field("contact", i).field("sent_bytes", run.sent[i].count);
    });
}

void writeSpreads(JsonOut& json, const RunSet& set) {
    const auto write = [&](const char* name, const std::optional<Spread>& spread) {
        if (!spread) {
            json.field(name, std::nullopt);
            return;
        }
        json.key(name).object([&] {
            json.field("min", spread->min)
                .field("p5", spread->p5)
                .field("median", spread->median)
                .field("mean", spread->mean);
            json.field("p95", spread->p95).field("max", spread->max).field("stdev", spread->deviation);
        });
    };
    write("delivered_bytes", spreadOf(set, [](const Run& run) { return run.delivered.count; }));
    json.key("flows").objects(placesOf(set.ends), [&](std::size_t i) {
        json.field("from", set.ends[i].first).field("to", set.ends[i].second);
        for (const std::size_t count : placesOf(countNames)) {
            write(countNames.at(count), spreadOf(set, [&](const Run& run) { return run.flows[i].counts.at(count); }));
        }
        json.key("latency").object([&] {
            for (const auto& [name, figure] : latencyNames) {
                write(name, latencySpread(set, i, figure));
            }
        });
    });
    json.key("nodes").objects(placesOf(set.nodes), [&](std::size_t i) {
        json.field("node", set.nodes[i]);
        write("peak_bytes", spreadOf(set, [&](const Run& run) { return run.peaks[i].count; }));
    });
    json.key("contacts").objects(placesOf(set.runs.front().sent), [&](std::size_t i) {
        json.field("contact", i);
        write("sent_bytes", spreadOf(set, [&](const Run& run) { return run.sent[i].count; }));
    });
}

const std::vector<JsonTree>& listIn(const JsonTree& record, const char* key) {
    const JsonTree* list = record.find(key);
    if (list == nullptr || list->kind != JsonValue::Kind::List) {
        throw InputError("not-runs",
                         "there is no list " + inQuotes(key) + "; merge takes the output of simulate --errors --json",
                         record.line);
    }
    return list->items;
}

std::uint64_t wholeIn(const JsonTree& record, const char* key,
                      std::uint64_t most = std::numeric_limits<std::uint64_t>::max()) {
    return atLine(record.line, [&] { return requireWhole(memberText(record, key), key, 0, most); });
}

Bytes bytesIn(const JsonTree& record, const char* key) {
    return {static_cast<std::int64_t>(wholeIn(record, key, Bytes::unlimited().count))};
}

Run readRun(const JsonTree& record) {
    Run run{wholeIn(record, "seed"), wholeIn(record, "transmissions"), bytesIn(record, "delivered_bytes")};
    for (const JsonTree& item : listIn(record, "flows")) {
        Run::Flow& flow = run.flows.emplace_back(Run::Flow{.fate = memberText(item, "fate")});
        std::ranges::transform(countNames, flow.counts.begin(), [&](const char* name) { return wholeIn(item, name); });
        if (const JsonTree* latency = item.find("latency"); latency != nullptr && !latency->value().null()) {
            LatencyFigures& figures = flow.latency.emplace();
            for (const auto& [name, figure] : latencyNames) {
                figures.*figure = parseSeconds(memberText(*latency, name), name);
            }
        }
    }
    std::ranges::transform(listIn(record, "nodes"), std::back_inserter(run.peaks),
                           [](const JsonTree& item) { return bytesIn(item, "peak_bytes"); });
    std::ranges::transform(listIn(record, "contacts"), std::back_inserter(run.sent),
                           [](const JsonTree& item) { return bytesIn(item, "sent_bytes"); });
    return run;
}

/// `median (least to most)`, or the one value.
template <class Write>
std::string rangeText(const std::optional<Spread>& spread, Write write) {
    return !spread ? "-"
           : write(spread->min) == write(spread->max)
               ? write(spread->median)
               : fmt::format("{} ({} to {})", write(spread->median), write(spread->min), write(spread->max));
}

} // namespace

RunSet RunSet::read(std::string_view json) {
    const JsonTree tree = JsonTree::read(json);
    RunSet set;
    std::ranges::transform(listIn(tree, "runs"), std::back_inserter(set.runs), readRun);
    set.input = memberText(tree, "input");
    const std::string until = memberText(tree, "until", "");
    set.until = until.empty() ? Time::infinite() : Time{} + parseSeconds(until, "until");
    set.made = bytesIn(tree, "made_bytes");
    set.bound = bytesIn(tree, "bound_bytes");
    for (const JsonTree& flow : listIn(tree, "flows")) {
        set.ends.emplace_back(memberText(flow, "from"), memberText(flow, "to"));
    }
    for (const JsonTree& node : listIn(tree, "nodes")) {
        set.nodes.push_back(memberText(node, "node"));
    }
    if (set.runs.empty()) {
        throw InputError("not-runs", "it holds no run");
    }
    RunSet checked = set;
    checked.runs.clear();
    checked.merge(std::move(set));
    return checked;
}

void RunSet::merge(RunSet other) {
    if (other.input != input) {
        throw InputError("other-input", "its runs are of another scenario, or of other options, than those before it");
    }
    for (Run& run : other.runs) {
        const auto place = std::ranges::lower_bound(runs, run.seed, {}, &Run::seed);
        if (place != runs.end() && place->seed == run.seed) {
            throw InputError("same-seed", fmt::format("the run with seed {} is there twice; a job with --seed N --runs "
                                                      "R takes the seeds from N to N + R - 1",
                                                      run.seed.value_or(0)));
        }
        if (run.flows.size() != ends.size() || run.peaks.size() != nodes.size() ||
            (!runs.empty() && run.sent.size() != runs.front().sent.size())) {
            throw InputError("not-runs", "its runs differ in their flows, nodes or contacts");
        }
        runs.insert(place, std::move(run));
    }
}

void RunSet::writeJson() const {
    JsonOut json;
    json.field("input", input).field("until", until).field("made_bytes", made).field("bound_bytes", bound);
    writeRun(json, *this, runs.front());
    if (runs.front().seed) {
        json.key("runs").objects(runs, [&](const Run& run) { writeRun(json, *this, run); });
        json.key("spread").object([&] { writeSpreads(json, *this); });
    }
}

void RunSet::print() const {
    const auto bytes = [](double value) { return sizeText({std::llround(value)}); };
    const auto seconds = [](double value) { return durationText({std::llround(value * Duration::perSecond)}); };
    const auto delivered = spreadOf(*this, [](const Run& run) { return run.delivered.count; });
    const bool several = runs.size() > 1;
    if (several) {
        printLine(
            fmt::format("{}. Each figure is the median, with the least and the most.", counted(runs.size(), "run")));
    }
    printLine(fmt::format(
        "{} delivered of {} made. The plan allows at most {}, and this is {} of that.", rangeText(delivered, bytes),
        sizeText(made), sizeText(bound),
        rangeText(delivered, [&](double value) { return shareText(value, static_cast<double>(bound.count)); })));
    printLine();
    Table flows;
    flows.add(
        {"Flow", "From", "To", "Bundles", "Delivered", "Median latency", "95% within", several ? "Lost" : "Fate"});
    for (const std::size_t i : placesOf(ends)) {
        const std::uint64_t generated = runs.front().flows[i].counts[0];
        const auto share = [&](std::size_t count) {
            return rangeText(spreadOf(*this, [&](const Run& run) { return run.flows[i].counts.at(count); }),
                             [&](double value) { return shareText(value, static_cast<double>(generated)); });
        };
        flows.add({std::to_string(i + 1), ends[i].first, ends[i].second, grouped(generated), share(1),
                   rangeText(latencySpread(*this, i, &LatencyFigures::median), seconds),
                   rangeText(latencySpread(*this, i, &LatencyFigures::p95), seconds),
                   several ? share(2) : runs.front().flows[i].fate});
    }
    flows.print();
    printLine();
    Table stores;
    stores.add({"Node", "Largest store"});
    for (const std::size_t i : placesOf(nodes)) {
        if (const auto peak = spreadOf(*this, [&](const Run& run) { return run.peaks[i].count; });
            peak && peak->max > 0) {
            stores.add({nodes[i], rangeText(peak, bytes)});
        }
    }
    stores.print();
}

} // namespace hopscope::cli
