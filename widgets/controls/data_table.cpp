#include "widgets/controls/data_table.h"

#include "core/text/csv.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QKeyEvent>
#include <QMenu>
#include <QToolTip>

namespace hopscope {

std::string TableCells::delimited(char separator, Progress& progress) const {
    std::string text;
    for (qsizetype line = -1; line < rows; ++line) {
        progress.report(static_cast<std::size_t>(line + 1), static_cast<std::size_t>(rows + 1));
        for (const QString& cell : line < 0 ? headings : row(line)) {
            text += csvCell(cell.toStdString(), separator) + separator;
        }
        text.back() = '\n';
    }
    return text;
}

DataTable::DataTable(const Name& name) {
    named(this, name);
    setFrameShape(QFrame::NoFrame);
    setShowGrid(false);
    setWordWrap(false);
    // Names such as STARLINK-1234 differ at their ends.
    setTextElideMode(Qt::ElideMiddle);
    setIconSize({10, 10});
    setMouseTracking(true);
    setTabKeyNavigation(false);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(lineHeight);
    verticalHeader()->setDefaultSectionSize(lineHeight);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setResizeContentsPrecision(100);
    horizontalHeader()->setMinimumSectionSize(34);
    horizontalHeader()->setFixedHeight(lineHeight);
}

void DataTable::copy() {
    // More would hold up the window, which an export does not.
    constexpr qsizetype mostCopied = 50'000;
    if (const TableCells all = cells(); all.rows <= mostCopied) {
        QApplication::clipboard()->setText(qs(all.delimited('\t')));
    } else {
        QToolTip::showText(mapToGlobal(rect().center()),
                           filled(tr("Up to %1 can be copied. File ▸ Export writes them all."),
                                  counted(mostCopied, tr("row"), tr("rows"))),
                           this);
    }
}

void DataTable::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy)) {
        copy();
    } else {
        QTableView::keyPressEvent(event);
    }
}

void DataTable::contextMenuEvent(QContextMenuEvent* event) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction(tr("Copy table"), this, &DataTable::copy);
    menu->addSeparator();
    menu->addActions(actions());
    menu->popup(event->globalPos());
}

} // namespace hopscope
