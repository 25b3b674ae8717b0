#include "core/support/finding.h"

#include "core/support/text.h"

#include <fmt/core.h>

namespace hopscope {

std::string_view nameOf(Severity severity) {
    switch (severity) {
    case Severity::Note:
        return "note";
    case Severity::Warning:
        return "warning";
    case Severity::Error:
        break;
    }
    return "error";
}

std::string diagnostic(std::string_view file, const Finding& finding) {
    file = finding.file.empty() ? file : finding.file;
    const std::string line = finding.line == 0 ? "" : fmt::format(":{}", finding.line);
    return printable(
        fmt::format("{}{}: {}: {} [{}]", file, line, nameOf(finding.severity), finding.message, finding.code));
}

InputError::InputError(std::string code, const std::string& message, std::size_t line)
    : std::runtime_error(message), finding_{Severity::Error, std::move(code), line, message} {}

void InputError::setLine(std::size_t line) {
    if (finding_.line == 0) {
        finding_.line = line;
    }
}

void InputError::setFile(std::string_view file) {
    if (file_.empty()) {
        file_ = file;
    }
}

} // namespace hopscope
