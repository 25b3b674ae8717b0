#pragma once

#include "app/session/workbench.h"
#include "app/workspaces/plan/contact_fields.h"

namespace hopscope {

/// Every contact, made into text only as it comes into view. Sorting and filtering run in the background.
class ContactTable : public RowTable {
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
    void fieldEdited(hopscope::ContactId contact, hopscope::ContactField field, const QString& text);
    void listed(std::size_t shown, std::size_t all);

protected:
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override;

private:
    void list();

    Job job_;
    SharedPlan plan_;
    SharedPlan shown_; ///< The plan that the rows are of.
    std::shared_ptr<const std::vector<ContactId>> rows_ = std::make_shared<std::vector<ContactId>>();
    QString filter_;
    std::vector<ContactId> only_;
};

} // namespace hopscope
