#pragma once

#include "widgets/controls/layouts.h"

#include <QButtonGroup>

namespace hopscope {

/// Buttons of which one is chosen: side by side as a switch, or stacked as the window's rail.
class ChoiceBar : public QFrame {
    Q_OBJECT

public:
    const QString key;
    bool remembered = true; ///< With the file's view.

    const QStringList& keys() const { return keys_; }
    QString chosenKey() const { return keys_.value(group_.checkedId()); }
    /// On a rail, above the buttons that are added next. It is returned so that it can be hidden with them.
    QWidget* addHeading(const QString& text);
    /// In any letter case and with hyphens for spaces. Says whether there is one.
    bool chooseKey(const QString& wanted);

Q_SIGNALS:
    void chosen();

protected:
    ChoiceBar(const Name& name, Qt::Orientation orientation);
    void addButton(const Name& name, const QString& help);
    const QButtonGroup& group() const { return group_; }

private:
    QButtonGroup group_;
    QStringList keys_;
};

/// A bar whose buttons stand for values.
template <class Value>
class Choices : public ChoiceBar {
public:
    struct Choice {
        Value value;
        Name name;
        QString help;
    };

    Choices(const Name& name, const QList<Choice>& choices = {}, Qt::Orientation orientation = Qt::Horizontal)
        : ChoiceBar(name, orientation) {
        std::ranges::for_each(choices, [this](const Choice& choice) { add(choice); });
    }

    void add(const Choice& choice) {
        values_.push_back(choice.value);
        addButton(choice.name, choice.help);
    }
    Value current() const { return values_.at(group().checkedId()); }
    void choose(Value value) { button(value)->setChecked(true); }
    QAbstractButton* button(Value value) const { return group().button(static_cast<int>(values_.indexOf(value))); }

private:
    QList<Value> values_;
};

using Pages = Choices<QWidget*>;

/// Gives the bar these pages, and returns what shows the chosen one.
QStackedWidget* stackOfPages(Pages* bar, const QList<Pages::Choice>& pages);

} // namespace hopscope
