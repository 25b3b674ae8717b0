#pragma once

#include "core/support/progress.h"
#include "widgets/base/plain_text.h"

#include <QTableView>

#include <functional>

namespace hopscope {

/// What a table holds at one moment. It shares nothing that changes, so any thread can write it out.
struct TableCells {
    QStringList headings;
    qsizetype rows = 0;
    std::function<QStringList(qsizetype row)> row;

    /// A cell that a spreadsheet would take for a formula gets an apostrophe before it.
    std::string delimited(char separator, Progress& progress = Progress::ignored()) const;
};

/// The look and manner of every table. Each can be copied and exported, and its accessible name is its title.
class DataTable : public QTableView {
    Q_OBJECT

public:
    explicit DataTable(const Name& name);

    virtual TableCells cells() const = 0;

protected:
    static constexpr int lineHeight = 24;

    void keyPressEvent(QKeyEvent* event) override;
    /// Copy, and the widget's own actions.
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    void copy();
};

} // namespace hopscope
