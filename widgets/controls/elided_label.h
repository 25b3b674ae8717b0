#pragma once

#include <QLabel>

namespace hopscope {

/// One line of plain text that takes whatever room is left, and where that is too little, a second line if it is tall
/// enough, or else an ellipsis.
class ElidedLabel : public QLabel {
public:
    explicit ElidedLabel(const char* role = "");

protected:
    void paintEvent(QPaintEvent* event) override;
    bool event(QEvent* event) override;
};

} // namespace hopscope
