#include "widgets/controls/notice_bar.h"

#include "widgets/base/plain_text.h"
#include "widgets/base/theme.h"
#include "widgets/controls/layouts.h"

#include <QStyle>

namespace hopscope {

NoticeBar::NoticeBar() : kind_(plainLabel({}, "heading")), text_(paragraph()) {
    setAccessibleName("Notice");
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    text_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    QToolButton* dismiss = toolButton("Dismiss", themedIcon("close"));
    connect(dismiss, &QToolButton::clicked, this, &QWidget::hide);
    arrange(this, QBoxLayout::LeftToRight, {kind_, text_, dismiss}, {14, 2, 8, 2}, 10)->setStretch(1, 1);
    hide();
}

void NoticeBar::post(Severity severity, const QString& text) {
    kind_->setText(severity == Severity::Error ? "Error" : severity == Severity::Warning ? "Warning" : "Note");
    text_->setText(text);
    setProperty("role", qs(nameOf(severity)));
    style()->polish(this);
    setVisible(!text.isEmpty());
}

} // namespace hopscope
