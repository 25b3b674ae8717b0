#pragma once

#include "app/session/view_parts.h"
#include "app/session/workbench.h"
#include "widgets/controls/record_form.h"

namespace hopscope {

class RowTable;

/// The rules and the demands of a schedule, each edited in a form.
class RulesPage : public QFrame {
    Q_OBJECT

public:
    RulesPage(Workbench& bench, ViewParts& parts);

    void setRules(std::shared_ptr<const JsonTree> rules);

Q_SIGNALS:
    void edited(const QString& verb, const hopscope::JsonTree& rules);

private:
    QWidget* section(RowTable* table, const char* key, const Name& add, const Name& title,
                     const QList<RecordField>& fields);
    /// Throws InputError if its reader does.
    void commit(const QString& verb, const JsonTree& rules);
    void importFile(const QString& path);

    Workbench& bench_;
    std::shared_ptr<const JsonTree> rules_;
    RowTable* limits_;
    RowTable* demands_;
    QToolButton* release_;
};

} // namespace hopscope
