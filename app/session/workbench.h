#pragma once

#include "app/session/document.h"
#include "app/session/jobs.h"
#include "app/session/player.h"

namespace hopscope {

/// What all workspaces share.
struct Workbench {
    JobBoard jobs;
    Document document;
    Player player{document};
};

} // namespace hopscope
