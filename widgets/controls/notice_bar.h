#pragma once

#include "core/support/finding.h"

#include <QFrame>
#include <QLabel>
#include <QToolButton>
#include <QVariant>

namespace hopscope {

/// A message across the window, which stays until it is dismissed or replaced.
class NoticeBar : public QFrame {
    Q_OBJECT

public:
    NoticeBar();

    /// An empty text hides the bar.
    void post(Severity severity, const QString& text);
    /// Adds a button to the message that was last posted.
    void offer(const QString& label, std::function<void()> act);
    void withdrawError() { property("role") == "error" ? hide() : void(); }
    QString text() const { return isHidden() ? QString() : text_->text(); }

private:
    QLabel* kind_;
    QLabel* text_;
    QToolButton* button_;
    std::function<void()> act_;
};

} // namespace hopscope
