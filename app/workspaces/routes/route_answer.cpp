#include "app/workspaces/routes/route_answer.h"

#include "core/explain/ion_verdict.h"
#include "core/explain/narration.h"
#include "core/explain/survival.h"
#include "core/plan/quantities.h"
#include "core/routing/sabr_order.h"

namespace hopscope {
namespace {

/// More alternatives than this would cover the canvas; the list still has them.
constexpr int mostAlternativesDrawn = 12;

bool switchesOff(const Query& query) {
    return !query.avoid.empty() || !query.closed.empty();
}

/// A badge, and the same at length.
std::pair<QString, QString> behindText(SabrKey key) {
    switch (key) {
    case SabrKey::Arrival:
        return {tr("later"), tr("it arrives later")};
    case SabrKey::Hops:
        return {tr("more hops"), tr("it arrives with it, but has more hops")};
    case SabrKey::Validity:
        return {tr("ends sooner"), tr("arrival and hops are equal, but it is valid less long")};
    case SabrKey::FirstHop:
        return {tr("higher id"), tr("all else is equal, but its first hop is a higher node")};
    case SabrKey::Tie:
        break;
    }
    return {tr("tie"), tr("no key of this search tells them apart")};
}

/// What the pieces take of each pass, for the timeline.
std::vector<ContactLoad> loadsOfPieces(const PlanData& data, std::span<const Route> routes,
                                       std::span<const Bytes> sizes) {
    std::vector<ContactLoad> loads;
    for (std::size_t i = 0; i < sizes.size(); ++i) {
        for (const Hop& hop : routes[i].hops) {
            if (data.alwaysUp(data.linkOf(hop.contact))) {
                continue;
            }
            const auto known = std::ranges::find(loads, hop.contact, &ContactLoad::contact);
            ContactLoad& load = known != loads.end() ? *known : loads.emplace_back(ContactLoad{hop.contact});
            load.bytes.count += sizes[i].count;
            load.share +=
                (hop.sent - hop.depart).inSeconds() / data.plan.contacts[hop.contact].interval().length().inSeconds();
            load.busy.push_back({hop.depart, hop.sent});
        }
    }
    return loads;
}

/// Ways to name a route's passes, the longest first. The shortest start with what no route above it has.
QStringList titlesOf(const PlanData& data, std::span<const Route> above, const Route& route) {
    std::vector<NodeId> stops;
    for (const RouteStep& step : stepsOf(data.plan, route)) {
        stops.push_back(data.plan.contacts[step.hops.front().contact].from);
    }
    if (stops.size() < 2) {
        return {qs(viaText(data.words, route))};
    }
    stops.erase(stops.begin());
    QStringList titles;
    for (const auto name : {&NodeNames::whole, &NodeNames::identifier}) {
        QStringList names;
        std::ranges::transform(stops, std::back_inserter(names), [&](NodeId node) { return (data.names.*name)(node); });
        titles.push_back(names.size() == 1 ? filled(tr("via %1"), names.front()) : names.join(" › "));
    }
    std::ranges::stable_partition(stops, [&](NodeId node) {
        return std::ranges::none_of(
            above, [&](const Route& other) { return std::ranges::count(nodesOf(data.plan, other), node) > 0; });
    });
    if (stops.size() > 1) {
        // An identifier that is a number says less than one name.
        titles.insert(data.terse.isTerse() ? 2 : 1,
                      filled(tr("via %1 +%2"), data.names.whole(stops.front()), stops.size() - 1));
        titles.push_back(filled(tr("via %1 +%2"), data.names.identifier(stops.front()), stops.size() - 1));
    }
    return titles << QString();
}

} // namespace

RouteLayout layoutFor(const PlanData& data, const Query& query, std::span<const Route> routes) {
    if (std::ranges::any_of(data.plan.nodes, [](const Node& node) { return node.position.has_value(); })) {
        return {};
    }
    std::vector<std::vector<NodeId>> ways;
    for (const Route& route : routes.first(std::min<std::size_t>(routes.size(), mostAlternativesDrawn))) {
        ways.push_back(nodesOf(data.plan, route));
    }
    return layOutAlong(data.index, query.from, query.to, std::move(ways));
}

RouteAnswer RouteAnswer::compute(SharedPlan data, const Query& query, const ListOptions& options, Progress& progress) {
    RouteAnswer answer{std::move(data), query, options};
    Router router(answer.data->index, progress);
    RouteList list = listRoutes(router, query, options);
    if (options.algorithm == Algorithm::Ion) {
        answer.verdict = ionVerdict(router, answer.data->words, query, options, list);
    }
    answer.routes = std::move(list.routes);
    answer.pieces = std::move(list.pieces);
    if (answer.routes.empty()) {
        answer.missing = answer.verdict ? *answer.verdict : whyNoRoute(answer.data->index, answer.data->words, query);
        if (answer.missing->code == "too-large" && !options.fragment) {
            answer.missing->text += tr(" The algorithm's menu can send it in pieces.").toStdString();
        }
    }
    if (switchesOff(query)) {
        const RouteList all = listRoutes(router, {query.from, query.to, query.at, query.size, query.ttl, query.margin},
                                         {.algorithm = options.algorithm, .fragment = options.fragment});
        answer.original = all.routes.empty() ? std::nullopt : std::optional(all.routes.back());
    }
    std::vector<Route> drawn = answer.routes;
    // The original goes first, so that switching something off moves as little as it can.
    drawn.insert(drawn.begin(), answer.original ? 1 : 0, answer.original.value_or(Route{}));
    answer.layout = layoutFor(*answer.data, query, drawn);
    return answer;
}

void RouteAnswer::follow(const FollowedBundle& bundle) {
    delayed = routes.empty() ? Duration{} : bundle.route.arrival - routes.front().arrival;
    routes = {bundle.route};
    missing.reset();
    original.reset();
    verdict.reset();
    pieces.clear();
    title = bundle.title;
    layout = layoutFor(*data, query, routes);
}

QString RouteAnswer::explanation(int picked) const {
    if (!pieces.empty()) {
        return filled(tr("This piece has %1 of the bundle's %2. The bundle arrives with its last piece, at %3."),
                      sizeText(pieces[static_cast<std::size_t>(picked)]), sizeText(query.size),
                      data->words.time(routes.back().arrival));
    }
    return verdict && picked == 0 ? qs(verdict->text)
                                  : filled(tr("Why not sooner? %1"), holdUp(picked).text) + figures(picked);
}

QString RouteAnswer::figures(int picked) const {
    const Route& route = routes[static_cast<std::size_t>(picked)];
    const Bytes volume = volumeOf(data->plan, route, query);
    const double confidence = confidenceOf(data->plan, route);
    return (volume == Bytes::unlimited() ? QString() : filled(tr(" It holds %1."), sizeText(volume))) +
           (confidence < 1 ? filled(tr(" Its confidence is %1%."), QString::number(100 * confidence, 'g', 3))
                           : QString());
}

std::optional<Reason> RouteAnswer::fate(int route) const {
    Query part = query;
    part.size = pieces.empty() ? query.size : pieces[static_cast<std::size_t>(route)];
    return actual ? std::optional(survivalOf(data->words, actual->index, part, routes[static_cast<std::size_t>(route)]))
                  : std::nullopt;
}

QString RouteAnswer::heading() const {
    if (!title.isEmpty()) {
        return title;
    }
    if (!pieces.empty()) {
        return filled(tr("%1, all there at %2"), counted(pieces.size(), tr("piece"), tr("pieces")),
                      data->words.time(routes.back().arrival));
    }
    if (verdict && !routes.empty()) {
        return options.perNeighbour ? tr("ION's copies of a critical bundle") : tr("ION's choice");
    }
    if (routes.size() < 2) {
        return routes.empty() ? tr("No route")
               : options.count > 1 && !options.perNeighbour
                   ? options.distinct ? tr("The only distinct route") : tr("The only route")
                   : tr("Best route");
    }
    return (options.perNeighbour ? counted(routes.size(), tr("first hop"), tr("first hops"))
            : options.distinct   ? counted(routes.size(), tr("distinct route"), tr("distinct routes"))
                                 : counted(routes.size(), tr("route"), tr("routes"))) +
           (options.algorithm == Algorithm::Sabr ? tr(", best first") : tr(", earliest first"));
}

QList<Card> RouteAnswer::cards() const {
    QList<Card> cards;

    for (std::size_t i = 0; i < routes.size(); ++i) {
        const Route& route = routes[i];
        const std::string volume = sizeText(volumeOf(data->plan, route, query));
        const QString confidence = QString::number(100 * confidenceOf(data->plan, route), 'g', 3) + "%";
        std::string badge;
        QString key;
        QString tooltip =
            filled(tr("Route %1: %2\nArrives at %3, after %4\nVolume %5, the largest bundle that could follow "
                      "it\nValid until %6\nConfidence %7"),
                   i + 1, viaText(data->words, route), data->words.exact(route.arrival),
                   durationText(route.arrival - query.at), volume, data->words.exact(route.validUntil), confidence);
        if (i > 0) {
            const auto [word, sentence] = behindText(keyBehind(data->plan, routes[i - 1], route));
            const Duration delay = route.arrival - routes.front().arrival;
            badge = delay > Duration{} ? "+" + durationText(delay) : "";
            key = word;
            tooltip += filled(tr("\nBehind route %1: %2"), i, sentence);
        }
        badge = pieces.empty() ? badge : sizeText(pieces[i]);
        QStringList titles =
            titlesOf(*data, std::span(routes).first(std::min<std::size_t>(i, mostAlternativesDrawn)), route);
        const auto fated = fate(static_cast<int>(i));
        // Only the best route's day goes without saying, or a later arrival could look earlier.
        const Time other = routes[i == 0 ? std::min<std::size_t>(1, routes.size() - 1) : i].arrival;
        Card card{qs(timesText(data->words, std::array{routes[0].arrival, other}).at(i == 0 ? 0 : 1)),
                  titles.takeFirst(),
                  qs(badge),
                  {},
                  tooltip,
                  fated && !fated->contacts.empty()                 ? tr("✕ pass lost")
                  : i == 0 || route.arrival > routes[i - 1].arrival ? counted(route.hops.size(), tr("hop"), tr("hops"))
                                                                    : key,
                  titles};
        const auto share = [this](Time time) {
            return (time - query.at).inSeconds() / std::max(longest(), tick).inSeconds();
        };
        for (const Hop& hop : route.hops) {
            card.legs.emplace_back(share(hop.depart), share(hop.arrive));
        }
        cards.push_back(card);
    }
    return cards;
}

Reason RouteAnswer::holdUp(int picked) const {
    if (!pieces.empty() || (verdict && picked == 0)) {
        return verdict.value_or(Reason{});
    }
    if (delayed > Duration{}) {
        const Hop& wait = *std::ranges::max_element(routes.front().hops, {}, &Hop::wait);
        const NodeId node = data->plan.contacts[wait.contact].from;
        return {"traffic",
                filled(tr("Alone, and free of policies and failed passes, it would arrive %1 sooner. Its longest wait "
                          "was %2, at %3."),
                       durationText(delayed), durationText(wait.wait()), data->words.node(node))
                    .toStdString(),
                {wait.contact},
                node};
    }
    return whyNotSooner(data->index, data->words, query, routes[static_cast<std::size_t>(picked)]);
}

QString RouteAnswer::whatIf() const {
    if (!original) {
        return switchesOff(query) ? tr("There is no route with everything on, either.") : "";
    }
    const QString before = filled("%1 (%2)", data->words.time(original->arrival), viaText(data->words, *original));
    if (routes.empty()) {
        return filled(tr("With everything on, it arrives at %1."), before);
    }
    const Route& best = pieces.empty() ? routes.front() : routes.back();
    if (best == *original) {
        return tr("The best route is the same as with everything on.");
    }
    const Duration cost = best.arrival - original->arrival;
    return cost == Duration{}
               ? filled(tr("The best route changes, but still arrives at %1."), before)
               : filled(tr("It arrives %1 later than with everything on: %2."), durationText(cost), before);
}

Marks RouteAnswer::marks(int picked, bool explaining) const {
    Marks marks;
    const auto addHops = [&](const Route& route, Tone tone, int number) {
        for (const Hop& hop : route.hops) {
            marks.contacts.push_back(
                {hop.contact, tone,
                 tone == Tone::Route && hop.wait() > Duration{} ? qs(data->words.brief(hop.depart)) : QString(),
                 number});
        }
    };
    // The better of two routes that share a link is drawn last, and so takes the click.
    for (int other = std::min(static_cast<int>(routes.size()), mostAlternativesDrawn); other-- > 0;) {
        addHops(other == picked ? Route{} : routes[static_cast<std::size_t>(other)], Tone::Alternative, other);
    }
    marks.loads = loadsOfPieces(*data, routes, pieces);
    markSwitchedOff(marks, query);
    if (original && (routes.empty() || routes.front() != *original)) {
        addHops(*original, Tone::Original, -1);
        marks.legend.push_back({Tone::Original, tr("original")});
    }
    const std::vector<NodeMark> switchedOff = std::exchange(marks.nodes, {});
    if (!missing) {
        marks.route = routes[static_cast<std::size_t>(picked)];
        addHops(*marks.route, Tone::Route, picked);
        marks.frame = {query.at, pieces.empty() ? marks.route->arrival : routes.back().arrival};
        for (const Hop& hop : marks.route->hops) {
            marks.nodes.push_back({data->plan.contacts[hop.contact].to, Tone::Route});
        }
        marks.legend.insert(marks.legend.begin(),
                            {{Tone::Route, tr("route, with departures")}, {Tone::Bundle, tr("bundle"), true}});
        if (routes.size() > 1) {
            marks.legend.insert(marks.legend.begin() + 1,
                                {Tone::Alternative, pieces.empty() ? tr("alternative") : tr("other pieces")});
        }
    }
    if (const Reason reason = missing      ? *missing
                              : explaining ? holdUp(picked)
                                           : Reason{};
        reason.node.valid() || !reason.contacts.empty()) {
        for (const ContactId contact : reason.contacts) {
            marks.contacts.push_back(
                {contact, Tone::Blocking, qs(data->words.interval(data->plan.contacts[contact].interval()))});
        }
        if (reason.node.valid()) {
            marks.nodes.push_back({reason.node, Tone::Blocking});
        }
        marks.legend.push_back({Tone::Blocking, tr("in the way"), reason.contacts.empty()});
    }
    marks.nodes.insert(marks.nodes.end(), {{query.from, Tone::End}, {query.to, Tone::End}});
    marks.nodes.insert(marks.nodes.end(), switchedOff.begin(), switchedOff.end());
    return marks;
}

} // namespace hopscope
