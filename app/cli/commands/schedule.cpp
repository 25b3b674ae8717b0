#include "app/cli/json_out.h"
#include "app/cli/open_plan.h"
#include "app/cli/rules_file.h"
#include "app/cli/table.h"
#include "core/editing/conversion.h"
#include "core/plan/plan_builder.h"
#include "core/plan/quantities.h"
#include "core/schedule/conflicts.h"
#include "core/schedule/figures.h"
#include "core/schedule/scheduler.h"
#include "core/support/text.h"

#include <csignal>
#include <filesystem>
#include <set>

namespace hopscope::cli {
namespace {

volatile std::sig_atomic_t interrupted = 0;

/// Adds the other plan's contacts that have no end, with their nodes, unless the plan has such a link already.
Plan withEndless(const Plan& plan, const Plan& other) {
    PlanBuilder builder{.plan = {.epoch = plan.epoch ? plan.epoch : other.epoch, .description = plan.description}};
    std::set<std::pair<NodeId, NodeId>> wired;
    for (const Plan* one : {&plan, &other}) {
        IdVector<NodeId, NodeId> ids;
        for (const Node& node : one->nodes) {
            Node& known = builder.nodes[ids.emplace_back(builder.nodes.intern(node.id))];
            known = known.isDescribed() ? known : node;
        }
        const Duration shift = one->epoch ? *one->epoch - *builder.plan.epoch : Duration{};
        for (Contact contact : one->contacts) {
            contact.from = ids[contact.from];
            contact.to = ids[contact.to];
            contact.start = contact.start + shift;
            if (one == &plan && !contact.scheduled()) {
                wired.emplace(contact.from, contact.to);
            }
            if (one == &plan || (!contact.scheduled() && !wired.contains({contact.from, contact.to}))) {
                contact.type = builder.plan.typeNamed(one->typeOf(contact));
                builder.add(contact);
            }
        }
    }
    return std::move(builder).finish();
}

Plan visibilityFor(const PlanSource& source, const RulesFile& file) {
    Plan plan = source.parts.visibility ? visiblePlan(source.plan(), *source.parts.visibility) : source.plan();
    const std::string keep = inFile(file.path, [&] { return memberText(file.tree, "keep", ""); });
    return keep.empty()
               ? plan
               : withEndless(plan, readPlanFile((std::filesystem::path(file.path).parent_path() / keep).string()).plan);
}

void printSchedule(const Arguments& arguments, const Openings& openings, const Schedule& schedule,
                   const ScheduleFigures& figures, std::size_t contacts) {
    const Plan& plan = openings.plan;
    const Goal goal = openings.rules.goal;
    const double value = figures.valueOf(goal);
    const double bound = std::max(value, schedule.bound);
    if (arguments.has("--json")) {
        JsonOut json;
        json.field("goal", keyOf(goal))
            .field("value", value)
            .field("bound", bound)
            .field("gap", bound > 0 ? 1 - value / bound : 0.0)
            .field("stopped", schedule.stopped);
        json.field("passes", figures.passes)
            .field("contacts", contacts)
            .field("seconds", figures.total)
            .field("least_served", figures.leastServed)
            .field("bytes", figures.joint)
            .field("met", figures.unmet.empty());
        json.key("demands").objects(openings.rules.demands, [&](const Demand& demand) {
            json.field("from", plan.nodes[demand.from].id)
                .field("to", plan.nodes[demand.to].id)
                .field("at_least", demand.atLeast)
                .field("bytes", figures.alone[static_cast<std::size_t>(&demand - openings.rules.demands.data())]);
        });
        json.key("nodes").objects(figures.nodes, [&](const ScheduleFigures::OfNode& own) {
            json.field("node", plan.nodes[own.node].id)
                .field("passes", own.passes)
                .field("seconds", own.used)
                .field("longest_gap", own.longestGap);
        });
        return;
    }
    printLine(counted(figures.passes, "pass", "passes") + ". " + scheduleVerdict(goal, value, bound));
    for (std::size_t i = 0; i < figures.alone.size(); ++i) {
        printLine("  " + plan.label(openings.rules.demands[i].from) + " alone can send " +
                  goalValueText(Goal::MostData, static_cast<double>(figures.alone[i].count)) + " to " +
                  plan.label(openings.rules.demands[i].to) + ".");
    }
    constexpr std::size_t mostListed = 30;
    Table table;
    table.add({"Node", "Passes", "Time", "Longest gap"});
    for (const ScheduleFigures::OfNode& own :
         std::span(figures.nodes).first(std::min(mostListed, figures.nodes.size()))) {
        table.add({plan.label(own.node), grouped(own.passes), goalValueText(Goal::MostTime, own.used.inSeconds()),
                   durationText(own.longestGap)});
    }
    table.print("  ");
    if (figures.nodes.size() > mostListed) {
        printLine("  --json has " + grouped(figures.nodes.size() - mostListed) + " more.");
    }
}

Exit runSchedule(const Arguments& arguments) {
    const std::string path = arguments.text("PLAN");
    const std::string output = arguments.text("-o");
    const std::string format = arguments.has("--to") ? arguments.text("--to") : formatOfPath(output);
    const ScheduleOptions options{{std::llround(arguments.real("--seconds", 0, 1e6).value_or(20) * 1e6)},
                                  arguments.seed().value_or(1),
                                  {},
                                  [] { return interrupted != 0; }};
    const auto source = std::get<PlanSource>(openInput(arguments, path, {}));
    printDiagnostics(source.path.empty() ? path : source.path, source.file.findings);
    RulesFile file(arguments, source.parts);
    const Plan visible = visibilityFor(source, file);
    const Openings openings = inFile(path, [&] { return Openings(visible, file.on(visible)); });

    // A second interrupt ends the program.
    std::signal(SIGINT, [](int signal) {
        interrupted = 1;
        std::signal(signal, SIG_DFL);
    });
    const Schedule schedule = inFile(file.path, [&] { return scheduleOf(openings, options); });
    PlanSource made{.file = {planOfPasses(openings, schedule.chosen), "hopscope"}};
    const ScheduleFigures figures = inFile(file.path, [&] { return ScheduleFigures::of(made.plan(), openings); });

    if (format == "hopscope" || format == "compact" || format == "ccsds") {
        made.parts = source.parts;
        made.parts.actual.reset();
        Plan windows = visible;
        std::erase_if(windows.contacts, [](const Contact& one) { return !one.scheduled(); });
        made.parts.visibility = std::make_shared<const Plan>(std::move(windows));
        setMember(file.tree, "keep", {});
        made.parts.rules = std::make_shared<const JsonTree>(file.tree);
    }
    const Converted converted = inFile(output, [&] {
        Converted bytes = convertPlan(made, format);
        if (bytes.files.empty()) {
            writeTextFile(output, bytes.bytes);
        } else {
            writeScenarioFolder(output, bytes.files);
        }
        return bytes;
    });
    std::ranges::for_each(converted.lost,
                          [&](const std::string& loss) { printDiagnostic(output, {Severity::Note, "lost", 0, loss}); });
    if (format == "ion" || format == "hdtn") {
        Plan rounded = made.plan();
        roundContacts(rounded, {format == "ion" ? Target::Software::Ion : Target::Software::Hdtn});
        for (const RuleConflict& conflict : conflictsOf(rounded, openings.rules)) {
            printDiagnostic(output, {Severity::Warning, conflict.code, 0, "in whole seconds, " + conflict.message});
        }
    }
    printDiagnostics(file.path, figures.unmet);
    if (output != "-") {
        printSchedule(arguments, openings, schedule, figures, made.plan().contacts.size());
    }
    return figures.unmet.empty() ? Exit::Done : Exit::NothingFound;
}

} // namespace

Command scheduleCommand() {
    return {
        "schedule",
        "Pick and trim passes so that every rule of the antennas holds; the exit status is 1 if a demand is not met",
        OpenPlan::options() +
            std::vector<Option>{
                {"--rules", "FILE", "The limits, the goal and the demands (default: the scenario's own)"},
                {"-o", "OUT", "Where to write the plan, in the format of its extension", Option::Kind::Required},
                {"--to", "FORMAT", "The format, whatever the extension", Option::Kind::Value, writtenFormatNames()},
                {"--seconds", "S", "The longest that it searches; Ctrl+C also keeps the best so far (default 20)"},
                {"--seed", "N", "For the search (default 1)"}},
        runSchedule};
}

} // namespace hopscope::cli
