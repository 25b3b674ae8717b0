#pragma once

#include "app/session/workbench.h"

#include <QTableView>

namespace hopscope {

enum class ContactField { Line, From, To, Start, End, Rate, Owlt, Confidence };

/// Sets a field from what a user typed. Throws InputError.
void setContactField(Plan& plan, ContactId contact, ContactField field, const std::string& text);

/// Every contact, made into text only as it comes into view. Sorting and filtering run in the background.
class ContactTable : public QTableView {
    Q_OBJECT

public:
    explicit ContactTable(JobBoard& jobs);

    void setPlan(SharedPlan plan);
    /// `A` keeps the contacts of nodes whose names start so, and `A>B` those from one to the other.
    void setFilter(const QString& filter);
    /// Keeps only these, or with none, all.
    void restrictTo(std::vector<ContactId> contacts);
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
