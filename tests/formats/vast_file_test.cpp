#include "core/formats/plans/plan_writers.h"
#include "core/formats/vast_file.h"
#include "core/plan/irregularities.h"
#include "tests/support/files.h"
#include "tests/support/plans.h"

#include <gtest/gtest.h>

namespace hopscope::test {
namespace {

auto allOf(const Contact& one) {
    return std::tuple(one.from, one.to, one.start, one.end, one.rate.millibits, one.owlt, one.confidence, one.line,
                      one.type);
}

void expectPartOf(const Plan& whole, const PlanStretch& stretch) {
    for (const ContactId id : stretch.plan.contacts.ids()) {
        ASSERT_EQ(allOf(stretch.plan.contacts[id]), allOf(whole.contacts[stretch.inWhole[id]]));
    }
    for (const ContactId id : whole.contacts.ids()) {
        if (whole.contacts[id].end > stretch.span.start && whole.contacts[id].start <= stretch.span.end) {
            ASSERT_EQ(std::ranges::count(stretch.inWhole, id), 1);
        }
    }
    EXPECT_EQ(stretch.plan.horizon(), whole.horizon());
}

} // namespace

TEST(VastFiles, GiveTheWholePlansContactsWhereverThePiecesAreCut) {
    const Scratch scratch;
    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
        Random random(seed);
        Plan plan = tidyPlan(random, 8, 600);
        plan.contacts.back().end = seed % 2 == 0 ? Time::infinite() : plan.contacts.back().end;
        plan.contacts.front().type = plan.typeNamed(seed % 3 == 0 ? "laser" : "");
        const std::string path = scratch.write("plan", compactText(plan, {}));
        const auto file = VastFile::at(path, {}, {100, seed == 1 ? 1 : 1 + random.below(30'000)});
        ASSERT_TRUE(file);
        const Time start = at(random.between(-50, 19'000));
        const auto stretch = file->read({start, start + Duration::seconds(100)});
        ASSERT_TRUE(stretch);
        expectPartOf(readPlanFile(path).plan, *stretch);
    }
}

TEST(VastFiles, VouchForNoFileThatTheWholeReaderRefusesOrWarnsOf) {
    const Scratch scratch;
    Random random(7);
    const std::string sound = compactText(tidyPlan(random, 8, 60), {});
    int left = 0;
    int taken = 0;
    for (int round = 0; round < 600; ++round) {
        std::string text = sound;
        const std::size_t line = text.find('\n', random.below(text.size() - 1));
        const std::size_t place =
            round % 2 == 0 ? random.below(text.size()) : std::min(text.size() - 1, line + random.below(6));
        text[place] = std::string_view("01234567- \n\rx").at(random.below(13));
        text.resize(round % 50 == 0 ? place : text.size());
        const std::string path = scratch.write("plan", text);
        const auto file = VastFile::at(path, {}, {100, 3000});
        const auto stretch = file ? file->read({at(300), at(330)}) : std::nullopt;
        ++(stretch ? taken : left);
        if (stretch) {
            const Indexed whole(readPlanFile(path).plan);
            EXPECT_FALSE(irregularitiesOf(whole.index).summary()) << "round " << round;
            expectPartOf(whole.plan, *stretch);
        }
    }
    EXPECT_GT(left, 100);
    EXPECT_GT(taken, 100);
}

} // namespace hopscope::test
