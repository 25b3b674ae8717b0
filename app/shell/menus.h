#pragma once

#include "app/workspaces/plan_editor.h"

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
    /// Open, and the ways to start a plan.
    const QList<QAction*>& startActions() const { return starts_; }

private:
    void addFileMenu();
    void addEditMenu();
    void addQueryMenu();
    void addViewMenu();
    void addHelpMenu();
    void fillExportMenu(QMenu& menu);
    void fillCodePageMenu(QMenu& menu);
    Picture* canvas() const;

    MainWindow& window_;
    PlanEditor editor_;
    QList<QAction*> starts_;
    QList<QAction*> needDocument_;
};

} // namespace hopscope
