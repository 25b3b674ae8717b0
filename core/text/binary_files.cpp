#include "core/text/binary_files.h"

#include "core/text/workbook.h"

#include <array>

namespace hopscope {

DecodedText unpackedText(std::string_view zip) {
    const Zip archive(zip);
    if (!archive.firstEndingIn("xl/workbook.xml").empty()) {
        return workbookText(archive);
    }
    if (const auto map = archive.read(archive.firstEndingIn(".kml")); map && !isZip(*map)) {
        return {decodeText(*map, {}, OriginalBytes::Drop).text};
    }
    throw InputError("not-text", !archive.firstEndingIn("content.xml").empty()
                                     ? "this is an OpenDocument file; save its table as .xlsx or CSV"
                                 : !archive.firstEndingIn("word/document.xml").empty()
                                     ? "this is a Word document; save its table as .xlsx or CSV"
                                     : "this is a zip archive; unpack it first");
}

void refuseKnownBinary(std::string_view start) {
    constexpr std::array<std::pair<std::string_view, const char*>, 13> kinds{
        {{"\x1F\x8B", "a gzip file; unpack it first"},
         {"BZh9", "a bzip2 file; unpack it first"},
         {"\xFD\x37zXZ", "an xz file; unpack it first"},
         {"\x28\xB5\x2F\xFD", "a zstd file; unpack it first"},
         {"7z\xBC\xAF", "a 7-Zip archive; unpack it first"},
         {"\xD0\xCF\x11\xE0", "an old Excel file, or a workbook with a password; save it as plain .xlsx or CSV"},
         {"%PDF-", "a PDF document; export its table as CSV"},
         {"\x89PNG", "a PNG picture"},
         {"\xFF\xD8\xFF", "a JPEG picture"},
         {"DAF/", "a SPICE kernel, which is not read"},
         {"SQLite format", "an SQLite database; export its table as CSV"},
         {"\x89HDF", "an HDF5 file; export its table as CSV"},
         {"MATLAB 5.0", "a MATLAB file; export its table as CSV"}}};
    for (const auto& [magic, kind] : kinds) {
        if (start.starts_with(magic)) {
            throw InputError("not-text", std::string("this is ") + kind);
        }
    }
}

} // namespace hopscope
