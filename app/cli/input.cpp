#include "app/cli/input.h"

#include <fmt/core.h>

namespace hopscope::cli {

Option encodingOption() {
    return {"--encoding", "NAME", "The code page of files that are not Unicode, such as GBK (default Windows-1252)"};
}

void printDiagnostic(std::string_view file, const Finding& finding) {
    fmt::print(stderr, "{}\n", diagnostic(file, finding));
}

void printDiagnostics(std::string_view file, const std::vector<Finding>& findings) {
    for (const Finding& finding : findings) {
        printDiagnostic(file, finding);
    }
}

} // namespace hopscope::cli
