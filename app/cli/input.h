#pragma once

#include "app/cli/command.h"
#include "core/text/text_file.h"

namespace hopscope::cli {

/// --encoding, for every command that reads a file.
Option encodingOption();

void printDiagnostic(std::string_view file, const Finding& finding);
void printDiagnostics(std::string_view file, const std::vector<Finding>& findings);
/// `parse(text)` of a file, or of standard input for `-`, with its warning printed.
template <class Parse>
auto parseInput(const Arguments& arguments, const std::string& path, Parse parse) {
    const DecodedText decoded = readTextFile(path, arguments.text("--encoding"));
    printDiagnostics(path, decoded.findings);
    return inFile(path, [&] { return parse(decoded.text); });
}

} // namespace hopscope::cli
