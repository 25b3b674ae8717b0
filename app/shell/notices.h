#pragma once

#include "app/session/file_opener.h"

namespace hopscope {

class NoticeBar;

/// The bars that come and go: errors, warnings, and what differs from the file. They go under the workspace, so that
/// its controls stay where they are.
class Notices : public QFrame {
    Q_OBJECT

public:
    Notices(Workbench& bench, FileOpener& opener);

private:
    void showLoading();
    void showFailure(const InputError& error);
    void askForLoadTime(const OpenRequest& request);

    Document& document_;
    FileOpener& opener_;
    NoticeBar* complaint_; ///< A bar of its own, so that a slip in typing does not wipe out the file's warnings.
    NoticeBar* notice_;
    NoticeBar* loading_;
};

} // namespace hopscope
