#pragma once

#include "widgets/base/plain_text.h"

#include <QDialog>

class QFormLayout;
class QLabel;
class QLineEdit;

namespace hopscope {

/// Asks for a few values without holding up the event loop, and stays open with the reason while they are refused.
class FormDialog : public QDialog {
    Q_OBJECT

public:
    struct Field {
        Name name;
        QString text;
        QString hint;
        bool isFile = false;
    };
    using Values = std::vector<std::string>;
    /// Takes the values, or throws InputError.
    using Apply = std::function<void(const Values& values)>;

    FormDialog(QWidget* owner, const Name& title, const QList<Field>& fields, Apply apply);

    /// Below the fields.
    void addWidget(QWidget* widget);
    Values values() const;
    /// Runs `work` on the values, and shows the reason if it throws InputError. Says whether it did not.
    bool attempt(const Apply& work);
    void accept() override;

Q_SIGNALS:
    void edited();

private:
    QFormLayout* form_;
    QLabel* complaint_;
    QList<QLineEdit*> fields_;
    Apply apply_;
};

} // namespace hopscope
