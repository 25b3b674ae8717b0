#include "app/shell/help.h"

#include "widgets/controls/layouts.h"
#include "widgets/controls/text_table.h"

#include <QMainWindow>
#include <QMenuBar>
#include <QMessageBox>

namespace hopscope {
namespace {

void listShortcuts(const QList<QAction*>& actions, QList<QStringList>& rows) {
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
    QList<QStringList> rows{{"Set From, or To", "Click, or Shift+click, a node"},
                            {"Zoom at the pointer", "Wheel"},
                            {"Pan, or move a node", "Drag"},
                            {"Fit", "Double-click"},
                            {"Move the cursor", "Drag the timeline's ruler"},
                            {"Scroll the timeline's rows", "Wheel over their names"},
                            {"Measure time", "Shift+drag on the timeline"},
                            {"Move or resize a contact", "In Plan, drag its bar or an end"},
                            {"Add a contact", "In Plan, Ctrl+drag on a row"},
                            {"Edit a cell", "Double-click, or F2"},
                            {"Copy a table", "Ctrl+C"},
                            {"Leave a text field", "Esc"}};
    listShortcuts(window.menuBar()->actions(), rows);
    auto* table = new TextTable("Keys and gestures", {"To", "Use"});
    table->setRows(rows);
    auto* dialog = new QDialog(&window);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(table->accessibleName());
    arrange(dialog, QBoxLayout::TopToBottom, {table}, {12, 12, 12, 12}, 0);
    dialog->resize(520, 560);
    dialog->show();
}

void showAbout(QMainWindow& window) {
    QMessageBox::about(&window, "About Hopscope",
                       "Hopscope " HOPSCOPE_VERSION "\nRoutes through networks whose links come and go.\n\n"
                       "Free software under the GNU GPL, version 3 or later.");
}

} // namespace hopscope
