#include "app/cli/open_plan.h"
#include "app/cli/run_set.h"
#include "core/formats/lists/bundle_list.h"
#include "core/formats/lists/traffic_file.h"
#include "core/formats/plans/ccsds.h"
#include "core/plan/quantities.h"
#include "core/support/parallel.h"
#include "core/traffic/bounds.h"
#include "core/traffic/fate.h"
#include "core/traffic/mishaps.h"

#include <filesystem>
#include <fmt/core.h>

namespace hopscope::cli {
namespace {

constexpr std::uint64_t mostRuns = 100'000;

Load readLoad(const Arguments& arguments, const OpenPlan& open) {
    ScenarioParts parts = open.parts;
    const std::string folder = ScenarioPath::of(open.path).folder;
    std::string path = folder.empty() ? open.path : (std::filesystem::path(folder) / "traffic.json").string();
    if (arguments.has("--traffic")) {
        path = arguments.text("--traffic");
        TrafficFile file = parseInput(arguments, path, readTraffic);
        printDiagnostics(path, file.findings);
        parts.flows = std::move(file.flows);
        parts.bundles = std::move(file.bundles);
    }
    const auto until = arguments.parsed("--until", [&](const std::string& text) { return open.words.parse(text); });
    const Bytes overhead = arguments.parsed("--overhead", parseSize).value_or(Bytes{});
    if (parts.flows.empty() && parts.bundles.empty() && !arguments.has("--traffic")) {
        throw InputError("no-traffic", "the plan has no flows or bundles; give some with --traffic");
    }
    return inFile(path, [&] {
        const BundleList list = parseBundles(parts.bundles, open.words);
        for (std::size_t i = 0; i < list.rows.size(); ++i) {
            if (const Finding& fault = list.rows[i].fault; !list.rows[i].bundle) {
                throw InputError(fault.code, fmt::format("bundle {}: {}", i + 1, fault.message), fault.line);
            }
        }
        return loadOf(open.plan, parts, list.bundles, until, overhead);
    });
}

std::vector<Shortfall> readOutages(const Arguments& arguments, const OpenPlan& open) {
    if (!arguments.has("--actual")) {
        const bool applies = open.parts.actual && !arguments.has("--as-planned") && !arguments.has("--errors");
        return applies ? shortfallsOf(open.plan, ContactIndex(onNodesOf(open.plan, *open.parts.actual)))
                       : std::vector<Shortfall>{};
    }
    const std::string path = arguments.text("--actual");
    const PlanFile file =
        std::get<PlanSource>(hopscope::open(path, {.codePage = arguments.text("--encoding")}, {})).file;
    // Those of a scenario's other files have been told with the plan.
    for (const Finding& finding : file.findings) {
        if (finding.file.empty()) {
            printDiagnostic(path, finding);
        }
    }
    Plan actual = onNodesOf(open.plan, file.plan);
    if (const std::size_t strangers = file.plan.contacts.size() - actual.contacts.size(); strangers > 0) {
        printDiagnostic(
            path, {Severity::Warning, "unknown-node", 0,
                   counted(strangers, "contact is", "contacts are") + " left out, for a node that the plan lacks"});
    }
    const Duration shift = open.plan.epoch && file.plan.epoch ? *file.plan.epoch - *open.plan.epoch : Duration{};
    for (Contact& contact : actual.contacts) {
        contact.start = contact.start + shift;
        contact.end = contact.scheduled() ? contact.end + shift : contact.end;
    }
    return shortfallsOf(open.plan, ContactIndex(actual));
}

std::map<NodeId, Bytes> readBuffers(const Arguments& arguments, const OpenPlan& open) {
    std::map<NodeId, Bytes> buffers;
    for (const std::string& text : arguments.all("--buffer")) {
        const std::size_t mark = text.rfind('=');
        if (mark == std::string::npos) {
            throw InputError("usage", "--buffer: " + inQuotes(text) + " is not NODE=SIZE, such as relay=2GB");
        }
        buffers[open.node(text.substr(0, mark))] = parseSize(text.substr(mark + 1));
    }
    return buffers;
}

/// FNV-1a over all that a run depends on, so that `merge` can tell runs of different things apart.
std::string digestOf(const Plan& plan, const Load& load, const SimulationOptions& options) {
    std::uint64_t digest = 0xcbf29ce484222325;
    const auto add = [&](auto... values) {
        for (const std::uint64_t value : {static_cast<std::uint64_t>(values)...}) {
            for (int shift = 0; shift < 64; shift += 8) {
                digest = (digest ^ (value >> shift & 0xff)) * 0x100000001b3;
            }
        }
    };
    add(plan.contacts.size(), load.streams.size(), load.until.count,
        (options.reliable ? 1 : 0) + (options.asIon ? 2 : 0) + (options.fragment ? 4 : 0), options.conditions.margin,
        options.buffers.size());
    for (const Contact& contact : plan.contacts) {
        add(contact.from.value, contact.to.value, contact.start.count, contact.end.count, contact.rate.millibits,
            contact.owlt.count, contact.type.value);
    }
    for (const auto& [first, interval, count, exits] : load.streams) {
        add(first.from.value, first.to.value, first.at.count, first.size.count, first.priority, first.ttl.count,
            interval.count, count);
        for (const Stream::Exit& exit : exits) {
            std::ranges::for_each(exit.types, [&](LinkType type) { add(exit.node.value, type.value); });
        }
    }
    std::ranges::for_each(options.buffers, [&](const auto& buffer) { add(buffer.first.value, buffer.second.count); });
    std::ranges::for_each(options.conditions.avoid, [&](NodeId node) { add(node.value); });
    return fmt::format("{:016x}", digest);
}

Run runOnce(const OpenPlan& open, const Load& load, SimulationOptions options, std::optional<std::uint64_t> seed) {
    if (seed) {
        options.outages = shortfallsOf(open.plan, ContactIndex(drawActual(open.plan, *seed)));
    }
    const Simulation simulation = simulate(open.index, load, options);
    Run run{.seed = seed, .transmissions = simulation.transmissions, .peaks = simulation.peaks};
    for (const StreamId id : load.streams.ids()) {
        const StreamResult& one = simulation.streams[id];
        run.flows.push_back({{one.generated, one.delivered, one.lost, one.expired, one.dropped, one.stored},
                             one.latencies.figures(),
                             fateOf(open.words, one, options.outages).text});
        run.delivered.count += static_cast<std::int64_t>(one.delivered) * load.streams[id].first.size.count;
    }
    std::ranges::transform(simulation.contacts, std::back_inserter(run.sent), &Simulation::Use::sent);
    return run;
}

Exit runSimulate(const Arguments& arguments) {
    const bool drawn = arguments.has("--errors");
    if (!drawn && arguments.has("--runs")) {
        throw InputError("usage", "--runs needs --errors, or every run would be the same");
    }
    if (std::ranges::count(std::array{drawn, arguments.has("--actual"), arguments.has("--as-planned")}, true) > 1) {
        throw InputError("usage", "give only one of --actual, --as-planned and --errors");
    }
    const std::uint64_t count = arguments.whole("--runs", 1, mostRuns).value_or(1);
    const std::uint64_t seed = arguments.seed().value_or(1);
    if (seed + (count - 1) < seed) {
        throw InputError("usage", "--seed is too large for that many runs");
    }
    const auto threads = arguments.whole("--threads", 1, 1024).value_or(usualThreads());
    const OpenPlan open(arguments);
    const Load load = readLoad(arguments, open);
    const SimulationOptions options{readOutages(arguments, open),
                                    readBuffers(arguments, open),
                                    arguments.has("--reliable"),
                                    open.query(arguments),
                                    false,
                                    arguments.text("--algo") == "ion",
                                    arguments.has("--fragment")};

    RunSet set{digestOf(open.plan, load, options), load.until};
    for (const Stream& stream : load.streams) {
        set.ends.emplace_back(open.id(stream.first.from), open.id(stream.first.to));
        set.made.count += stream.bytes().count;
    }
    std::ranges::transform(open.plan.nodes, std::back_inserter(set.nodes), &Node::id);
    set.runs.resize(count);
    inParallel(count + 1, threads, [&](std::size_t item, std::size_t /*worker*/) {
        if (item == count) {
            set.bound = boundOf(open.plan, load, load.streams.ids(), options.conditions);
        } else {
            set.runs[item] = runOnce(open, load, options, drawn ? std::optional(seed + item) : std::nullopt);
        }
    });
    if (arguments.has("--json")) {
        set.writeJson();
    } else {
        set.print();
    }
    return Exit::Done;
}

} // namespace

Command simulateCommand() {
    const std::vector<Option> own{
        {"--traffic", "FILE", "Flows as JSON or CSV, or a bundle list, in place of the scenario's"},
        {"--actual", "FILE", "The contacts that really happen, in place of the scenario's"},
        {"--as-planned", "", "Let every contact happen as planned", Option::Kind::Flag},
        {"--until", "TIME", "When to stop (default: the last end of a contact)"},
        {"--buffer", "NODE=SIZE", "The most that a node can store; may be repeated", Option::Kind::Repeated},
        {"--overhead", "SIZE", "Bytes to add to each bundle"},
        {"--algo",
         "NAME",
         "How nodes choose routes: best (default), or as ion does",
         Option::Kind::Value,
         {"best", "ion"}},
        {"--fragment", "", "Send in pieces the bundles that no route can carry whole", Option::Kind::Flag},
        {"--reliable", "", "A sender keeps what did not get across, and tries again", Option::Kind::Flag},
        {"--errors", "MODEL", "Draw the actual contacts from the planned ones", Option::Kind::Value, {"ccsds"}},
        {"--seed", "N", "Of the first draw (default 1)"},
        {"--runs", "R", "Repeat with the seeds from N on, and give each figure's spread"},
        {"--threads", "N", "For the runs (default: one for each core)"}};
    return {"simulate", "Follow every bundle of a scenario's flows, hop by hop",
            OpenPlan::options() + own + OpenPlan::conditionOptions(), runSimulate};
}

} // namespace hopscope::cli
