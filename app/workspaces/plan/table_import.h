#pragma once

#include "app/workspaces/plan_editor.h"

namespace hopscope {

/// Asks for what a table of intervals does not say, with a preview of the contacts that result.
void askForTableOptions(QWidget* owner, Document& document, PlanEditor& editor);

} // namespace hopscope
