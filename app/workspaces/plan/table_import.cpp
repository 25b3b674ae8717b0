#include "app/workspaces/plan/table_import.h"

#include "app/session/plan_preview.h"
#include "core/plan/quantities.h"
#include "widgets/controls/form_dialog.h"

#include <QCheckBox>
#include <QSettings>

namespace hopscope {

void askForTableOptions(QWidget* owner, Document& document, PlanEditor& editor) {
    const SharedSource source = document.source();
    // The answers last given for this file.
    const QString key = "tables/" + QString(document.path().toUtf8().toBase64(QByteArray::Base64UrlEncoding));
    const QStringList given = QSettings().value(key).toStringList();
    const auto& contacts = source->plan().contacts;
    auto* twoWay = new QCheckBox(tr("Each row goes both ways"));
    twoWay->setChecked(given.size() == 5 ? given[4] == "2"
                                         : contacts.size() > 1 && contacts.front().line == contacts[ContactId(1)].line);
    const auto optionsOf = [source, twoWay](const FormDialog::Values& values) {
        return ReadOptions{.format = source->file.format,
                           .table = {values[0], values[1], values[2].empty() ? Rate::unlimited() : parseRate(values[2]),
                                     values[3].empty() ? Duration{} : parseDuration(values[3]), twoWay->isChecked(),
                                     true, source->options.table.columns}};
    };
    auto* dialog =
        new FormDialog(owner, TR_NAME("What the table does not say"),
                       {{TR_NAME("From"), given.value(0), "A"},
                        {TR_NAME("To"), given.value(1), "B"},
                        {TR_NAME("Rate"), given.value(2), tr("unlimited")},
                        {TR_NAME("Light time"), given.value(3), "0"}},
                       [&editor, optionsOf, key, twoWay](const FormDialog::Values& values) {
                           editor.reread(optionsOf(values));
                           QSettings().setValue(key, QStringList{qs(values[0]), qs(values[1]), qs(values[2]),
                                                                 qs(values[3]), twoWay->isChecked() ? "2" : "1"});
                       });
    auto* preview = new RowTable(TR_NAME("Preview"));
    preview->setMinimumSize(560, 172);
    dialog->addWidget(twoWay);
    dialog->addWidget(preview);
    const auto show = [=] {
        dialog->attempt(
            [&](const FormDialog::Values& values) { preview->setRows(previewRows(source->text, optionsOf(values))); });
    };
    QObject::connect(dialog, &FormDialog::edited, dialog, show);
    QObject::connect(twoWay, &QCheckBox::toggled, dialog, show);
    QObject::connect(&document, &Document::planChanged, dialog, &QDialog::reject);
    show();
    dialog->open();
}

} // namespace hopscope
