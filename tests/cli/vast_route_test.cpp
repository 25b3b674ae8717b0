#include "tests/cli/run_cli.h"
#include "tests/support/plans.h"

#include <gmock/gmock.h>

namespace hopscope::test {

/// Standard input is always read whole.
TEST(VastRoutes, AreThoseOfTheWholePlan) {
    const Scratch scratch;
    const std::string text = vastText();
    const std::string path = scratch.write("vast.hopscope", text);
    const auto answerOf = [](const Outcome& outcome) {
        nlohmann::json answer = outcome.json();
        answer.erase("stats");
        return std::tuple(outcome.status, outcome.err, answer);
    };
    for (const std::vector<std::string>& asked : std::vector<std::vector<std::string>>{
             {"--at", "23:30:00", "-k", "3", "--distinct"}, {"--size", "2400", "--at", "90000"}, {"--ttl", "1"}}) {
        std::vector<std::string> arguments{"route", path, "--from", "1", "--to", "11", "--json"};
        arguments.insert(arguments.end(), asked.begin(), asked.end());
        // The whole plan takes over 300 MB, and is needed to say why there is no route.
        const Outcome quick = cliWithin(asked.front() == "--ttl" ? 2000 : 250, arguments);
        arguments[1] = "-";
        EXPECT_EQ(answerOf(quick), answerOf(cli(arguments, text))) << asked.front();
        EXPECT_EQ(quick.status, asked.front() == "--ttl" ? 1 : 0);
    }
}

TEST(VastRoutes, AreRefusedForDamageFarFromThem) {
    const Scratch scratch;
    std::string text = vastText();
    text[text.size() - 3] = 'x';
    const Outcome outcome = cli({"route", scratch.write("vast.hopscope", text), "--from", "1", "--to", "2"});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err,
                testing::HasSubstr("vast.hopscope:" + std::to_string(std::ranges::count(text, '\n')) + ": "));
}

} // namespace hopscope::test
