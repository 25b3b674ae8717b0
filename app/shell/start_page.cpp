#include "app/shell/start_page.h"

#include "widgets/base/plain_text.h"
#include "widgets/controls/card_list.h"
#include "widgets/controls/layouts.h"

#include <QDir>

namespace hopscope {

StartPage::StartPage(FileOpener& opener, QAction* open)
    : recent_(new CardList("Recent files")), recentHeading_(plainLabel("Recent files", "title")) {
    auto* samples = new CardList("Examples");
    QList<Card> cards;
    for (const Example& example : examples()) {
        cards.push_back({example.title, {}, {}, {example.summary}});
    }
    samples->setCards(cards);
    samples->setFixedHeight(samples->fullHeight());

    auto* logo = new QLabel;
    logo->setPixmap(themedIcon("hopscope").pixmap({56, 56}));
    QToolButton* browse = toolButton("Open a file…");
    QWidget* page = columnOf(
        {rowOf({logo,
                columnOf({plainLabel("Hopscope", "brand"),
                          plainLabel("Routes through networks whose links come and go.", "muted")}),
                nullptr},
               {0, 0, 0, 10}, 16),
         rowOf({browse, plainLabel("or drop one here: a contact plan of HDTN or ION, or a graph.", "muted"), nullptr},
               {0, 0, 0, 10}, 10),
         plainLabel("Examples", "title"), samples, recentHeading_, recent_},
        {0, 24, 0, 40}, 10);
    page->setFixedWidth(620);
    setWidget(columnOf({nullptr, rowOf({nullptr, page, nullptr}), nullptr}));
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);

    connect(browse, &QToolButton::clicked, open, &QAction::trigger);
    connect(samples, &CardList::opened, this, [&opener](int row) { opener.open(examples()[row].request); });
    connect(recent_, &CardList::opened, this, [this, &opener](int row) { opener.open({recentPaths_[row]}); });
}

void StartPage::showEvent(QShowEvent* /*event*/) {
    recentPaths_ = FileOpener::recentFiles().mid(0, 4);
    QList<Card> cards;
    for (const QString& path : recentPaths_) {
        cards.push_back({{}, QFileInfo(path).fileName(), QFileInfo(path).dir().dirName(), {}, path});
    }
    recent_->setCards(cards);
    recent_->setFixedHeight(recent_->fullHeight());
    recentHeading_->setVisible(!cards.empty());
}

} // namespace hopscope
