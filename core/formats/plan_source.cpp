#include "core/formats/plan_source.h"

#include "core/formats/plan_writers.h"
#include "core/formats/text_file.h"

namespace hopscope {

PlanSource PlanSource::read(std::string bytes, const ReadOptions& options, Progress& progress) {
    PlanSource source{decodeText(bytes), {}, options};
    bytes == source.text ? std::string().swap(bytes) : source.undecoded.swap(bytes);
    source.file = readPlan(source.text, options, progress);
    return source;
}

PlanSource PlanSource::of(Plan plan, bool compact, Progress& progress) {
    std::string text = compact ? compactText(plan) : hopscopeText(plan);
    plan = {};
    return read(std::move(text), {compact ? "compact" : "hopscope"}, progress);
}

} // namespace hopscope
