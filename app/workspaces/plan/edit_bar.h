#pragma once

#include "app/workspaces/plan/contact_table.h"
#include "app/workspaces/plan/plan_editor.h"
#include "widgets/controls/form_dialog.h"

#include <QFrame>

namespace hopscope {

/// The edits of contacts and of the whole plan, from buttons, the table and the timeline.
class EditBar : public QFrame {
    Q_OBJECT

public:
    EditBar(Document& document, PlanEditor& editor, ContactTable& table);

private:
    using Contacts = std::vector<ContactId>;
    /// With the table's selection, or a complaint if there is none.
    void onChosen(const QString& verb, const std::function<void(Plan&, const Contacts&)>& change);
    void ask(const QString& title, const QList<FormDialog::Field>& fields,
             const std::function<std::function<void(Plan&)>(const FormDialog::Values&)>& changeOf);
    bool needChosen();
    void add();
    void moveChosen();
    void repeat();
    void shift();
    void crop();
    void draw(const Item& item, Interval span);

    Document& document_;
    PlanEditor& editor_;
    ContactTable& table_;
};

} // namespace hopscope
