#pragma once

#include "core/checking/target.h"
#include <map>

namespace hopscope {

/// ION's table of ranges, with the mirrored ones.
class IonRangeTable {
public:
    explicit IonRangeTable(const Target& target) : usesLater_(target.usesLaterRange()) {}
    /// The ranges must outlive it.
    IonRangeTable(std::span<const IonRange> ranges, const Target& target);

    /// The range must outlive it.
    void add(const IonRange& range);
    /// Without a start, all of the pair.
    void remove(IonPair nodes, std::optional<Time> start);
    /// Readies `find`, after the last change.
    void seal();

    /// The one that a contact gets, or null.
    const IonRange* find(IonPair nodes, Time start) const;
    /// The lines of ranges that clash with an earlier one.
    const std::vector<std::uint32_t>& refused() const { return refused_; }

private:
    using Key = std::pair<IonPair, Time>;
    struct Entry {
        const IonRange* range;
        bool mirrored;
    };

    bool makeRoomFor(const IonRange& range);

    std::map<Key, Entry> byStart_;
    std::map<Key, const IonRange*> byEnd_; ///< Only those that end after all that start before them.
    std::vector<std::uint32_t> refused_;
    bool usesLater_;
};

} // namespace hopscope
