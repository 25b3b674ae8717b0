#include "app/cli/rules_file.h"

#include "app/cli/input.h"

namespace hopscope::cli {

RulesFile::RulesFile(const Arguments& arguments, const ScenarioParts& parts)
    : path(arguments.text("--rules", arguments.text("PLAN"))) {
    if (!arguments.has("--rules") && !parts.rules) {
        throw InputError("usage", "the plan has no rules of its own, so give --rules");
    }
    tree = arguments.has("--rules")
               ? parseInput(arguments, path, [](const std::string& text) { return JsonTree::read(text); })
               : *parts.rules;
}

ScheduleRules RulesFile::on(const Plan& plan, bool limitsOnly) const {
    FindingLog log;
    ScheduleRules rules = inFile(path, [&] {
        return limitsOnly ? ScheduleRules::readLimits(tree, plan, log) : ScheduleRules::read(tree, plan, log);
    });
    printDiagnostics(path, std::move(log).finish());
    return rules;
}

} // namespace hopscope::cli
