#include "tests/cli/run_cli.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

namespace hopscope::test {

Outcome program(std::vector<std::string> arguments, std::string_view input) {
    const Scratch scratch;
    std::vector<char*> argv(arguments.size() + 1);
    std::ranges::transform(arguments, argv.begin(), [](std::string& argument) { return argument.data(); });
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, 0, scratch.write("in", input).c_str(), O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&files, 1, scratch.write("out", "").c_str(), O_WRONLY, 0);
    posix_spawn_file_actions_addopen(&files, 2, scratch.write("err", "").c_str(), O_WRONLY, 0);
    pid_t child = 0;
    int status = 0;
    const bool ran = posix_spawnp(&child, argv[0], &files, nullptr, argv.data(), environ) == 0 &&
                     waitpid(child, &status, 0) == child;
    posix_spawn_file_actions_destroy(&files);
    return {ran && WIFEXITED(status) ? WEXITSTATUS(status) : -1, contentOf(scratch.path("out")),
            contentOf(scratch.path("err"))};
}

Outcome cli(std::vector<std::string> arguments, std::string_view input) {
    arguments.insert(arguments.begin(), HOPSCOPE_CLI);
    return program(std::move(arguments), input);
}

Outcome cliWithin(std::size_t megabytes, std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), HOPSCOPE_CLI);
    if (canCapMemory) {
        arguments.insert(arguments.begin(), {"/usr/bin/prlimit", "--as=" + std::to_string(megabytes << 20)});
    }
    return program(std::move(arguments), {});
}

} // namespace hopscope::test
