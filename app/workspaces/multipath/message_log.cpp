#include "app/workspaces/multipath/message_log.h"

#include <QHeaderView>
#include <QLineEdit>

namespace hopscope {

MessageLog::MessageLog(ViewParts& parts)
    : filter_(new QLineEdit), table_(parts.add(new RowTable(TR_NAME("Message log"), -1))) {
    named(filter_, TR_NAME("Filter"));
    filter_->setPlaceholderText(tr("Filter by type or node, such as: bp, ch"));
    filter_->setClearButtonEnabled(true);
    arrange(this, QBoxLayout::TopToBottom, {filter_, table_, paragraph(messageKey(), "small")}, {}, 4);
    connect(filter_, &QLineEdit::textChanged, this, &MessageLog::filter);
    connect(table_, &RowTable::rowPicked, this, [this](int row) {
        if (row >= 0) {
            Q_EMIT stepPicked(shown_[row]);
        }
    });
    connect(table_, &RowTable::rowHovered, this, [this](int row) { Q_EMIT stepHovered(shown_.value(row, -1)); });
}

void MessageLog::setReport(std::shared_ptr<const DiscoveryReport> report) {
    report_ = std::move(report);
    filter();
}

/// A row passes if it has one of the types named, and one of the nodes.
void MessageLog::filter() {
    shown_.clear();
    if (!report_) {
        return table_->clear();
    }
    QStringList types;
    QStringList nodes;
    for (const QString& term : filter_->text().split(',')) {
        const QString word = term.trimmed();
        const bool isType = std::ranges::count(messageNames, word.toLower().toStdString()) > 0;
        if (!word.isEmpty()) {
            (isType ? types : nodes).push_back(word);
        }
    }
    const auto name = [graph = report_->request.graph](NodeId node) { return graph->nameOf(node); };
    std::vector<Delivery> passed;
    for (const Delivery& one : report_->run().log) {
        if ((types.empty() ||
             types.contains(qs(messageNames.at(static_cast<std::size_t>(one.message.type))), Qt::CaseInsensitive)) &&
            (nodes.empty() || nodes.contains(name(one.message.from), Qt::CaseInsensitive) ||
             nodes.contains(name(one.message.to), Qt::CaseInsensitive))) {
            shown_.push_back(static_cast<int>(&one - report_->run().log.data()));
            passed.push_back(one);
        }
    }
    const auto ticks = [](Time time) { return time.count / Time::perSecond; };
    table_->setRows(
        {passed,
         {{tr("Time"),
           [ticks](const Delivery& one) { return QString("%1–%2").arg(ticks(one.sent)).arg(ticks(one.received)); }},
          {tr("Message"),
           [report = report_](const Delivery& one) {
               const QString text = report->textOf(one.message);
               return cellOfLengths(text, {text, text.section('(', 0, 0)});
           }},
          {tr("From and to"), [graph = report_->request.graph](const Delivery& one) {
               const QString whole = graph->nameOf(one.message.from) + " → " + graph->nameOf(one.message.to);
               return cellOfLengths(whole, {whole, qs(printable(graph->graph.nodes[one.message.from].id + " → " +
                                                                graph->graph.nodes[one.message.to].id))});
           }}}});
    // Later rows are wider than the first, by which columns would be fitted.
    table_->horizontalHeader()->setSectionResizeMode(0, QHeaderView::Fixed);
    table_->horizontalHeader()->setSectionResizeMode(1, QHeaderView::Fixed);
    table_->setColumnWidth(
        0, 22 + 17 * static_cast<int>(QString::number(passed.empty() ? 0 : ticks(passed.back().received)).size()));
    table_->setColumnWidth(1, 108);
}

void MessageLog::markStep(int step) {
    table_->markRow(static_cast<int>(shown_.indexOf(step)));
}

} // namespace hopscope
