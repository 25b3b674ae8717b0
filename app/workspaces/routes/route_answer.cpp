#include "app/workspaces/routes/route_answer.h"

#include "core/plan/quantities.h"
#include "core/routing/narration.h"
#include "core/support/text.h"
#include "widgets/base/plain_text.h"

#include <fmt/core.h>

namespace hopscope {

RouteAnswer RouteAnswer::compute(SharedPlan data, const Query& query, Algorithm algorithm, Progress& progress) {
    RouteAnswer answer{std::move(data), query};
    if (auto route = Router(answer.data->index, progress).best(query, algorithm).route) {
        answer.routes.push_back(std::move(*route));
    } else {
        answer.missing = whyNoRoute(answer.data->index, answer.data->words, query);
    }
    return answer;
}

QString RouteAnswer::heading() const {
    return routes.empty() ? "No route" : "Earliest route";
}

QList<Card> RouteAnswer::cards() const {
    QList<Card> cards;
    for (const Route& route : routes) {
        cards.push_back(
            {qs(data->words.time(route.arrival)),
             qs(viaText(data->words, route)),
             {},
             {qs(fmt::format("{} · holds {} · until {}", counted(route.hops.size(), "hop"),
                             sizeText(volumeOf(data->plan, route, query)), data->words.brief(route.validUntil)))}});
    }
    return cards;
}

Marks RouteAnswer::marks(int picked) const {
    Marks marks;
    if (missing) {
        for (const ContactId contact : missing->contacts) {
            marks.contacts.push_back(
                {contact, Tone::Blocking, qs(data->words.interval(data->plan.contacts[contact].interval()))});
        }
        marks.legend = {{Tone::Blocking, "in the way"}};
    } else {
        marks.route = routes[static_cast<std::size_t>(picked)];
        for (const Hop& hop : marks.route->hops) {
            marks.contacts.push_back({hop.contact, Tone::Route, qs("leaves " + data->words.brief(hop.depart)), picked});
            marks.nodes.push_back({data->plan.contacts[hop.contact].to, Tone::Route});
        }
        marks.legend = {{Tone::Route, "route"}, {Tone::Bundle, "bundle", true}};
    }
    marks.nodes.insert(marks.nodes.end(), {{query.from, Tone::End}, {query.to, Tone::End}});
    for (const NodeId node : query.avoid) {
        marks.nodes.push_back({node, Tone::Off, "avoided"});
    }
    return marks;
}

} // namespace hopscope
