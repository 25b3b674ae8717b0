#include "app/workspaces/lags/lag_inspector.h"

#include "app/workspaces/lags/staleness_page.h"
#include "widgets/base/plain_text.h"
#include "widgets/controls/choice_bar.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/text_table.h"

namespace hopscope {
namespace {

enum LagPage { Staleness, Parents, Children, Ranking, JourneyList };

} // namespace

LagInspector::LagInspector(Workbench& bench)
    : document_(bench.document), tablesJob_(bench.jobs, "Finding every tree"),
      figuresJob_(bench.jobs, "Ranking the nodes"),
      pages_(new ChoiceBar("Inspector", {"Staleness", "Parents", "Children", "Ranking", "Journeys"})),
      staleness_(new StalenessPage(bench)),
      parents_(new TextTable("Parent table", {"Node", "Begun from", "Until", "Parent"}, 3)),
      children_(new TextTable("Child table", {"Node", "Begun from", "Until", "Children"}, 3)),
      ranking_(new TextTable("Eccentricities", {"Node", "Eccentricity", "Reaches"})),
      journeys_(new CardList("Journey list")), tablesNote_(paragraph({}, "small")), diameter_(paragraph({}, "small")),
      journeysNote_(paragraph({}, "small")),
      simulate_(switchButton("By messages",
                             "Let the nodes find their parents themselves, by the paper's Algorithm 3. It needs ζ.")) {
    QWidget* tablesFooter = rowOf({tablesNote_, simulate_}, {}, 8);
    tablesFooter->hide();
    QStackedWidget* stack =
        stackOf({staleness_, tablePage(parents_, tables_.parents), tablePage(children_, tables_.children),
                 columnOf({ranking_, diameter_}, {}, 6), columnOf({journeys_, journeysNote_}, {}, 6)});
    arrange(this, QBoxLayout::TopToBottom, {pages_, stack, tablesFooter}, {12, 8, 12, 6}, 6)->setStretch(1, 1);

    connect(pages_, &ChoiceBar::chosen, this, [this, stack, tablesFooter](int page) {
        stack->setCurrentIndex(page);
        showsJourneys_ = page == JourneyList || (showsJourneys_ && page != Staleness);
        tablesFooter->setVisible(page == Parents || page == Children);
        refresh();
        Q_EMIT journeysChanged();
    });
    connect(simulate_, &QToolButton::toggled, this, &LagInspector::refresh);
    connect(staleness_, &StalenessPage::cellPicked, this, &LagInspector::journeyPicked);
    connect(journeys_, &CardList::picked, this, &LagInspector::journeyPicked);
    connect(ranking_, &TextTable::rowPicked, this, [this](int row) {
        document_.changeQuery(
            [node = figures_.ranked[static_cast<std::size_t>(row)]](Query& query) { query.from = node; });
    });
    connect(&tablesJob_, &Job::abandoned, this,
            [this] { tablesNote_->setText("Stopped. Change From, ζ or the period to start again."); });
}

QWidget* LagInspector::tablePage(TextTable* table, const TreeTables::Listing& listing) {
    connect(table, &TextTable::rowPicked, this, [this, &listing](int row) {
        document_.changeQuery([key = listing.keys[static_cast<std::size_t>(row)]](Query& query) {
            std::tie(query.to, query.at) = std::pair(key.first, key.second.start);
        });
    });
    return table;
}

std::optional<Route> LagInspector::pickedJourney() const {
    return figures_.journeys.empty()
               ? std::nullopt
               : std::optional(figures_.journeys[static_cast<std::size_t>(std::max(0, journeys_->currentRow()))]);
}

void LagInspector::setModel(SharedLags model) {
    tablesJob_.drop();
    figuresJob_.drop();
    model_ = std::move(model);
    tabled_.reset();
    showTables({});
    figures_ = {};
    ranking_->setRows({});
    journeys_->setCards({});
    simulate_->setEnabled(model_ && model_->network.options().zeta);
    staleness_->setModel(model_);
}

void LagInspector::showTables(TreeTables tables) {
    tables_ = std::move(tables);
    parents_->setRows(tables_.parents.rows);
    children_->setRows(tables_.children.rows);
    tablesNote_->setText(tables_.note);
}

void LagInspector::markRows() {
    const Query& query = document_.query();
    const Time date = query.at - model_->network.repeatsBefore(query.at);
    for (const auto& [table, listing] : {std::pair(parents_, &tables_.parents), {children_, &tables_.children}}) {
        const auto found = std::ranges::find_if(
            listing->keys, [&](const auto& key) { return key.first == query.to && key.second.contains(date); });
        table->markRow(found == listing->keys.end() ? -1 : static_cast<int>(found - listing->keys.begin()));
    }
}

void LagInspector::refresh() {
    if (!model_) {
        return;
    }
    const Query& query = document_.query();
    staleness_->refresh();
    if (const std::pair wanted(query.from, simulate_->isEnabled() && simulate_->isChecked());
        std::exchange(tabled_, wanted) != wanted) {
        showTables({.note = "Working…"});
        tablesJob_.start(
            [model = model_, wanted](Progress& progress) {
                return TreeTables::compute(*model, wanted.first, wanted.second, progress);
            },
            [this](TreeTables tables) {
                showTables(std::move(tables));
                markRows();
                Q_EMIT bandChanged();
            });
    }
    markRows();
    if (pages_->current() < Ranking && !showsJourneys_) {
        return;
    }
    figuresJob_.start(
        [model = model_, query](Progress& progress) { return LagFigures::compute(*model, query, progress); },
        [this](LagFigures figures) {
            const int picked = std::max(0, journeys_->currentRow());
            figures_ = std::move(figures);
            ranking_->setRows(figures_.ranking);
            ranking_->markRow(
                static_cast<int>(std::ranges::find(figures_.ranked, document_.query().from) - figures_.ranked.begin()));
            diameter_->setText(figures_.diameter);
            journeys_->setCards(figures_.cards);
            journeys_->markPicked(picked);
            journeysNote_->setText(
                (figures_.cards.empty()
                     ? "No journey begun at At or later gets there."
                     : "Between From and To: the first to arrive, the one of fewest hops, and the one "
                       "least long under way.") +
                QString(model_->network.options().period ? " Journeys leave the period aside." : ""));
            Q_EMIT journeysChanged();
        });
}

} // namespace hopscope
