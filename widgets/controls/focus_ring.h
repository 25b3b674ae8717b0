#pragma once

#include <QPointer>
#include <QWidget>

namespace hopscope {

/// Outlines whichever widget of a window Tab has brought the focus to.
class FocusRing : public QObject {
public:
    explicit FocusRing(QWidget* window);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QPointer<QWidget> ring_; ///< A child of that widget.
};

} // namespace hopscope
