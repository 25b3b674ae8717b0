#include "core/formats/open.h"

#include "core/formats/plans/ccsds.h"
#include "core/scenario/slips.h"
#include "core/text/text_file.h"

#include <filesystem>

namespace hopscope {
namespace {

/// A scenario comes without its text.
Opened readAny(const std::string& text, const std::string& path, const ReadOptions& options, Wanted wanted,
               Progress& progress) {
    const Format& format =
        chooseFormat(text, options.format.empty() && !options.table.columns.empty() ? "csv" : options.format, wanted);
    FindingLog log;
    PlanSource source{.options = options, .file = {.format = std::string(format.name)}};
    const Reading reading{text, path, options, log, progress, source.file.facts, source.parts};
    if (const auto* read = std::get_if<Format::GraphReader>(&format.read)) {
        return GraphFile{(*read)(reading), source.file.format, std::move(log).finish()};
    }
    if (const auto* read = std::get_if<Format::ElementsReader>(&format.read)) {
        ElementsFile file{(*read)(reading), std::move(log).finish(), source.file.format};
        file.text = file.catalogue.ephemerides.empty() ? "" : text;
        return file;
    }
    if (const auto* read = std::get_if<Format::StationsReader>(&format.read)) {
        return StationsFile{(*read)(reading), std::move(log).finish(), source.file.format};
    }
    source.file.plan = std::get<Format::PlanReader>(format.read)(reading);
    source.file.findings = std::move(log).finish();
    source.path = path;
    for (Slip& slip : slipsOf(source.file.plan, source.parts)) {
        if (format.name == "ccsds") {
            slip.finding.file =
                std::filesystem::path(path).replace_filename(slip.inPolicy ? "policy.json" : "traffic.json").string();
        }
        source.file.findings.push_back(std::move(slip.finding));
    }
    return source;
}

} // namespace

Opened openText(DecodedText decoded, const std::string& path, const ReadOptions& options, Wanted wanted,
                Progress& progress) {
    Opened opened = readAny(decoded.text, path, options, wanted, progress);
    auto* source = std::get_if<PlanSource>(&opened);
    auto& findings = std::visit(
        []<class File>(File& file) -> std::vector<Finding>& {
            if constexpr (std::is_same_v<File, PlanSource>) {
                return file.file.findings;
            } else {
                return file.findings;
            }
        },
        opened);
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
    const std::string file = inFile(path, [&] { return ScenarioPath::of(path).table(); });
    return inFile(file, [&] {
        return openText(decodeText(readFileBytes(file, progress), options.codePage, original), file, options, wanted,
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
