#include "app/shell/first_look.h"

#include "core/formats/vast_file.h"
#include "core/routing/stretch_routes.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/route_inspector.h"
#include "widgets/network/journey_view.h"
#include "widgets/network/map_view.h"

#include <QFileInfo>

namespace hopscope {

FirstLook::FirstLook(JobBoard& jobs)
    : title_(plainLabel({}, "title")), note_(paragraph({}, "small")), map_(new MapView), journey_(new JourneyView),
      inspector_(new RouteInspector), reading_(jobs, tr("Opening")), routing_(jobs, tr("Routing")) {
    setObjectName("First look");
    setProperty("role", "sheet");
    inspector_->setFixedWidth(400);
    QFrame* canvas = columnOf({columnOf({title_, note_}, {14, 10, 14, 4}, 2), map_, journey_}, {}, 0, "sheet");
    arrange(this, QBoxLayout::LeftToRight, {canvas, inspector_}, {}, 0);
    for (const int place : {1, 2}) {
        static_cast<QBoxLayout*>(canvas->layout())->setStretch(place, 1);
    }
    connect(&map_->events, &ItemEvents::clicked, this, &FirstLook::pickEnd);
}

std::optional<FirstLook::Look> FirstLook::lookAt(const OpenRequest& request, Progress& progress) {
    const auto file = VastFile::at(QFile::encodeName(request.path).toStdString(), request.options, {});
    const auto startOf = [&](const Wording& words) {
        return request.at.isEmpty() ? words.horizon().start : words.parse(request.at.toStdString());
    };
    std::optional<Look> look;
    const auto route = [&](PlanStretch stretch) {
        // No view here needs a layout.
        const Positions nowhere(stretch.plan.nodes.size());
        const auto data = std::make_shared<const PlanData>(std::move(stretch.plan), progress, nowhere);
        const Query query = firstQuery(*data, file->head().parts, request);
        if (RouteAnswer answer = RouteAnswer::compute(data, query, {}, progress);
            holdsForWhole(stretch.span, query, {}, answer.routes)) {
            look = {std::move(answer), stretch.span, file->contactCount()};
        }
        return true; // A longer stretch would only hold up the whole.
    };
    try {
        return file && file->offerStretches(startOf, route, progress) ? look : std::nullopt;
    } catch (const InputError&) {
        return std::nullopt; // Opening the whole reports it.
    }
}

void FirstLook::precede(const OpenRequest& request, const std::function<void()>& then) {
    // Fields may change the query once the file is open.
    if (request.make || !request.fields.empty() || request.reloads || !request.draft.isEmpty() ||
        request.contacts != ContactSet::Planned ||
        !(request.workspace.isEmpty() || request.workspace.compare("Routes", Qt::CaseInsensitive) == 0) ||
        std::cmp_less(QFileInfo(request.path).size(), 3 * vastPlan)) {
        return then();
    }
    reading_.start(
        [request](Progress& progress) { return lookAt(request, progress); },
        [this, then, name = QFileInfo(request.path).fileName()](std::optional<Look> look) {
            look_ = std::move(look);
            if (look_) {
                title_->setText(filled(tr("Opening %1"), name));
                const bool mapped = MapView::suits(look_->answer.data->plan);
                map_->setVisible(mapped);
                journey_->setVisible(!mapped);
                map_->setPlan(look_->answer.data);
                note_->setText(
                    filled(tr("A route shown here is final. Other routes and views follow once all %1 are read."),
                           counted(look_->allContacts, tr("contact"), tr("contacts"))) +
                    (mapped ? tr(" Meanwhile, click a node for From, or Shift+click for To.") : ""));
                present();
                Q_EMIT shown();
            }
            then();
        });
}

void FirstLook::present() {
    const RouteAnswer& answer = look_->answer;
    const Wording& words = answer.data->words;
    const QString ends = qs(words.link(answer.query.from, answer.query.to));
    const bool final = holdsForWhole(look_->span, answer.query, {}, answer.routes);
    const Marks marks =
        final ? answer.marks(0) : Marks{.nodes = {{answer.query.from, Tone::End}, {answer.query.to, Tone::End}}};
    map_->setMarks(marks);
    map_->setTime(answer.query.at);
    journey_->setRoute(answer.data, marks.route);
    journey_->setTime(answer.query.at);
    if (!final) {
        return inspector_->showMessage(
            ends, filled(tr("No route arrives by %1. The whole plan will tell whether one arrives later."),
                         words.time(look_->span.end)));
    }
    inspector_->showRoutes(ends, answer.cards(), answer.longest());
    inspector_->list->markPicked(0);
    inspector_->showHops(answer.data, answer.routes.front(), answer.explanation(0));
}

void FirstLook::pickEnd(const Item& item, Qt::KeyboardModifiers keys) {
    if (!look_ || !item.node.valid()) {
        return;
    }
    Query& query = look_->answer.query;
    (keys.testFlag(Qt::ShiftModifier) ? query.to : query.from) = item.node;
    routing_.start([data = look_->answer.data,
                    query](Progress& progress) { return RouteAnswer::compute(data, query, {}, progress); },
                   [this](RouteAnswer answer) {
                       look_->answer = std::move(answer);
                       present();
                   });
}

std::optional<Query> FirstLook::end() {
    reading_.drop();
    routing_.drop();
    const std::optional<Look> last = std::exchange(look_, std::nullopt);
    if (!last) {
        return std::nullopt;
    }
    map_->setPlan({});
    journey_->setRoute({}, {});
    inspector_->showMessage({}, {});
    return last->answer.query;
}

} // namespace hopscope
