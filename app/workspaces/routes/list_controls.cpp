#include "app/workspaces/routes/list_controls.h"

#include "core/support/text.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/value_field.h"

#include <QActionGroup>
#include <QMenu>

namespace hopscope {

ListControls::ListControls(Document& document) : menuButton_(toolButton("Algorithm")) {
    constexpr std::size_t mostListed = 500;
    auto* count = new ValueField("Routes", 52, [this](const std::string& text) {
        const auto value = parseWhole(text);
        if (!value || *value == 0 || *value > mostListed) {
            throw InputError("usage", inQuotes(text) + " is not a whole number from 1 to " + grouped(mostListed));
        }
        countField_->findChild<ValueField*>()->showValue(QString::number(*value));
        if (std::exchange(options_.count, *value) != *value) {
            Q_EMIT changed();
        }
    });
    count->showValue(QString::number(options_.count));
    count->setToolTip("How many routes to list");
    countField_ = captioned("Ro&utes", count);
    connect(count, &ValueField::complained, &document, &Document::complaint);

    auto* menu = new QMenu(menuButton_);
    auto* algorithms = new QActionGroup(menu);
    for (const auto& [algorithm, text] :
         {std::pair(Algorithm::Sabr, "SABR: arrival, then hops, validity and first hop"),
          {Algorithm::Cmr, "CMR: arrival only, on the multigraph"},
          {Algorithm::Cgr, "CGR: arrival only, on the contact graph"}}) {
        QAction* choice = algorithms->addAction(
            menu->addAction(text, this, [this, chosen = algorithm, name = QString(text).section(':', 0, 0)] {
                options_.algorithm = chosen;
                menuButton_->setText(name + " ▾");
                Q_EMIT changed();
            }));
        choice->setCheckable(true);
        choice->setChecked(algorithm == options_.algorithm);
    }
    menu->addSeparator();
    menu->addAction("One route for each first hop", this,
                    [this] {
                        options_.perNeighbour = !options_.perNeighbour;
                        Q_EMIT changed();
                    })
        ->setCheckable(true);
    menuButton_->setText("SABR ▾");
    menuButton_->setMenu(menu);
    menuButton_->setPopupMode(QToolButton::InstantPopup);
}

QWidget* ListControls::menuButton() const {
    return menuButton_;
}

} // namespace hopscope
