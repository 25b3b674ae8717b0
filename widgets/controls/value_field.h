#pragma once

#include "widgets/base/plain_text.h"

#include <QLineEdit>

#include <functional>

namespace hopscope {

/// A text field whose value applies as it is typed. Text that never becomes valid is marked and explained
/// when the user leaves it, and the value from before the edit is back in force.
class ValueField : public QLineEdit {
    Q_OBJECT

public:
    /// Takes the text, or throws InputError.
    using Apply = std::function<void(const std::string& text)>;

    ValueField(const Name& name, int width, Apply apply);

    const QString key;
    /// It grows with its value, up to this many pixels.
    static constexpr int widestText = 190;

    /// Shows the value in force, unless the change came from typing here.
    void showValue(const QString& value);
    /// As if the user had typed this and pressed Enter.
    void enter(const QString& typed);
    /// Offers these as the user types.
    void complete(const QStringList& choices);
    /// Applies only on Enter or on picking a completion, for a field whose effect would be a distraction.
    void applyOnEnterOnly() { live_ = false; }

Q_SIGNALS:
    /// With no message once the text is valid again.
    void complained(const QString& message);
    void widthChanged();

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void fitWidth();
    void submit(bool final);
    void revert();
    void setInvalid(bool invalid);

    int width_;
    Apply apply_;
    QString value_;
    QString beforeEdit_;
    bool applying_ = false;
    bool live_ = true;
};

/// The field with a caption before it. An & in the caption marks the key that goes to the field.
QWidget* captioned(const QString& caption, QWidget* field);

} // namespace hopscope
