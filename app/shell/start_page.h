#pragma once

#include "app/session/file_opener.h"

#include <QScrollArea>

namespace hopscope {

class CardList;

/// What the window shows before a file is open: examples and recent files.
class StartPage : public QScrollArea {
    Q_OBJECT

public:
    StartPage(FileOpener& opener, const QList<QAction*>& starts);

protected:
    void showEvent(QShowEvent* event) override;

private:
    CardList* recent_;
    QWidget* recentHeading_;
    QStringList recentPaths_;
};

} // namespace hopscope
