#pragma once

#include "widgets/base/plain_text.h"

#include <QAction>
#include <QBoxLayout>
#include <QFrame>
#include <QSplitter>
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
        if (widget != nullptr) {
            layout->addWidget(widget);
        } else {
            layout->addStretch(1);
        }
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

/// Panes that the user can resize, but not fold away.
inline QSplitter* panesOf(Qt::Orientation orientation, QWidget* first, QWidget* second) {
    auto* splitter = new QSplitter(orientation);
    splitter->setHandleWidth(1);
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(first);
    splitter->addWidget(second);
    return splitter;
}

inline QStackedWidget* stackOf(const QList<QWidget*>& pages) {
    auto* stack = new QStackedWidget;
    for (QWidget* page : pages) {
        stack->addWidget(page);
    }
    return stack;
}

/// A flat button. A click leaves the keyboard focus where it was, so that Space still plays.
inline QToolButton* toolButton(const Name& name, const QIcon& icon = {}) {
    auto* button = named(new QToolButton, name);
    button->setText(name.text);
    button->setIcon(icon);
    button->setToolTip(icon.isNull() ? QString() : name.text);
    button->setProperty("role", icon.isNull() ? "action" : "icon");
    button->setFocusPolicy(Qt::TabFocus);
    return button;
}

/// One that stays pressed.
inline QToolButton* switchButton(const Name& name, const QString& help) {
    QToolButton* button = toolButton(name);
    button->setCheckable(true);
    button->setToolTip(help);
    return button;
}

/// Its name may have an & before the key that picks it in a menu.
inline QAction* namedAction(const Name& name, QObject* owner, const std::function<void()>& act) {
    auto* action = new QAction(name.text, owner);
    action->setObjectName(QString(name.key).remove('&'));
    QObject::connect(action, &QAction::triggered, owner, act);
    return action;
}

inline QToolButton* actionButton(QAction* action) {
    QToolButton* button = toolButton({action->objectName(), action->iconText()});
    button->setDefaultAction(action);
    return button;
}

} // namespace hopscope
