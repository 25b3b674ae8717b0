#include "widgets/controls/choice_bar.h"

#include "widgets/controls/layouts.h"

namespace hopscope {

ChoiceBar::ChoiceBar(const QString& name, const QStringList& choices, Qt::Orientation orientation) {
    const bool rail = orientation == Qt::Vertical;
    setAccessibleName(name);
    setProperty("role", rail ? "rail" : "switch");
    QList<QWidget*> buttons;
    for (const QString& choice : choices) {
        QToolButton* button = toolButton(choice);
        button->setProperty("role", "choice");
        button->setCheckable(true);
        button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
        group_.addButton(button, static_cast<int>(buttons.size()));
        buttons.push_back(button);
    }
    if (rail) {
        arrange(this, QBoxLayout::TopToBottom, buttons << nullptr, {7, 12, 8, 12}, 6);
    } else {
        arrange(this, QBoxLayout::LeftToRight, buttons, {}, 0);
        setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    }
    choose(0);
    connect(&group_, &QButtonGroup::idToggled, this, [this](int index, bool checked) {
        if (checked) {
            Q_EMIT chosen(index);
        }
    });
}

bool ChoiceBar::choose(const QString& name) {
    for (QAbstractButton* choice : group_.buttons()) {
        if (choice->text().compare(QString(name).replace('-', ' '), Qt::CaseInsensitive) == 0) {
            choice->setChecked(choice->isEnabled() || choice->isChecked());
            return true;
        }
    }
    return false;
}

} // namespace hopscope
