#include "core/text/text_file.h"

#include "core/support/large_arrays.h"
#include "core/support/text.h"
#include "core/text/binary_files.h"
#include "core/text/text_decoding.h"
#include "core/text/zip.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <filesystem>

namespace hopscope {
namespace {

InputError tooLarge() {
    return {"limit", "the file is larger than the limit of 4 GB"};
}

InputError unreadable() {
    return {"unreadable", "cannot read the file: " + std::generic_category().message(errno)};
}

/// A wrong file, or an endless stream, should not have to be read whole to be refused.
void refuseByStart(std::string_view start) {
    refuseKnownBinary(start);
    if (isZip(start) || wideEncoding(start) != nullptr) {
        return;
    }
    if (start.find('\0') != std::string_view::npos) {
        throw notText();
    }
    // GML has no lines either, and starts with a list.
    if (start.find_first_of("\r\n") == std::string_view::npos && !isMarkup(start) &&
        start.find('[') == std::string_view::npos) {
        throw lineTooLong(1);
    }
}

std::string readBytes(std::FILE* file, std::size_t expected, Progress& progress) {
    constexpr std::size_t chunk = 1 << 18;
    std::string bytes;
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
        if (before == 0 && got == chunk) {
            refuseByStart(bytes);
            reserveLarge(bytes, expected + chunk);
        }
        progress.check();
    }
    return bytes;
}

/// Beside the target, under a name that no earlier crash has left there.
int openDraft(const std::string& target, std::string& draft) {
    for (int attempt = 0;; ++attempt) {
        draft = std::filesystem::path(target).replace_filename(".hopscope-saving-" + std::to_string(attempt)).string();
        const int file = open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (file >= 0 || errno != EEXIST) {
            return file;
        }
    }
}

bool writeAll(int file, std::string_view text) {
    while (!text.empty()) {
        const ssize_t written = write(file, text.data(), text.size());
        if (written < 0 && errno != EINTR) {
            return false;
        }
        text.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
    }
    return true;
}

} // namespace

std::vector<std::string_view> quotedWords(std::string_view line) {
    std::vector<std::string_view> words;
    while (line = trimmed(line), !line.empty() && line.front() != '#') {
        if (line.front() != '"') {
            words.emplace_back(line.begin(), std::ranges::find_if(line, isSpace));
            line.remove_prefix(words.back().size());
        } else if (const std::size_t close = line.find('"', 1); close != std::string_view::npos) {
            words.push_back(line.substr(1, close - 1));
            line.remove_prefix(close + 1);
        } else {
            throw InputError("bad-line", "a double quote is not closed");
        }
    }
    return words;
}

std::vector<std::string_view> firstWords(std::string_view text) {
    std::vector<std::string_view> words;
    for (std::size_t end = 0; !text.empty() && words.size() < 4; text.remove_prefix(std::min(end + 1, text.size()))) {
        end = std::min(text.find('\n'), text.size());
        const std::string_view line = text.substr(0, std::min<std::size_t>(end, 256));
        std::ranges::copy(splitWords(line.substr(0, line.find('#'))), std::back_inserter(words));
    }
    return words;
}

std::vector<std::string_view> firstLines(std::string_view text, std::size_t most) {
    text = text.size() > longestLine ? text.substr(0, text.rfind('\n', longestLine) + 1) : text;
    std::vector<std::string_view> lines;
    while (!text.empty() && lines.size() < most) {
        const std::size_t end = std::min(text.find('\n'), text.size() - 1) + 1;
        if (const std::string_view line = trimmed(text.substr(0, end));
            !line.empty() && line[0] != '#' && line[0] != '%') {
            lines.push_back(line);
        }
        text.remove_prefix(end);
    }
    return lines;
}

InputError lineTooLong(std::size_t line) {
    return {"limit", "the line is longer than the limit of " + counted(longestLine, "byte"), line};
}

void writeTextFile(const std::string& path, std::string_view text) {
    struct stat old{};
    const bool exists = path != "-" && stat(path.c_str(), &old) == 0;
    // A device or a pipe is written to, not replaced; a link's target is replaced, not the link.
    const bool inPlace = path == "-" || (exists && !S_ISREG(old.st_mode));
    std::error_code ignored;
    const std::string target = exists && !inPlace ? std::filesystem::canonical(path, ignored).string() : path;
    std::string draft;
    int file = -1;
    if (!exists || access(path.c_str(), W_OK) == 0) {
        file = path == "-" ? dup(STDOUT_FILENO) : inPlace ? open(path.c_str(), O_WRONLY) : openDraft(target, draft);
    }
    if (file >= 0 && exists && !inPlace) {
        fchmod(file, old.st_mode & 0777); // Some file systems have no modes, which is no reason to fail.
    }
    const bool saved = file >= 0 && writeAll(file, text) &&
                       (inPlace || (fsync(file) == 0 && rename(draft.c_str(), target.c_str()) == 0));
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

DecodedText readTextFile(const std::string& path, const std::string& codePage, Progress& progress) {
    return inFile(path, [&] { return decodeText(readFileBytes(path, progress), codePage, OriginalBytes::Drop); });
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
