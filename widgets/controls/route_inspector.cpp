#include "widgets/controls/route_inspector.h"

#include "core/plan/quantities.h"
#include "widgets/controls/elided_label.h"
#include "widgets/controls/layouts.h"

#include <QStyle>

namespace hopscope {

RouteInspector::RouteInspector()
    : list(new CardList(TR_NAME("Routes"))), hops(new HopTable), heading(new ElidedLabel("title")),
      message(paragraph()), aside(paragraph({}, "small")), explanation(paragraph({}, "small")),
      controls(rowOf({}, {}, 4)), axisEnd_(plainLabel({}, "small")),
      axis_(rowOf({plainLabel(tr("┈ waits   ● legs"), "small"), nullptr, axisEnd_},
                  {12, 0, CardList::remarkWidth + 8, 0})),
      fate_(paragraph({}, "small")) {
    QBoxLayout* layout =
        arrange(this, QBoxLayout::TopToBottom,
                {rowOf({heading, controls}), message, aside, axis_, list, hops, explanation, fate_}, {12, 8, 12, 6}, 3);
    layout->setStretchFactor(list, 100);
    layout->addStretch(1);
    list->setMinimumHeight(55);
    explanation->setFocusPolicy(Qt::TabFocus);
    named(explanation, TR_NAME("Why not sooner"));
    message->setTextInteractionFlags(Qt::TextSelectableByMouse);
}

void RouteInspector::showRoutes(const QString& title, QList<Card> cards, Duration length) {
    axisEnd_->setText(filled(tr("%1 in all ┐"), durationText(length)));
    axis_->show();
    heading->setText(title);
    list->setCards(std::move(cards));
    list->setMaximumHeight(std::max(list->minimumHeight(), list->fullHeight()));
    list->show();
    message->hide();
}

void RouteInspector::showHops(const SharedPlan& source, const Route& route, const QString& text) {
    hops->setRoute(source, route);
    hops->setVisible(!route.hops.empty());
    explanation->setText(text);
    explanation->setVisible(!text.isEmpty());
}

void RouteInspector::showFate(const QString& text, bool survives) {
    fate_->setText(text);
    fate_->setVisible(!text.isEmpty());
    fate_->setProperty("role", survives ? "good" : "bad");
    style()->polish(fate_);
}

void RouteInspector::showAside(const QString& text) {
    aside->setText(text);
    aside->setVisible(!text.isEmpty());
}

void RouteInspector::showMessage(const QString& title, const QString& text) {
    heading->setText(title);
    message->setText(text);
    message->show();
    list->setCards({});
    hops->clear();
    for (QWidget* widget : QList<QWidget*>{aside, axis_, list, hops, explanation, fate_}) {
        widget->hide();
    }
}

} // namespace hopscope
