#include "app/cli/table.h"

#include "core/support/text.h"

#include <algorithm>
#include <cstdio>

namespace hopscope::cli {
namespace {

std::size_t characterCount(std::string_view text) {
    return static_cast<std::size_t>(std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; }));
}

} // namespace

void printLine(std::string_view text) {
    std::puts(printable(text).c_str());
}

void Table::add(std::vector<std::string> cells) {
    widths_.resize(std::max(widths_.size(), cells.size()));
    for (std::size_t i = 0; i < cells.size(); ++i) {
        widths_[i] = std::max(widths_[i], characterCount(cells[i]));
    }
    rows_.push_back(std::move(cells));
}

void Table::print(std::string_view indent) const {
    for (const auto& row : rows_) {
        std::string line(indent);
        for (std::size_t i = 0; i < row.size(); ++i) {
            line.append(row[i]).append(widths_[i] - characterCount(row[i]) + 2, ' ');
        }
        printLine(line.erase(line.find_last_not_of(' ') + 1));
    }
}

} // namespace hopscope::cli
