#include "widgets/controls/form_dialog.h"

#include "widgets/controls/file_dialog.h"
#include "widgets/controls/layouts.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>

namespace hopscope {

FormDialog::FormDialog(QWidget* owner, const Name& title, const QList<Field>& fields, Apply apply)
    : QDialog(owner->window()), form_(new QFormLayout), complaint_(paragraph({}, "alarm")), apply_(std::move(apply)) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(title.text);
    named(this, title);
    setMinimumWidth(440);
    for (const Field& field : fields) {
        auto* edit =
            named(new QLineEdit(field.text), {title.key + ": " + field.name.key, title.text + ": " + field.name.text});
        edit->setPlaceholderText(field.hint);
        connect(edit, &QLineEdit::textChanged, this, &FormDialog::edited);
        QToolButton* browse = field.isFile ? toolButton(TR_NAME("Choose…")) : nullptr;
        if (browse != nullptr) {
            connect(browse, &QToolButton::clicked, this, [edit, name = field.name.text] {
                askForFile(edit, name, {}, [edit](const QString& path) { edit->setText(path); });
            });
        }
        form_->addRow(field.name.text, browse != nullptr ? static_cast<QWidget*>(rowOf({edit, browse}, {}, 6)) : edit);
        fields_.push_back(edit);
    }
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &FormDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &FormDialog::reject);
    complaint_->setMinimumHeight(2 * complaint_->fontMetrics().lineSpacing());
    arrange(this, QBoxLayout::TopToBottom, {complaint_, buttons}, {14, 14, 14, 12}, 8)->insertLayout(0, form_, 1);
    if (!fields_.empty()) {
        fields_.front()->setFocus();
    }
}

void FormDialog::addWidget(QWidget* widget) {
    form_->addRow(widget);
}

FormDialog::Values FormDialog::values() const {
    Values texts(static_cast<std::size_t>(fields_.size()));
    std::ranges::transform(fields_, texts.begin(),
                           [](const QLineEdit* field) { return field->text().trimmed().toStdString(); });
    return texts;
}

bool FormDialog::attempt(const Apply& work) {
    try {
        work(values());
        complaint_->clear();
    } catch (const InputError& error) {
        complaint_->setText(sentenceOf(error));
    }
    return complaint_->text().isEmpty();
}

void FormDialog::accept() {
    if (attempt(apply_)) {
        QDialog::accept();
    }
}

} // namespace hopscope
