#include "core/formats/plan_source.h"

#include "core/formats/plan_writers.h"

namespace hopscope {

PlanSource PlanSource::read(DecodedText decoded, const ReadOptions& options, Progress& progress) {
    PlanSource source{std::move(decoded.text), std::move(decoded.undecoded), std::move(decoded.codePage), options};
    source.file = readPlan(source.text, options, progress);
    source.file.findings.insert(source.file.findings.begin(), decoded.findings.begin(), decoded.findings.end());
    return source;
}

PlanSource PlanSource::read(std::string bytes, const ReadOptions& options, Progress& progress) {
    return read(decodeText(std::move(bytes), options.codePage), options, progress);
}

PlanSource PlanSource::of(Plan plan, bool compact, Progress& progress) {
    std::string text = compact ? compactText(plan) : hopscopeText(plan);
    plan = {};
    return read(std::move(text), {compact ? "compact" : "hopscope"}, progress);
}

PlanSource PlanSource::ofHost(const std::string& host, Progress& progress) const {
    ReadOptions own = options;
    own.format = file.format;
    own.host = host;
    return read(bytes(), own, progress);
}

std::string PlanSource::encoded(std::string rewritten) const {
    if (hasCarriageReturns()) {
        std::string lines;
        for (const char& c : rewritten) {
            lines += c == '\n' ? std::string_view("\r\n") : std::string_view(&c, 1);
        }
        rewritten = std::move(lines);
    }
    return encodeText(std::move(rewritten), codePage);
}

} // namespace hopscope
