#include "core/text/workbook.h"

#include "core/support/text.h"
#include "core/text/calendar.h"
#include "core/text/csv.h"
#include "core/text/xml.h"

#include <cmath>
#include <fmt/core.h>
#include <map>
#include <utility>

namespace hopscope {
namespace {

enum class CellStyle { Plain, Date, Length };

/// By ECMA-376, part 1, 18.8.30 and 18.8.31.
CellStyle styleOfFormat(unsigned id, std::string_view code) {
    std::string letters;
    for (std::size_t i = 0; i < code.size(); ++i) {
        if (code[i] == '[' && code.substr(i + 1).find_first_of("hms") == 0 && code.find(']', i) <= i + 3) {
            return CellStyle::Length;
        }
        if (code[i] == '"' || code[i] == '[') {
            i = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
        } else if (code[i] == '\\' || code[i] == '_') {
            ++i;
        } else {
            letters += code[i];
        }
    }
    const bool builtIn =
        (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || id == 45 || id == 47 || (id >= 50 && id <= 58);
    return id == 46                                                                  ? CellStyle::Length
           : builtIn || lowered(letters).find_first_of("dmyhs") != std::string::npos ? CellStyle::Date
                                                                                     : CellStyle::Plain;
}

/// Without the pronunciations that East Asian text may carry.
std::string richText(pugi::xml_node item) {
    std::string text = item.child("t").text().get();
    for (const pugi::xml_node run : item.children("r")) {
        text += run.child("t").text().get();
    }
    return text;
}

class SheetReader {
public:
    SheetReader(const Zip& zip, bool from1904) : from1904_(from1904) {
        const std::string strings = zip.read("xl/sharedStrings.xml").value_or("<none/>");
        const Xml shared(strings);
        for (const pugi::xml_node item : shared.root().children("si")) {
            strings_.push_back(richText(item));
        }
        const std::string text = zip.read("xl/styles.xml").value_or("<none/>");
        const Xml styles(text);
        std::map<unsigned, std::string_view> codes;
        for (const pugi::xml_node format : styles.root().child("numFmts").children("numFmt")) {
            codes[format.attribute("numFmtId").as_uint()] = format.attribute("formatCode").value();
        }
        for (const pugi::xml_node style : styles.root().child("cellXfs").children("xf")) {
            const unsigned id = style.attribute("numFmtId").as_uint();
            styles_.push_back(styleOfFormat(id, codes[id].substr(0, 256)));
        }
    }

    /// The text, and how many rows have more than one cell.
    std::pair<std::string, std::size_t> read(const std::string& sheet) const {
        const Xml xml(sheet);
        std::string csv;
        std::size_t line = 1;
        std::size_t wide = 0;
        for (const pugi::xml_node row : xml.root().child("sheetData").children("row")) {
            for (const std::size_t number = std::min(row.attribute("r").as_uint(), 1U << 20); line < number; ++line) {
                csv += '\n';
            }
            std::size_t next = 0;
            std::size_t commas = 0;
            for (const pugi::xml_node cell : row.children("c")) {
                const std::size_t column = std::max(next, columnOf(cell.attribute("r").value()));
                next = column + 1;
                if (const std::string value = printable(valueOf(cell)); !value.empty()) {
                    csv.append(column - std::exchange(commas, column), ',').append(csvCell(value));
                }
                if (csv.size() > largestUnpacked) {
                    throw InputError("limit", "the sheet's text is more than the limit of 200 MB");
                }
            }
            wide += commas > 0 ? 1 : 0;
            csv += '\n';
            ++line;
        }
        return {std::move(csv), wide};
    }

private:
    /// From 0, of a reference such as `AB12`.
    static std::size_t columnOf(std::string_view reference) {
        std::size_t column = 0;
        for (const char c :
             reference.substr(0, std::min<std::size_t>(3, reference.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ")))) {
            column = column * 26 + static_cast<std::size_t>(c - 'A') + 1;
        }
        return column == 0 ? 0 : column - 1;
    }

    std::string valueOf(pugi::xml_node cell) const {
        const std::string_view type = cell.attribute("t").as_string("n");
        const std::string_view value = cell.child("v").text().get();
        if (type == "inlineStr") {
            return richText(cell.child("is"));
        }
        if (value.empty() && type != "str" && !cell.child("f").empty()) {
            return "#uncalculated"; // An empty end would be read as forever.
        }
        if (type == "s") {
            const std::uint64_t place = parseWhole(value).value_or(strings_.size());
            return place < strings_.size()
                       ? strings_[place]
                       : throw InputError("bad-archive", "a cell names a text that the workbook lacks");
        }
        const std::size_t style = cell.attribute("s").as_uint();
        const auto number = type == "n" ? parseReal(value) : std::nullopt;
        if (!number) {
            return std::string(value);
        }
        if (style >= styles_.size() || styles_[style] == CellStyle::Plain || *number < 0 || *number > 1e6) {
            return fmt::format("{:.15g}", *number);
        }
        // A day's fraction is good to about a microsecond, and a workbook shows no more than milliseconds.
        const Duration time{std::llround(*number * 86'400'000) * 1000};
        if (styles_[style] == CellStyle::Length || *number < 2) {
            return fmt::format("{:02}:{:02}:{:06.3f}", time.count / 3'600'000'000, time.count / 60'000'000 % 60,
                               Duration{time.count % 60'000'000}.inSeconds());
        }
        return isoText((from1904_ ? utcOf(1904, 1, 1) : utcOf(1899, 12, 30)) + time);
    }

    bool from1904_;
    std::vector<std::string> strings_;
    std::vector<CellStyle> styles_;
};

} // namespace

DecodedText workbookText(const Zip& zip) {
    const std::string bookText = zip.read("xl/workbook.xml").value_or("");
    const std::string linksText = zip.read("xl/_rels/workbook.xml.rels").value_or("");
    const Xml book(bookText);
    const Xml links(linksText);
    const SheetReader reader(zip, book.root().child("workbookPr").attribute("date1904").as_bool());
    DecodedText decoded;
    std::string taken;
    std::vector<std::string> others;
    int tries = 0;
    for (const pugi::xml_node sheet : book.root().child("sheets").children("sheet")) {
        const std::string name = inQuotes(sheet.attribute("name").value());
        const auto id =
            sheet.find_attribute([](pugi::xml_attribute one) { return std::string_view(one.name()).ends_with(":id"); });
        if (taken.empty() && std::string_view(sheet.attribute("state").as_string("visible")) == "visible" &&
            ++tries <= 8) {
            const std::string target =
                links.root().find_child_by_attribute("Id", id.value()).attribute("Target").value();
            if (auto [csv, rows] = reader.read(
                    zip.read(target.starts_with('/') ? target.substr(1) : "xl/" + target).value_or("<none/>"));
                rows > 0) {
                decoded.text = std::move(csv);
                taken = name;
                continue;
            }
        }
        others.push_back(name);
    }
    if (taken.empty()) {
        throw InputError("empty-file", "the workbook has no sheet with a table");
    }
    if (!others.empty()) {
        others.resize(std::min<std::size_t>(others.size(), 10));
        decoded.findings.push_back({Severity::Warning, "unread-part", 0,
                                    "the sheet " + taken + " is read, and not " + listed(others) +
                                        "; move another to the front to read that"});
    }
    return decoded;
}

} // namespace hopscope
