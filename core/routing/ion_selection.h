#pragma once

#include "core/plan/contact_index.h"
#include "core/routing/query.h"
#include "core/routing/route.h"
#include <functional>
#include <map>

namespace hopscope {

/// What a node has queued for each neighbour.
using Backlog = std::map<NodeId, Bytes>;

/// A route as ION reckons it for one bundle, in whole seconds and with its overhead.
struct IonCandidate {
    enum class Verdict : std::uint8_t { Taken, Uncertain, Late, NoRoom };

    Route route;    ///< Its arrival is the last byte's, were all of the bundle to go this way.
    Time firstByte; ///< The arrival with no size, by which ION finds it.
    Bytes fits;     ///< How much of the bundle's volume it has room for.
    Verdict verdict = Verdict::Taken;
};

struct IonRules {
    bool fragment = true;
    bool critical = false; ///< It goes on until each neighbour has its route.
    Backlog backlog;
};

/// The bundle's size with its blocks and the convergence layer's overhead.
Bytes ionVolume(Bytes size);
IonCandidate reckonAsIon(const Plan& plan, std::span<const ContactId> contacts, const Query& query,
                         const IonRules& rules);

/// ION's search, which ignores size and time to live. No contacts if there is no route.
std::vector<ContactId> earliestAsIon(const ContactIndex& index, const Query& query,
                                     const std::function<bool(Slot)>& isBarred, SearchStats& stats);

/// The routes that a fresh node of ION 4.1.3 checks, in turn. Its search ignores size, and it stops at the first that
/// passes. Its Yen finds no spur but at the source, so each is the earliest that starts with another contact.
std::vector<IonCandidate> selectAsIon(const ContactIndex& index, const Query& query, const IonRules& rules,
                                      SearchStats& stats, Progress& progress = Progress::ignored());

} // namespace hopscope
