#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace hopscope::cli {

/// Rows of text, printed in aligned columns.
class Table {
public:
    void add(std::vector<std::string> cells);
    void print(std::string_view indent = {}) const;

private:
    std::vector<std::vector<std::string>> rows_;
    std::vector<std::size_t> widths_;
};

/// One line on standard output, without any control character that a file put in it.
void printLine(std::string_view text = {});

} // namespace hopscope::cli
