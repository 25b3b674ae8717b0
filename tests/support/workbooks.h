#pragma once

#include <boost/crc.hpp>
#include <string>
#include <vector>

namespace hopscope::test {

/// A zip archive of these files, unpacked. With `claimed`, each says that it has that size.
inline std::string zipOf(const std::vector<std::pair<std::string, std::string>>& files, std::size_t claimed = 0) {
    const auto bytes = [](std::size_t value, int count) {
        std::string text;
        for (; count-- > 0; value >>= 8) {
            text += static_cast<char>(value & 0xff);
        }
        return text;
    };
    std::string zip;
    std::string directory;
    for (const auto& [name, content] : files) {
        boost::crc_32_type checksum;
        checksum.process_bytes(content.data(), content.size());
        const std::string header = bytes(20, 2) + bytes(0, 8) + bytes(checksum.checksum(), 4) +
                                   bytes(content.size(), 4) + bytes(claimed > 0 ? claimed : content.size(), 4) +
                                   bytes(name.size(), 4);
        directory.append("PK\1\2")
            .append(bytes(20, 2))
            .append(header)
            .append(10, '\0')
            .append(bytes(zip.size(), 4))
            .append(name);
        zip.append("PK\3\4").append(header).append(name).append(content);
    }
    return zip + directory + "PK\5\6" + bytes(0, 4) + bytes(files.size(), 2) + bytes(files.size(), 2) +
           bytes(directory.size(), 4) + bytes(zip.size(), 6);
}

/// Its first sheet is a note, and its second is `sheet`.
inline std::string workbookOf(const std::string& sheet, const std::string& strings, const std::string& styles,
                              std::size_t claimed = 0) {
    return zipOf(
        {{"xl/workbook.xml",
          R"(<workbook><sheets><sheet name="Read me" r:id="a"/><sheet name="Passes" r:id="b"/></sheets></workbook>)"},
         {"xl/_rels/workbook.xml.rels",
          R"(<Relationships><Relationship Id="a" Target="a.xml"/><Relationship Id="b" Target="/xl/b.xml"/></Relationships>)"},
         {"xl/a.xml", R"(<worksheet><sheetData><row><c t="str"><v>Our passes</v></c></row></sheetData></worksheet>)"},
         {"xl/b.xml", sheet},
         {"xl/sharedStrings.xml", strings},
         {"xl/styles.xml", styles}},
        claimed);
}

} // namespace hopscope::test
