#include "app/cli/json_out.h"

#include "core/support/text.h"
#include "core/text/json_events.h"

#include <fmt/core.h>

#include <cmath>
#include <utility>

namespace hopscope::cli {

JsonOut::~JsonOut() {
    close('}');
    std::fputc('\n', stdout);
}

JsonOut& JsonOut::key(std::string_view name) {
    open(jsonString(name) + ':');
    return *this;
}

void JsonOut::open(std::string_view start) {
    raw(start);
    follows_ = false;
}

void JsonOut::close(char bracket) {
    follows_ = false;
    raw({&bracket, 1});
}

void JsonOut::raw(std::string_view json) {
    if (std::exchange(follows_, true)) {
        fputc_unlocked(',', stdout);
    }
    fwrite_unlocked(json.data(), 1, json.size(), stdout);
}

void JsonOut::value(std::string_view text) {
    raw(jsonString(text));
}

void JsonOut::value(double number) {
    // Fifteen figures drop the noise of binary fractions: 0.9 × 0.1 is 0.09.
    raw(std::isfinite(number) ? fmt::format("{:.15g}", number) : "null");
}

void JsonOut::value(Rate rate) {
    raw(rate == Rate::unlimited() ? "null" : scaledText(rate.millibits, Rate::decimals));
}

void JsonOut::value(Duration span) {
    raw(span.finite() ? scaledText(span.count, 6) : "null");
}

} // namespace hopscope::cli
