#pragma once

#include "app/session/file_opener.h"

namespace hopscope {

/// Asks what to make a plan from, and has the opener make it in the background.
void askForOrbits(QWidget* owner, FileOpener& opener);

} // namespace hopscope
