#include "app/workspaces/lags/lag_inspector.h"

#include "app/workspaces/lags/staleness_page.h"

namespace hopscope {

LagInspector::LagInspector(Workbench& bench, ViewParts& parts)
    : document_(bench.document), tablesJob_(bench.jobs, tr("Finding every tree")),
      figuresJob_(bench.jobs, tr("Ranking the nodes")), pages_(parts.add(new Pages(TR_NAME("Inspector")))),
      staleness_(new StalenessPage(bench, parts)), parents_(parts.add(new RowTable(TR_NAME("Parent table"), -1))),
      children_(parts.add(new RowTable(TR_NAME("Child table"), -1))),
      ranking_(parts.add(new RowTable(TR_NAME("Eccentricities")))), journeys_(new CardList(TR_NAME("Journey list"))),
      tablesNote_(paragraph({}, "small")), diameter_(paragraph({}, "small")), journeysNote_(paragraph({}, "small")),
      simulate_(
          switchButton(TR_NAME("By messages"),
                       tr("Let the nodes find their parents themselves, by the paper's Algorithm 3. It needs ζ."))),
      rankingPage_(columnOf({ranking_, diameter_}, {}, 6)), journeysPage_(columnOf({journeys_, journeysNote_}, {}, 6)) {
    QWidget* tablesFooter = rowOf({tablesNote_, simulate_}, {}, 8);
    tablesFooter->hide();
    QStackedWidget* stack = stackOfPages(pages_, {{staleness_, TR_NAME("Staleness")},
                                                  {tablePage(parents_, tables_.parents), TR_NAME("Parents")},
                                                  {tablePage(children_, tables_.children), TR_NAME("Children")},
                                                  {rankingPage_, TR_NAME("Ranking")},
                                                  {journeysPage_, TR_NAME("Journeys")}});
    arrange(this, QBoxLayout::TopToBottom, {pages_, stack, tablesFooter}, {12, 8, 12, 6}, 6)->setStretch(1, 1);

    connect(pages_, &ChoiceBar::chosen, this, [this, tablesFooter] {
        const QWidget* page = pages_->current();
        showsJourneys_ = page == journeysPage_ || (showsJourneys_ && page != staleness_);
        tablesFooter->setVisible(page == parents_ || page == children_);
        refresh();
        Q_EMIT journeysChanged();
    });
    connect(simulate_, &QToolButton::toggled, this, &LagInspector::refresh);
    connect(staleness_, &StalenessPage::cellPicked, this, &LagInspector::journeyPicked);
    connect(journeys_, &CardList::picked, this, &LagInspector::journeyPicked);
    connect(ranking_, &RowTable::rowPicked, this, [this](int row) {
        document_.changeQuery(
            [node = figures_.ranked[static_cast<std::size_t>(row)]](Query& query) { query.from = node; });
    });
    connect(&tablesJob_, &Job::abandoned, this,
            [this] { tablesNote_->setText(tr("Stopped. Change From, ζ or the period to start again.")); });
}

QWidget* LagInspector::tablePage(RowTable* table, const TreeTables::Listing& listing) {
    connect(table, &RowTable::rowPicked, this, [this, &listing](int row) {
        document_.changeQuery([key = listing.rows[static_cast<std::size_t>(row)]](Query& query) {
            std::tie(query.to, query.at) = std::pair(key.node, key.dates.start);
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
    ranking_->clear();
    journeys_->setCards({});
    simulate_->setEnabled(model_ && model_->network.options().zeta);
    staleness_->setModel(model_);
}

void LagInspector::showTables(TreeTables tables) {
    tables_ = std::move(tables);
    parents_->setRows(tables_.parents.table);
    children_->setRows(tables_.children.table);
    tablesNote_->setText(tables_.note);
}

void LagInspector::markRows() {
    const Query& query = document_.query();
    const Time date = query.at - model_->network.repeatsBefore(query.at);
    for (const auto& [table, listing] : {std::pair(parents_, &tables_.parents), {children_, &tables_.children}}) {
        const auto found = std::ranges::find_if(
            listing->rows, [&](const auto& key) { return key.node == query.to && key.dates.contains(date); });
        table->markRow(found == listing->rows.end() ? -1 : static_cast<int>(found - listing->rows.begin()));
    }
}

void LagInspector::refresh() {
    if (!model_) {
        return;
    }
    const Query& query = document_.query();
    staleness_->refresh();
    // Every tree of a large plan takes minutes, so there the band waits until a table is asked for.
    constexpr std::size_t mostContactsUnasked = 40'000;
    const bool asked = pages_->current() == parents_ || pages_->current() == children_ ||
                       model_->network.index().slotCount() <= mostContactsUnasked;
    if (const std::pair wanted(query.from, simulate_->isEnabled() && simulate_->isChecked());
        !asked && tabled_ && tabled_ != wanted) {
        tablesJob_.drop();
        tabled_.reset();
        showTables({});
        Q_EMIT bandChanged();
    } else if (asked && std::exchange(tabled_, wanted) != wanted) {
        showTables({.note = tr("Working…")});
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
    if (pages_->current() != rankingPage_ && !showsJourneys_) {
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
            journeysNote_->setText((figures_.cards.empty() ? tr("No journey begun at At or later gets there.")
                                                           : tr("Between From and To: the first to arrive, the one of "
                                                                "fewest hops, and the one least long under way.")) +
                                   (model_->network.options().period ? tr(" Journeys leave the period aside.") : ""));
            Q_EMIT journeysChanged();
        });
}

} // namespace hopscope
