#include "core/text/zip.h"

#include "core/support/finding.h"
#include "core/support/text.h"

#include <algorithm>
#include <boost/beast/zlib/inflate_stream.hpp>
#include <boost/crc.hpp>

namespace hopscope {
namespace {

InputError damagedZip() {
    return {"bad-archive", "the file is a zip archive or workbook that is damaged, cut short or encrypted"};
}

} // namespace

std::size_t Zip::number(std::size_t offset, std::size_t bytes) const {
    if (offset + bytes > bytes_.size()) {
        throw damagedZip();
    }
    std::size_t value = 0;
    while (bytes-- > 0) {
        value = value << 8 | static_cast<unsigned char>(bytes_[offset + bytes]);
    }
    return value;
}

Zip::Zip(std::string_view bytes) : bytes_(bytes) {
    const std::size_t end = bytes.rfind("PK\5\6");
    if (end == std::string_view::npos) {
        throw damagedZip();
    }
    std::size_t total = 0;
    for (std::size_t at = number(end + 16, 4), left = number(end + 10, 2); left > 0; --left) {
        const std::size_t nameLength = number(at + 28, 2);
        const Entry entry{number(at + 10, 2), number(at + 16, 4), number(at + 20, 4), number(at + 24, 4),
                          number(at + 42, 4)};
        if (number(at, 4) != 0x02014b50) {
            throw damagedZip();
        }
        total += entry.size;
        if (total > largestUnpacked) {
            throw InputError("limit", "the file unpacks to more than the limit of 200 MB; save the table as CSV");
        }
        entries_.emplace(bytes.substr(at + 46, nameLength), entry);
        at += 46 + nameLength + number(at + 30, 2) + number(at + 32, 2);
    }
}

std::optional<std::string> Zip::read(const std::string& name) const {
    const auto found = entries_.find(name);
    if (found == entries_.end()) {
        return std::nullopt;
    }
    const Entry& entry = found->second;
    const std::size_t start = entry.offset + 30 + number(entry.offset + 26, 2) + number(entry.offset + 28, 2);
    // What follows the data goes with it, since the inflater reads a few bits ahead.
    const std::string_view packed = bytes_.substr(std::min(start, bytes_.size()));
    std::string content(entry.method == 0 ? packed.substr(0, entry.packed) : "");
    if (entry.method == 8) {
        // A size that lies gets no further than this room.
        content.resize(entry.size);
        boost::beast::zlib::z_params streams{.next_in = packed.data(),
                                             .avail_in = packed.size(),
                                             .next_out = content.data(),
                                             .avail_out = content.size()};
        boost::beast::error_code ignored; // The checksum tells.
        boost::beast::zlib::inflate_stream().write(streams, boost::beast::zlib::Flush::sync, ignored);
        content.resize(streams.total_out);
    }
    boost::crc_32_type checksum;
    checksum.process_bytes(content.data(), content.size());
    if (content.size() != entry.size || checksum.checksum() != entry.checksum) {
        throw damagedZip();
    }
    return content;
}

std::string Zip::firstEndingIn(std::string_view suffix) const {
    const auto found =
        std::ranges::find_if(entries_, [suffix](const auto& entry) { return lowered(entry.first).ends_with(suffix); });
    return found == entries_.end() ? "" : found->first;
}

} // namespace hopscope
