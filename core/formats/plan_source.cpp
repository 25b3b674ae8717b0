#include "core/formats/plan_source.h"

#include "core/formats/text_file.h"

namespace hopscope {

PlanSource PlanSource::read(std::string bytes, const ReadOptions& options, Progress& progress) {
    PlanSource source{decodeText(bytes), {}, options};
    source.undecoded = bytes == source.text ? std::string() : std::move(bytes);
    source.file = readPlan(source.text, options, progress);
    return source;
}

} // namespace hopscope
