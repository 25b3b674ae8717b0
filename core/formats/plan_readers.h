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
    SourceFacts& facts;
};

/// For formats that do not say what their times count from. No relative plan starts after 31 years.
void assumeUnixTimeIfLate(Plan& plan);
/// At least four, if the text has them, without `#` comments.
std::vector<std::string_view> firstWords(std::string_view text);

bool looksLikeCompact(std::string_view text);
Plan readCompact(const Reading& reading);

bool looksLikeHopscope(std::string_view text);
Plan readHopscope(const Reading& reading);

bool looksLikeHdtn(std::string_view text);
Plan readHdtn(const Reading& reading);

bool looksLikeIon(std::string_view text);
Plan readIon(const Reading& reading);

bool looksLikePyCgr(std::string_view text);
Plan readPyCgr(const Reading& reading);

bool looksLikeDtnSim(std::string_view text);
Plan readDtnSim(const Reading& reading);

bool looksLikeTvg(std::string_view text);
Plan readTvg(const Reading& reading);

bool looksLikeAsabr(std::string_view text);
Plan readAsabr(const Reading& reading);

bool looksLikeOneTrace(std::string_view text);
Plan readOneTrace(const Reading& reading);

bool looksLikeIntervalTable(std::string_view text);
Plan readIntervalTable(const Reading& reading);

bool looksLikeAccessReport(std::string_view text);
Plan readAccessReport(const Reading& reading);

} // namespace hopscope
