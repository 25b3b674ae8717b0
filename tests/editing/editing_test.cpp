#include "core/checking/loading.h"
#include "core/editing/conversion.h"
#include "core/editing/edits.h"
#include "core/editing/revision.h"
#include "core/formats/plans/plan_writers.h"
#include "core/support/text.h"
#include "tests/support/plans.h"

#include <gmock/gmock.h>

namespace hopscope::test {
namespace {

using testing::HasSubstr;

std::vector<std::string> sortedRows(Plan plan) {
    shiftPlan(plan, plan.epoch.value_or(Utc{}) - Utc{});
    const std::string text = contactCsvText(plan);
    const auto words = splitWords(text);
    std::vector<std::string> rows(words.begin(), words.end());
    std::ranges::sort(rows);
    return rows;
}

PlanSource sourceOf(const Plan& plan) {
    return PlanSource::read(hopscopeText(plan), {});
}

void editAtRandom(Plan& plan, Random& random) {
    const std::vector one{ContactId(random.below(plan.contacts.size()))};
    Contact& contact = plan.contacts[one[0]];
    const Duration some = Duration::seconds(random.between(1, 300));
    switch (random.below(8)) {
    case 0:
        if (plan.contacts.size() > 3) {
            removeContacts(plan, one);
        }
        return;
    case 1:
        return repeatContacts(plan, one, some, 2);
    case 2:
        return mirrorContacts(plan, one);
    case 3:
        return shiftPlan(plan, some);
    case 4:
        contact.start = at(random.between(0, 5));
        return;
    case 5:
        contact.end = contact.end + some;
        return;
    case 6:
        contact.rate = Rate::bitsPerSecond(std::int64_t{8} * random.between(1, 99));
        return;
    default:
        const NodeId node = ensureNode(plan, std::to_string(random.between(1, 9)));
        plan.contacts[one[0]].to = node;
    }
}

} // namespace

TEST(Writing, OurFormatsReadBackExactly) {
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        Random random(seed);
        Plan plan = randomPlan(random, 6, 20);
        plan.contacts.front().end = Time::infinite();
        plan.contacts.front().confidence = random.unit();
        plan.contacts.back().start.count -= random.between(0, 99'999'999);
        plan.contacts.back().rate.millibits = random.between(0, 9999);
        plan.nodes.back() = {"=z,\"é\"#;", "a\\b\n", "t", Point{random.unit(), -1e14}};
        plan.epoch = Utc{random.between(0, 999'999'999)};
        EXPECT_EQ(hopscopeText(sourceOf(plan).plan()), hopscopeText(plan));
        EXPECT_EQ(contactCsvText(readPlan(contactCsvText(plan)).plan), contactCsvText(plan));
    }
}

