#include "core/plan/quantities.h"
#include "core/support/text.h"
#include "core/text/calendar.h"
#include "tests/support/plans.h"

#include <gmock/gmock.h>

namespace hopscope::test {
using testing::HasSubstr;

TEST(Time, SumsStopAtForever) {
    EXPECT_EQ(Time::infinite() + Duration::seconds(1), Time::infinite());
    EXPECT_EQ(at(-5) + Duration::infinite(), Time::infinite());
    EXPECT_EQ(Time::infinite() - Duration::seconds(1), Time::infinite());
    EXPECT_EQ(at(5) - Duration::infinite(), Time::never());
    EXPECT_EQ(Time::infinite() - at(3), Duration::infinite());
    EXPECT_EQ(longestTime * 1000, Duration::infinite());
}

TEST(Rate, TransmissionRoundsUpAndVolumeDown) {
    EXPECT_EQ(Rate::bitsPerSecond(3).transmission({1}), Duration{2'666'667});
    EXPECT_EQ(Rate::bitsPerSecond(3).volume(Duration{2'666'666}).count, 0);
    EXPECT_EQ(Rate::unlimited().transmission(largestBundle), Duration{});
    EXPECT_EQ(Rate{0}.transmission({1}), Duration::infinite());
    EXPECT_EQ(Rate{1}.transmission(largestBundle), Duration::infinite());
}

TEST(Quantities, DecimalsAreExact) {
    EXPECT_EQ(parseSeconds("1751625737.7534766", "t").count, 1'751'625'737'753'477);
    EXPECT_EQ(parseSeconds("99999999999.999999", "t").count, 99'999'999'999'999'999);
    EXPECT_EQ(parseSeconds("-2.5e-3", "t").count, -2500);
    EXPECT_EQ(parseScaled("1e999999999999", 6), std::numeric_limits<std::int64_t>::max());
    for (const char* bad : {"", ".", "1.2.3", "1e", "0x10", "nan", "--1", "1 "}) {
        EXPECT_FALSE(parseScaled(bad, 6)) << bad;
    }
}

TEST(Quantities, TimesAsPeopleTypeThem) {
    for (const char* text : {"5400", "1h30m", "1 h 30 min", "01:30:00", "1:30", "1.5h", "+5400", " 90m "}) {
        EXPECT_EQ(parseTime(text, {}), at(5400)) << text;
    }
    EXPECT_EQ(parseTime("-1d 00:00:01", {}), at(-86401));
    EXPECT_EQ(parseTime("2031-03-14T09:30:00Z", utcOf(2031, 3, 14)), at(34200));
    EXPECT_EQ(parseUtc("2031-03-14T15:00:00+05:30"), parseUtc("2031-03-14 01:30 -0800"));
    EXPECT_EQ(parseUtc("2031-03-14T15:00:00+05:30"), utcOf(2031, 3, 14, Duration::seconds(34200)));
    EXPECT_THAT(errorOf([] { parseTime("2031-03-14", {}); }), HasSubstr("no epoch"));
    EXPECT_THAT(errorOf([] { parseTime("1e12", {}); }), HasSubstr("[limit]"));
    for (const char* bad : {"", "soon", "1h30", "01:61", "1:2:3:4", "h", "2031-02-30", "--5"}) {
        EXPECT_THAT(errorOf([bad] { parseTime(bad, Utc{}); }), HasSubstr("[bad-time]")) << bad;
    }
    EXPECT_THAT(errorOf([] { parseDuration("-1"); }), HasSubstr("[bad-time]"));
}

TEST(Quantities, Sizes) {
    EXPECT_EQ(parseSize("40MB").count, 40'000'000);
    EXPECT_EQ(parseSize("1.5 kib").count, 1536);
    EXPECT_EQ(parseSize("5e4").count, 50'000);
    EXPECT_THAT(errorOf([] { parseSize("40 Mbit"); }), HasSubstr("[bad-size]"));
    EXPECT_THAT(errorOf([] { parseSize("-1"); }), HasSubstr("[bad-size]"));
    EXPECT_THAT(errorOf([] { parseSize("1e30"); }), HasSubstr("[limit]"));
    EXPECT_THAT(errorOf([] { parseSize("40Mb"); }), HasSubstr("bits or bytes"));
    EXPECT_EQ(exactSizeText(parseSize("40MiB")), "40 MiB");
    EXPECT_EQ(sizeText({180'400'000}), "180 MB");
    EXPECT_EQ(exactSizeText({180'400'001}), "180400001 B");
}

TEST(Quantities, DurationsReadAsPeopleSayThem) {
    EXPECT_EQ(durationText(Duration::seconds(2820)), "47 min");
    EXPECT_EQ(durationText(Duration::seconds(6610)), "1 h 50 min");
    EXPECT_EQ(durationText(Duration::seconds(7199)), "2 h");
    EXPECT_EQ(durationText(Duration{8300}), "8.3 ms");
}

TEST(Wording, ExactTimesParseBack) {
    Random random(1);
    for (const auto epoch : {std::optional<Utc>{}, parseUtc("2031-03-14T09:30:00Z")}) {
        for (const char* contacts : {"1>2 [0,7) 0", "1>2 [0,90000) 0", "1>2 [1700000000,1700090000) 0"}) {
            Plan plan = readPlan(planText(contacts)).plan;
            plan.epoch = epoch;
            const Wording words(plan);
            for (int i = 0; i < 300; ++i) {
                const Time time = words.horizon().start +
                                  Duration{random.between(-200'000, 400'000) * (i % 2 == 0 ? 1'000'000LL : 999'983LL)};
                ASSERT_EQ(words.parse(words.exact(time)), time) << words.exact(time);
            }
        }
    }
}

TEST(Wording, ClockIsUtcWhereThereIsAnEpoch) {
    Plan plan = readPlan(planText("1>2 [0,90000) 0")).plan;
    EXPECT_EQ(Wording(plan).time(at(6190)), "01:43:10");
    EXPECT_EQ(Wording(plan).brief(at(90000)), "1d 01:00");
    plan.epoch = parseUtc("2031/03/14-23:00:00");
    EXPECT_EQ(Wording(plan).time(at(6190)), "15 Mar 00:43:10");
}

TEST(Nodes, OrderAsNumbersThenText) {
    const Indexed plan("b>10 [0,1) 0; 9>A [0,1) 0; 1.1>4294967296 [0,1) 0; 009>b [0,1) 0");
    std::vector<std::string> ids;
    for (const Node& node : plan.plan.nodes) {
        ids.push_back(node.id);
    }
    EXPECT_THAT(ids, testing::ElementsAre("9", "10", "4294967296", "1.1", "A", "b"));
    EXPECT_EQ(plan.node("4294967297"), plan.node("1.1"));
    EXPECT_EQ(plan.node("a"), plan.node("A"));
}

TEST(Nodes, UnknownAndAmbiguousNamesSayWhatThereIs) {
    const Nodes nodes{{"1", "Relay"}, {"2", "Relay"}, {"3", "Orbiter A"}, {"4", "1"}};
    EXPECT_THAT(errorOf([&] { findNode(nodes, "Relay"); }), HasSubstr("identifiers 1 and 2"));
    EXPECT_THAT(errorOf([&] { findNode(nodes, "orbit"); }), HasSubstr("similar: Orbiter A"));
    for (const NodeId node : nodes.ids()) {
        EXPECT_EQ(findNode(nodes, findableText(nodes, node)), node);
    }
}

} // namespace hopscope::test
