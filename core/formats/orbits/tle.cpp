// Two- and three-line elements. Of several entries for one satellite, the newest counts.
#include "core/formats/format.h"
#include "core/formats/orbits/catalogue_builder.h"
#include "core/plan/node_table.h"
#include "core/support/text.h"
#include "core/text/text_file.h"

#include <algorithm>
#include <fmt/core.h>

namespace hopscope {
namespace {

/// Whether each decimal point stands in its column.
bool isLaidOut(std::string_view line) {
    const auto pointsAt = [line](std::initializer_list<std::size_t> columns) {
        return std::ranges::all_of(columns, [line](std::size_t column) { return line[column] == '.'; });
    };
    return line.size() >= 63 &&
           (line[0] == '1' ? pointsAt({23, 34}) && line[52] == ' ' && line[61] == ' ' : pointsAt({11, 20, 37, 46, 54}));
}

/// The line with its fields back in their columns, after pasting has squeezed its spaces. Empty if they are not all
/// there.
std::string unsqueezed(std::string_view line) {
    std::vector<std::string_view> words = splitWords(line);
    if (line[0] == '1') {
        const auto epoch =
            std::ranges::find_if(words, [](std::string_view word) { return word.size() == 14 && word[5] == '.'; });
        if (epoch - words.begin() < 2 || words.end() - epoch < 5 || words.end() - epoch > 6) {
            return {};
        }
        const std::string designator = joined({words.begin() + 2, epoch}, " ");
        return fmt::format("1 {:>6} {:<8} {} {:>10} {:>8} {:>8} {} {:>5}",
                           isDigit(words[1].back()) ? std::string(words[1]) + " " : std::string(words[1]), designator,
                           epoch[0], epoch[1], epoch[2], epoch[3], words.end() - epoch == 6 ? epoch[4] : " ",
                           words.back());
    }
    // A count of five digits runs on from the mean motion.
    if (words.size() == 8 && words[7].find('.') + 9 < words[7].size()) {
        words.push_back(words[7].substr(words[7].find('.') + 9));
        words[7].remove_suffix(words[8].size());
    }
    return words.size() != 9 ? ""
                             : fmt::format("2 {:>5} {:>8} {:>8} {:>7} {:>8} {:>8} {:>11}{:>6}", words[1], words[2],
                                           words[3], words[4], words[5], words[6], words[7], words[8]);
}

class CatalogueReader {
public:
    explicit CatalogueReader(const Reading& reading) : reading_(reading) {}

    void read(std::string_view text, std::size_t number) {
        const std::string_view line = trimmed(text);
        if (line.empty() || line.starts_with('#')) {
            return;
        }
        const bool isData = line.size() > 40 && line[1] == ' ';
        if (isData && line[0] == '2' && !first_.empty()) {
            return add(line, number);
        }
        finishEntry();
        if (isData && line[0] == '2') {
            skip(number, "this second line has no first line");
        } else if (isData && line[0] == '1') {
            first_ = line;
            firstLine_ = number;
        } else {
            name_ = line.substr(line.starts_with("0 ") ? 2 : 0, longestName);
        }
    }

    Catalogue finish() && {
        finishEntry();
        return std::move(builder_).finish("the file has no two-line elements, and is no OMM");
    }

private:
    void skip(std::size_t line, const std::string& cause) {
        builder_.skip(name_, line, cause);
        name_ = first_ = {};
    }

    void finishEntry() {
        if (!first_.empty()) {
            skip(firstLine_, "its second line is missing");
        }
    }

    void add(std::string_view second, std::size_t number) {
        std::vector<std::string> lines;
        for (const auto& [given, place] : {std::pair(first_, firstLine_), std::pair(second, number)}) {
            const bool whole =
                isLaidOut(given) || (given.size() >= tleWidth && given[tleWidth - 1] == tleChecksum(given));
            std::string line = whole ? std::string(given.substr(0, tleWidth)) : unsqueezed(given);
            if (!whole && (line.size() != tleWidth || !isLaidOut(line))) {
                return skip(place, given.size() < tleWidth
                                       ? "the line has fewer than 69 characters, and fields are missing"
                                       : "its fields are not in their columns");
            }

            if (line.size() < tleWidth) {
                reading_.log.warn("no-checksum", place, "the line has no checksum, so a slip in it would go unseen");
            } else if (line.back() != tleChecksum(line) && !reading_.options.ignoreChecksums) {
                return skip(place, "the checksum is wrong; --ignore-checksums takes it as it is");
            }
            line.resize(tleWidth - 1, ' ');
            lines.push_back(line + tleChecksum(line));
        }
        builder_.add(
            {std::string(trimmed(lines[0].substr(2, 5))), std::string(name_), joined(lines, "\n"), {}, firstLine_});
        name_ = first_ = {};
    }

    const Reading& reading_;
    CatalogueBuilder builder_;
    std::string_view name_;
    std::string_view first_;
    std::size_t firstLine_ = 0;
};

bool looksLikeTle(std::string_view text) {
    return std::ranges::any_of(firstLines(text, 100), [](std::string_view line) {
        return line.size() > 50 && line.starts_with("1 ") && (isLaidOut(line) || !unsqueezed(line).empty());
    });
}

Catalogue readTle(const Reading& reading) {
    CatalogueReader reader(reading);
    forEachLine(reading.text, reading.progress,
                [&](std::string_view line, std::size_t number) { reader.read(line, number); });
    return std::move(reader).finish();
}

} // namespace

Format tleFormat() {
    return {"tle", "two-line elements", looksLikeTle, readTle};
}

} // namespace hopscope
