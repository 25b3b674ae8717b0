#include "widgets/controls/player_bar.h"

#include "widgets/base/plain_text.h"
#include "widgets/controls/elided_label.h"
#include "widgets/controls/layouts.h"

#include <QAction>
#include <QMouseEvent>
#include <QStyle>

namespace hopscope {
namespace {

/// A slider that jumps to where it is pressed, as players do.
class ScrubSlider : public QSlider {
public:
    ScrubSlider() : QSlider(Qt::Horizontal) {}

protected:
    void mousePressEvent(QMouseEvent* event) override { mouseMoveEvent(event); }
    void mouseMoveEvent(QMouseEvent* event) override {
        constexpr int handle = 14;
        if (event->buttons().testFlag(Qt::LeftButton)) {
            setValue(
                QStyle::sliderValueFromPosition(minimum(), maximum(), event->pos().x() - handle / 2, width() - handle));
        }
    }
};

} // namespace

PlayerBar::PlayerBar(const QList<QAction*>& actions)
    : slider_(new ScrubSlider), where_(plainLabel({}, "heading")), sentence_(new ElidedLabel) {
    named(this, TR_NAME("Player"));
    setProperty("role", "player");
    setFixedHeight(40);
    QBoxLayout* layout = arrange(this, QBoxLayout::LeftToRight, {}, {10, 0, 12, 0}, 2);
    for (QAction* action : actions) {
        QToolButton* button = actionButton(action);
        button->setProperty("role", "icon");
        button->setPopupMode(QToolButton::InstantPopup);
        button->setMinimumWidth(action == actions.back() ? 48 : 0);
        layout->addWidget(button);
    }
    named(slider_, TR_NAME("Position"));
    slider_->setFixedWidth(170);
    slider_->setFocusPolicy(Qt::TabFocus);
    where_->setMinimumWidth(64);
    for (QWidget* widget : QList<QWidget*>{slider_, where_, sentence_}) {
        layout->addSpacing(10);
        layout->addWidget(widget);
    }
    connect(slider_, &QSlider::valueChanged, this, &PlayerBar::scrubbed);
}

void PlayerBar::display(int position, int last, const QString& where, const QString& sentence) {
    const QSignalBlocker quiet(slider_);
    slider_->setRange(0, last);
    slider_->setValue(position);
    where_->setText(where);
    sentence_->setText(sentence);
}

} // namespace hopscope
