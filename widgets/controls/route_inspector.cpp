#include "widgets/controls/route_inspector.h"

#include "core/plan/quantities.h"
#include "widgets/base/plain_text.h"
#include "widgets/controls/elided_label.h"
#include "widgets/controls/layouts.h"

namespace hopscope {

RouteInspector::RouteInspector()
    : list(new CardList("Routes")), hops(new TextTable("Hops", {"To", "Waits", "Leaves", "Arrives"})),
      heading(new ElidedLabel("title")), message(paragraph()), aside(paragraph({}, "small")),
      explanation(paragraph({}, "small")), controls(rowOf({}, {}, 4)) {
    QBoxLayout* layout =
        arrange(this, QBoxLayout::TopToBottom, {rowOf({heading, controls}), message, aside, list, hops, explanation},
                {12, 10, 12, 10}, 6);
    layout->setStretchFactor(list, 100);
    layout->addStretch(1);
    list->setMinimumHeight(55);
    explanation->setFocusPolicy(Qt::TabFocus);
    explanation->setAccessibleName("Why not sooner");
    message->setTextInteractionFlags(Qt::TextSelectableByMouse);
}

void RouteInspector::showRoutes(const QString& title, QList<Card> cards) {
    heading->setText(title);
    list->setCards(std::move(cards));
    list->setMaximumHeight(std::max(list->minimumHeight(), list->fullHeight()));
    list->show();
    message->hide();
}

void RouteInspector::showHops(const PlanData& source, const Route& route, const QString& text) {
    QList<QStringList> rows;
    for (const Hop& hop : route.hops) {
        rows.push_back({qs(source.words.node(source.plan.contacts[hop.contact].to)),
                        hop.wait() == Duration{} ? "none" : qs(durationText(hop.wait())),
                        qs(source.words.time(hop.depart)), qs(source.words.time(hop.arrive))});
    }
    hops->setRows(rows);
    hops->fitRows(height() < 420 ? 4 : 6);
    hops->setVisible(!rows.empty());
    explanation->setText(text);
    explanation->setVisible(!text.isEmpty());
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
    hops->setRows({});
    for (QWidget* widget : QList<QWidget*>{aside, list, hops, explanation}) {
        widget->hide();
    }
}

} // namespace hopscope
