#include "core/text/csv.h"
#include "core/text/text_file.h"
#include "tests/cli/run_cli.h"
#include "tests/support/workbooks.h"

#include <gmock/gmock.h>

namespace hopscope::test {
namespace {

constexpr std::size_t memoryCap = 128;

/// The rest of the file is a hole, which takes no room on the disk.
std::string fileOfSize(const Scratch& scratch, const std::string& start, std::uintmax_t size) {
    std::string path = scratch.write("input", start);
    std::filesystem::resize_file(path, std::max<std::uintmax_t>(size, start.size()));
    return path;
}

} // namespace

TEST(InputLimits, AreRefusedForWhatTheyAreUnderAMemoryCap) {
    const Scratch scratch;
    const std::string deep(2'000'000, '[');
    std::string deepGml = "graph ";
    for (int level = 0; level < 100'000; ++level) {
        deepGml += "[ a ";
    }
    for (const auto& [start, size, cause] : std::vector<std::tuple<std::string, std::uintmax_t, std::string>>{
             {"{", largestFile + 1, "limit of 4 GB"},
             {"a contact ", largestFile, "binary data"},
             {std::string(300'000, 'a'), largestFile, ":1: error: the line is longer"},
             {"a contact +0 +9 1 2 5\n#" + std::string(longestLine, 'a'), 0, ":2: error: the line is longer"},
             {R"({"contacts": [{"note": )" + deep, 0, "limit of 64 levels"},
             {R"({"vertices": [], "edges": )" + deep, 0, "limit of 64 levels"},
             {deepGml, 0, "limit of 64 levels"},
             {workbookOf("<worksheet/>", "", "", 4'000'000'000), 0, "limit of 200 MB"},
             {"start,end\n" + std::string(mostCsvRows + 1, '\n'), 0, "limit of 10,000,000"},
             {R"({"contacts": [{"source": ")" + std::string(1001, 'n') + R"("}]})", 0, "limit of 1,000 bytes"},
             {"a contact +0 +100000000001 1 2 5", 0, "limit of 100,000,000,000 seconds"},
             {"5000001 1\n", 0, "to 5,000,000"},
             {"5000000 50000001\n", 0, "to 50,000,000"},
             {"5000000 50000000\n", 0, "may be truncated"},
             {"p sp 5000000 50000000\n", 0, "but the file has 0"},
             {"hopscope-compact 1\n"
              R"({"format": "hopscope-plan", "version": 1, "contacts": []})"
              "\ncontacts 100000001\n",
              0, "to 100,000,000"}}) {
        const Outcome outcome = cliWithin(memoryCap, {"info", fileOfSize(scratch, start, size)});
        EXPECT_EQ(outcome.status, 2) << cause;
        EXPECT_THAT(outcome.err, testing::HasSubstr(cause));
    }
    EXPECT_THAT(cliWithin(memoryCap, {"info", "/dev/zero"}).err, testing::HasSubstr("binary data"));
}

TEST(InputLimits, RunningOutOfMemoryNamesTheFile) {
    if (!canCapMemory) {
        GTEST_SKIP() << "This build cannot run under a memory cap";
    }
    const Scratch scratch;
    const std::string path = fileOfSize(scratch, "{" + std::string(300'000, '\n'), largestFile);
    EXPECT_EQ(cliWithin(memoryCap, {"info", path}).err,
              path + ": error: there is not enough memory for this input [memory]\n");
}

} // namespace hopscope::test
