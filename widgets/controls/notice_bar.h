#pragma once

#include "widgets/base/plain_text.h"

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
    void offer(const Name& label, std::function<void()> act);
    void withdrawError() {
        if (property("role") == "error") {
            hide();
        }
    }
    QString text() const { return isHidden() ? QString() : text_->text(); }

private:
    QLabel* kind_;
    QLabel* text_;
    QToolButton* button_;
    std::function<void()> act_;
};

} // namespace hopscope
