#include "widgets/controls/row_table.h"

#include "widgets/base/drawing.h"
#include "widgets/base/theme.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QTimer>

#include <QScrollBar>
#include <QStyledItemDelegate>
#include <numeric>

namespace hopscope {

namespace {

constexpr QChar lengthMark(0x9c);

class FittingDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

protected:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override {
        QStyledItemDelegate::initStyleOption(option, index);
        if (option->text.contains(lengthMark)) {
            option->text = firstFitting(option->text.split(lengthMark).mid(1), QFontMetricsF(option->font),
                                        option->rect.width() - 18);
        }
    }
};

} // namespace

class RowTable::Model : public QAbstractTableModel {
public:
    using QAbstractTableModel::beginResetModel;
    using QAbstractTableModel::endResetModel;
    using QAbstractTableModel::QAbstractTableModel;

    TableRows rows;
    QList<int> order; ///< Of the rows, as shown.
    int firstEditable = 0;
    int editable = 0;

    void sort(int column, Qt::SortOrder way) override {
        if (column >= 0) {
            beginResetModel();
            std::ranges::stable_sort(order, [&](int a, int b) {
                return way == Qt::AscendingOrder ? rows.less(a, b, column) : rows.less(b, a, column);
            });
            endResetModel();
        }
    }

    Qt::ItemFlags flags(const QModelIndex& index) const override {
        return QAbstractTableModel::flags(index).setFlag(
            Qt::ItemIsEditable, index.column() >= firstEditable && index.column() < firstEditable + editable);
    }

    bool setData(const QModelIndex& index, const QVariant& value, int /*role*/) override {
        if (value != data(index, Qt::EditRole)) {
            Q_EMIT static_cast<RowTable*>(parent())->edited(order[index.row()], index.column(), value.toString());
        }
        return true;
    }

    int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : rows.count; }
    int columnCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(rows.headings.size());
    }

    QVariant data(const QModelIndex& index, int role) const override {
        if (role == Qt::DecorationRole && index.column() == 0 && rows.swatch) {
            return theme().series(rows.swatch(order[index.row()]));
        }
        if (role != Qt::DisplayRole && role != Qt::EditRole && role != Qt::ToolTipRole) {
            return {};
        }
        const QString text =
            (role == Qt::EditRole && rows.exact ? rows.exact : rows.text)(order[index.row()], index.column());
        const QString whole = text.section(lengthMark, 0, 0);
        return role == Qt::DisplayRole ? text
               : role == Qt::EditRole  ? whole
               : whole.size() > 12     ? plainTooltip(whole)
                                       : QVariant();
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        return role == Qt::DisplayRole && orientation == Qt::Horizontal ? rows.headings.value(section) : QVariant();
    }
};

RowTable::RowTable(const Name& name, int stretched) : DataTable(name), model_(new Model(this)), stretched_(stretched) {
    QTableView::setModel(model_);
    setItemDelegate(new FittingDelegate(this));
    connect(this, &QTableView::entered, this,
            [this](const QModelIndex& index) { Q_EMIT rowHovered(model_->order[index.row()]); });
    connect(this, &QTableView::clicked, this,
            [this](const QModelIndex& index) { Q_EMIT rowPicked(model_->order[index.row()]); });
}

void RowTable::allowSorting() {
    setSortingEnabled(true);
    horizontalHeader()->setSortIndicatorShown(false);
    horizontalHeader()->setToolTip(tr("Click a heading to sort by it"));
}

void RowTable::allowEditing(int firstColumn, int columns) {
    model_->firstEditable = firstColumn;
    model_->editable = columns;
    horizontalHeader()->setMinimumSectionSize(72);
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    setProperty("role", "editable");
}

void RowTable::setRows(TableRows rows) {
    full_.reset();
    // Where only the values change, the scroll position and an open editor stay.
    if (model_->editable > 0 && rows.count == model_->rows.count && rows.count > 0 &&
        rows.headings == model_->rows.headings) {
        model_->rows = std::move(rows);
        Q_EMIT model_->dataChanged(model_->index(0, 0),
                                   model_->index(model_->rowCount({}) - 1, model_->columnCount({}) - 1));
        return;
    }
    model_->beginResetModel();
    model_->rows = std::move(rows);
    model_->order.resize(model_->rows.count);
    std::iota(model_->order.begin(), model_->order.end(), 0);
    model_->endResetModel();
    if (const int columns = model_->columnCount({}); columns > 0) {
        horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
        horizontalHeader()->setSectionResizeMode((columns + stretched_) % columns, QHeaderView::Stretch);
        if (isSortingEnabled()) {
            horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
        }
    }
}

void RowTable::clear() {
    TableRows none;
    none.headings = model_->rows.headings;
    setRows(none);
}

int RowTable::currentRow() const {
    return model_->order.value(currentIndex().row(), -1);
}

void RowTable::markRow(int row) {
    const QSignalBlocker quiet(this);
    if (row < 0) {
        clearSelection();
    } else {
        setCurrentIndex(
            model_->index(static_cast<int>(model_->order.indexOf(row)), std::max(0, currentIndex().column())));
    }
}

void RowTable::fitRows(int most) {
    int total = lineHeight;
    for (int row = 0; row < std::min(most, model_->rows.count); ++row) {
        total += rowHeight(row);
    }
    setFixedHeight(total);
}

void RowTable::wrapText(int mostRows) {

    setWordWrap(true);
    const auto refit = [this, mostRows] {
        resizeRowsToContents();
        fitRows(mostRows);
        setMinimumHeight(std::min(minimumHeight(), 4 * lineHeight));
    };
    connect(horizontalHeader(), &QHeaderView::sectionResized, this, refit, Qt::QueuedConnection);
    connect(model_, &QAbstractItemModel::modelReset, this, refit, Qt::QueuedConnection);
}

int RowTable::fullWidth() const {
    int total = verticalScrollBar()->sizeHint().width();
    for (int column = 0; column < model_->columnCount({}); ++column) {
        total += std::max(sizeHintForColumn(column), horizontalHeader()->sectionSizeHint(column));
    }
    return total;
}

TableCells RowTable::cells() const {
    const TableRows& all = full_ ? *full_ : model_->rows;
    return {all.headings, all.count, [rows = all, order = full_ ? QList<int>() : model_->order](qsizetype row) {
                QStringList texts;
                while (texts.size() < rows.headings.size()) {
                    texts.push_back(rows.text(order.value(row, static_cast<int>(row)), static_cast<int>(texts.size()))
                                        .section(lengthMark, 0, 0));
                }
                return texts;
            }};
}

void RowTable::keyPressEvent(QKeyEvent* event) {
    const int row = currentRow();
    if ((event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter) || row < 0 || model_->editable > 0) {
        return DataTable::keyPressEvent(event);
    }
    markRow(row);
    Q_EMIT rowPicked(row);
    Q_EMIT rowEntered(row);
}

/// A row that was marked while the table was hidden was scrolled to at another height.
void RowTable::showEvent(QShowEvent* event) {
    DataTable::showEvent(event);
    QTimer::singleShot(0, this, [this] { scrollTo(currentIndex()); });
}

void RowTable::leaveEvent(QEvent* /*event*/) {
    Q_EMIT rowHovered(-1);
}

void RowTable::currentChanged(const QModelIndex& current, const QModelIndex& previous) {
    QTableView::currentChanged(current, previous);
    // Taking the focus makes the first row current, which is no pick.
    if (current.isValid() && previous.isValid() && current.row() != previous.row()) {
        Q_EMIT rowPicked(currentRow());
    }
}

} // namespace hopscope
