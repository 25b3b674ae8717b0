#pragma once

#include "app/session/file_opener.h"

namespace hopscope {

class MainWindow;

/// The window's size and panes, kept in the settings.
void rememberLayout(const MainWindow& window);
void restoreLayout(MainWindow& window);

/// The open file's workspace with its views and fields, the query, the cursor and the timeline's zoom.
void rememberView(MainWindow& window);
/// Leaves alone whatever the request asks for, and whatever no longer fits the file.
void restoreView(MainWindow& window, const OpenRequest& request, bool keepWorkspace);

/// With the query that the file was last viewed with, where the request has none.
OpenRequest withRememberedQuery(OpenRequest request);

} // namespace hopscope
