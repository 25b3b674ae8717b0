#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace hopscope {

/// The most that an archive may unpack to, in all.
inline constexpr std::size_t largestUnpacked = 200'000'000;

inline bool isZip(std::string_view bytes) {
    return bytes.starts_with("PK\3\4");
}

/// The files of a zip archive, which must outlive it. Everything throws InputError.
class Zip {
public:
    /// Refuses an archive past the limit before it unpacks anything.
    explicit Zip(std::string_view bytes);

    /// None if there is no such file.
    std::optional<std::string> read(const std::string& name) const;
    /// Empty if there is none.
    std::string firstEndingIn(std::string_view suffix) const;

private:
    struct Entry {
        std::size_t method = 0;
        std::size_t checksum = 0;
        std::size_t packed = 0;
        std::size_t size = 0;
        std::size_t offset = 0;
    };

    std::size_t number(std::size_t offset, std::size_t bytes) const;

    std::string_view bytes_;
    std::map<std::string, Entry> entries_;
};

} // namespace hopscope
