#pragma once

#include <QAction>
#include <QBoxLayout>
#include <QFrame>
#include <QStackedWidget>
#include <QToolButton>

namespace hopscope {

/// Lays the widgets out in `parent`. A null one is a stretch.
inline QBoxLayout* arrange(QWidget* parent, QBoxLayout::Direction direction, const QList<QWidget*>& widgets,
                           QMargins margins, int spacing) {
    auto* layout = new QBoxLayout(direction, parent);
    layout->setContentsMargins(margins);
    layout->setSpacing(spacing);
    for (QWidget* widget : widgets) {
        widget != nullptr ? layout->addWidget(widget) : layout->addStretch(1);
    }
    return layout;
}

/// `role` picks a style from the theme.
inline QFrame* rowOf(const QList<QWidget*>& widgets, QMargins margins = {}, int spacing = 0, const char* role = "") {
    auto* frame = new QFrame;
    frame->setProperty("role", role);
    arrange(frame, QBoxLayout::LeftToRight, widgets, margins, spacing);
    return frame;
}

inline QFrame* columnOf(const QList<QWidget*>& widgets, QMargins margins = {}, int spacing = 0, const char* role = "") {
    auto* frame = new QFrame;
    frame->setProperty("role", role);
    arrange(frame, QBoxLayout::TopToBottom, widgets, margins, spacing);
    return frame;
}

inline QStackedWidget* stackOf(const QList<QWidget*>& pages) {
    auto* stack = new QStackedWidget;
    for (QWidget* page : pages) {
        stack->addWidget(page);
    }
    return stack;
}

/// A flat button. A click leaves the keyboard focus where it was, so that Space still plays.
inline QToolButton* toolButton(const QString& name, const QIcon& icon = {}) {
    auto* button = new QToolButton;
    button->setText(name);
    button->setAccessibleName(name);
    button->setIcon(icon);
    button->setToolTip(icon.isNull() ? QString() : name);
    button->setProperty("role", icon.isNull() ? "action" : "icon");
    button->setFocusPolicy(Qt::TabFocus);
    return button;
}

/// One that stays pressed.
inline QToolButton* switchButton(const QString& name, const QString& help) {
    QToolButton* button = toolButton(name);
    button->setCheckable(true);
    button->setToolTip(help);
    return button;
}

inline QToolButton* actionButton(QAction* action) {
    QToolButton* button = toolButton(action->iconText());
    button->setDefaultAction(action);
    return button;
}

} // namespace hopscope
