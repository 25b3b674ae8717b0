#include "core/text/finding_log.h"

#include "core/support/text.h"

#include <algorithm>

namespace hopscope {

void FindingLog::warn(std::string_view code, std::size_t line, std::string_view message) {
    const auto known = std::ranges::find(findings_, code, &Finding::code);
    if (known != findings_.end()) {
        ++repeats_[static_cast<std::size_t>(known - findings_.begin())];
        if (known->lines.empty() || known->lines.back() != line) {
            known->lines.push_back(static_cast<std::uint32_t>(line));
        }
        return;
    }
    findings_.push_back(
        {Severity::Warning, std::string(code), line, std::string(message), {static_cast<std::uint32_t>(line)}});
    repeats_.push_back(0);
}

void FindingLog::skip(const InputError& error, std::size_t line) {
    warn("bad-line", line, "this line is skipped: " + error.finding().message);
    std::ranges::find(findings_, "bad-line", &Finding::code)->severity = Severity::Error;
}

void FindingLog::warnOfKey(std::string_view key, std::size_t line, std::string_view format) {
    constexpr std::size_t mostFindings = 8;
    std::string message = inQuotes(key) + " is not a key of " + std::string(format) + ", and is ignored";
    const auto known = std::ranges::find(findings_, message, &Finding::message);
    if (known != findings_.end() || findings_.size() >= mostFindings) {
        ++(known != findings_.end() ? repeats_[static_cast<std::size_t>(known - findings_.begin())] : repeats_.back());
        return;
    }
    findings_.push_back({Severity::Warning, "unknown-key", line, std::move(message)});
    repeats_.push_back(0);
}

std::vector<Finding> FindingLog::finish() && {
    for (std::size_t i = 0; i < findings_.size(); ++i) {
        if (repeats_[i] > 0) {
            findings_[i].message += " (and " + grouped(repeats_[i]) + " more like it)";
        }
    }
    findings_.insert(findings_.end(), kept_.begin(), kept_.end());
    return std::move(findings_);
}

} // namespace hopscope
