#include "core/formats/finding_log.h"

#include "core/support/text.h"

#include <algorithm>

namespace hopscope {

void FindingLog::warn(std::string_view code, std::size_t line, std::string_view message) {
    const auto known = std::ranges::find(findings_, code, &Finding::code);
    if (known != findings_.end()) {
        ++repeats_[static_cast<std::size_t>(known - findings_.begin())];
        return;
    }
    findings_.push_back({Severity::Warning, std::string(code), line, std::string(message)});
    repeats_.push_back(0);
}

std::vector<Finding> FindingLog::finish() && {
    for (std::size_t i = 0; i < findings_.size(); ++i) {
        if (repeats_[i] > 0) {
            findings_[i].message += " (and " + grouped(repeats_[i]) + " more like it)";
        }
    }
    return std::move(findings_);
}

} // namespace hopscope
