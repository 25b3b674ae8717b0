#include "widgets/network/strands.h"

#include "core/explain/narration.h"

#include <cmath>

namespace hopscope {
namespace {

constexpr std::size_t mostStrands = 10;
/// Past this many pairs in view there is no room anywhere, and testing each against all would be slow.
constexpr std::size_t mostPairsToUnfold = 60;

bool isTwoWay(const PlanData& data, NodePair pair) {
    return data.rows[data.rows.rowOf(pair.forth)].twoWay;
}

std::vector<Strand> strandsOf(const PlanData& data, const DrawnPair& drawn) {
    const bool twoWay = isTwoWay(data, drawn.pair);
    std::vector<Strand> strands;
    for (const LinkId id : {drawn.pair.forth, twoWay ? LinkId{} : drawn.pair.back}) {
        for (const Slot slot : id.valid() ? data.index.link(id).slotRange : IdRange<Slot>{}) {
            const Slot twin =
                twoWay ? Slot(data.index.link(drawn.pair.back).slotRange.first.value + strands.size()) : Slot{};
            strands.push_back({data.index.contactId(slot), twoWay ? data.index.contactId(twin) : ContactId{},
                               drawn.line, qs(shortInterval(data.words, data.index.contact(slot).interval()))});
        }
    }
    std::ranges::stable_sort(strands, {},
                             [&](const Strand& strand) { return data.plan.contacts[strand.contact].start; });
    // Labels lie side by side across the link, so a steep link needs their width and a level one their height.
    double widest = 0;
    for (const Strand& strand : strands) {
        widest = std::max(widest, pillRect(strand.label, {}).width());
    }
    const QPointF along = (drawn.line.to - drawn.line.from) / std::max(1.0, drawn.line.length());
    const double needed =
        std::min((widest + 6) / std::max(1e-3, std::abs(along.y())), 26 / std::max(1e-3, std::abs(along.x())));
    const double spacing = std::max(
        needed, std::min(80.0, drawn.line.length() * 0.36 / std::max(1.0, static_cast<double>(strands.size()) - 1)) *
                    (data.pairs.size() <= 4 ? 1 : 0));
    double bow = -spacing * (static_cast<double>(strands.size()) - 1) / 2;
    for (Strand& strand : strands) {
        strand.arc.bow = along.x() < 0 ? -bow : bow; // The earliest on top.
        bow += spacing;
        if (data.linkOf(strand.contact) != drawn.pair.forth) {
            strand.arc = strand.arc.reversed();
        }
    }
    return strands;
}

bool keepsClear(const std::vector<Strand>& strands, const DrawnPair& own, const std::vector<DrawnPair>& pairs,
                const QRectF& view) {
    return std::ranges::all_of(strands, [&](const Strand& strand) {
        const QRectF pill = pillRect(strand.label, strand.arc.at(0.5));
        const auto clears = [&](const Arc& arc) {
            const QPointF half(pill.width() / 2 - 10, 0);
            return std::min({arc.distanceTo(pill.center()), arc.distanceTo(pill.center() - half),
                             arc.distanceTo(pill.center() + half)}) > 24;
        };
        const bool fits = own.line.length() > pill.width() + 70 &&
                          std::abs(strand.arc.bow) < own.line.length() * 0.25 && view.contains(pill);
        return fits && std::ranges::all_of(pairs, [&](const DrawnPair& other) {
                   return &other == &own ||
                          (clears(other.line) && std::ranges::all_of(other.strands, clears, &Strand::arc));
               });
    });
}

} // namespace

std::size_t strandCount(const PlanData& data, NodePair pair) {
    const bool apart = pair.back.valid() && !isTwoWay(data, pair);
    return data.index.link(pair.forth).slotRange.size() + (apart ? data.index.link(pair.back).slotRange.size() : 0);
}

void unfoldWhereThereIsRoom(const PlanData& data, std::vector<DrawnPair>& pairs, LinkId chosen, const QRectF& view) {
    for (DrawnPair& drawn : pairs) {
        if (chosen.valid() && (drawn.pair.forth == chosen || drawn.pair.back == chosen) &&
            drawn.contacts <= mostStrands) {
            drawn.strands = strandsOf(data, drawn);
        }
    }
    if (pairs.size() > mostPairsToUnfold) {
        return;
    }
    for (DrawnPair& drawn : pairs) {
        // A lone contact has nothing to be told from, so its label is worth the ink only on a tiny plan.
        if (drawn.strands.empty() && drawn.contacts <= mostStrands && (drawn.contacts > 1 || pairs.size() <= 6)) {
            if (auto strands = strandsOf(data, drawn); keepsClear(strands, drawn, pairs, view)) {
                drawn.strands = std::move(strands);
            }
        }
    }
}

} // namespace hopscope
