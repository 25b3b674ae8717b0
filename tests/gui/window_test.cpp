#include "tests/gui/window_test.h"

#include "widgets/controls/notice_bar.h"

#include <QApplication>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QMenuBar>
#include <QPushButton>
#include <QSettings>

namespace hopscope::test {

WindowTest::WindowTest() {
    QSettings().clear();
    window.resize(1440, 900);
    window.show();
    EXPECT_TRUE(QTest::qWaitForWindowActive(&window));
}

void WindowTest::open(const std::string& path) {
    window.opener().open({QString::fromStdString(path)});
    window.settle();
}

void WindowTest::openMars() {
    window.opener().open(examples().at(5).request);
    window.settle();
}

void WindowTest::click(QWidget* target, QPointF position, Qt::KeyboardModifiers modifiers) {
    QTest::mouseClick(target, Qt::LeftButton, modifiers, position.toPoint());
    window.settle();
}

void WindowTest::click(const QString& button) {
    // For a plan, the rail folds the workspaces of static graphs into a menu.
    const auto* rail = window.findChild<QWidget*>("Workspaces");
    if (const auto* folded = rail->findChild<QAbstractButton*>(button);
        folded != nullptr && rail->isVisible() && folded->isHidden()) {
        click("Snapshot");
        auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
        ASSERT_NE(menu, nullptr);
        const QList<QAction*> entries = menu->actions();
        const auto entry = std::ranges::find(entries, button, &QAction::text);
        ASSERT_NE(entry, entries.end());
        click(menu, menu->actionGeometry(*entry).center());
        window.activateWindow();
        ASSERT_TRUE(QTest::qWaitForWindowActive(&window));
        return;
    }
    auto* target = widget<QAbstractButton>(button);
    click(target, target->rect().center());
}

void WindowTest::clickRow(QAbstractItemView* view, int row) {
    view->scrollTo(view->model()->index(row, 0));
    click(view->viewport(), view->visualRect(view->model()->index(row, 0)).center());
}

void WindowTest::drag(QWidget* target, QPointF from, QPointF to, Qt::KeyboardModifiers modifiers) {
    QTest::mousePress(target, Qt::LeftButton, modifiers, from.toPoint());
    QTest::mouseMove(target, ((from + to) / 2).toPoint());
    QTest::mouseMove(target, to.toPoint());
    QTest::mouseRelease(target, Qt::LeftButton, modifiers, to.toPoint());
    window.settle();
}

void WindowTest::moveTo(QWidget* target, QPointF position) {
    QTest::mouseMove(window.windowHandle(), target->mapTo(&window, position.toPoint()));
    window.settle();
}

void WindowTest::turnWheel(QWidget* target, QPointF position, int clicks) {
    QWheelEvent event(position, target->mapToGlobal(position), {}, {0, 120 * clicks}, Qt::NoButton, {},
                      Qt::NoScrollPhase, false);
    QApplication::sendEvent(target, &event);
    window.settle();
}

void WindowTest::press(Qt::Key key, Qt::KeyboardModifiers modifiers) {
    window.activateWindow();
    EXPECT_TRUE(QTest::qWaitForWindowActive(&window));
    QTest::keyClick(window.windowHandle(), key, modifiers);
    window.settle();
}

void WindowTest::fill(const QString& field, const QString& text) {
    auto* edit = widget<QLineEdit>(field);
    edit->setFocus();
    QTest::keyClick(edit, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClick(edit, Qt::Key_Backspace);
    QTest::keyClicks(edit, text);
}

void WindowTest::confirm(const QString& dialog) {
    QAbstractButton* ok = widget<QDialog>(dialog)
                              ->findChild<QDialogButtonBox*>(QString(), Qt::FindDirectChildrenOnly)
                              ->button(QDialogButtonBox::Ok);
    click(ok, ok->rect().center());
}

void WindowTest::type(const QString& field, const QString& text) {
    auto* edit = widget<QLineEdit>(field);
    fill(field, text);
    QWidget* completions = QApplication::activePopupWidget();
    QTest::keyClick(completions != nullptr ? completions : edit, Qt::Key_Return);
    window.settle();
    window.activateWindow();
    EXPECT_TRUE(QTest::qWaitForWindowActive(&window));
    window.currentWorkspace()->setFocus();
    window.settle();
}

void WindowTest::chooseAt(QWidget* target, QPointF position, const QString& entry) {
    QContextMenuEvent event(QContextMenuEvent::Mouse, position.toPoint(), target->mapToGlobal(position.toPoint()));
    QApplication::sendEvent(target, &event);
    auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
    ASSERT_NE(menu, nullptr);
    for (QAction* action : menu->actions()) {
        if (action->text().startsWith(entry)) {
            return click(menu, menu->actionGeometry(action).center());
        }
    }
    FAIL() << "the menu has no " << entry.toStdString();
}

void WindowTest::chooseFromMenu(const QStringList& entries) {
    QList<QAction*> actions = window.menuBar()->actions();
    for (const QString& entry : entries) {
        const auto action = std::ranges::find_if(
            actions, [&entry](const QAction* one) { return one->text().remove('&').startsWith(entry); });
        ASSERT_NE(action, actions.end()) << entry.toStdString();
        QMenu* menu = (*action)->menu();
        if (menu == nullptr) {
            (*action)->trigger();
        } else {
            Q_EMIT menu->aboutToShow();
            actions = menu->actions();
        }
    }
    window.settle();
}

void WindowTest::answerFileDialog(const std::string& path) {
    auto* edit = qobject_cast<QLineEdit*>(window.findChildren<QFileDialog*>().constLast()->focusWidget());
    ASSERT_NE(edit, nullptr);
    edit->setText(QString::fromStdString(path));
    QTest::keyClick(edit, Qt::Key_Return);
    window.settle();
}

std::string WindowTest::exported(const QString& entry, const std::string& name) {
    std::filesystem::remove(scratch.path(name));
    chooseFromMenu({"File", "Export", entry});
    answerFileDialog(scratch.path(name));
    return contentOf(scratch.path(name));
}

QList<QStringList> WindowTest::rows(const QString& table) {
    const TableCells cells = widget<DataTable>(table)->cells();
    QList<QStringList> all;
    while (all.size() < cells.rows) {
        all.push_back(cells.row(all.size()));
    }
    return all;
}

QStringList WindowTest::column(const QString& table, int index) {
    QStringList cells;
    for (const QStringList& row : rows(table)) {
        cells.push_back(row[index]);
    }
    return cells;
}

QStringList WindowTest::pinnedRows() {
    QStringList names;
    for (const LinkRow row : timeline()->scene().pinned()) {
        names.push_back(timeline()->scene().labelOf(row));
    }
    return names;
}

QString WindowTest::notice() {
    QString texts;
    for (const NoticeBar* bar : window.findChildren<NoticeBar*>()) {
        texts += bar->text();
    }
    return texts;
}

QString WindowTest::labels() {
    QStringList texts;
    for (const QLabel* label : window.findChildren<QLabel*>()) {
        texts.push_back(label->isVisible() ? label->text() : QString());
    }
    return texts.join('\n');
}

} // namespace hopscope::test
