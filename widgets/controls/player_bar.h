#pragma once

#include <QFrame>
#include <QLabel>
#include <QSlider>
#include <QToolButton>

namespace hopscope {

/// The player's buttons, its slider, where it is, and one sentence on what is happening there.
class PlayerBar : public QFrame {
    Q_OBJECT

public:
    /// The last action has a menu of speeds.
    explicit PlayerBar(const QList<QAction*>& actions);

    void display(int position, int last, const QString& where, const QString& sentence);
    QString where() const { return where_->text(); }
    QString sentence() const { return sentence_->text(); }

Q_SIGNALS:
    void scrubbed(int position);

private:
    QSlider* slider_;
    QLabel* where_;
    QLabel* sentence_;
};

} // namespace hopscope
