#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace hopscope {

enum class Severity { Note, Warning, Error };

/// Something to tell the user about a file.
struct Finding {
    Severity severity = Severity::Warning;
    std::string code;
    std::size_t line = 0; ///< From 1, or 0 where no one line is at fault.
    std::string message;
    std::vector<std::uint32_t> lines; ///< All that it stands for, where several were folded into one.
    std::string file;                 ///< Where that is not the one that was opened, as in a scenario's folder.
};

std::string_view nameOf(Severity severity);

/// `file:line: severity: text [code]`, the form that editors can jump to.
std::string diagnostic(std::string_view file, const Finding& finding);

/// Input that cannot be used. `what()` is the cause alone; whoever knows the file adds it on the way up.
class InputError : public std::runtime_error {
public:
    InputError(std::string code, const std::string& message, std::size_t line = 0);

    const Finding& finding() const { return finding_; }
    const std::string& file() const { return file_; }
    /// These keep what was set nearer to the fault.
    void setLine(std::size_t line);
    void setFile(std::string_view file);

    bool skippable = false; ///< The reader could leave the line out, and go on.

private:
    Finding finding_;
    std::string file_;
};

/// Runs `work`, and gives any InputError that it throws this line.
template <class Work>
decltype(auto) atLine(std::size_t line, Work&& work) {
    try {
        return work();
    } catch (InputError& error) {
        error.setLine(line);
        throw;
    }
}

/// Runs `work`, and gives any InputError that it throws this file. Running out of memory becomes one too.
template <class Work>
decltype(auto) inFile(std::string_view file, Work&& work) {
    try {
        return work();
    } catch (InputError& error) {
        error.setFile(file);
        throw;
    } catch (const std::bad_alloc&) {
        InputError error("memory", "there is not enough memory for this input");
        error.setFile(file);
        throw std::move(error);
    }
}

} // namespace hopscope
