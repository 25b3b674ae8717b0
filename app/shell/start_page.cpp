#include "app/shell/start_page.h"

#include "app/session/examples.h"
#include "widgets/controls/card_list.h"

namespace hopscope {

StartPage::StartPage(FileOpener& opener, const QList<QAction*>& starts)
    : recent_(new CardList(TR_NAME("Recent files"))), recentHeading_(plainLabel(tr("Recent files"), "title")) {
    auto* samples = new CardList(TR_NAME("Examples"));
    QList<Card> cards;
    for (const Example& example : examples()) {
        cards.push_back({example.title, {}, {}, {example.summary}});
    }
    samples->setCards(cards);
    samples->setFixedSize(540, samples->fullHeight());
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
                  rowOf(buttons.first(2) << nullptr, {}, 8), rowOf(buttons.sliced(2) << nullptr, {}, 8),
                  paragraph(tr("Or drop a file here: a contact plan of ION, HDTN or a simulator, the folder of a CCSDS "
                               "scenario, a table of passes, or a graph."),
                            "muted"),
                  rowOf({recentHeading_}, {0, 14, 0, 0}), recent_, nullptr},
                 {}, 10);
    own->setFixedWidth(410);
    QWidget* offered = columnOf({plainLabel(tr("Examples"), "title"), samples, nullptr}, {}, 10);
    setWidget(columnOf({nullptr, rowOf({nullptr, own, offered, nullptr}, {16, 16, 16, 16}, 56), nullptr}));
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    connect(samples, &CardList::opened, this, [&opener](int row) { opener.open(examples()[row].request); });
    connect(recent_, &CardList::opened, this, [this, &opener](int row) { opener.open({recentPaths_[row]}); });
}

void StartPage::showEvent(QShowEvent* /*event*/) {
    recentPaths_ = FileOpener::recentFiles();
    QList<Card> cards;
    for (const QString& path : recentPaths_) {
        cards.push_back({{}, QFileInfo(path).fileName(), QFileInfo(path).dir().dirName(), {}, path});
    }
    recent_->setCards(cards);
    recent_->setFixedHeight(recent_->fullHeight());
    recentHeading_->setVisible(!cards.empty());
}

} // namespace hopscope
