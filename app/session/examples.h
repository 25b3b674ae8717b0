#pragma once

#include "app/session/file_opener.h"
#include "core/orbits/orbit_plan.h"

// What can be opened without a file.
namespace hopscope {

struct Example {
    enum class Use { Plan, Analyse, Study };

    QString title;
    QString summary;
    OpenRequest request;
    Use use = Use::Study;
};

QList<Example> examples();
/// A plan with nothing in it.
OpenRequest newPlan();
OpenRequest missionRequest(const JsonTree& mission);

/// `findings` are those of reading the inputs. 0 terminals is no limit.
OpenRequest orbitRequest(Catalogue catalogue, const OrbitOptions& options, std::vector<Finding> findings = {},
                         std::uint64_t terminals = 0);

} // namespace hopscope
