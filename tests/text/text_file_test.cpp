#include "core/support/random.h"
#include "core/text/text_file.h"
#include "tests/support/files.h"
#include "tests/support/plans.h"

#include <gmock/gmock.h>
#include <sys/resource.h>

#include <csignal>

namespace hopscope::test {

using testing::HasSubstr;
using testing::MatchesRegex;
using namespace std::string_literals;

TEST(Decoding, EveryEncodingAndLineEndGivesTheSameText) {
    for (const std::string& bytes :
         {"a\né"s, "\uFEFFa\r\né"s, "a\r\xE9"s, "\xFF\xFE\x61\0\n\0\xE9\0"s, "\0a\0\n\0\xE9"s}) {
        const DecodedText decoded = decodeText(bytes);
        EXPECT_EQ(decoded.text, "a\né");
        EXPECT_EQ(decodeText(bytes, {}, OriginalBytes::Drop).text, "a\né");
        EXPECT_EQ(decoded.undecoded, bytes == decoded.text ? "" : bytes);
    }
    EXPECT_THAT(errorOf([] { decodeText("abc\n\x1F\0\0\0"s); }), MatchesRegex("2: .*not-text."));
    EXPECT_THAT(errorOf([] { decodeText("\xFF\xFE\x61"s); }), HasSubstr("cut short"));
}

TEST(Decoding, AGuessIsToldUnlessOnlyCommentsDependOnIt) {
    EXPECT_EQ(decodeText("# f\xFCr\r\na # \xE9\r\nZ\xFCrich").findings.at(0).line, 3);
    EXPECT_TRUE(decodeText("# f\xFCr\r\na # \xE9").findings.empty());
    EXPECT_EQ(decodeText("\xCC\xE8\xF0", "Windows-1251").text, "Мир");
    EXPECT_EQ(decodeText("Мир", "Windows-1251").text, "Мир");
    EXPECT_THAT(errorOf([] { decodeText("a\n\xFF\xFF", "Shift_JIS"); }),
                HasSubstr("2: the text is not valid Shift_JIS"));
    const DecodedText declared = decodeText("<?xml version='1.0' encoding='KOI8-R'?><a>\xED\xC9\xD2</a>");
    EXPECT_THAT(declared.text, HasSubstr("<a>Мир</a>"));
    EXPECT_TRUE(declared.findings.empty());
    for (const std::string wrong : {"US-ASCII", "ANSI", "unicode"}) {
        EXPECT_THAT(decodeText("<?xml encoding='" + wrong + "'?><a>\xFC</a>").text, HasSubstr("<a>ü</a>"));
    }
    EXPECT_THAT(errorOf([] { decodeText("a", "Klingon"); }), HasSubstr("is no code page"));
}

TEST(Decoding, AStrayByteLeavesTheRestAsUtf8) {
    const DecodedText decoded = decodeText("Zürich\nGen\xE8ve");
    EXPECT_EQ(decoded.text, "Zürich\nGenève");
    EXPECT_EQ(decoded.findings.at(0).line, 2);
}

TEST(Decoding, TypographyIsPlainOutsideNamesAndComments) {
    EXPECT_EQ(decodeText("a\u00A0b # c\u00A0d\nX\u22121,G\u00A0S").text, "a b # c\u00A0d\nX\u22121,G\u00A0S");
    EXPECT_EQ(decodeText("a\u00A0\u22121 A\u2212B").text, "a -1 A\u2212B");
    EXPECT_EQ(decodeText("{\"a\u00A0\u22121\"").text, "{\"a\u00A0\u22121\"");
}

TEST(Decoding, AnyBytesOfAGuessedCodePageComeBack) {
    Random random(1);
    for (int trial = 0; trial < 200; ++trial) {
        std::string bytes = "{\xFF\xFF\xFF\xFF\xFF";
        for (int i = 0; i < 8; ++i) {
            bytes += static_cast<char>(random.between(32, 255));
        }
        const DecodedText decoded = decodeText(bytes);
        ASSERT_EQ(encodeText(decoded.text, decoded.codePage), bytes);
    }
    EXPECT_EQ(encodeText("Мир", "Windows-1251"), "\xCC\xE8\xF0");
    EXPECT_EQ(encodeText("é Мир", "Windows-1252"), "é Мир");
}

TEST(TextFile, UnreadableFilesSayWhy) {
    const Scratch scratch;
    EXPECT_THAT(errorOf([&] { readTextFile(scratch.path("absent")); }), HasSubstr("No such file"));
    EXPECT_THAT(errorOf([&] { readTextFile(scratch.path("")); }), HasSubstr("Is a directory"));
    std::filesystem::resize_file(scratch.write("huge", "{"), largestFile + 1);
    EXPECT_THAT(errorOf([&] { readTextFile(scratch.path("huge")); }), HasSubstr("[limit]"));
}

TEST(TextFile, AFullDiskLeavesTheOldFileWhole) {
    const Scratch scratch;
    const std::string path = scratch.write("plan", "old");
    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit small{10, usual.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &small);
    const std::string error = errorOf([&] { writeTextFile(path, std::string(100, 'x')); });
    setrlimit(RLIMIT_FSIZE, &usual);
    EXPECT_NE(std::signal(SIGXFSZ, handler), SIG_ERR);
    EXPECT_THAT(error, HasSubstr("[unwritable]"));
    EXPECT_EQ(contentOf(path), "old");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.path("")), {}), 1);
}

TEST(TextFile, AReadOnlyFolderLeavesTheOldFileWhole) {
    const Scratch scratch;
    const std::string path = scratch.write("plan", "old");
    const ReadOnlyFolder locked(scratch.path(""));
    EXPECT_THAT(errorOf([&] { writeTextFile(path, "new"); }), HasSubstr("Permission denied"));
    EXPECT_EQ(contentOf(path), "old");
}

TEST(TextFile, SavingKeepsModeAndLinksAndPassesALeftDraft) {
    namespace fs = std::filesystem;
    const Scratch scratch;
    const std::string path = scratch.write("plan", "old");
    scratch.write(".hopscope-saving-0", "left by a crash");
    fs::permissions(path, fs::perms{0660});
    fs::create_symlink(path, scratch.path("link"));
    writeTextFile(scratch.path("link"), "new");
    EXPECT_EQ(contentOf(path), "new");
    EXPECT_EQ(fs::status(path).permissions(), fs::perms{0660});
    EXPECT_TRUE(fs::is_symlink(scratch.path("link")));
}

} // namespace hopscope::test
