#pragma once

#include "app/session/examples.h"
#include "app/shell/main_window.h"
#include "tests/support/files.h"
#include "tests/support/plans.h"
#include "widgets/controls/card_list.h"
#include "widgets/controls/player_bar.h"
#include "widgets/network/network_view.h"
#include "widgets/plots/timeline_view.h"

#include <QTest>
#include <gmock/gmock.h>

// NOLINTNEXTLINE(readability-identifier-naming): GoogleTest finds it by name.
inline void PrintTo(const QString& text, std::ostream* out) {
    *out << '"' << text.toStdString() << '"';
}

namespace hopscope::test {

// NOLINTNEXTLINE(readability-identifier-naming)
MATCHER_P(Says, part, "") {
    return QString(arg).contains(part);
}

/// The real window, driven by mouse and key events. Each action waits for the work that it starts.
class WindowTest : public testing::Test {
protected:
    WindowTest();

    /// The visible widget with this object name.
    template <class Widget = QWidget>
    Widget* widget(const QString& name) {
        for (Widget* candidate : window.findChildren<Widget*>()) {
            if (candidate->objectName() == name && candidate->isVisible()) {
                return candidate;
            }
        }
        throw std::runtime_error("no visible widget is named " + name.toStdString());
    }

    void open(const std::string& path);
    void openContacts(std::string_view contacts) { open(scratch.write("plan.json", planText(contacts))); }
    void openMars();
    void click(QWidget* target, QPointF position, Qt::KeyboardModifiers modifiers = {});
    void click(const QString& button);
    void clickRow(QAbstractItemView* view, int row);
    void drag(QWidget* target, QPointF from, QPointF to, Qt::KeyboardModifiers modifiers = {});
    void moveTo(QWidget* target, QPointF position);
    void turnWheel(QWidget* target, QPointF position, int clicks);
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {});
    void type(const QString& field, const QString& text);
    /// The same without Enter, which would close a dialog.
    void fill(const QString& field, const QString& text);
    /// Clicks the dialog's OK.
    void confirm(const QString& dialog);
    /// Opens the context menu there and clicks the entry that starts so.
    void chooseAt(QWidget* target, QPointF position, const QString& entry);
    /// Down the menu bar, by the start of each entry.
    void chooseFromMenu(const QStringList& entries);
    /// Types a path into the file dialog that is open, and accepts it.
    void answerFileDialog(const std::string& path);

    /// Exports the canvas or table whose entry starts so, and returns the file.
    std::string exported(const QString& entry, const std::string& name);

    Document& document() { return window.bench().document; }
    NodeId node(std::string_view name) { return findNode(document().nodes(), name); }
    LinkId link(std::string_view from, std::string_view to) {
        return document().plan()->index.findLink(node(from), node(to));
    }
    NetworkView* network() { return widget<NetworkView>("Multigraph"); }
    TimelineView* timeline() { return widget<TimelineView>("Timeline"); }
    PlayerBar* player() { return widget<PlayerBar>("Player"); }
    QList<QStringList> rows(const QString& table);
    QStringList column(const QString& table, int index);
    QStringList pinnedRows();
    QString notice();
    /// The text of every visible label.
    QString labels();

    Scratch scratch;
    MainWindow window;
};

} // namespace hopscope::test
