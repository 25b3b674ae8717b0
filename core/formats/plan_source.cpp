#include "core/formats/plan_source.h"

#include "core/formats/open.h"
#include "core/formats/plans/plan_writers.h"

namespace hopscope {

PlanSource PlanSource::read(DecodedText decoded, const ReadOptions& options, Progress& progress) {
    return std::get<PlanSource>(openText(std::move(decoded), {}, options, {}, progress));
}

PlanSource PlanSource::read(std::string bytes, const ReadOptions& options, Progress& progress) {
    return read(decodeText(std::move(bytes), options.codePage), options, progress);
}

PlanSource PlanSource::of(Plan plan, const ScenarioParts& parts, bool compact, Progress& progress) {
    std::string text = compact ? compactText(plan, parts) : hopscopeText(plan, parts);
    plan = {};
    return read(std::move(text), {compact ? "compact" : "hopscope"}, progress);
}

std::string PlanSource::formatWith(const ScenarioParts& changed) const {
    return (changed == parts && file.format != "ccsds" && file.format != "mission") || file.format == "hopscope" ||
                   file.format == "compact"
               ? file.format
           : wantsCompact(plan()) ? "compact"
                                  : "hopscope";
}

std::string PlanSource::withSections(const SectionChange& change, Progress& progress) const {
    ReadOptions own = options;
    own.format = file.format;
    std::string changed;
    std::string_view rest = text;
    std::size_t line = 1;
    const auto takeUntil = [&](std::size_t end) {
        std::size_t length = 0;
        for (; line < end && length < rest.size(); ++line) {
            length = std::min(rest.find('\n', length), rest.size() - 1) + 1;
        }
        return std::exchange(rest, rest.substr(length)).substr(0, length);
    };
    for (const IonSection& section : file.facts.sections) {
        progress.check();
        changed += takeUntil(section.firstLine);
        DecodedText lines{std::string(takeUntil(section.lastLine + 1))};
        const auto command = std::ranges::lower_bound(file.facts.commands, section.firstLine, {}, &IonCommand::line);
        changed += command == file.facts.commands.end() || command->line > section.lastLine
                       ? lines.text
                       : change(section, read(std::move(lines), own, progress));
    }
    return changed.append(rest);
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
