#include "app/workspaces/routes/routes_workspace.h"

#include "app/session/item_actions.h"
#include "app/workspaces/routes/delay_page.h"

#include "core/explain/narration.h"
#include "widgets/controls/route_inspector.h"
#include "widgets/network/contact_graph_view.h"
#include "widgets/network/journey_view.h"
#include "widgets/network/map_view.h"
#include "widgets/network/network_view.h"
#include "widgets/network/space_view.h"

namespace hopscope {

RoutesWorkspace::RoutesWorkspace(Workbench& bench)
    : Workspace(bench, TR_NAME("Routes"),
                tr("Click a node for From, Shift+click for To · right-click to switch off · Space plays")),
      controls_(parts),
      views_(parts.add(new Choices<View>(
          TR_NAME("View"), {{View::Multigraph, TR_NAME("Multigraph")},
                            {View::Journey, TR_NAME("Journey"), tr("The route as a graphic timetable")},
                            {View::ContactGraph, TR_NAME("Contact graph")},
                            {View::Delay, TR_NAME("Delay")},

                            {View::Map, TR_NAME("Map")},
                            {View::Space, TR_NAME("Space"), tr("The mission's bodies and orbits, at the cursor")}}))),
      plays_(parts.add(new Choices<Play>(
          TR_NAME("Play"),
          {{Play::Bundle, TR_NAME("Bundle"), tr("The player follows the bundle through time")},
           {Play::Search, TR_NAME("Search"),
            tr("Step through Dijkstra's search: CMR on the multigraph, CGR on the contact graph")},
           {Play::Yen, TR_NAME("Yen"), tr("Step through Yen's algorithm, which finds the alternatives")}}))),
      network_(parts.add(new NetworkView)), map_(parts.add(new MapView)), space_(parts.add(new SpaceView)),
      journey_(parts.add(new JourneyView)), contactGraph_(parts.add(new ContactGraphView)),
      delay_(new DelayPage(bench, parts)), inspector_(new RouteInspector),
      stepPanel_(new StepPanel(TR_NAME("Step"), 4, 3)), stepTable_(parts.add(new RowTable(TR_NAME("Step details")))),
      canvases_(stackOf({network_, journey_, contactGraph_, delay_, map_, space_})),
      inspectors_(stackOf({inspector_, columnOf({stepPanel_, stepTable_}, {12, 8, 12, 8}, 6)})),
      job_(bench.jobs, tr("Routing")) {
    parts.add(inspector_->hops);
    QWidget* playBox = rowOf({plainLabel(tr("Play"), "small"), plays_}, {}, 8);
    inspector_->controls->layout()->addWidget(controls_.menuButton());
    inspector_->explanation->installEventFilter(this);
    setPanes(columnOf({rowOf({views_, nullptr, playBox}, {14, 8, 14, 0}), canvases_}), inspectors_, 400);
    connectNetwork(network_, bench);
    connectCanvas(contactGraph_, bench);
    connectCanvas(map_, bench);
    connectCanvas(space_, bench);
    connect(&document(), &Document::cursorChanged, space_, &SpaceView::setTime);
    connectCanvas(journey_, bench);
    connect(&document(), &Document::cursorChanged, journey_, &JourneyView::setTime);
    connect(&document(), &Document::cursorChanged, map_, &MapView::setTime);
    connectItems(stepPanel_->events, stepPanel_, bench);

    connect(views_, &ChoiceBar::chosen, this, [this, playBox] {
        canvases_->setCurrentWidget(std::map<View, QWidget*>{
            {View::Multigraph, network_},
            {View::ContactGraph, contactGraph_},
            {View::Journey, journey_},
            {View::Delay, delay_},

            {View::Map, map_},
            {View::Space, space_}}.at(view()));
        playBox->setVisible(view() <= View::ContactGraph);
        plays_->button(Play::Yen)->setEnabled(view() == View::Multigraph);

        if (view() != View::Multigraph && plays_->current() == Play::Yen) {
            plays_->choose(Play::Bundle);
        }
        refresh();
    });
    connect(plays_, &ChoiceBar::chosen, this, &RoutesWorkspace::refresh);

    connect(&controls_, &ListControls::changed, this, &RoutesWorkspace::refresh);
    connect(&job_, &Job::abandoned, this, [this] {
        presentMessage(tr("Stopped"), tr("The search was stopped. Change the query to start it again."));
    });
    connect(&document(), &Document::bundleFollowed, this, [this] { plays_->choose(Play::Bundle); });

    connect(inspector_->list, &CardList::picked, this, &RoutesWorkspace::pick);
    connect(inspector_->list, &CardList::hovered, this, [this](int route) { document().setHover({.route = route}); });
    connect(&document(), &Document::hoverChanged, this,
            [this](const Item& item) { inspector_->list->markHovered(item.route); });
    connect(&network_->events, &ItemEvents::clicked, this, [this](const Item& item) { pick(item.route); });
    const auto hopItem = [this](int row) {
        const ContactId contact = inspector_->hops->contactAt(row);
        return contact.valid() ? Item{.link = document().plan()->linkOf(contact), .contact = contact} : Item{};
    };
    connect(inspector_->hops, &RowTable::rowHovered, this,
            [this, hopItem](int row) { document().setHover(hopItem(row)); });
    connect(inspector_->hops, &RowTable::rowPicked, this,
            [this, hopItem](int row) { document().select(hopItem(row)); });
}

RoutesWorkspace::Play RoutesWorkspace::play() const {
    return view() <= View::ContactGraph ? plays_->current() : Play::Bundle;
}

void RoutesWorkspace::preferSteps() {
    if (play() == Play::Bundle) {
        plays_->choose(Play::Search);
    }
}

/// Another file opens on its routes, not in the middle of a search.
void RoutesWorkspace::startOver() {
    const QSignalBlocker quiet(plays_);
    plays_->choose(Play::Bundle);
    opensOn_.reset();
    if (document().plan() && document().scenario()->written.sets->geometry) {
        opensOn_ = View::Space;
    } else if (document().plan() &&
               std::ranges::any_of(document().nodes(), [](const Node& node) { return !node.orbit.empty(); })) {
        opensOn_ = View::Map;
    }
}

void RoutesWorkspace::reset() {
    journey_->setRoute({}, {});
    map_->setPlan(document().plan());
    const bool mapped = document().plan() && MapView::suits(document().plan()->plan);
    views_->button(View::Map)->setVisible(mapped);
    const auto geometry = document().plan() ? document().scenario()->written.sets->geometry : nullptr;
    space_->setPlan(document().plan(), geometry);
    views_->button(View::Space)->setVisible(geometry != nullptr);
    if (const auto first = std::exchange(opensOn_, std::nullopt)) {
        views_->choose(*first);
    } else if ((!mapped && view() == View::Map) || (!geometry && view() == View::Space)) {
        views_->choose(View::Multigraph);
    }
    answer_.reset();
    search_.reset();
    contactGraph_->clear();
    inspectors_->setCurrentIndex(0);
    inspector_->showMessage({}, {});
}

void RoutesWorkspace::leave() {
    job_.drop();
}

void RoutesWorkspace::refresh() {
    leave();
    if (!isCurrent() || !takesDocument() || !document().query().from.valid()) {
        return;
    }

    const SharedSets& sets = document().scenario()->written.sets;
    job_.start(
        [source = document().plan(), query = document().query(), options = controls_.options(),
         actual = document().plan() == sets->planned ? sets->actual : nullptr, contacts = view() == View::ContactGraph,
         played = play(), followed = document().followed()](Progress& progress) {
            Results results{RouteAnswer::compute(source, query, options, progress)};
            results.answer.actual = actual;
            if (followed && played == Play::Bundle) {
                results.answer.follow(*followed);
            }
            if (played == Play::Yen) {
                Router router(source->index, progress);
                results.yen = std::make_shared<const YenTrace>(
                    traceYen(router, source->terse, query, {options.algorithm, options.count, options.perNeighbour}));
            } else if (contacts || played == Play::Search) {
                results.search = std::make_shared<const SearchTrace>(traceSearch(
                    source->index, source->terse, query, contacts ? Algorithm::Cgr : Algorithm::Cmr, progress));
            }
            return results;
        },
        [this](Results results) { present(std::move(results)); });
}

void RoutesWorkspace::present(Results results) {
    search_ = std::move(results.search);
    network_->arrange(results.answer.layout);
    document().noteArrangement(network_->positions());
    frame_ = results.answer.routes.empty()
                 ? std::nullopt
                 : std::optional(Interval{results.answer.query.at, results.answer.routes.front().arrival});
    if (play() == Play::Bundle) {
        const QString heading = results.answer.heading();
        return presentAnswer(std::move(results.answer), heading);
    }
    answer_.reset();
    inspectors_->setCurrentIndex(1);
    if (results.yen) {
        playYen(results.yen);
    } else {
        playSearch();
    }
}

void RoutesWorkspace::presentAnswer(RouteAnswer answer, const QString& heading) {
    // A change of view keeps the pick.
    const bool same = answer_ && answer_->routes == answer.routes;
    answer_ = std::move(answer);
    inspectors_->setCurrentIndex(0);
    if (answer_->missing) {
        inspector_->showMessage(heading, qs(answer_->missing->text));
    } else {
        inspector_->showRoutes(heading, answer_->cards(), answer_->longest());
    }
    inspector_->showAside(answer_->whatIf());
    pick(same ? picked_ : 0);
}

void RoutesWorkspace::presentMessage(const QString& heading, const QString& message) {
    reset();
    inspector_->showMessage(heading, message);
    showMarks({});
    bench().player.idle({});
}

void RoutesWorkspace::showMarks(Marks marks) {
    if (marks.stepping) {
        marks.frame = frame_;
    }
    journey_->setRoute(document().plan(), marks.route);
    network_->setMarks(marks);
    map_->setMarks(marks);
    space_->setMarks(marks);
    document().setMarks(std::move(marks));
}

void RoutesWorkspace::pick(int route) {
    if (!answer_ || route < 0) {
        return;
    }
    picked_ = route;
    showMarks(answer_->marks(route));
    const std::optional<Route> picked = document().marks().route;
    if (view() == View::ContactGraph && search_) {
        contactGraph_->showStep(answer_->data, search_, search_->trace.steps().size(), picked);
    }
    if (!picked) {
        return bench().player.idle(tr("There is no route to follow."));
    }
    inspector_->list->markPicked(route);
    inspector_->showHops(answer_->data, *picked, answer_->explanation(route));
    const std::optional<Reason> fate = answer_->fate(route);
    const bool survives = fate && fate->contacts.empty();
    inspector_->showFate(!fate      ? QString()
                         : survives ? tr("✓ This route survives what really happened.")
                                    : filled(tr("✕ It does not survive what really happened. %1"), fate->text),
                         survives);
    bench().player.follow(TimeScript{eventsOf(*picked), [source = answer_->data, picked](Time time) {
                                         return qs(narrate(source->words, *picked, time));
                                     }});
}

/// Pointing at the explanation, or giving it the keyboard focus, shows the contacts that it is about.
bool RoutesWorkspace::eventFilter(QObject* /*watched*/, QEvent* event) {
    const bool enters = event->type() == QEvent::Enter || event->type() == QEvent::FocusIn;
    if (answer_ && isCurrent() && isVisible() &&
        (enters || event->type() == QEvent::Leave || event->type() == QEvent::FocusOut)) {
        showMarks(answer_->marks(picked_, enters));
    }
    return false;
}

void RoutesWorkspace::playSearch() {
    const auto playback = std::make_shared<SearchPlayback>(document().plan(), search_);

    const auto show = [this, playback](std::size_t step) {
        playback->goTo(step);
        showMarks(playback->marks());
        if (playback->search()->algorithm == Algorithm::Cgr) {
            contactGraph_->showStep(document().plan(), playback->search(), step, playback->route());
        }
        TraceStep scale = playback->search()->trace.steps().back();
        scale.settled = scale.relaxed = std::max(scale.settled, scale.relaxed);
        stepPanel_->setSummary(playback->summary(scale));
        stepTable_->setRows(playback->tries());
    };
    bench().player.follow(
        {.count = static_cast<int>(search_->trace.steps().size()),
         .show = show,
         .sentence = [search = search_](std::size_t step) { return qs(search->trace.steps()[step].text); },
         .timeOf = [search = search_](std::size_t step) { return search->trace.steps()[step].time; },
         .stepOf = [playback](const Item& item) { return std::optional<int>(playback->stepSettling(item)); }});
}

void RoutesWorkspace::playYen(const std::shared_ptr<const YenTrace>& yen) {
    const auto playback = std::make_shared<YenPlayback>(document().plan(), document().query(), yen);

    const auto show = [this, playback](std::size_t step) {
        playback->goTo(step);
        showMarks(playback->marks());
        stepPanel_->setSummary(playback->summary());
        stepTable_->setRows(playback->taken());
    };
    bench().player.follow({.count = static_cast<int>(yen->trace.steps().size()),
                           .show = show,
                           .sentence = [yen](std::size_t step) { return qs(yen->trace.steps()[step].text); }});
}

} // namespace hopscope
