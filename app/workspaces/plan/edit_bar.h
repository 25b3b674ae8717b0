#pragma once

#include "app/workspaces/plan/contact_table.h"
#include "app/workspaces/plan_editor.h"
#include "widgets/controls/form_dialog.h"
#include "widgets/plots/timeline_view.h"

namespace hopscope {

/// The edits of contacts and of the whole plan, from buttons, the table and the timeline.
class EditBar : public QFrame {
    Q_OBJECT

public:
    EditBar(Workbench& bench, PlanEditor& editor, ContactTable& table, const TimelineView& timeline);

private:
    using Contacts = std::vector<ContactId>;
    /// With the table's selection, or a complaint if there is none.
    void onChosen(const QString& verb, const std::function<void(Plan&, const Contacts&)>& change);
    void ask(const Name& title, const QList<FormDialog::Field>& fields,
             const std::function<std::function<void(Plan&)>(const FormDialog::Values&)>& changeOf);
    bool needChosen();
    void add();
    void moveChosen();
    void repeat();
    void shift();
    void crop();
    void draw(const Item& item, Interval span);

    Document& document_;
    Messages& messages_;
    PlanEditor& editor_;
    ContactTable& table_;
};

} // namespace hopscope
