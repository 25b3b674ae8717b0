#pragma once

#include "core/checking/target.h"

namespace hopscope {

/// False only where a replay could find no refusal, which is much quicker to tell.
bool ionMayRefuse(std::string_view text);

struct IonReplay {
    struct Held {
        IonPair nodes;
        Contact contact; ///< Without its ends. Times count from the origin of the source's plan.
    };
    std::vector<Held> contacts;    ///< Those that have a range, in line order.
    std::vector<Finding> refusals; ///< Those that the plan alone does not show.
};

/// Carries out the text's commands in turn, as ionadmin would on a fresh node for each host. The `spoilt` lines, which
/// are sorted, are skipped. Without a load time, it is today.
IonReplay replayIon(const PlanSource& source, const Target& target, const std::vector<std::uint32_t>& spoilt,
                    Progress& progress = Progress::ignored());

} // namespace hopscope
