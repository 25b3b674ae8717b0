#include "tests/support/files.h"

#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

namespace hopscope::test {

std::string sourcePath(std::string_view relative) {
    return (std::filesystem::path(HOPSCOPE_SOURCE_DIR) / relative).lexically_normal().string();
}

std::string dataPath(std::string_view relative) {
    const char* chosen = std::getenv("HOPSCOPE_DATA");
    return (std::filesystem::path(chosen != nullptr ? chosen : sourcePath("../shared/data")) / relative).string();
}

bool hasData() {
    return std::filesystem::exists(dataPath("plans"));
}

bool inCi() {
    const char* value = std::getenv("CI");
    return value != nullptr && *value != '\0';
}

Scratch::Scratch() {
    std::string name = (std::filesystem::temp_directory_path() / "hopscope-XXXXXX").string();
    if (mkdtemp(name.data()) == nullptr) {
        throw std::runtime_error("cannot make a folder like " + name);
    }
    folder_ = name;
}

Scratch::~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

std::string Scratch::write(std::string_view name, std::string_view content) const {
    std::ofstream(path(name), std::ios::binary) << content;
    return path(name);
}

ReadOnlyFolder::ReadOnlyFolder(std::string path) : path_(std::move(path)) {
    constexpr uid_t nobody = 65'534;
    chmod(path_.c_str(), 0555);
    steppedDown_ = geteuid() == 0 && seteuid(nobody) == 0;
}

ReadOnlyFolder::~ReadOnlyFolder() {
    if (steppedDown_ && seteuid(0) != 0) {
        std::abort();
    }
    chmod(path_.c_str(), 0700);
}

std::string contentOf(const std::string& path) {
    std::ostringstream content;
    content << std::ifstream(path, std::ios::binary).rdbuf();
    return content.str();
}

} // namespace hopscope::test
