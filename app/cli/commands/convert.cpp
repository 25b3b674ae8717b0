
#include "app/cli/json_out.h"
#include "app/cli/open_plan.h"
#include "core/editing/conversion.h"
#include "core/text/text_file.h"

namespace hopscope::cli {
namespace {

Exit runConvert(const Arguments& arguments) {
    const std::string path = arguments.text("PLAN");
    const std::string output = arguments.text("OUT");
    if (output == "-" && arguments.has("--json")) {
        throw InputError("usage", "--json and the plan cannot both go to standard output");
    }
    const PlanSource source = readSource(arguments, path);
    printDiagnostics(source.path.empty() ? path : source.path, source.file.findings);
    const Converted converted = inFile(path, [&] { return convertPlan(source, arguments.text("--to")); });
    inFile(output, [&] {
        if (converted.files.empty()) {
            writeTextFile(output, converted.bytes);
        } else {
            writeScenarioFolder(output, converted.files);
        }
    });
    if (arguments.has("--json")) {
        JsonOut().field("lost", converted.lost);
    }
    for (const std::string& loss : arguments.has("--json") ? std::vector<std::string>{} : converted.lost) {
        printDiagnostic(output, {Severity::Note, "lost", 0, loss});
    }
    return Exit::Done;
}

} // namespace

Command convertCommand() {
    return {"convert", "Write a plan so that other software loads it as meant",
            OpenPlan::options() +
                std::vector<Option>{
                    {"OUT", "FILE", "Where to write it, or - for standard output", Option::Kind::Required},
                    {"--to", "FORMAT", "The format to write", Option::Kind::Required, writtenFormatNames()}},
            runConvert};
}

} // namespace hopscope::cli
