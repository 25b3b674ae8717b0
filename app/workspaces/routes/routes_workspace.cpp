#include "app/workspaces/routes/routes_workspace.h"

#include "app/session/item_actions.h"
#include "core/routing/narration.h"
#include "widgets/base/plain_text.h"
#include "widgets/controls/choice_bar.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/route_inspector.h"
#include "widgets/network/network_view.h"

namespace hopscope {

RoutesWorkspace::RoutesWorkspace(Workbench& bench)
    : Workspace(bench, "Routes",
                "Click a node for From, Shift+click for To · wheel zooms · Shift+drag measures · Space plays"),
      network_(new NetworkView), inspector_(new RouteInspector), algorithm_(new ChoiceBar("Algorithm", {"CMR", "CGR"})),
      job_(bench.jobs, "Routing") {
    inspector_->controls->layout()->addWidget(algorithm_);
    setPanes(network_, inspector_, 360);
    connectNetwork(network_, bench);
    connect(algorithm_, &ChoiceBar::chosen, this, &RoutesWorkspace::refresh);
    connect(inspector_->list, &CardList::picked, this, &RoutesWorkspace::pick);
}

void RoutesWorkspace::reset() {
    answer_.reset();
    inspector_->showMessage({}, {});
}

void RoutesWorkspace::leave() {
    job_.drop();
}

void RoutesWorkspace::refresh() {
    if (!document().query().from.valid()) {
        return inspector_->showMessage("Nothing to route", "This plan has no contacts.");
    }
    job_.start([data = document().plan(), query = document().query(),
                algorithm = static_cast<Algorithm>(algorithm_->current())](
                   Progress& progress) { return RouteAnswer::compute(data, query, algorithm, progress); },
               [this](RouteAnswer answer) { present(std::move(answer)); });
}

void RoutesWorkspace::present(RouteAnswer answer) {
    answer_ = std::move(answer);
    if (answer_->missing) {
        inspector_->showMessage(answer_->heading(), qs(answer_->missing->text));
    } else {
        inspector_->showRoutes(answer_->heading(), answer_->cards());
    }
    pick(0);
}

void RoutesWorkspace::pick(int route) {
    const Marks marks = answer_->marks(route);
    network_->setMarks(marks);
    document().setMarks(marks);
    if (!marks.route) {
        return bench().player.idle(qs(answer_->missing->text));
    }
    inspector_->list->markPicked(route);
    inspector_->showHops(*answer_->data, *marks.route, {});
    bench().player.follow(TimeScript{eventsOf(*marks.route), [data = answer_->data, picked = *marks.route](Time time) {
                                         return qs(narrate(data->words, picked, time));
                                     }});
}

} // namespace hopscope
