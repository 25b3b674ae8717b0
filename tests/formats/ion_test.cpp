#include "core/support/text.h"
#include "core/text/calendar.h"
#include "tests/support/plans.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace hopscope::test {
using testing::ElementsAre;
using testing::HasSubstr;
using testing::MatchesRegex;

namespace {

/// `from>to start end owlt` for each contact.
std::vector<std::string> ionContacts(const std::string& text, const ReadOptions& options = {}) {
    const Plan plan = readPlan(text, options).plan;
    std::vector<std::string> listed;
    for (const Contact& c : plan.contacts) {
        listed.push_back(fmt::format("{}>{} {} {} {}", plan.label(c.from), plan.label(c.to), c.start.inSeconds(),
                                     c.end.finite() ? scaledText(c.end.count, 6) : "inf", c.owlt.inSeconds()));
    }
    return listed;
}

std::vector<std::string> ionWarnings(const std::string& text) {
    std::vector<std::string> codes;
    for (const Finding& finding : readPlan(text).findings) {
        codes.push_back(fmt::format("{} {}", finding.line, finding.code));
    }
    return codes;
}

} // namespace

TEST(Ion, RatesAreBytesAndTheEighthWordIsConfidence) {
    const Contact contact = readPlan("add Contact\t+0 +60 1 2 10000000000 0.5").plan.contacts.at(0);
    EXPECT_EQ(contact.rate, Rate::bitsPerSecond(80'000'000'000));
    EXPECT_EQ(contact.confidence, 0.5);
}

TEST(Ion, TheReferenceTimeAccumulatesAndResets) {
    EXPECT_THAT(ionContacts("@ +100\n@ +50\na contact +1 +2 1 2 9\n@ 0\na contact +1 -1 1 2 9"),
                ElementsAre("1>2 151 152 0", "1>2 1 inf 0"));
}

TEST(Ion, DatesCountFromTheEarliest) {
    const std::string text =
        "a contact 2031/3/14-10:00:00 2031/03/14-10:60:00 1 2 9\n@ 2031/03/14-09:00:00\na contact +5 +6 2 1 9";
    EXPECT_THAT(ionContacts(text), ElementsAre("1>2 3600 7200 0", "2>1 5 6 0"));
    EXPECT_EQ(readPlan(text).plan.epoch, parseUtc("2031-03-14 09:00"));
}

TEST(Ion, MixedTimesNeedALoadTime) {
    const std::string text = "a range +0 +9999 1 2 3\na contact 2031/03/14-10:00:00 +7200 1 2 9";
    EXPECT_THAT(errorOf([&] { readPlan(text); }), MatchesRegex("2: .*mixed-times."));
    EXPECT_THAT(ionContacts(text, {.loadTime = parseUtc("2031-03-14 09:00")}), ElementsAre("1>2 3600 7200 3"));
}

TEST(Ion, AContactTakesTheFirstRangeNotEndedByItsStart) {
    EXPECT_THAT(
        ionContacts("a contact +0 +5 1 2 9\na contact +10 +15 1 2 9\na contact +30 +35 1 2 9\na contact +50 +55 1 2 9\n"
                    "a range +12 +20 1 2 2\na range +13 +14 1 2 8\na range +0 +10 1 2 1\na range +0 +40 2 1 3"),
        ElementsAre("1>2 0 5 1", "1>2 10 15 2", "1>2 30 35 3", "1>2 50 55 0"));
}

TEST(Ion, ChangesAndDeletionsApplyInOrder) {
    const std::string text =
        "a contact +0 +5 1 2 9\na contact +9 +10 1 2 9\na contact +0 +5 3 4 9\na range +0 +99 1 2 4\n"
        "d contact +0 1 2\nd contact * 3 4\nd range * 1 2\nc contact +9 1 2 100 0.5\na contact +0 +7 1 2 9";
    EXPECT_THAT(ionContacts(text), ElementsAre("1>2 9 10 0", "1>2 0 7 0"));
    EXPECT_EQ(readPlan(text).plan.contacts.at(0).rate, Rate::bitsPerSecond(800));
    EXPECT_EQ(readPlan(text).plan.nodes.size(), 2);
}

TEST(Ion, RegistrationAndHypotheticalEntriesAreNotContacts) {
    EXPECT_THAT(
        ionContacts("a contact -1 -1 1 1 0\na contact 0 0 1 2 0 0.0\na contact +0 +1 1.1 18446744073709551615 9"),
        ElementsAre("1.1>18446744073709551615 0 1 0"));
}

TEST(Ion, OnlyTheIonadminSectionOfACombinedFileCounts) {
    const std::string text = "## begin ionadmin\n1 1 ''\na range +0 +9 1 2 1\na contact +0 +5 1 2 9\n## end ionadmin\n"
                             "## begin bpadmin\na scheme ipn\na contact +0 +5 7 8 9\n## end bpadmin\n";
    EXPECT_THAT(ionContacts(text), ElementsAre("1>2 0 5 1"));
    EXPECT_THAT(ionWarnings(text), ElementsAre("8 unread-line"));
}

TEST(Ion, IsReadAsItsAuthorMeantWithAWarning) {
    const std::string text = "a range +0 +99 1 2 1.5\na contact +0010 +0060 1 2 100 # pass\na contact 70 80 1 2 "
                             "100\nfoo\nq\nd contact * 1 2";
    EXPECT_THAT(ionContacts(text), ElementsAre("1>2 10 60 1.5", "1>2 70 80 1.5"));
    EXPECT_THAT(ionWarnings(text), ElementsAre("1 fraction", "2 trailing-comment", "2 octal", "3 bare-time",
                                               "4 unknown-line", "6 unread-line"));
}

TEST(Ion, FaultsNameTheirLineAndCause) {
    const auto fault = [](const std::string& line) {
        return errorOf([&] { readPlan("a contact +0 +1 1 2 9\n" + line); });
    };
    EXPECT_THAT(fault("a contact +0 +60 1"), HasSubstr("2: the line has too few words"));
    EXPECT_THAT(fault("a cont"), HasSubstr("2: after 'a' must come"));
    EXPECT_THAT(fault("a contact soon +60 1 2 9"), HasSubstr("2: 'soon' is not a time"));
    EXPECT_THAT(fault("a contact +0 +60 1 18446744073709551616 9"), MatchesRegex("2: .*bad-node."));
    EXPECT_THAT(fault("a contact +0 +60 1 2 10M"), MatchesRegex("2: .*bad-rate."));
    EXPECT_THAT(fault("a contact +0 +60 1 2 9 70"), MatchesRegex("2: .*DtnSim.*"));
    EXPECT_THAT(fault("## begin ionadmin"), MatchesRegex("2: .*truncated.*"));
    EXPECT_THAT(fault(std::string(70'000, 'x')), MatchesRegex("2: .*limit."));
}

TEST(Ion, ARangeThatAnotherHidesIsNotSilent) {
    const auto findings = [](const std::string& inner) {
        return readPlan("a range +0 +1000 1 2 1\na range +100 +200 1 2 " + inner + "\na contact +100 +200 1 2 1000")
            .findings;
    };
    EXPECT_EQ(std::pair(findings("5").at(0).code, findings("5").at(0).line),
              (std::pair<std::string, std::size_t>("nested-range", 2)));
    EXPECT_TRUE(findings("1").empty());
}

} // namespace hopscope::test
