#pragma once

#include "widgets/controls/data_table.h"

namespace hopscope {

/// Rows of plain text that can be picked.
class TextTable : public DataTable {
    Q_OBJECT

public:
    /// The column `stretched` takes the spare width, and gives way when there is too little.
    TextTable(const QString& name, const QStringList& headings, int stretched = 0);

    void setHeadings(const QStringList& headings, int stretched = 0);
    /// An edit is only reported; the rows change when they are set again.
    void allowEditing(int firstColumn, int columns);
    /// A click on a heading sorts by it, as numbers where cells start with one. That reorders `rows`.
    void allowSorting();
    /// Each row may start with a swatch of one of the theme's series.
    void setRows(QList<QStringList> rows, QList<int> swatches = {});
    const QList<QStringList>& rows() const;
    /// Selects a row, or none for -1, without signalling.
    void markRow(int row);
    /// Makes the table as tall as its rows, up to this many.
    void fitRows(int most);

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
};

} // namespace hopscope
