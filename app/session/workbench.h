#pragma once

#include "app/session/document.h"
#include "app/session/jobs.h"
#include "app/session/player.h"
#include "app/session/view_parts.h"

namespace hopscope {

/// What all workspaces share.
struct Workbench {
    JobBoard jobs;
    Messages messages;
    Document document;
    Player player{document};
};

} // namespace hopscope
