#pragma once

#include "core/formats/finding_log.h"
#include "core/formats/plan_file.h"

namespace hopscope {

/// What every reader of plans is given.
struct Reading {
    const std::string& text;
    const ReadOptions& options;
    FindingLog& log;
    Progress& progress;
};

bool looksLikeHopscope(std::string_view text);
Plan readHopscope(const Reading& reading);

bool looksLikeHdtn(std::string_view text);
Plan readHdtn(const Reading& reading);

bool looksLikeIon(std::string_view text);
Plan readIon(const Reading& reading);

} // namespace hopscope
