#include "core/traffic/reassembly.h"

#include "core/routing/fragments.h"
#include "core/support/text.h"

#include <algorithm>

namespace hopscope {

Reassembly::Reassembly(const ContactIndex& index, const Load& load, const SimulationOptions& options,
                       Forwarding& forwarding, Progress& progress) {
    Router router(index, progress);
    std::map<const IdVector<Slot, bool>*, std::vector<ContactId>> closedBy;
    std::uint64_t total = 0;
    for (const Stream& stream : load.streams) {
        const Bundle& first = stream.first;
        Query query{first.from, first.to, first.at, first.size, first.ttl, options.conditions.margin};
        const auto* const barred = options.fragment ? forwarding.barredFor(stream) : nullptr;
        if (barred != nullptr && !closedBy.contains(barred)) {
            std::vector<ContactId>& closed = closedBy[barred];
            for (const Slot slot : barred->ids()) {
                if ((*barred)[slot]) {
                    closed.push_back(index.contactId(slot));
                }
            }
        }
        query.closed = closedBy[barred];
        const std::vector<Piece> needed = options.fragment && !router.best(query, Algorithm::Cmr).route
                                              ? piecesOf(router, query, Time::infinite())
                                              : std::vector<Piece>{};
        Cut cut{1, first.size};
        if (!needed.empty()) {
            // Equal pieces fill a pass only if they are much smaller than it.
            const std::int64_t most = std::min(
                mostPieces, first.size.count / std::ranges::max(needed, {}, &Piece::size).size.count * 32 + 32);
            cut.size = {(first.size.count + most - 1) / most};
            cut.pieces = (first.size.count + cut.size.count - 1) / cut.size.count;
        }
        total += stream.count * static_cast<std::uint64_t>(cut.pieces);
        if (total > mostBundles && cut.pieces > 1) {
            throw InputError("limit", "the bundles make more pieces than the limit of " + grouped(mostBundles));
        }
        cuts_.push_back(cut);
    }
}

bool Reassembly::takeOne(std::pair<StreamId, Time> bundle) {
    const auto found = missing_.find(bundle);
    if (found == missing_.end()) {
        return false;
    }
    if (--found->second > 0) {
        return false;
    }
    missing_.erase(found);
    return true;
}

} // namespace hopscope
