#pragma once

#include <QAbstractButton>
#include <QButtonGroup>
#include <QFrame>

namespace hopscope {

/// Buttons of which one is chosen: side by side as a switch, or stacked as the window's rail.
class ChoiceBar : public QFrame {
    Q_OBJECT

public:
    ChoiceBar(const QString& name, const QStringList& choices, Qt::Orientation orientation = Qt::Horizontal);

    int current() const { return group_.checkedId(); }
    void choose(int index) { group_.button(index)->setChecked(true); }
    /// By its text, in any letter case and with hyphens for spaces. Says whether there is one.
    bool choose(const QString& name);
    QAbstractButton* button(int index) const { return group_.button(index); }

Q_SIGNALS:
    void chosen(int index);

private:
    QButtonGroup group_;
};

} // namespace hopscope
