#pragma once

#include <QObject>

class QAction;
class QMenu;

namespace hopscope {

class MainWindow;
class Picture;

/// The menu bar, which has an action for every gesture.
class Menus : public QObject {
    Q_OBJECT

public:
    explicit Menus(MainWindow& window);
    QAction* openAction() const { return open_; }

private:
    void addFileMenu();
    void addQueryMenu();
    void addViewMenu();
    void addHelpMenu();
    void fillExportMenu(QMenu& menu);
    /// Asks for a file name, then calls `save`, which returns why it failed, or nothing.
    void exportAs(const QString& title, const QString& filter, const QString& suffix,
                  const std::function<QString(const QString&)>& save);
    Picture* canvas() const;

    MainWindow& window_;
    QAction* open_ = nullptr;
    QList<QAction*> needDocument_;
};

} // namespace hopscope
