#include "tests/cli/run_cli.h"

#include <gmock/gmock.h>

#include <fstream>

namespace hopscope::test {

TEST(Manual, ItsCommandsRun) {
    int commands = 0;
    for (const auto& page : {sourcePath("README.md"), sourcePath("docs/commands.md")}) {
        std::ifstream file(page);
        for (std::string line; std::getline(file, line);) {
            if (!line.starts_with("hopscope-cli ") && !line.starts_with("./run cli ")) {
                continue;
            }
            std::vector<std::string> arguments;
            for (const std::string_view word : quotedWords(std::string_view(line).substr(line.find("cli ") + 4))) {
                arguments.push_back(word.starts_with("plans/") ? sourcePath(word) : std::string(word));
            }
            const Outcome outcome = cli(arguments);
            EXPECT_EQ(outcome.status, 0) << line;
            EXPECT_EQ(outcome.err, "") << line;
            ++commands;
        }
    }
    EXPECT_GE(commands, 5);
}

} // namespace hopscope::test
