#include "core/temporal/parent_finder.h"

namespace hopscope {

ParentFinder::ParentFinder(const LagClock& clock, NodeId self, bool instantaneous)
    : clock_(&clock), instantaneous_(instantaneous) {
    for (const NodeId source : clock.entries().ids()) {
        const LagClock::Entry& entry = clock.entries()[source];
        sources_.push_back({source == self ? noLevel : entry.level, entry.levelProxy});
    }
}

void ParentFinder::updateRecord(Source& source, Time now) const {
    if (const Time view = clock_->directView(source.level, now);
        view > (source.records.empty() ? Time::never() : source.records.back().date)) {
        source.records.push_back({view, source.directProxy});
    }
}

void ParentFinder::observe(const LagClock::News& news, Time now) {
    for (const NodeId changed : news.levelChanged) {
        Source& source = sources_[changed];
        updateRecord(source, now);
        source.level = clock_->entries()[changed].level;
        source.directProxy = clock_->entries()[changed].levelProxy;
    }
    for (const NodeId raised : news.dateRaised) {
        if (const LagClock::Entry& entry = clock_->entries()[raised];
            entry.date > clock_->directView(entry.level, now)) {
            updateRecord(sources_[raised], now);
            sources_[raised].records.push_back({instantaneous_ ? entry.date + tick : entry.date, entry.dateProxy});
        }
    }
}

void ParentFinder::finish(Time now, std::optional<Duration> period) {
    for (Source& source : sources_) {
        updateRecord(source, now);
        if (period && !source.records.empty()) {
            source.firstDate = source.records.back().date - *period;
            std::erase_if(source.records, [&source](const Record& record) { return record.date <= source.firstDate; });
        }
    }
}

std::vector<Claim> ParentFinder::parents(NodeId source) const {
    std::vector<Claim> claims;
    Time start = sources_[source].firstDate;
    for (const Record& record : records(source)) {
        claims.push_back({{std::exchange(start, record.date), record.date}, record.parent});
    }
    return claims;
}

std::map<NodeId, std::shared_ptr<const ChildNotice>> ParentFinder::notices() const {
    std::map<NodeId, ChildNotice> gathered;
    for (const NodeId source : sources_.ids()) {
        for (const Claim& claim : parents(source)) {
            gathered[claim.node].emplace_back(source, claim.dates);
        }
    }
    std::map<NodeId, std::shared_ptr<const ChildNotice>> shared;
    for (auto& [parent, notice] : gathered) {
        shared[parent] = std::make_shared<const ChildNotice>(std::move(notice));
    }
    return shared;
}

} // namespace hopscope
