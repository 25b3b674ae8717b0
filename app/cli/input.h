#pragma once

#include "app/cli/command.h"
#include "core/formats/text_decoding.h"

namespace hopscope::cli {

/// --encoding, for every command that reads a file.
Option encodingOption();
/// A file's text, or that of standard input for `-`, with its warning printed.
DecodedText readInput(const Arguments& arguments, const std::string& path);

/// `parse(text)`, with the path given to any InputError.
template <class Parse>
auto parseInput(const Arguments& arguments, const std::string& path, Parse parse) {
    return inFile(path, [&] { return parse(readInput(arguments, path).text); });
}

void printDiagnostic(std::string_view file, const Finding& finding);
void printDiagnostics(std::string_view file, const std::vector<Finding>& findings);

} // namespace hopscope::cli