TEST(Writing, TargetsLoadAConvertedPlanAsItReads) {
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        Random random(seed);
        Plan plan = randomPlan(random, 4, 30, 200);
        plan.contacts.front().start.count += random.between(0, 999'999);
        plan.contacts.back().rate = Rate::unlimited();
        plan.contacts.back().end = Time::infinite();
        plan.nodes.back().id = "named";
        plan.epoch = seed % 2 == 0 ? std::nullopt : std::optional(Utc::seconds(1'800'000'000));
        for (const char* format : {"ion", "hdtn"}) {
            const Converted converted = convertPlan(sourceOf(plan), format);
            const PlanSource read = PlanSource::read(converted.bytes, {});
            EXPECT_THAT(converted.lost, testing::Contains(HasSubstr("named is ")));
            ASSERT_EQ(sortedRows(planAsLoaded(read, Target::of(read))), sortedRows(read.plan()))
                << seed << converted.bytes;
            ASSERT_EQ(std::ranges::count(checkPlan(read, Target::of(read)), Severity::Error, &PlanFinding::severity), 0)
                << converted.bytes;
            EXPECT_EQ(convertPlan(read, format).bytes, converted.bytes);
            for (const Contact& written : read.plan().contacts) {
                // Nothing is made up: the link was there, with this light time, when the contact starts.
                ASSERT_TRUE(std::ranges::any_of(plan.contacts, [&](const Contact& meant) {
                    return meant.interval().contains(written.start) && meant.owlt == written.owlt;
                })) << converted.bytes;
            }
        }
    }
}

TEST(Editing, AnIonFileChangesOnlyWhereItMust) {
    const std::string head = "## begin ionadmin\r\n1 1 ''\r\nr 'rm x'\r\n# passes\r\na range\t+0 +999 1 2 3\r\n";
    const std::string tail = "a contact   +0 +10\t2 1 100\r\n## end ionadmin\r\n## begin bpadmin\r\na contact +0 +1 8 "
                             "9 1\r\n## end bpadmin\r\n";
    const PlanSource source = PlanSource::read(head + "@ +100\r\na contact +0 +10 1 2 100\r\n" + tail, {});
    EXPECT_EQ(convertPlan(source, "ion").bytes, source.bytes());
    Plan plan = source.plan();
    plan.contacts.front().end = at(150);
    EXPECT_EQ(revised(source, plan).bytes(), head + "@ +100\r\na contact +0 +50 1 2 100\r\n" + tail);
    plan.contacts.front().start = at(20);
    EXPECT_EQ(revised(source, plan).bytes(), head + "a contact +20 +150 1 2 100\r\n@ +100\r\n" + tail);
    plan.nodes.front().name = "Rover";
    EXPECT_EQ(revised(source, plan).file.format, "hopscope");
}

TEST(Editing, CommentsKeepTheirBytesWhateverTheirCodePage) {
    for (const std::string comment : {"# f\xFCr\r\n", "# \x81\x8D\xD6\xD0\xCE\xC4\r\n", "# für\r\n",
                                      "# \xD0\xA1\xD2\xB5\xC4\xBF\xB1\xEA\r\n", "# \xA0\xA1\r\n"}) {
        const PlanSource source = PlanSource::read(comment + "a contact +0 +9 1 2 5 0.5\r\n", {});
        Plan plan = source.plan();
        plan.contacts.front().end = at(20);
        EXPECT_THAT(revised(source, plan).bytes(), testing::StartsWith(comment + "a contact +0 +20 1 2 5 0.5\r\n"));
    }
}

TEST(Editing, NewRangesReachAsFarAsThoseThatTheyReplace) {
    const PlanSource source = PlanSource::read("a contact +100 +200 2 3 5\na range +0 +999 3 2 4\n", {});
    EXPECT_EQ(convertPlan(source, "ion").bytes,
              "a contact +100 +200 2 3 5\na range +0 +999 2 3 4\na range +0 +999 3 2 4\n");
}

TEST(Editing, AnyRunOfEditsReadsBackAsMade) {
    const std::vector<std::string> files{
        "# kept\na range +0 +5000 1 2 1\na contact +10 +20 1 2 5\n@ +100\na contact +10 +20 2 1 5\nc contact +10 2 1 "
        "7\na contact +30 +40 1 3 5\nd contact +30 1 3\n@ +50\na contact +10 +20 3 1 5 0.5\na range +0 +99 3 1 1\n",
        "# kept\na contact 2031/01/01-00:00:10 2031/01/01-00:09:00 1 2 5\na contact 2031/01/01-00:00:20 "
        "2031/01/01-00:09:00 2 3 5\n",
        "# kept\na contact +10 +20 1 2 5 2\na contact +10 +20 2 3 5 4\n",
        "# kept\na contact 10 20 1 2 5 30\na contact 10 20 2 3 5\na range 0 50 1 2 0\n"};
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
        Random random(seed);
        PlanSource source = PlanSource::read(files[seed % files.size()], {});
        for (int step = 0; step < 10; ++step) {
            Plan plan = source.plan();
            editAtRandom(plan, random);
            const std::string before = source.text;
            source = revised(source, plan);
            ASSERT_EQ(sortedRows(source.plan()), sortedRows(plan));
            ASSERT_THAT(source.text, testing::StartsWith("# kept\n")) << seed << "\n" << before;
        }
    }
}

TEST(Editing, SplitCropAndUntangle) {
    Plan plan = readPlan(planText("1>2 [0,10) 1; 1>2 [8,30) 2; 2>1 [40,50) 1")).plan;
    splitContacts(plan, std::vector{ContactId(0), ContactId(2)}, at(4));
    cropPlan(plan, {at(2), at(25)});
    EXPECT_EQ(sortedRows(plan), sortedRows(readPlan(planText("1>2 [2,4) 1; 1>2 [4,10) 1; 1>2 [8,25) 2")).plan));
    untangle(plan, Duration::seconds(1));
    EXPECT_EQ(sortedRows(plan), sortedRows(readPlan(planText("1>2 [2,10) 1; 1>2 [11,25) 2")).plan));
    EXPECT_THAT(errorOf([&] { repeatContacts(plan, std::vector{ContactId(0)}, longestTime, 2); }),
                HasSubstr("[limit]"));
}

} // namespace hopscope::test
