#include "widgets/controls/text_table.h"

#include "widgets/base/plain_text.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QKeyEvent>
#include <QMenu>

namespace hopscope {
namespace {

constexpr int tableRowHeight = 24;

QString delimited(const QList<QStringList>& rows, QChar separator) {
    QString text;
    for (QStringList cells : rows) {
        for (QString& cell : cells) {
            bool number = false;
            cell.toDouble(&number);
            if (!number && !cell.trimmed().isEmpty() && QStringView(u"=+-@").contains(cell.trimmed().front())) {
                cell.prepend('\'');
            }
            if (cell.contains(separator) || cell.contains('"') || cell.contains('\n') || cell.contains(';')) {
                cell = '"' + cell.replace('"', "\"\"") + '"';
            }
        }
        text += cells.join(separator) + '\n';
    }
    return text;
}

} // namespace

class TextTable::Model : public QAbstractTableModel {
public:
    using QAbstractTableModel::beginResetModel;
    using QAbstractTableModel::endResetModel;
    using QAbstractTableModel::QAbstractTableModel;

    QStringList headings;
    QList<QStringList> rows;
    int editable = 0;

    Qt::ItemFlags flags(const QModelIndex& index) const override {
        return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsEditable, index.column() < editable);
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
    : model_(new Model(this)), stretched_(stretched) {
    setAccessibleName(name);
    QTableView::setModel(model_);
    setFrameShape(QFrame::NoFrame);
    setShowGrid(false);
    setWordWrap(false);
    setMouseTracking(true);
    setTabKeyNavigation(false);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(tableRowHeight);
    verticalHeader()->setDefaultSectionSize(tableRowHeight);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setResizeContentsPrecision(100);
    horizontalHeader()->setMinimumSectionSize(34);
    horizontalHeader()->setFixedHeight(tableRowHeight);
    setHeadings(headings);
    connect(this, &QTableView::entered, this, [this](const QModelIndex& index) { Q_EMIT rowHovered(index.row()); });
    connect(this, &QTableView::clicked, this, [this](const QModelIndex& index) { Q_EMIT rowPicked(index.row()); });
}

void TextTable::setHeadings(const QStringList& headings) {
    model_->beginResetModel();
    model_->headings = headings;
    model_->endResetModel();
    horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    horizontalHeader()->setSectionResizeMode(stretched_, QHeaderView::Stretch);
}

void TextTable::allowEditing(int columns) {
    model_->editable = columns;
    horizontalHeader()->setMinimumSectionSize(72);
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    setProperty("role", "editable");
}

void TextTable::setRows(QList<QStringList> rows) {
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
    setFixedHeight(tableRowHeight * (1 + std::min(most, static_cast<int>(rows().size()))));
}

QString TextTable::csv() const {
    return delimited(QList<QStringList>{model_->headings} + rows(), ',');
}

void TextTable::copy() const {
    QApplication::clipboard()->setText(delimited(QList<QStringList>{model_->headings} + rows(), '\t'));
}

void TextTable::keyPressEvent(QKeyEvent* event) {
    event->matches(QKeySequence::Copy) ? copy() : QTableView::keyPressEvent(event);
}

void TextTable::contextMenuEvent(QContextMenuEvent* event) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction("Copy table", this, &TextTable::copy);
    menu->addActions(actions());
    menu->popup(event->globalPos());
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
