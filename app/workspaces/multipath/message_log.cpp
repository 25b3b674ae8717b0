#include "app/workspaces/multipath/message_log.h"

#include "widgets/base/plain_text.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/text_table.h"

#include <QLineEdit>

namespace hopscope {

MessageLog::MessageLog()
    : filter_(new QLineEdit), table_(new TextTable("Message log", {"Sent", "Message", "From", "To", "Received"}, 1)) {
    filter_->setAccessibleName("Filter");
    filter_->setPlaceholderText("Filter by type or node, such as: bp, ch");
    filter_->setClearButtonEnabled(true);
    arrange(this, QBoxLayout::TopToBottom, {filter_, table_, paragraph(messageKey, "small")}, {}, 4);
    connect(filter_, &QLineEdit::textChanged, this, &MessageLog::filter);
    connect(table_, &TextTable::rowPicked, this,
            [this](int row) { row < 0 ? void() : Q_EMIT stepPicked(shown_[row]); });
    connect(table_, &TextTable::rowHovered, this, [this](int row) { Q_EMIT stepHovered(shown_.value(row, -1)); });
}

void MessageLog::setRows(QList<QStringList> rows) {
    rows_ = std::move(rows);
    filter();
}

/// A row passes if it has one of the types named, and one of the nodes.
void MessageLog::filter() {
    QStringList types;
    QStringList nodes;
    for (const QString& term : filter_->text().split(',')) {
        const QString word = term.trimmed();
        const bool isType = std::ranges::any_of(rows_, [start = word + "("](const QStringList& row) {
            return row[1].startsWith(start, Qt::CaseInsensitive);
        });
        word.isEmpty() ? void() : (isType ? types : nodes).push_back(word);
    }
    shown_.clear();
    QList<QStringList> passed;
    for (int step = 0; step < rows_.size(); ++step) {
        const QStringList& row = rows_.at(step);
        if ((types.empty() || types.contains(row[1].section('(', 0, 0), Qt::CaseInsensitive)) &&
            (nodes.empty() || nodes.contains(row[2], Qt::CaseInsensitive) ||
             nodes.contains(row[3], Qt::CaseInsensitive))) {
            shown_.push_back(step);
            passed.push_back(row);
        }
    }
    table_->setRows(passed);
}

void MessageLog::markStep(int step) {
    table_->markRow(static_cast<int>(shown_.indexOf(step)));
}

} // namespace hopscope
