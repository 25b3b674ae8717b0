#include "widgets/controls/route_inspector.h"

#include "core/plan/quantities.h"
#include "widgets/controls/elided_label.h"
#include "widgets/controls/layouts.h"

namespace hopscope {

RouteInspector::RouteInspector()
    : list(new CardList(TR_NAME("Routes"))), hops(new RowTable(TR_NAME("Hops"))), heading(new ElidedLabel("title")),
      message(paragraph()), aside(paragraph({}, "small")), explanation(paragraph({}, "small")),
      controls(rowOf({}, {}, 4)) {
    QBoxLayout* layout =
        arrange(this, QBoxLayout::TopToBottom, {rowOf({heading, controls}), message, aside, list, hops, explanation},
                {12, 10, 12, 10}, 6);
    layout->setStretchFactor(list, 100);
    layout->addStretch(1);
    list->setMinimumHeight(55);
    explanation->setFocusPolicy(Qt::TabFocus);
    named(explanation, TR_NAME("Why not sooner"));
    message->setTextInteractionFlags(Qt::TextSelectableByMouse);
}

void RouteInspector::showRoutes(const QString& title, QList<Card> cards) {
    heading->setText(title);
    list->setCards(std::move(cards));
    list->setMaximumHeight(std::max(list->minimumHeight(), list->fullHeight()));
    list->show();
    message->hide();
}

void RouteInspector::showHops(const SharedPlan& source, const Route& route, const QString& text) {
    hops->setRows(
        {route.hops,
         {{tr("To"), [source](const Hop& hop) { return source->plan.contacts[hop.contact].to; }, nodeWriter(source)},
          {tr("Waits"), &Hop::wait,
           [](Duration wait) { return wait == Duration{} ? tr("none") : qs(durationText(wait)); }},
          {tr("Leaves"), &Hop::depart, timeWriter(source)},
          {tr("Arrives"), &Hop::arrive, timeWriter(source)}}});
    hops->fitRows(height() < 420 ? 4 : 6);
    hops->setVisible(!route.hops.empty());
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
    hops->clear();
    for (QWidget* widget : QList<QWidget*>{aside, list, hops, explanation}) {
        widget->hide();
    }
}

} // namespace hopscope
