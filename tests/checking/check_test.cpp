#include "core/checking/loading.h"
#include "core/editing/conversion.h"
#include "core/editing/revision.h"
#include "core/formats/plans/plan_writers.h"
#include "core/text/text_file.h"
#include "tests/support/files.h"
#include "tests/support/plans.h"

#include <gmock/gmock.h>

namespace hopscope::test {
namespace {

using testing::HasSubstr;
constexpr Target ion{Target::Software::Ion};
constexpr Target hdtn{Target::Software::Hdtn};

PlanFinding findingOf(const PlanSource& source, const Target& target, const std::string& code) {
    const auto findings = checkPlan(source, target);
    const auto found = std::ranges::find(findings, code, &PlanFinding::code);
    return found == findings.end() ? PlanFinding{} : *found;
}

PlanSource ionSource(const std::string& lines) {
    return PlanSource::read(lines + "a range +0 +999 1 2 1\n", {});
}

std::string loadedRows(const PlanSource& source, const Target& target) {
    const std::string rows = contactCsvText(planAsLoaded(source, target));
    return rows.substr(rows.find('\n') + 1);
}

} // namespace

TEST(Check, OverlapsCostIonALineAndHdtnAnEnd) {
    const PlanSource source = ionSource("a contact +0 +100 1 2 1\na contact +50 +200 1 2 1\n");
    EXPECT_THAT(findingOf(source, ion, "overlap").message, HasSubstr("ION 4.1.3 drops the later line"));
    EXPECT_EQ(findingOf(source, hdtn, "overlap").line, 2);
    EXPECT_EQ(loadedRows(source, ion), "1,2,0,100,8,1,1\n");
    EXPECT_EQ(loadedRows(source, hdtn), "1,2,0,100,8,1,1\n1,2,50,100,8,1,1\n");
}

TEST(Check, TouchingDependsOnTheVersion) {
    const PlanSource source = ionSource("a contact +50 +90 1 2 1\na contact +0 +50 1 2 1\n");
    for (const auto& [version, drops] : {std::pair("3.4.0", false), {"3.5", true}, {"4.1.3", true}, {"new", false}}) {
        EXPECT_EQ(findingOf(source, {Target::Software::Ion, Target::parseVersion(version)}, "touching").line,
                  drops ? 2 : 0)
            << version;
    }
}

TEST(Check, IonMirrorsRangesOnlyUpward) {
    const PlanSource source = PlanSource::read("a contact +0 +9 7 8 1\na contact +0 +9 8 7 1\na range +0 +99 8 7 1\na "
                                               "contact +0 +9 7 7 1\na range +0 +99 6 6 1\n",
                                               {});
    EXPECT_THAT(findingOf(source, ion, "missing-range").contacts, testing::ElementsAre(ContactId(0), ContactId(2)));
    EXPECT_THAT(findingOf(source, ion, "unused-range").lines, testing::ElementsAre(5));
    EXPECT_EQ(loadedRows(source, ion), "8,7,0,9,8,1,1\n");
    const std::string both = "a contact +9 +20 2 1 1\na range +0 +99 1 2 1\n";
    EXPECT_EQ(loadedRows(PlanSource::read(both + "a range +0 +50 2 1 5\n", {}), ion), "2,1,9,20,8,5,1\n");
    EXPECT_EQ(loadedRows(PlanSource::read(both + "a range +1 +50 2 1 5\n", {}), ion), "2,1,9,20,8,1,1\n");
}

TEST(Check, NumbersAreReadAsEachTargetWould) {
    EXPECT_EQ(loadedRows(ionSource("a contact +0010 +0060 1 2 100\n"), ion), "1,2,8,48,800,1,1\n");
    EXPECT_EQ(loadedRows(ionSource("a contact +0 +60 1 2 10000000000\n"), ion), "1,2,0,60,11280523264,1,1\n");
    EXPECT_EQ(
        loadedRows(ionSource("a contact +0 +60 1 2 5 # note\na contact 70 80 1 2 5\na contact +0 +9 2 1 5 #note\n"),
                   ion),
        "2,1,0,9,40,1,0\n");
    const PlanSource json = PlanSource::read(
        R"({"contacts": [{"source": 1, "dest": 2, "startTime": 20.5, "endTime": 30, "rate": 1}]})", {});
    EXPECT_EQ(json.plan().contacts.front().start, Time{20'500'000});
    EXPECT_EQ(loadedRows(json, hdtn), "1,2,0,30,1000000,0,1\n");
    EXPECT_THAT(fixed(json, findingOf(json, hdtn, "fraction"), hdtn).text, HasSubstr(R"("startTime": 21,)"));
}

TEST(Check, BytesThatOnlyWeDecodeSpoilTheirLines) {
    const std::string plain = "a contact +0 +9 1 2 1\na contact +0 +9 2 1 1\na range +0 +9 1 2 1\n";
    std::string wide = "\xFF\xFE";
    for (const char c : plain) {
        wide += {c, '\0'};
    }
    for (const auto& [bytes, loaded] : {std::pair("\uFEFF" + plain, "2,1,0,9,8,1,1\n"),
                                        {std::string(plain).replace(23, 1, "\u00A0"), "1,2,0,9,8,1,1\n"},
                                        {wide, ""}}) {
        const PlanSource source = PlanSource::read(bytes, {});
        EXPECT_EQ(source.plan().contacts.size(), 2);
        EXPECT_EQ(loadedRows(source, ion), loaded);
        EXPECT_EQ(fixed(source, findingOf(source, ion, "text-bytes"), ion).bytes(), plain);
        EXPECT_EQ(convertPlan(source, "ion").bytes, plain);
    }
    EXPECT_EQ(findingOf(PlanSource::read("\uFEFF# für\r\n" + plain, {}), ion, "text-bytes").code, "");
}

TEST(Check, EachFixRemovesItsFindingAndKeepsTheFormat) {
    for (const auto& [code, lines] : std::vector<std::pair<std::string, std::string>>{
             {"reversed", "a contact +9 +5 1 2 1\n"},
             {"empty", "a contact +9 +9 1 2 1\n"},
             {"duplicate", "a contact +0 +9 1 2 1\na contact +0 +9 1 2 1\n"},
             {"overlap", "a contact +0 +9 1 2 1\na contact +5 +20 1 2 2\n"},
             {"touching", "a contact +0 +9 1 2 1\na contact +9 +20 1 2 2\n"},
             {"octal", "@ +010\na contact +0010 +0060 1 2 100\n"},
             {"bare-time", "a contact 0 9 1 2 1\n"},
             {"trailing-comment", "a contact +0 +9 1 2 1 # why\n"},
             {"letter-case", "A Contact +0 +9 1 2 1\n"},
             {"fraction", "a contact +0.5 +9 1 3 1\na range +0 +9 1 3 1.3\n"},
             {"missing-range", "a contact +0 +9 1 3 1\na range +0 +9 3 1 4\n"},
             {"other-range", "a range +0 +5 1 3 1\na range +5 +9 1 3 2\na contact +5 +9 1 3 1\n"},
             {"unused-range", "a contact +0 +9 1 2 1\na range +0 +9 5 6 1\n"},
             {"rate-overflow", "a contact +0 +60 1 2 10000000000\n"}}) {
        const PlanSource source = ionSource("# mine\n" + lines);
        const PlanFinding finding = findingOf(source, ion, code);
        ASSERT_NE(fixName(source, finding), "") << code;
        const PlanSource after = fixed(source, finding, ion);
        EXPECT_THAT(after.text, testing::StartsWith("# mine\n")) << code;
        EXPECT_EQ(findingOf(after, ion, code).code, "") << after.text;
    }
}

TEST(Check, NodesThatCannotBeReachedOrAnswer) {
    const PlanSource source = PlanSource::read(planText("a>b [5,9) 1; b>c [0,3) 1 @0"), {});
    EXPECT_THAT(findingOf(source, {}, "unreachable-node").message, testing::EndsWith("the node a"));
    EXPECT_THAT(findingOf(source, {}, "cannot-answer").message, testing::EndsWith("the nodes b and c"));
    EXPECT_EQ(findingOf(source, ion, "zero-rate").severity, Severity::Error);
    EXPECT_EQ(findingOf(source, hdtn, "node-id").contacts.size(), 2);
}

TEST(Check, NasasPlansHaveTheKnownFaults) {
    REQUIRE_DATA();
    const PlanSource big = PlanSource::read(readFileBytes(dataPath("plans/hdtn-100nodes.json")), {});
    EXPECT_EQ(
        std::pair(findingOf(big, hdtn, "reversed").contacts.size(), findingOf(big, hdtn, "empty").contacts.size()),
        std::pair(654UL, 4UL));
    const PlanSource test = PlanSource::read(readFileBytes(dataPath("plans/ion-cgr-test.ionrc")), {});
    EXPECT_EQ(findingOf(test, Target::of(test), "missing-range").contacts.size(), 528);
}

TEST(Check, EachHostOfACombinedFileStandsAlone) {
    const auto host = [](const std::string& tag, const std::string& lines) {
        return "## begin ionadmin " + tag + "\n" + lines + "a range +0 +99 1 2 1\n## end ionadmin\n";
    };
    const std::string both = "a contact +0 +9 1 2 1\na contact +0 +9 2 1 1\n";
    const std::string first = host("h1", "@ +5\n" + both);
    const PlanSource source = PlanSource::read(first + host("h2", both + "a contact +5 +20 1 2 1\n"), {});
    EXPECT_EQ(source.plan().contacts.at(2).start, at(0));
    const auto findings = checkPlan(source, ion);
    ASSERT_EQ(findings.size(), 1);
    EXPECT_EQ(findings[0].line, 10);
    EXPECT_THAT(findings[0].message, testing::EndsWith("(host 'h2')"));
    const std::string repaired = first + host("h2", "a contact +0 +20 1 2 1\na contact +0 +9 2 1 1\n");
    EXPECT_EQ(fixed(source, findings[0], ion).bytes(), repaired);
    EXPECT_EQ(convertPlan(source, "ion").bytes, repaired);
    EXPECT_THAT(errorOf([&] { revised(source, source.plan()); }), HasSubstr("choose one of them"));
    EXPECT_THAT(errorOf([&] { PlanSource::read(source.text, {.host = "h3"}); }), HasSubstr("the tags are h1 and h2"));
}

TEST(Check, ContactsOfTwoRegionsDoNotClash) {
    const std::string contact = "a contact +0 +9 1 2 1\n";
    const PlanSource source = ionSource(contact + "^ 2\n" + contact);
    EXPECT_EQ(findingOf(source, ion, "duplicate").code, "");
    EXPECT_EQ(convertPlan(source, "ion").bytes, source.bytes());
    EXPECT_EQ(findingOf(ionSource(contact + "^ 2\n^ 1\n" + contact), ion, "duplicate").line, 4);
}

TEST(Check, IonKnowsOneSpellingOfDatesAndOneLineEnd) {
    const std::string range = "a range 2031/03/14-09:00:00 2031/03/14-11:00:00 1 2 1\n";
    const std::string right = "a contact 2031/03/14-09:30:00 2031/03/14-10:00:00 1 2 1\n" + range;
    const PlanSource iso = PlanSource::read("a contact 2031-03-14T09:30:00Z 2031-03-14T10:00:00 1 2 1\n" + range, {});
    EXPECT_EQ(loadedRows(iso, ion), "");
    EXPECT_EQ(fixed(iso, findingOf(iso, ion, "date-spelling"), ion).bytes(), right);
    std::string returns = right;
    std::ranges::replace(returns, '\n', '\r');
    const PlanSource old = PlanSource::read(returns, {});
    EXPECT_EQ(loadedRows(old, ion), "");
    EXPECT_EQ(fixed(old, findingOf(old, ion, "text-bytes"), ion).bytes(), right);
}

TEST(Check, AMissingRangeTakesItsPairsLastLightTime) {
    const PlanSource source =
        PlanSource::read("a contact +0 +9 1 2 1\na contact +50 +60 1 2 1\na range +0 +10 1 2 600\n", {});
    EXPECT_THAT(convertPlan(source, "hdtn").lost, testing::Contains(HasSubstr("light time of 0")));
    EXPECT_EQ(loadedRows(fixed(source, findingOf(source, ion, "missing-range"), ion), ion),
              "1,2,0,9,8,600,1\n1,2,50,60,8,600,1\n");
}

TEST(Check, HostsShareNeitherDeletionsNorRanges) {
    const auto twoHosts = [](const std::string& first, const std::string& second) {
        return PlanSource::read("## begin ionadmin a\n" + first + "## end ionadmin\n## begin ionadmin b\n" + second +
                                    "## end ionadmin\n",
                                {});
    };
    const std::string contact = "a contact +0 +9 1 2 1\n";
    const std::string ranged = contact + "a range +0 +9 1 2 5\n";
    EXPECT_EQ(twoHosts(ranged, ranged + "d contact +0 1 2\n").plan().contacts.size(), 1);
    EXPECT_EQ(loadedRows(twoHosts(ranged, contact + "a range +0 +9 1 2 7\n"), ion), "1,2,0,9,8,5,1\n1,2,0,9,8,7,1\n");
    EXPECT_EQ(twoHosts(ranged, contact + "a range +0 +9 1 2 7\n").plan().contacts.back().owlt, Duration::seconds(7));
    EXPECT_EQ(loadedRows(twoHosts(ranged, contact), ion), "1,2,0,9,8,5,1\n");
    EXPECT_THAT(findingOf(twoHosts(contact, contact), ion, "missing-range").lines, testing::ElementsAre(2, 5));
    for (const ReadOptions& options : {ReadOptions{}, {.host = "b"}}) {
        const PlanSource lacking = PlanSource::read(twoHosts(ranged, contact).text, options);
        EXPECT_THAT(fixed(lacking, findingOf(lacking, ion, "missing-range"), ion).text,
                    testing::EndsWith("a range +0 +9 2 1 5\n## end ionadmin\n"));
    }
    const PlanSource dated = twoHosts("@ 2031/01/01-00:00:00\n" + ranged, ranged);
    EXPECT_EQ(dated.plan().contacts.back().start, at(0));
    EXPECT_EQ(findingOf(dated, ion, "borrowed-date").line, 7);
}

} // namespace hopscope::test
