#include "core/temporal/lag_clock.h"

namespace hopscope {

LagClock::LagClock(NodeId self, std::size_t nodes, Duration zeta)
    : self_(self), zeta_(zeta), levelLimit_(zeta == Duration{} ? 1 : nodes), entries_(nodes), levelInDoubt_(nodes) {
    entries_[self].level = 0;
}

void LagClock::onAppearance(NodeId neighbour) {
    neighbours_[neighbour] = nullptr;
    appeared_.push_back(neighbour);
}

void LagClock::onDisappearance(NodeId neighbour) {
    neighbours_.erase(neighbour);
    for (const NodeId source : entries_.ids()) {
        levelInDoubt_[source] |= entries_[source].levelProxy == neighbour ? 1 : 0;
    }
}

void LagClock::onReception(NodeId neighbour, std::shared_ptr<const ClockMessage> vector) {
    auto& known = neighbours_.at(neighbour);
    if (!known || known->levels != vector->levels) {
        for (const NodeId source : entries_.ids()) {
            // Only the proxy's level, or one that is as good, can change the outcome.
            const Entry& entry = entries_[source];
            const bool matters = entry.levelProxy == neighbour || vector->levels[source] < entry.level;
            levelInDoubt_[source] |= matters && (!known || known->levels[source] != vector->levels[source]) ? 1 : 0;
        }
    }
    known = vector;
    received_.emplace_back(neighbour, std::move(vector));
}

void LagClock::mergeDates(Time now, News& news) {
    for (Entry& entry : entries_) {
        entry.date = std::max(entry.date, directView(entry.level, now));
    }
    const Time sent = now - zeta_;
    for (const auto& [neighbour, vector] : received_) {
        for (const NodeId source : entries_.ids()) {
            if (Entry& entry = entries_[source]; vector->ages[source] != Duration::infinite() &&
                                                 sent.count - vector->ages[source].count > entry.date.count) {
                entry.date = sent - vector->ages[source];
                entry.dateProxy = neighbour;
                news.dateRaised.push_back(source);
            }
        }
    }
    received_.clear();
    std::ranges::sort(news.dateRaised);
    news.dateRaised.erase(std::unique(news.dateRaised.begin(), news.dateRaised.end()), news.dateRaised.end());
}

void LagClock::recomputeLevels(News& news) {
    for (const NodeId source : entries_.ids()) {
        if (std::exchange(levelInDoubt_[source], 0) == 0 || source == self_) {
            continue;
        }
        Entry& entry = entries_[source];
        std::size_t level = levelLimit_;
        NodeId proxy;
        for (const auto& [neighbour, vector] : neighbours_) {
            // Among equals the proxy stays, which spares a message.
            if (const std::size_t offered = vector ? vector->levels[source] + std::size_t{1} : levelLimit_;
                offered < level || (offered == level && proxy.valid() && neighbour == entry.levelProxy)) {
                level = offered;
                proxy = neighbour;
            }
        }
        if (const Level found = proxy.valid() ? static_cast<Level>(level) : noLevel;
            found != entry.level || proxy != entry.levelProxy) {
            entry.level = found;
            entry.levelProxy = proxy;
            news.levelChanged.push_back(source);
        }
    }
}

LagClock::News LagClock::update(Time now) {
    News news;
    mergeDates(now, news);
    recomputeLevels(news);
    news.recipients = std::exchange(appeared_, {});
    if (!news.levelChanged.empty() || !news.dateRaised.empty()) {
        news.recipients.clear();
        for (const auto& [neighbour, vector] : neighbours_) {
            news.recipients.push_back(neighbour);
        }
    }
    return news;
}

std::shared_ptr<const ClockMessage> LagClock::message(Time now) const {
    auto vector = std::make_shared<ClockMessage>();
    vector->levels.reserve(entries_.size());
    vector->ages.reserve(entries_.size());
    for (const Entry& entry : entries_) {
        vector->levels.push_back(entry.level);
        vector->ages.push_back(now - entry.date);
    }
    return vector;
}

} // namespace hopscope
