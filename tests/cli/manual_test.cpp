#include "core/text/text_file.h"
#include "tests/cli/run_cli.h"

#include <gmock/gmock.h>

#include <fstream>

namespace hopscope::test {

TEST(Manual, ItsCommandsRun) {
    int commands = 0;
    const Scratch scratch;
    for (const auto& page : {sourcePath("README.md"), sourcePath("docs/commands.md"), sourcePath("docs/tutorial.md")}) {
        std::ifstream file(page);
        for (std::string line; std::getline(file, line);) {
            if (!line.starts_with("hopscope-cli ") && !line.starts_with("./run cli ")) {
                continue;
            }
            std::vector<std::string> arguments;
            for (const std::string_view word : quotedWords(std::string_view(line).substr(line.find("cli ") + 4))) {
                arguments.push_back(word.starts_with("plans/")                            ? sourcePath(word)
                                    : word.ends_with(".json") || word.ends_with(".ionrc") ? scratch.path(word)
                                                                                          : std::string(word));
            }
            const Outcome outcome = cli(arguments);
            EXPECT_EQ(outcome.status, 0) << line;
            // Writing for other software notes what that loses.
            EXPECT_TRUE(line.find("--ready") != std::string::npos ? outcome.err.find("warning:") == std::string::npos
                                                                  : outcome.err.empty())
                << line << outcome.err;
            ++commands;
        }
    }
    EXPECT_GE(commands, 5);
}

} // namespace hopscope::test
