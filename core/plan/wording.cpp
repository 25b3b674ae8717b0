#include "core/plan/wording.h"

#include "core/plan/quantities.h"
#include "core/support/text.h"
#include "core/text/calendar.h"

#include <fmt/core.h>

namespace hopscope {
namespace {

std::string clockFace(Duration sinceMidnight, bool brief) {
    const std::int64_t seconds = sinceMidnight.count / Duration::perSecond;
    const std::string minutes = fmt::format("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
    return brief && seconds % 60 == 0 ? minutes : fmt::format("{}:{:02}", minutes, seconds % 60);
}

} // namespace

Wording::Wording(const Plan& plan)
    : plan_(&plan), horizon_(plan.horizon()), countsSeconds_(!plan.epoch && horizon_.end <= Time::seconds(300)) {}

std::string Wording::clock(Time time, bool brief) const {
    if (!time.finite()) {
        return time == Time::infinite() ? "∞" : "never";
    }
    if (countsSeconds_) {
        return scaledText(time.count, 6) + " s";
    }
    if (plan_->epoch) {
        const Utc instant = *plan_->epoch + (time - Time{});
        const bool firstDay = dateText(instant) == dateText(firstInstant());
        return (firstDay ? "" : dayText(instant) + " ") + clockFace(timeOfDay(instant), brief);
    }
    if (time < Time{}) {
        return "-" + clock({-time.count}, brief);
    }
    // The end of a one-day plan reads better as 24:00 than as the next day.
    constexpr Duration day = Duration::seconds(86400);
    const std::int64_t days = time.count <= day.count ? 0 : time.count / day.count;
    return (days == 0 ? "" : fmt::format("{}d ", days)) + clockFace(Duration{time.count} - day * days, brief);
}

std::string Wording::time(Time time) const {
    if (decimals_ == 0 || countsSeconds_ || !time.finite()) {
        return whole(time);
    }
    const std::int64_t micros = std::abs(time.count + plan_->epoch.value_or(Utc{}).count) % Time::perSecond;
    return whole(time) + fmt::format(".{:06}", micros).substr(0, static_cast<std::size_t>(decimals_) + 1);
}

Wording Wording::tellingApart(std::span<const Time> times) const {
    Wording copy = *this;
    copy.decimals_ = 0;
    for (std::size_t i = 1; i < times.size(); ++i) {
        while (copy.decimals_ < 3 && times[i] != times[i - 1] && copy.time(times[i]) == copy.time(times[i - 1])) {
            ++copy.decimals_;
        }
    }
    return copy;
}

std::string Wording::brief(Time time) const {
    return clock(time, true);
}

std::string Wording::interval(Interval interval) const {
    // Both ends or neither, or 00:01:31–00:02 would look reversed.
    const bool round = brief(interval.start) != whole(interval.start) &&
                       (!interval.end.finite() || brief(interval.end) != whole(interval.end));
    const auto bound = [this, round](Time time) {
        return countsSeconds_ && time.finite() ? scaledText(time.count, 6) : clock(time, round);
    };
    return bound(interval.start) + "–" + bound(interval.end);
}

std::string Wording::exact(Time time) const {
    if (countsSeconds_ || !time.finite()) {
        return clock(time, false);
    }
    if (!plan_->epoch) {
        return clock(time, false) + scaledText(std::abs(time.count) % Duration::perSecond, 6).substr(1);
    }
    const Utc instant = *plan_->epoch + (time - Time{});
    std::string text = isoText(instant);
    text.pop_back();
    return dateText(instant) == dateText(firstInstant()) ? text.substr(11) : text.replace(10, 1, " ");
}

Time Wording::parse(std::string_view text) const {
    const Time time = parseTime(text, plan_->epoch);
    const bool reading = text.find(':') != std::string_view::npos && !parseUtc(text);
    return plan_->epoch && reading ? horizon_.start - timeOfDay(firstInstant()) + (time - Time{}) : time;
}

std::string Wording::node(NodeId node) const {
    return printable(terse_ ? plan_->nodes[node].id : plan_->label(node));
}

Wording Wording::terse() const {
    constexpr std::size_t longest = 14;
    Wording copy = *this;
    copy.terse_ = std::ranges::any_of(plan_->nodes, [](const Node& node) { return node.name.size() > longest; }) &&
                  std::ranges::none_of(
                      plan_->nodes, [](const Node& node) { return node.id.size() > longest || nodeNumber(node.id); });
    for (const Contact& contact : plan_->contacts) {
        const std::int64_t micros = contact.owlt.count;
        copy.decimals_ = std::max(copy.decimals_, micros <= 0 || micros >= 1'000'000 ? 0
                                                  : micros >= 100'000                ? 1
                                                  : micros >= 10'000                 ? 2
                                                                                     : 3);
    }
    return copy;
}

std::string Wording::nodes(const std::vector<NodeId>& listed) const {
    std::vector<std::string> names(listed.size());
    std::ranges::transform(listed, names.begin(), [this](NodeId one) { return node(one); });
    return names.empty() ? "none" : joined(names, ", ");
}

std::string Wording::link(NodeId from, NodeId to) const {
    return node(from) + "→" + node(to);
}

std::string Wording::contact(ContactId contact) const {
    const Contact& named = plan_->contacts[contact];
    return link(named.from, named.to) + " " + interval(named.interval());
}

} // namespace hopscope
