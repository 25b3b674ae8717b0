#pragma once

#include "app/session/workbench.h"
#include "app/workspaces/plan/contact_fields.h"
#include "widgets/controls/data_table.h"

namespace hopscope {

/// Every contact, made into text only as it comes into view. Sorting and filtering run in the background.
class ContactTable : public DataTable {
    Q_OBJECT

public:
    explicit ContactTable(JobBoard& jobs);

    void setPlan(SharedPlan plan);
    /// `A` keeps the contacts of nodes whose names start so, and `A>B` those from one to the other.
    void setFilter(const QString& filter);
    /// Keeps only these, or with none, all.
    void restrictTo(std::vector<ContactId> contacts);
    TableCells cells() const override;
    std::vector<ContactId> chosen() const;
    /// Selects its row, if it is listed, without signalling.
    void reveal(ContactId contact);

Q_SIGNALS:
    void picked(hopscope::ContactId contact);
    void edited(hopscope::ContactId contact, hopscope::ContactField field, const QString& text);
    void listed(std::size_t shown, std::size_t all);

protected:
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override;

private:
    class Model;
    void list();

    Model* model_;
    Job job_;
    SharedPlan plan_;
    QString filter_;
    std::vector<ContactId> only_;
};

} // namespace hopscope
