#include "widgets/controls/text_table.h"

#include "widgets/base/plain_text.h"
#include "widgets/base/theme.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QTimer>

#include <numeric>

namespace hopscope {

class TextTable::Model : public QAbstractTableModel {
public:
    using QAbstractTableModel::beginResetModel;
    using QAbstractTableModel::endResetModel;
    using QAbstractTableModel::QAbstractTableModel;

    QStringList headings;
    QList<QStringList> rows;
    QList<int> swatches;
    int firstEditable = 0;
    int editable = 0;

    void sort(int column, Qt::SortOrder order) override {
        if (column < 0) {
            return;
        }
        QList<qsizetype> places(rows.size());
        std::iota(places.begin(), places.end(), 0);
        const auto key = [&](qsizetype place) {
            const QString text = rows[place].value(column);
            return std::pair(QString(text).remove('%').toDouble(), text);
        };
        std::ranges::stable_sort(places, [&](qsizetype a, qsizetype b) {
            return order == Qt::AscendingOrder ? key(a) < key(b) : key(b) < key(a);
        });
        beginResetModel();
        const QList<QStringList> oldRows = rows;
        const QList<int> oldSwatches = swatches;
        for (qsizetype i = 0; i < places.size(); ++i) {
            rows[i] = oldRows[places[i]];
            if (!swatches.empty()) {
                swatches[i] = oldSwatches[places[i]];
            }
        }
        endResetModel();
    }

    Qt::ItemFlags flags(const QModelIndex& index) const override {
        return QAbstractTableModel::flags(index).setFlag(
            Qt::ItemIsEditable, index.column() >= firstEditable && index.column() < firstEditable + editable);
    }

    bool setData(const QModelIndex& index, const QVariant& value, int /*role*/) override {
        if (value.toString() != rows[index.row()].value(index.column())) {
            Q_EMIT static_cast<TextTable*>(parent())->edited(index.row(), index.column(), value.toString());
        }
        return true;
    }

    int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(rows.size());
    }
    int columnCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(headings.size());
    }

    QVariant data(const QModelIndex& index, int role) const override {
        if (role == Qt::DecorationRole && index.column() == 0 && !swatches.empty()) {
            return theme().series(swatches[index.row()]);
        }
        const QString text = rows[index.row()].value(index.column());
        return role == Qt::DisplayRole || role == Qt::EditRole ? text
               : role == Qt::ToolTipRole && text.size() > 12   ? plainTooltip(text)
                                                               : QVariant();
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        return role == Qt::DisplayRole && orientation == Qt::Horizontal ? headings.value(section) : QVariant();
    }
};

TextTable::TextTable(const QString& name, const QStringList& headings, int stretched)
    : DataTable(name), model_(new Model(this)) {
    QTableView::setModel(model_);
    setHeadings(headings, stretched);
    connect(this, &QTableView::entered, this, [this](const QModelIndex& index) { Q_EMIT rowHovered(index.row()); });
    connect(this, &QTableView::clicked, this, [this](const QModelIndex& index) { Q_EMIT rowPicked(index.row()); });
}

void TextTable::setHeadings(const QStringList& headings, int stretched) {
    model_->beginResetModel();
    model_->headings = headings;
    model_->endResetModel();
    horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    horizontalHeader()->setSectionResizeMode(stretched, QHeaderView::Stretch);
    horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
}

void TextTable::allowSorting() {
    setSortingEnabled(true);
    horizontalHeader()->setSortIndicatorShown(false);
    horizontalHeader()->setToolTip("Click a heading to sort by it");
}

void TextTable::allowEditing(int firstColumn, int columns) {
    model_->firstEditable = firstColumn;
    model_->editable = columns;
    horizontalHeader()->setMinimumSectionSize(72);
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    setProperty("role", "editable");
}

void TextTable::setRows(QList<QStringList> rows, QList<int> swatches) {
    model_->swatches = std::move(swatches);
    // Where only the text changes, the scroll position and an open editor stay.
    if (model_->editable > 0 && rows.size() == model_->rows.size() && !rows.empty()) {
        model_->rows = std::move(rows);
        Q_EMIT model_->dataChanged(model_->index(0, 0),
                                   model_->index(model_->rowCount({}) - 1, model_->columnCount({}) - 1));
        return;
    }
    model_->beginResetModel();
    model_->rows = std::move(rows);
    model_->endResetModel();
}

const QList<QStringList>& TextTable::rows() const {
    return model_->rows;
}

void TextTable::markRow(int row) {
    const QSignalBlocker quiet(this);
    row < 0 ? clearSelection() : setCurrentIndex(model_->index(row, std::max(0, currentIndex().column())));
}

void TextTable::fitRows(int most) {
    setFixedHeight(lineHeight * (1 + std::min(most, static_cast<int>(rows().size()))));
}

TableCells TextTable::cells() const {
    return {model_->headings, rows().size(), [all = rows()](qsizetype row) { return all[row]; }};
}

void TextTable::keyPressEvent(QKeyEvent* event) {
    const int row = currentIndex().row();
    if ((event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter) || row < 0 || model_->editable > 0) {
        return DataTable::keyPressEvent(event);
    }
    markRow(row);
    Q_EMIT rowPicked(row);
    Q_EMIT rowEntered(row);
}

/// A row that was marked while the table was hidden was scrolled to at another height.
void TextTable::showEvent(QShowEvent* event) {
    DataTable::showEvent(event);
    QTimer::singleShot(0, this, [this] { scrollTo(currentIndex()); });
}

void TextTable::leaveEvent(QEvent* /*event*/) {
    Q_EMIT rowHovered(-1);
}

void TextTable::currentChanged(const QModelIndex& current, const QModelIndex& previous) {
    QTableView::currentChanged(current, previous);
    // Taking the focus makes the first row current, which is no pick.
    if (current.isValid() && previous.isValid() && current.row() != previous.row()) {
        Q_EMIT rowPicked(current.row());
    }
}

} // namespace hopscope
