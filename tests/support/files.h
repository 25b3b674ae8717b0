#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace hopscope::test {

std::string sourcePath(std::string_view relative);

/// Public plans, graphs and answers live outside the project: in $HOPSCOPE_DATA, or else in ../shared/data.
std::string dataPath(std::string_view relative);
bool hasData();
bool inCi();

/// A folder that is removed with this object.
class Scratch {
public:
    Scratch();
    ~Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;

    std::string path(std::string_view name) const { return (folder_ / name).string(); }
    std::string write(std::string_view name, std::string_view content) const;

private:
    std::filesystem::path folder_;
};

/// While it lives, no file can be made in the folder. Root may write anywhere, so it steps down meanwhile.
class ReadOnlyFolder {
public:
    explicit ReadOnlyFolder(std::string path);
    ~ReadOnlyFolder();
    ReadOnlyFolder(const ReadOnlyFolder&) = delete;
    ReadOnlyFolder& operator=(const ReadOnlyFolder&) = delete;

private:
    std::string path_;
    bool steppedDown_;
};

std::string contentOf(const std::string& path);

} // namespace hopscope::test

/// Skips the test where the public data is absent, but fails it in CI.
#define REQUIRE_DATA()                                                                                                 \
    if (!hopscope::test::hasData()) {                                                                                  \
        ASSERT_FALSE(hopscope::test::inCi()) << "CI needs the data at " << hopscope::test::dataPath("");               \
        GTEST_SKIP() << "No public data at " << hopscope::test::dataPath("") << "; set HOPSCOPE_DATA";                 \
    }
