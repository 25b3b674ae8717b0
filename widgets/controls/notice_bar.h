#pragma once

#include "core/support/finding.h"

#include <QFrame>
#include <QLabel>
#include <QVariant>

namespace hopscope {

/// A message across the top of the window, which stays until it is dismissed or replaced.
class NoticeBar : public QFrame {
    Q_OBJECT

public:
    NoticeBar();

    /// An empty text hides the bar.
    void post(Severity severity, const QString& text);
    void withdrawError() { property("role") == "error" ? hide() : void(); }
    QString text() const { return isHidden() ? QString() : text_->text(); }

private:
    QLabel* kind_;
    QLabel* text_;
};

} // namespace hopscope
