#include "core/formats/open.h"

#include "core/text/text_file.h"

namespace hopscope {
namespace {

/// A scenario comes without its text.
Opened readAny(const std::string& text, const std::string& path, const ReadOptions& options, Wanted wanted,
               Progress& progress) {
    const Format& format = chooseFormat(text, options.format, wanted);
    FindingLog log;
    PlanSource source{.options = options, .file = {.format = std::string(format.name)}};
    const Reading reading{text, path, options, log, progress, source.file.facts, source.parts};
    if (const auto* read = std::get_if<Format::GraphReader>(&format.read)) {
        return GraphFile{(*read)(reading), source.file.format, std::move(log).finish()};
    }
    if (const auto* read = std::get_if<Format::ElementsReader>(&format.read)) {
        return ElementsFile{(*read)(reading), std::move(log).finish()};
    }
    source.file.plan = std::get<Format::PlanReader>(format.read)(reading);
    source.file.findings = std::move(log).finish();
    return source;
}

} // namespace

Opened openText(DecodedText decoded, const std::string& path, const ReadOptions& options, Wanted wanted,
                Progress& progress) {
    Opened opened = readAny(decoded.text, path, options, wanted, progress);
    auto* source = std::get_if<PlanSource>(&opened);
    auto* graph = std::get_if<GraphFile>(&opened);
    auto& findings = source != nullptr  ? source->file.findings
                     : graph != nullptr ? graph->findings
                                        : std::get<ElementsFile>(opened).findings;
    findings.insert(findings.begin(), decoded.findings.begin(), decoded.findings.end());
    if (source != nullptr) {
        source->text = std::move(decoded.text);
        source->undecoded = std::move(decoded.undecoded);
        source->codePage = std::move(decoded.codePage);
    }
    return opened;
}

Opened open(const std::string& path, const ReadOptions& options, Wanted wanted, OriginalBytes original,
            Progress& progress) {
    return inFile(path, [&] {
        return openText(decodeText(readFileBytes(path, progress), options.codePage, original), path, options, wanted,
                        progress);
    });
}

PlanFile readPlan(const std::string& text, const ReadOptions& options, Progress& progress) {
    return std::get<PlanSource>(readAny(text, {}, options, {}, progress)).file;
}

PlanFile readPlanFile(const std::string& path, const ReadOptions& options, Progress& progress) {
    return std::get<PlanSource>(open(path, options, {}, OriginalBytes::Drop, progress)).file;
}

} // namespace hopscope
