#include "core/text/headings.h"

#include "core/support/finding.h"
#include "core/support/text.h"

#include <algorithm>
#include <tuple>

namespace hopscope {
namespace {

/// Its place among the names, if it is one.
std::optional<std::size_t> rankAmong(std::string_view names, const std::string& key) {
    const auto all = splitWords(names);
    const auto found = std::ranges::find(all, key, squeezed);
    return key.empty() || found == all.end() ? std::nullopt
                                             : std::optional(static_cast<std::size_t>(found - all.begin()));
}

struct Likeness {
    std::size_t rank = 0; ///< 0 for a name as it stands.
    std::string unit;
};

/// An ending that is neither a unit nor a remark of the column, as in `Start (TAI)`, makes it another column.
std::optional<Likeness> likenessOf(std::string_view heading, const CsvColumn& column) {
    const auto isIn = [](std::string_view words, std::string_view word) {
        return std::ranges::count(splitWords(words), lowered(word)) > 0;
    };
    std::optional<Likeness> best;
    std::string unit;
    for (std::size_t cuts = 0; cuts < 4; ++cuts) {
        if (const auto spare = rankAmong(column.spareNames, squeezed(heading));
            rankAmong(column.names, squeezed(heading))) {
            best = {cuts, unit};
        } else if (spare) {
            best = {10 + 4 * *spare + cuts, unit};
        }
        heading = heading.substr(0, heading.find_last_not_of(")] ") + 1);
        const std::size_t gap = heading.find_last_of(" _([");
        const std::string_view ending = gap == std::string_view::npos ? "" : heading.substr(gap + 1);
        const bool isPattern = !column.remarks.empty() && lowered(ending).starts_with("yyyy");
        if (isIn(column.units, ending) && unit.empty()) {
            unit = ending;
        } else if (!isIn(column.remarks, ending) && !isPattern) {
            break;
        }
        if (best && unit.empty()) {
            break;
        }
        heading = heading.substr(0, gap);
    }
    return best;
}

std::optional<std::size_t> placeOfChoice(std::span<const std::string> headings, const std::string& wanted) {
    const auto named =
        std::ranges::find_if(headings, [&](const std::string& one) { return equalsIgnoringCase(one, wanted); });
    const std::uint64_t number = parseWhole(wanted).value_or(0);
    return number > 0 ? (number <= headings.size() ? std::optional<std::size_t>(number - 1) : std::nullopt)
           : named != headings.end() ? std::optional(static_cast<std::size_t>(named - headings.begin()))
                                     : std::nullopt;
}

} // namespace

std::string squeezed(std::string_view heading) {
    std::string key = lowered(heading);
    std::erase_if(key,
                  [](char c) { return static_cast<unsigned char>(c) < 128 && !isDigit(c) && (c < 'a' || c > 'z'); });
    return key;
}

std::optional<HeadingMatch> HeadingMatch::of(std::span<const std::string> headings, std::span<const CsvColumn> columns,
                                             std::span<const ColumnChoice> choices) {
    HeadingMatch match{std::vector<std::optional<std::size_t>>(columns.size()),
                       std::vector<std::string>(columns.size())};
    std::vector<bool> settled(columns.size());
    std::vector<bool> used(headings.size());
    for (const auto& [column, heading, unit] : choices) {
        settled[column] = true;
        if (const auto place = match.places[column] =
                heading.empty() ? std::nullopt : placeOfChoice(headings, heading)) {
            used[*place] = true;
            match.units[column] =
                !unit.empty() ? unit : likenessOf(headings[*place], columns[column]).value_or(Likeness{}).unit;
        } else if (!heading.empty()) {
            return std::nullopt;
        }
    }
    std::vector<std::tuple<std::size_t, std::size_t, std::size_t, std::string>> candidates;
    for (std::size_t place = 0; place < headings.size(); ++place) {
        // No heading is long, and most lines that are tried are rows.
        const bool isWord = headings[place].size() < 60 && !parseReal(headings[place]);
        for (std::size_t column = 0; isWord && !used[place] && column < columns.size(); ++column) {
            if (const auto likeness = settled[column] ? std::nullopt : likenessOf(headings[place], columns[column])) {
                candidates.emplace_back(likeness->rank, place, column, likeness->unit);
            }
        }
    }
    std::ranges::sort(candidates);
    std::string repeated;
    for (const auto& [rank, place, column, unit] : candidates) {
        if (!used[place] && !match.places[column]) {
            used[place] = true;
            std::tie(match.places[column], match.units[column]) = std::tie(place, unit);
        } else if (!used[place] && rank == 0) {
            repeated = headings[place];
        }
    }
    for (std::size_t column = 0; column < columns.size(); ++column) {
        if (columns[column].required && !match.places[column]) {
            return std::nullopt;
        }
    }
    if (!repeated.empty()) {
        throw InputError("bad-header", "the column " + inQuotes(repeated) + " repeats another");
    }
    for (std::size_t place = 0; place < headings.size(); ++place) {
        if (!used[place] && !headings[place].empty()) {
            match.unknown.push_back(headings[place]);
        }
    }
    return match;
}

} // namespace hopscope
