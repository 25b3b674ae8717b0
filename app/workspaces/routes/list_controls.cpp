#include "app/workspaces/routes/list_controls.h"

#include <QActionGroup>
#include <QMenu>

namespace hopscope {

ListControls::ListControls(ViewParts& parts) : menuButton_(toolButton(TR_NAME("Algorithm"))) {
    constexpr std::size_t mostListed = 500;
    count_ = parts.add(new ValueField(TR_NAME("Routes"), 52, [this](const std::string& text) {
        const auto value = parseWhole(text);
        if (!value || *value == 0 || *value > mostListed) {
            throw refusal("usage",
                          filled(tr("%1 is not a whole number from 1 to %2"), inQuotes(text), grouped(mostListed)));
        }
        count_->showValue(QString::number(*value));
        if (std::exchange(options_.count, *value) != *value) {
            Q_EMIT changed();
        }
    }));
    count_->showValue(QString::number(options_.count));
    count_->setToolTip(tr("How many routes to list"));
    countField_ = captioned(tr("Ro&utes"), count_);

    auto* menu = new QMenu(menuButton_);
    auto* algorithms = new QActionGroup(menu);
    auto* pieces = new QAction(tr("Send a large bundle in pieces"), menu);
    pieces->setCheckable(true);
    connect(pieces, &QAction::triggered, this, [this](bool on) {
        options_.fragment = on;
        Q_EMIT changed();
    });
    for (const auto& [algorithm, text] :
         {std::pair(Algorithm::Sabr, tr("SABR: arrival, then hops, validity and first hop")),
          {Algorithm::Cmr, tr("CMR: arrival only, on the multigraph")},
          {Algorithm::Cgr, tr("CGR: arrival only, on the contact graph")},
          {Algorithm::Ion, tr("ION: what a node of 4.1.3 would choose")}}) {
        QAction* choice = algorithms->addAction(
            menu->addAction(text, this, [this, pieces, chosen = algorithm, name = text.section(':', 0, 0)] {
                // ION fragments unless it is told not to.
                options_.fragment =
                    chosen == Algorithm::Ion || (options_.fragment && options_.algorithm != Algorithm::Ion);
                pieces->setChecked(options_.fragment);
                options_.algorithm = chosen;
                menuButton_->setText(name + " ▾");
                Q_EMIT changed();
            }));
        choice->setCheckable(true);
        choice->setChecked(algorithm == options_.algorithm);
    }
    menu->addSeparator();
    menu->addAction(pieces);
    menu->addSeparator();
    auto* kinds = new QActionGroup(menu);
    for (const auto& [text, kind] :
         {std::pair(tr("Distinct routes: each takes other passes"), ListOptions{.distinct = true}),
          {tr("Plain Yen: the best of all, however alike"), {}},
          {tr("One route for each first hop"), {.perNeighbour = true}}}) {
        QAction* choice = kinds->addAction(menu->addAction(text, this, [this, chosen = kind] {
            options_ = {options_.algorithm, options_.count, chosen.perNeighbour, chosen.distinct, options_.fragment};
            Q_EMIT changed();
        }));
        choice->setCheckable(true);
        choice->setChecked(kind.distinct);
    }

    menuButton_->setText(tr("SABR ▾"));
    menuButton_->setMenu(menu);
    menuButton_->setPopupMode(QToolButton::InstantPopup);
}

} // namespace hopscope
