#include "core/formats/text_file.h"

#include <fcntl.h>
#include <iconv.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <optional>

namespace hopscope {
namespace {

using namespace std::string_view_literals;

std::optional<std::string> toUtf8(std::string_view bytes, const char* encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        return std::nullopt;
    }
    std::string text;
    std::array<char, 65536> chunk{};
    char* in = const_cast<char*>(bytes.data());
    std::size_t left = bytes.size();
    bool valid = true;
    while (left > 0 && valid) {
        char* out = chunk.data();
        std::size_t room = chunk.size();
        valid = iconv(converter, &in, &left, &out, &room) != static_cast<std::size_t>(-1) || errno == E2BIG;
        text.append(chunk.data(), out);
    }
    iconv_close(converter);
    return valid ? std::optional(std::move(text)) : std::nullopt;
}

bool isAscii(std::string_view bytes) {
    std::uint64_t seen = 0;
    for (std::uint64_t word = 0; bytes.size() >= sizeof word; bytes.remove_prefix(sizeof word)) {
        std::memcpy(&word, bytes.data(), sizeof word);
        seen |= word;
    }
    return (seen & 0x8080808080808080) == 0 && std::ranges::all_of(bytes, [](char c) { return (c & 0x80) == 0; });
}

/// By the byte-order mark, or by where the zeros fall, since every format we read starts in ASCII.
const char* wideEncoding(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
        return "UTF-32";
    }
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
        return "UTF-16";
    }
    if (bytes.size() >= 4 && (bytes[0] == 0) != (bytes[1] == 0) && (bytes[0] == 0) == (bytes[2] == 0) &&
        (bytes[1] == 0) == (bytes[3] == 0)) {
        return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
    }
    return nullptr;
}

void unifyLineEnds(std::string& text) {
    std::size_t kept = text.find('\r');
    if (kept == std::string::npos) {
        return;
    }
    for (std::size_t i = kept; i < text.size(); ++i) {
        if (text[i] != '\r' || text[i + 1] != '\n') {
            text[kept++] = text[i] == '\r' ? '\n' : text[i];
        }
    }
    text.resize(kept);
}

InputError notText(std::size_t line = 0) {
    return {"not-text", "the file holds binary data, not text; unpack it if it is compressed", line};
}

InputError tooLarge() {
    return {"limit", "the file is larger than the limit of 4 GB"};
}

InputError unreadable() {
    return {"unreadable", "cannot read the file: " + std::generic_category().message(errno)};
}

std::string readBytes(std::FILE* file, std::size_t expected, Progress& progress) {
    constexpr std::size_t chunk = 1 << 18;
    std::string bytes;
    bytes.reserve(expected + chunk);
    for (std::size_t got = chunk; got == chunk;) {
        const std::size_t before = bytes.size();
        bytes.resize(before + chunk);
        got = std::fread(bytes.data() + before, 1, chunk, file);
        bytes.resize(before + got);
        if (std::ferror(file) != 0) {
            throw unreadable();
        }
        if (bytes.size() > largestFile) {
            throw tooLarge();
        }
        // An endless binary stream should not have to reach the size limit to be refused.
        if (before == 0 && got == chunk && wideEncoding(bytes) == nullptr && bytes.find('\0') != std::string::npos) {
            throw notText();
        }
        progress.check();
    }
    return bytes;
}

} // namespace

std::string decodeText(std::string bytes) {
    if (const char* wide = wideEncoding(bytes)) {
        auto text = toUtf8(bytes, wide);
        if (!text) {
            throw InputError("not-text",
                             std::string("the file starts as ") + wide + " text, but is damaged or cut short");
        }
        bytes = std::move(*text);
    } else if (!isAscii(bytes) && !toUtf8(bytes, "UTF-8")) {
        auto text = toUtf8(bytes, "WINDOWS-1252");
        if (!text) {
            throw bytes.find('\0') != std::string::npos
                ? notText()
                : InputError("not-text", "the text is in an encoding that is not read; save it as UTF-8");
        }
        bytes = std::move(*text);
    }
    while (bytes.starts_with("\xEF\xBB\xBF")) {
        bytes.erase(0, 3);
    }
    if (bytes.ends_with('\x1A')) { // The end mark of DOS editors.
        bytes.pop_back();
    }
    unifyLineEnds(bytes);
    if (const std::size_t zero = bytes.find('\0'); zero != std::string::npos) {
        throw notText(1 + static_cast<std::size_t>(std::ranges::count(std::string_view(bytes).substr(0, zero), '\n')));
    }
    return bytes;
}

void writeTextFile(const std::string& path, std::string_view text) {
    struct stat old{};
    const bool exists = path != "-" && stat(path.c_str(), &old) == 0;
    // A device or a pipe is written to, not replaced; a link's target is replaced, not the link.
    const bool inPlace = path == "-" || (exists && !S_ISREG(old.st_mode));
    std::error_code ignored;
    const std::string target = exists && !inPlace ? std::filesystem::canonical(path, ignored).string() : path;
    const std::string draft = inPlace ? path : target + ".saving-" + std::to_string(getpid());
    int file = -1;
    if (!exists || access(path.c_str(), W_OK) == 0) {
        file = path == "-" ? dup(STDOUT_FILENO)
                           : open(draft.c_str(), O_WRONLY | (inPlace ? 0 : O_CREAT | O_EXCL),
                                  exists ? old.st_mode & 0777 : 0666);
    }
    ssize_t written = file;
    for (; written >= 0 && !text.empty(); text.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)))) {
        written = write(file, text.data(), text.size());
    }
    const bool saved = written >= 0 && (inPlace || (fsync(file) == 0 && rename(draft.c_str(), target.c_str()) == 0));
    const int cause = errno;
    if (file >= 0) {
        close(file);
    }
    if (!saved) {
        if (file >= 0 && !inPlace) {
            unlink(draft.c_str());
        }
        throw InputError("unwritable", "cannot write the file: " + std::generic_category().message(cause));
    }
}

std::string readTextFile(const std::string& path, Progress& progress) {
    return decodeText(readFileBytes(path, progress));
}

std::string readFileBytes(const std::string& path, Progress& progress) {
    if (path == "-") {
        return readBytes(stdin, 0, progress);
    }
    std::error_code noSize;
    const std::uintmax_t size = std::filesystem::file_size(path, noSize);
    if (!noSize && size > largestFile) {
        throw tooLarge();
    }
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
    if (!file) {
        throw unreadable();
    }
    return readBytes(file.get(), noSize ? 0 : size, progress);
}

} // namespace hopscope
