#include "app/shell/start_page.h"

#include "app/session/examples.h"
#include "widgets/controls/card_list.h"

#include <QDir>
#include <QFileInfo>

namespace hopscope {

StartPage::StartPage(FileOpener& opener, const QList<QAction*>& starts)
    : recent_(new CardList(TR_NAME("Recent files"))), recentHeading_(plainLabel(tr("Recent files"), "title")) {
    QList<QWidget*> columns;
    for (const auto& [use, name] : {std::pair(Example::Use::Plan, TR_NAME("Plan a network")),
                                    {Example::Use::Analyse, TR_NAME("Analyse one")},
                                    {Example::Use::Study, TR_NAME("Study an algorithm")}}) {
        auto* samples = new CardList(name);
        QList<Card> cards;
        QList<OpenRequest> requests;
        for (const Example& example : examples()) {
            if (example.use == use) {
                cards.push_back({example.title, {}, {}, {example.summary}});
                requests.push_back(example.request);
            }
        }
        samples->setCards(cards);
        samples->setFixedSize(384, samples->fullHeight());
        connect(samples, &CardList::opened, this, [&opener, requests](int row) { opener.open(requests[row]); });
        columns.push_back(columnOf({plainLabel(name.text, "title"), samples, nullptr}, {}, 10));
    }
    auto* logo = new QLabel;
    logo->setPixmap(themedIcon("hopscope").pixmap({56, 56}));
    QList<QWidget*> buttons;
    for (QAction* start : starts) {
        buttons.push_back(actionButton(start));
    }
    QWidget* own =
        columnOf({rowOf({logo,
                         columnOf({plainLabel("Hopscope", "brand"),
                                   plainLabel(tr("Routes through networks whose links come and go."), "muted")}),
                         nullptr},
                        {0, 0, 0, 14}, 16),
                  rowOf(buttons << nullptr, {}, 8),
                  paragraph(tr("Or drop a file here: a contact plan of ION, HDTN or a simulator, the folder of a CCSDS "
                               "scenario, a table of passes, or a graph."),
                            "muted"),
                  nullptr},
                 {}, 10);
    own->setFixedWidth(2 * 384 + 20);
    recent_->setFixedWidth(384);
    QWidget* top = rowOf({own, columnOf({recentHeading_, recent_, nullptr}, {}, 10), nullptr}, {}, 20);
    setWidget(
        columnOf({nullptr, rowOf({nullptr, columnOf({top, rowOf(columns, {}, 20)}, {}, 26), nullptr}, {16, 16, 16, 16}),
                  nullptr}));
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);

    connect(recent_, &CardList::opened, this, [this, &opener](int row) { opener.open({recentPaths_[row]}); });
}

void StartPage::showEvent(QShowEvent* /*event*/) {
    recentPaths_ = FileOpener::recentFiles();
    QList<Card> cards;
    for (const QString& path : recentPaths_) {
        cards.push_back({{}, QFileInfo(path).fileName(), QFileInfo(path).dir().dirName(), {}, path});
    }
    recent_->setCards(cards);
    recent_->setFixedHeight(std::min(recent_->fullHeight(), 190));
    recentHeading_->setVisible(!cards.empty());
}

} // namespace hopscope
