#include "widgets/base/time_axis.h"

#include "core/text/calendar.h"
#include "widgets/base/plain_text.h"

#include <QRegularExpression>
#include <cmath>

namespace hopscope {

double roundStep(double least) {
    for (const double step :
         {1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200, 86400}) {
        if (step >= least && least > 0.5) {
            return step;
        }
    }
    const double unit = least > 1 ? 86'400 : 1;
    const double power = std::pow(10, std::floor(std::log10(std::max(1e-6, least) / unit))) * unit;
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

QString tickLabel(const Wording& words, Time time, double step) {
    QString text = qs(step < 1 ? words.exact(time) : step < 60 ? words.time(time) : words.brief(time));
    if (words.countsSeconds()) {
        return text;
    }
    // Midnight goes by its day, and other times leave the day to it.
    const bool midnight = text.section(' ', -1).count(QRegularExpression("[1-9]")) == 0;
    const QString day =
        words.plan().epoch ? qs(dayText(*words.plan().epoch + (time - Time{}))) : text.section(' ', 0, -2);
    return midnight && !day.isEmpty() ? day : text.section(' ', -1);
}

std::vector<std::pair<Time, QString>> timeTicks(const Wording& words, Interval view, double pixels) {
    const double seconds = view.length().inSeconds();
    const double step = roundStep(seconds / std::max(2.0, pixels / (seconds < 10 ? 125 : 95)));
    const std::int64_t micros = std::max<std::int64_t>(1, std::llround(step * Time::perSecond));
    const std::int64_t offset = timeOfDay(words.plan().epoch.value_or(Utc{})).count;
    std::vector<std::pair<Time, QString>> ticks;
    for (Time time{(view.start.count + offset) / micros * micros - offset}; time <= view.end;
         time = time + Duration{micros}) {
        if (time >= view.start) {
            ticks.emplace_back(time, tickLabel(words, time, step));
        }
    }
    return ticks;
}

} // namespace hopscope
