#include "core/checking/check.h"

#include "app/cli/json_out.h"
#include "app/cli/open_plan.h"
#include "app/cli/rules_file.h"
#include "app/cli/table.h"
#include "core/schedule/conflicts.h"
#include "core/support/text.h"

namespace hopscope::cli {
namespace {

Exit runCheck(const Arguments& arguments) {
    const std::string path = arguments.text("PLAN");
    const PlanSource source = readSource(arguments, path);
    const Target target = targetOf(arguments, "--target", Target::of(source));
    std::vector<PlanFinding> findings = checkPlan(source, target);
    if (arguments.has("--rules") || source.parts.rules) {
        try {
            const RulesFile file(arguments, source.parts);
            for (RuleConflict& conflict :
                 inFile(path, [&] { return conflictsOf(source.plan(), file.on(source.plan(), true)); })) {
                findings.push_back({conflict, std::move(conflict.contacts)});
            }
        } catch (const InputError& error) {
            if (arguments.has("--rules")) {
                throw;
            }
            findings.push_back({{Severity::Error, "bad-rules", 0,
                                 std::string("the schedule's rules cannot be checked: ") + error.what()}});
        }
        std::ranges::stable_sort(findings, std::greater(), &PlanFinding::severity);
    }
    if (arguments.has("--json")) {
        JsonOut json;
        json.key("findings").objects(findings, [&](const PlanFinding& finding) {
            json.field("code", finding.code)
                .field("severity", nameOf(finding.severity))
                .field("line", finding.line > 0 ? std::optional(finding.line) : std::nullopt);
            json.field("file", finding.file.empty() ? source.path : finding.file)
                .field("message", finding.message)
                .field("contacts", finding.contacts);
        });
    } else {
        for (const PlanFinding& finding : findings) {
            printLine(diagnostic(source.path.empty() ? path : source.path, finding));
        }
        printLine(counted(findings.size(), "finding") +
                  (target.software == Target::Software::None ? "" : " for " + target.name()) + ".");
    }
    return std::ranges::count(findings, Severity::Error, &PlanFinding::severity) > 0 ? Exit::NothingFound : Exit::Done;
}

} // namespace

Command checkCommand() {
    return {"check", "List what is wrong with a plan; the exit status is 1 if there is an error",
            OpenPlan::options() +
                std::vector<Option>{
                    {"--target",
                     "NAME",
                     "The software that is to load it (default: the file's own)",
                     Option::Kind::Value,
                     {"ion", "hdtn"}},
                    {"--rules", "FILE", "List the passes that break these rules, in place of the plan's own"}},
            runCheck};
}

} // namespace hopscope::cli
