#pragma once

#include "core/support/finding.h"

#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <vector>

// Commands describe themselves in these plain terms, so that main.cpp alone pays for including CLI11.
namespace hopscope::cli {

enum class Exit { Done = 0, NothingFound = 1, BadInput = 2 };

struct Option {
    enum class Kind { Value, Required, Repeated, Flag };
    std::string name; ///< `--at`, or `PLAN` for a positional argument.
    std::string placeholder;
    std::string help;
    Kind kind = Kind::Value;
    std::vector<std::string> choices;
};

/// What the user gave, as text, by option name.
class Arguments {
public:
    std::map<std::string, std::vector<std::string>> given;

    bool has(const std::string& name) const { return given.contains(name); }
    std::string text(const std::string& name, const std::string& fallback = {}) const {
        return has(name) ? given.at(name).back() : fallback;
    }
    std::vector<std::string> all(const std::string& name) const {
        return has(name) ? given.at(name) : std::vector<std::string>{};
    }

    /// `parse(text)`, or none if the option is absent. An InputError gets the option's name.
    template <class Parse>
    auto parsed(const std::string& name, Parse parse) const -> std::optional<decltype(parse(name))> {
        if (!has(name)) {
            return std::nullopt;
        }
        try {
            return parse(text(name));
        } catch (const InputError& error) {
            throw InputError(error.finding().code, name + ": " + error.what());
        }
    }

    /// A whole number from `least` to `most`.
    std::optional<std::uint64_t> whole(const std::string& name, std::uint64_t least, std::uint64_t most) const;
    std::optional<double> real(const std::string& name, double least, double most) const;
    std::optional<std::uint64_t> seed() const { return whole("--seed", 0, std::numeric_limits<std::uint64_t>::max()); }
};

struct Command {
    std::string name;
    std::string summary;
    std::vector<Option> options;
    Exit (*run)(const Arguments& arguments);
};

template <class Item>
std::vector<Item> operator+(std::vector<Item> first, const std::vector<Item>& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

Command infoCommand();
Command contactsCommand();
Command routeCommand();
Command traceCommand();
Command trafficCommand();
Command simulateCommand();
Command mergeCommand();
Command capacityCommand();
Command journeysCommand();
Command lagsCommand();
Command broadcastCommand();
Command backboneCommand();
Command circuitsCommand();
Command layersCommand();
Command multipathCommand();
Command checkCommand();
Command convertCommand();
Command orbitsCommand();
Command scheduleCommand();
Command generateCommand();

} // namespace hopscope::cli
