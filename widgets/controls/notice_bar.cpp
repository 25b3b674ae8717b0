#include "widgets/controls/notice_bar.h"

#include "widgets/base/theme.h"
#include "widgets/controls/layouts.h"

#include <QStyle>

namespace hopscope {

NoticeBar::NoticeBar() : kind_(plainLabel({}, "heading")), text_(paragraph()), button_(toolButton(TR_NAME("Remedy"))) {
    named(this, TR_NAME("Notice"));
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    text_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    QToolButton* dismiss = toolButton(TR_NAME("Dismiss"), themedIcon("close"));
    connect(dismiss, &QToolButton::clicked, this, &QWidget::hide);
    connect(button_, &QToolButton::clicked, this, [this] {
        const auto act = act_; // It may post another message.
        act();
    });

    arrange(this, QBoxLayout::LeftToRight, {kind_, text_, button_, dismiss}, {14, 2, 8, 2}, 10)->setStretch(1, 1);
    hide();
}

void NoticeBar::post(Severity severity, const QString& text) {
    kind_->setText(severity == Severity::Error     ? tr("Error")
                   : severity == Severity::Warning ? tr("Warning")
                                                   : tr("Note"));
    text_->setText(text);
    button_->hide();
    setProperty("role", qs(nameOf(severity)));
    style()->polish(this);
    setVisible(!text.isEmpty());
    // Every line is taken from the views.
    if (const QStringList lines = text.split('\n'); lines.size() > 3) {
        text_->setText(lines.mid(0, 2).join(' ') + tr(" And %1 more.").arg(lines.size() - 2));
        offer(TR_NAME("Show all"), [this, text] {
            text_->setText(text);
            button_->hide();
        });
    }
}

void NoticeBar::offer(const Name& label, std::function<void()> act) {
    act_ = std::move(act);
    named(button_, label)->setText(label.text);
    button_->show();
}

} // namespace hopscope
