#include "app/cli/input.h"

#include "core/formats/text_file.h"

#include <fmt/core.h>

#include <utility>

namespace hopscope::cli {

Option encodingOption() {
    return {"--encoding", "NAME", "The code page of files that are not Unicode, such as GBK (default Windows-1252)"};
}

DecodedText readInput(const Arguments& arguments, const std::string& path) {
    // What other software would load depends on the bytes.
    DecodedText decoded = inFile(path, [&] {
        return decodeText(readFileBytes(path), arguments.text("--encoding"),
                          arguments.has("--as") ? OriginalBytes::Keep : OriginalBytes::Drop);
    });
    printDiagnostics(path, std::exchange(decoded.findings, {}));
    return decoded;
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
