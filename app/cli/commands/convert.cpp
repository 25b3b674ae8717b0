
#include "app/cli/json_out.h"
#include "app/cli/open_plan.h"
#include "core/editing/conversion.h"
#include "core/editing/ion_readiness.h"
#include "core/text/text_file.h"

#include <filesystem>

namespace hopscope::cli {
namespace {

Exit runConvert(const Arguments& arguments) {
    const std::string path = arguments.text("PLAN");
    const std::string output = arguments.text("OUT");
    if (output == "-" && arguments.has("--json")) {
        throw InputError("usage", "--json and the plan cannot both go to standard output");
    }
    if (arguments.has("--ready") && arguments.text("--to") != "ion") {
        throw InputError("usage", "--ready goes with --to ion");
    }
    const PlanSource source = readSource(arguments, path);
    printDiagnostics(source.path.empty() ? path : source.path, source.file.findings);
    const std::filesystem::path config = output == "-" ? "" : output + ".ionconfig";
    const Converted converted = inFile(path, [&] {
        return arguments.has("--ready") ? readyForIon(source, findNode(source.plan().nodes, arguments.text("--ready")),
                                                      config.filename().string())
                                        : convertPlan(source, arguments.text("--to"));
    });
    if (!converted.config.empty()) {
        inFile(config.string(),
               [&] { writeTextFile(config.string(), keepingOtherSettings(config.string(), converted.config)); });
    }
    inFile(output, [&] {
        if (converted.files.empty()) {
            writeTextFile(output, converted.bytes);
        } else {
            writeScenarioFolder(output, converted.files);
        }
    });
    if (arguments.has("--json")) {
        JsonOut().field("lost", converted.lost).field("warnings", converted.warnings);
    }
    for (const std::string& loss : arguments.has("--json") ? std::vector<std::string>{} : converted.lost) {
        printDiagnostic(output, {Severity::Note, "lost", 0, loss});
    }
    for (const std::string& warning : arguments.has("--json") ? std::vector<std::string>{} : converted.warnings) {
        printDiagnostic(output, {Severity::Warning, "not-ready", 0, warning + "; --ready NODE sees to that"});
    }
    return Exit::Done;
}

} // namespace

Command convertCommand() {
    return {"convert", "Write a plan so that other software loads it as meant",
            OpenPlan::options() +
                std::vector<Option>{
                    {"OUT", "FILE", "Where to write it, or - for standard output", Option::Kind::Required},
                    {"--to", "FORMAT", "The format to write", Option::Kind::Required, writtenFormatNames()},
                    {"--ready", "NODE", "For ION: a file that starts this node, with the memory that it needs"}},
            runConvert};
}

} // namespace hopscope::cli
