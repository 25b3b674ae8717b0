#include "app/session/plan_preview.h"

#include "core/plan/quantities.h"
#include "widgets/base/plan_data.h"

namespace hopscope {

TableRows previewRows(std::string_view text, const ReadOptions& options) {
    constexpr std::size_t sampleBytes = 20'000;
    const auto data = std::make_shared<const PlanData>(
        readPlan(std::string(text.size() > sampleBytes ? text.substr(0, text.rfind('\n', sampleBytes)) : text), options)
            .plan,
        Progress::ignored(), Positions{});
    const std::span contacts =
        std::span(data->plan.contacts).first(std::min<std::size_t>(data->plan.contacts.size(), 6));
    return {std::vector<Contact>(contacts.begin(), contacts.end()),
            {{tr("Link"), [data](const Contact& one) { return data->words.link(one.from, one.to); }},
             {tr("Start"), &Contact::start, timeWriter(data)},
             {tr("End"), &Contact::end, timeWriter(data, tr("forever"))},
             {tr("Rate"), &Contact::rate, rateText},
             {tr("Light time"), &Contact::owlt, durationText}}};
}

} // namespace hopscope
