#include "app/shell/help.h"

#include "widgets/controls/layouts.h"
#include "widgets/controls/row_table.h"

#include <QMainWindow>
#include <QMenuBar>
#include <QMessageBox>

namespace hopscope {
namespace {

struct Gesture {
    QString purpose;
    QString keys;
};

void listShortcuts(const QList<QAction*>& actions, std::vector<Gesture>& rows) {
    for (const QAction* action : actions) {
        if (action->menu() != nullptr) {
            listShortcuts(action->menu()->actions(), rows);
        } else if (!action->shortcut().isEmpty()) {
            rows.push_back({action->iconText(), action->shortcut().toString(QKeySequence::NativeText)});
        }
    }
}

} // namespace

void showKeys(QMainWindow& window) {
    std::vector<Gesture> rows{{tr("Set From, or To"), tr("Click, or Shift+click, a node")},
                              {tr("Zoom at the pointer"), tr("Wheel")},
                              {tr("Pan, or move a node"), tr("Drag")},
                              {tr("Fit"), tr("Double-click")},
                              {tr("Move the cursor"), tr("Drag the timeline's ruler")},
                              {tr("Scroll the timeline's rows"), tr("Wheel over their names")},
                              {tr("Measure time"), tr("Shift+drag on the timeline")},
                              {tr("Move or resize a contact"), tr("In Plan, drag its bar or an end")},
                              {tr("Add a contact"), tr("In Plan, Ctrl+drag on a row")},
                              {tr("Lock a pass, or ban its window"), tr("In Schedule, click or Shift+click; or L, B")},
                              {tr("Go to a lane, or the next or previous pass"), tr("In Schedule, Up, Down, N, P")},
                              {tr("Turn the globes, or pan them"), tr("In Space, drag or Shift+drag")},
                              {tr("Edit a cell"), tr("Double-click, or F2")},
                              {tr("Copy a table"), "Ctrl+C"},
                              {tr("Leave a text field"), tr("Esc")}};
    listShortcuts(window.menuBar()->actions(), rows);
    auto* table = new RowTable(TR_NAME("Keys and gestures"));
    table->setRows({rows, {{tr("To"), &Gesture::purpose}, {tr("Use"), &Gesture::keys}}});
    auto* dialog = new QDialog(&window);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(table->accessibleName());
    arrange(dialog, QBoxLayout::TopToBottom, {table}, {12, 12, 12, 12}, 0);
    dialog->resize(520, 560);
    dialog->show();
}

void showAbout(QMainWindow& window) {
    QMessageBox::about(&window, tr("About Hopscope"),
                       filled(tr("Hopscope %1\nRoutes through networks whose links come and go.\n\nFree software under "
                                 "the GNU GPL, version 3 or later."),
                              HOPSCOPE_VERSION));
}

} // namespace hopscope
