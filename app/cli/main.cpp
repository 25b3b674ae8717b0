#include "app/cli/command.h"

#include <CLI/CLI.hpp>

#include <cstdio>
#include <iostream>

namespace hopscope::cli {
namespace {

constexpr const char* programName = "hopscope-cli";

void declare(CLI::App& parser, const Option& option, Arguments& arguments) {
    const auto store = [&arguments, name = option.name](const std::vector<std::string>& values) {
        arguments.given[name] = values;
    };
    if (option.kind == Option::Kind::Flag) {
        parser.add_flag_callback(option.name, [store] { store({""}); }, option.help);
        return;
    }
    CLI::Option* added = parser.add_option_function<std::vector<std::string>>(option.name, store, option.help);
    added->type_name(option.placeholder)
        ->expected(1)
        ->allow_extra_args(false)
        ->required(option.kind == Option::Kind::Required);
    if (option.kind == Option::Kind::Repeated && !option.name.starts_with('-')) {
        added->expected(1, -1)->allow_extra_args()->required();
    }
    added->multi_option_policy(option.kind == Option::Kind::Repeated ? CLI::MultiOptionPolicy::TakeAll
                                                                     : CLI::MultiOptionPolicy::Throw);
    if (!option.choices.empty()) {
        added->transform(CLI::IsMember(option.choices, CLI::ignore_case));
    }
}

Exit fail(const std::string& file, const Finding& finding) {
    std::cerr << diagnostic(file.empty() ? programName : file, finding) << '\n';
    return Exit::BadInput;
}

Exit dispatch(int argc, char** argv) {
    const std::vector commands{infoCommand(),     contactsCommand(), routeCommand(),     traceCommand(),
                               trafficCommand(),  simulateCommand(), mergeCommand(),     capacityCommand(),
                               journeysCommand(), lagsCommand(),     broadcastCommand(), backboneCommand(),
                               circuitsCommand(), layersCommand(),   multipathCommand(), checkCommand(),
                               convertCommand(),  orbitsCommand(),   scheduleCommand(),  generateCommand()};
    CLI::App parser("Routes through networks whose links come and go.", programName);
    parser.set_version_flag("--version", "Hopscope " HOPSCOPE_VERSION);
    parser.footer("Exit status: 0 done, 1 nothing found or check found an error, 2 bad usage or unreadable input.");
    parser.require_subcommand(0, 1);
    Arguments arguments;
    for (const Command& command : commands) {
        CLI::App* subcommand = parser.add_subcommand(command.name, command.summary);
        for (const Option& option :
             command.options + std::vector<Option>{{"--json", "", "Print JSON", Option::Kind::Flag}}) {
            declare(*subcommand, option, arguments);
        }
    }
    try {
        parser.parse(argc, argv);
    } catch (const CLI::Success& request) {
        parser.exit(request);
        return Exit::Done;
    } catch (const CLI::ParseError& error) {
        throw InputError("usage", std::string(error.what()) + "; see --help");
    }
    for (const Command& command : commands) {
        if (parser.got_subcommand(command.name)) {
            return command.run(arguments);
        }
    }
    std::cerr << parser.help();
    return Exit::BadInput;
}

Exit run(int argc, char** argv) {
    try {
        const Exit status = dispatch(argc, argv);
        if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
            throw InputError("unwritable", "cannot write the output: " + std::generic_category().message(errno));
        }
        return status;
    } catch (const InputError& error) {
        Finding finding = error.finding();
        finding.message += error.skippable ? "; --skip-bad-lines reads the rest" : "";
        return fail(error.file(), finding);
    } catch (const std::bad_alloc&) {
        return fail({}, {Severity::Error, "memory", 0, "there is not enough memory for this input"});
    } catch (const std::exception& error) {
        return fail({}, {Severity::Error, "failed", 0, error.what()});
    }
}

} // namespace
} // namespace hopscope::cli

int main(int argc, char** argv) {
    return static_cast<int>(hopscope::cli::run(argc, argv));
}
