#pragma once

#include "widgets/controls/data_table.h"
#include "widgets/controls/table_rows.h"

namespace hopscope {

/// Typed rows that can be picked. A row goes by its place among those given, however the table is sorted.
class RowTable : public DataTable {
    Q_OBJECT

public:
    /// The column `stretched` takes the spare width, and gives way when there is too little. -1 is the last.
    explicit RowTable(const Name& name, int stretched = 0);

    /// An edit is only reported; the rows change when they are set again.
    void allowEditing(int firstColumn, int columns);
    /// A click on a heading sorts by it.
    void allowSorting();
    void setRows(TableRows rows);
    /// What is copied and exported until the rows are set again, where those leave something out.
    void setFullRows(TableRows rows) { full_ = std::move(rows); }
    /// The headings stay.
    void clear();
    /// -1 for none.
    int currentRow() const;
    /// Selects a row, or none for -1, without signalling.
    void markRow(int row);
    /// Makes the table as tall as its rows, up to this many.
    void fitRows(int most);

    /// Lets a long cell take several lines, and from now on keeps the table as tall as its rows, up to this many.
    void wrapText(int mostRows);
    /// The width at which no column is cut.
    int fullWidth() const;
    TableCells cells() const override;

Q_SIGNALS:
    void rowPicked(int row);
    /// By Enter, after the pick.
    void rowEntered(int row);
    void edited(int row, int column, const QString& text);
    /// -1 when the pointer leaves.
    void rowHovered(int row);

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override;

private:
    class Model;

    Model* model_;
    int stretched_;

    std::optional<TableRows> full_;
};

} // namespace hopscope
