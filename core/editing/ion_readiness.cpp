#include "core/editing/ion_readiness.h"

#include "core/formats/plans/ion_words.h"
#include "core/support/text.h"
#include "core/text/calendar.h"
#include "core/text/text_file.h"
#include <chrono>
#include <cmath>
#include <filesystem>
#include <fmt/format.h>

namespace hopscope {
namespace {

// Measured on ION 4.1.3: the default heap holds 13,089 contacts, and the working memory 5,773 with a range each.
double heapShare(const IonMemory& memory) {
    return static_cast<double>(memory.contacts + memory.ranges) / 13'089;
}

double workingShare(const IonMemory& memory) {
    const double contactShare = 1.0 / 13'089; // At most, since that many fit.
    return static_cast<double>(memory.contacts) * contactShare +
           static_cast<double>(memory.ranges) * (1.0 / 5'773 - contactShare);
}

std::int64_t withSpare(double share, std::int64_t usual) {
    return std::max(usual, static_cast<std::int64_t>(std::ceil(share * 12.5)) * usual / 10);
}

} // namespace

IonMemory IonMemory::of(std::string_view ionText) {
    IonMemory memory;
    forEachLine(ionText, Progress::ignored(), [&](std::string_view line, std::size_t /*number*/) {
        if (const Words words = splitWords(line); isScheduleCommand(words) && verbOf(words) == 'a') {
            ++(words[1] == "range" ? memory.ranges : memory.contacts);
        }
    });
    return memory;
}

bool IonMemory::pastDefault() const {
    return contacts > 13'089 || workingShare(*this) > 1.000001;
}

std::string IonMemory::configText() const {
    return fmt::format("heapWords {}\nwmSize {}\n", withSpare(heapShare(*this), 250'000),
                       withSpare(workingShare(*this), 5'000'000));
}

std::string keepingOtherSettings(const std::string& configPath, std::string settings) {
    std::error_code absent;
    forEachLine(std::filesystem::is_regular_file(configPath, absent) ? readFileBytes(configPath) : "",
                Progress::ignored(), [&](std::string_view line, std::size_t /*number*/) {
                    if (const Words words = splitWords(line);
                        words.empty() || (words[0] != "heapWords" && words[0] != "wmSize")) {
                        settings.append(line).append("\n");
                    }
                });
    return settings;
}

bool startsInThePast(const Plan& plan) {
    return plan.epoch && !plan.contacts.empty() &&
           *plan.epoch + (plan.extent().start - Time{}) <
               Utc::seconds(std::chrono::system_clock::to_time_t(std::chrono::system_clock::now()));
}

std::vector<std::string> ionWarnings(std::string_view text, const Plan& plan) {
    std::vector<std::string> warnings;
    if (const IonMemory memory = IonMemory::of(text); memory.pastDefault()) {

        warnings.push_back(fmt::format(
            "ION's default memory does not hold {} and {}; its ionconfig needs about heapWords {} and wmSize {}",
            counted(memory.contacts, "contact"), counted(memory.ranges, "range"), withSpare(heapShare(memory), 250'000),
            withSpare(workingShare(memory), 5'000'000)));
    }
    if (plan.epoch && startsInThePast(plan)) {
        warnings.push_back("The plan starts in the past, on " + dateText(*plan.epoch + (plan.extent().start - Time{})) +
                           ", and ION drops contacts that are over");
    }
    bool initialises = false;
    forEachLine(text, Progress::ignored(), [&](std::string_view line, std::size_t /*number*/) {
        initialises = initialises || trimmed(line).starts_with('1');
    });
    if (!initialises) {
        warnings.emplace_back("There is no initialisation line, so only a running node can load it");
    }
    return warnings;
}

} // namespace hopscope
