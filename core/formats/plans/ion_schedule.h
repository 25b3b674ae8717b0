#pragma once

#include "core/formats/plans/ion_words.h"
#include "core/formats/source_facts.h"
#include "core/plan/plan_builder.h"
#include "core/text/finding_log.h"

#include <map>
#include <tuple>

namespace hopscope {

/// What ionadmin's commands add up to: contacts and ranges that are added, changed and deleted in turn.
class IonSchedule {
public:
    NodeTable nodes; ///< Every node that a command names. Those left without a contact are dropped at the end.
    std::size_t host = 0;
    std::uint64_t region = 1; ///< No two hosts share one.

    void addContact(const Contact& contact);
    /// A range has a contact's fields, without rate and confidence.
    void addRange(const Contact& range);

    /// These say whether they found their target. Without a start they take all of the pair.
    bool changeContact(NodeId from, NodeId to, Time start, Rate rate, std::optional<double> confidence);
    bool deleteContacts(NodeId from, NodeId to, std::optional<Time> start);
    bool deleteRanges(NodeId from, NodeId to, std::optional<Time> start);

    /// Gives each contact its light time, and counts times from `origin`. `listed` gets the ranges.
    Plan finish(Time origin, IonDialect dialect, FindingLog& log, std::vector<IonRange>& listed) &&;
    IonPair pairOf(NodeId from, NodeId to) {
        return {nodeNumber(nodes[from].id).value_or(0), nodeNumber(nodes[to].id).value_or(0)};
    }

private:
    struct Entry {
        Contact contact;
        std::uint64_t region = 0; ///< Of a range, its host, since ranges hold in every region.
        std::size_t host = 0;
        bool deleted = false;
    };

    /// Entries by identity. Most files never change or delete, so the map is filled only on demand.
    class Ledger {
    public:
        std::vector<Entry> entries;

        Entry* find(std::uint64_t inRegion, NodeId from, NodeId to, Time start);
        bool remove(std::uint64_t inRegion, NodeId from, NodeId to, std::optional<Time> start);

    private:
        using Identity = std::tuple<std::uint64_t, NodeId, NodeId, Time>;
        void catchUp();

        std::multimap<Identity, std::size_t> byIdentity_;
        std::size_t mapped_ = 0;
    };

    Ledger contacts_;
    Ledger ranges_;
};

} // namespace hopscope
