#include "widgets/controls/choice_bar.h"

#include "widgets/base/theme.h"

namespace hopscope {

ChoiceBar::ChoiceBar(const Name& name, Qt::Orientation orientation) : key(name.key) {
    named(this, name)->setProperty("role", orientation == Qt::Vertical ? "rail" : "switch");
    if (orientation == Qt::Vertical) {
        arrange(this, QBoxLayout::TopToBottom, {nullptr}, {6, 2, 7, 4}, 2);
    } else {
        arrange(this, QBoxLayout::LeftToRight, {}, {}, 0);
        setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    }
    connect(&group_, &QButtonGroup::idToggled, this, [this](int /*id*/, bool checked) {
        if (checked) {
            Q_EMIT chosen();
        }
    });
}

void ChoiceBar::addButton(const Name& name, const QString& help) {
    QToolButton* button = switchButton(name, help);
    button->setProperty("role", "choice");
    button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    button->setChecked(keys_.empty());
    if (property("role") == "rail") {
        button->setIcon(themedIcon(name.key.toLower()));
        button->setIconSize({22, 22});
        button->setToolButtonStyle(Qt::ToolButtonTextUnderIcon);
    }
    group_.addButton(button, static_cast<int>(keys_.size()));
    static_cast<QBoxLayout*>(layout())->insertWidget(layout()->count() - (property("role") == "rail" ? 1 : 0), button);
    keys_.push_back(name.key);
}

QWidget* ChoiceBar::addHeading(const QString& text) {
    QLabel* heading = plainLabel(text, "small");
    heading->setContentsMargins(2, 10, 0, 2);
    heading->setAlignment(Qt::AlignCenter);
    static_cast<QBoxLayout*>(layout())->insertWidget(layout()->count() - 1, heading);
    return heading;
}

bool ChoiceBar::chooseKey(const QString& wanted) {
    for (QAbstractButton* choice : group_.buttons()) {
        if (keys_[group_.id(choice)].compare(QString(wanted).replace('-', ' '), Qt::CaseInsensitive) == 0) {
            choice->setChecked((choice->isEnabled() && choice->isVisibleTo(this)) || choice->isChecked());
            return true;
        }
    }
    return false;
}

QStackedWidget* stackOfPages(Pages* bar, const QList<Pages::Choice>& pages) {
    auto* stack = new QStackedWidget;
    for (const Pages::Choice& page : pages) {
        bar->add(page);
        stack->addWidget(page.value);
    }
    QObject::connect(bar, &ChoiceBar::chosen, stack, [bar, stack] { stack->setCurrentWidget(bar->current()); });
    return stack;
}

} // namespace hopscope
