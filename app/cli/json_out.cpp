#include "app/cli/json_out.h"

#include "core/support/text.h"

#include <fmt/core.h>
#include <rapidjson/filewritestream.h>
#include <rapidjson/writer.h>

#include <array>
#include <cmath>

namespace hopscope::cli {

struct JsonOut::Writer {
    std::array<char, 16384> buffer{};
    rapidjson::FileWriteStream stream{stdout, buffer.data(), buffer.size()};
    rapidjson::Writer<rapidjson::FileWriteStream> json{stream};
};

JsonOut::JsonOut() : writer_(std::make_unique<Writer>()) {
    open('{');
}

JsonOut::~JsonOut() {
    close('}');
    writer_->stream.Put('\n');
    writer_->stream.Flush();
}

JsonOut& JsonOut::key(std::string_view name) {
    value(name);
    return *this;
}

void JsonOut::open(char bracket) {
    bracket == '{' ? writer_->json.StartObject() : writer_->json.StartArray();
}

void JsonOut::close(char bracket) {
    bracket == '}' ? writer_->json.EndObject() : writer_->json.EndArray();
}

void JsonOut::raw(std::string_view json) {
    writer_->json.RawValue(json.data(), json.size(), rapidjson::kNumberType);
}

void JsonOut::value(std::string_view text) {
    writer_->json.String(text.empty() ? "" : text.data(), static_cast<rapidjson::SizeType>(text.size()));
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
