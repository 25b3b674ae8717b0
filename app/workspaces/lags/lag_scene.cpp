#include "app/workspaces/lags/lag_scene.h"

#include "core/explain/narration.h"
#include "core/graph/tree_layout.h"
#include "core/plan/quantities.h"
#include "core/temporal/broadcast_tree.h"
#include "core/temporal/views.h"

namespace hopscope {
namespace {

/// A denser backbone shows its most used links only.
constexpr std::size_t mostBackboneEdges = 160;

QString spreadSentence(const PlanData& source, const Query& query, const std::vector<Hop>& hops, Time time) {
    const Wording& words = source.words;
    if (time < query.at) {
        return filled(tr("%1 will broadcast at %2."), words.node(query.from), words.time(query.at));
    }
    const std::size_t others = source.plan.nodes.size() - 1;
    const auto next = std::ranges::upper_bound(hops, time, {}, &Hop::arrive);
    const QString reached =
        filled(tr("The message has reached %1 of %2"), grouped(static_cast<std::size_t>(next - hops.begin())),
               counted(others, tr("other node"), tr("other nodes")));
    if (next != hops.end()) {
        const Contact& contact = source.plan.contacts[next->contact];
        return filled(tr("%1; %2 gets it next, from %3 at %4."), reached, words.node(contact.to),
                      words.node(contact.from), words.time(next->arrive));
    }
    return hops.size() < others ? filled(tr("%1; no journey leads to the rest."), reached)
                                : filled(tr("The message has reached every node, after %1."),
                                         durationText(hops.empty() ? Duration{} : hops.back().arrive - query.at));
}

} // namespace

LagScene LagScene::tree(const SharedLags& model, const Query& query) {
    TreeSearch search(model->network);
    search.grow(query.from, Moment::after(query.at));
    LagScene scene{model->source,
                   {.legend = {{Tone::Branch, tr("tree")},
                               {Tone::Reached, tr("has the message"), true},
                               {Tone::Bundle, tr("message"), true}}},
                   search.hops()};
    scene.marks.nodes.push_back({query.from, Tone::End, filled(tr("sends at %1"), scene.source->words.time(query.at))});
    scene.script.events.push_back(query.at);
    for (const Hop& hop : scene.spread) {
        scene.marks.contacts.push_back({hop.contact, Tone::Branch});
        scene.script.events.insert(scene.script.events.end(), {hop.depart, hop.arrive});
    }
    std::ranges::sort(scene.script.events);
    Branches branches;
    branches.reserve(scene.spread.size());
    for (const Hop& hop : scene.spread) {
        branches.emplace_back(scene.source->plan.contacts[hop.contact].to,
                              scene.source->plan.contacts[hop.contact].from);
    }
    scene.layout = layOutRadially(scene.source->plan.nodes.size(), query.from, branches);
    // A spread that is a sliver of the plan is framed.
    if (const Duration length = scene.spread.empty() ? Duration{} : scene.spread.back().arrive - query.at;
        length > Duration::seconds(60) && length * 8 < scene.source->words.horizon().length()) {
        scene.marks.frame = {query.at, query.at + length};
    }
    scene.script.sentence = [source = scene.source, query, hops = scene.spread](Time time) {
        return spreadSentence(*source, query, hops, time);
    };
    return scene;
}

LagScene LagScene::backbone(const SharedLags& model, const Query& query, Progress& progress) {
    std::vector<BackboneEdge> edges = backboneAt(model->network, query.at, progress);
    std::ranges::stable_sort(edges, std::greater{}, &BackboneEdge::trees);
    LagScene scene{model->source, {.legend = {{Tone::Branch, tr("backbone, wider where more trees use it")}}}};
    const bool few = edges.size() <= 24;
    for (const BackboneEdge& edge : std::span(edges).first(std::min(edges.size(), mostBackboneEdges))) {
        scene.marks.contacts.push_back({edge.contact, Tone::Branch,
                                        few ? counted(edge.trees, tr("tree"), tr("trees")) : QString(), -1, false,
                                        static_cast<double>(edge.trees) / static_cast<double>(edges.front().trees)});
    }
    if (edges.size() > mostBackboneEdges) {
        scene.marks.note =
            filled(tr("The %1 most used of %2"), mostBackboneEdges, counted(edges.size(), tr("link"), tr("links")));
    }
    const QString sentence = filled(tr("For messages begun at %1, all nodes' trees together use %2."),
                                    scene.source->words.time(query.at), counted(edges.size(), tr("link"), tr("links")));
    scene.script = TimeScript::saying(sentence);
    return scene;
}

LagScene LagScene::journey(const SharedPlan& source, const Query& query, const std::optional<Route>& route) {
    LagScene scene{source,
                   {.route = route, .legend = {{Tone::Route, tr("journey")}, {Tone::Bundle, tr("message"), true}}}};
    for (const Hop& hop : route ? route->hops : std::vector<Hop>{}) {
        scene.marks.contacts.push_back(
            {hop.contact, Tone::Route, filled(tr("leaves %1"), source->words.brief(hop.depart))});
        scene.marks.nodes.push_back({source->plan.contacts[hop.contact].to, Tone::Route});
    }
    scene.marks.nodes.insert(scene.marks.nodes.end(), {{query.from, Tone::End}, {query.to, Tone::End}});
    scene.script = {route ? eventsOf(*route) : std::vector<Time>{}, [source, route](Time time) {
                        return route ? qs(narrate(source->words, *route, time)).replace(0, 10, "The message")
                                     : tr("There is no journey.");
                    }};
    return scene;
}

LagScene LagScene::viewJourney(const SharedLags& model, const Query& query, Time cursor) {
    const auto route = journeyBehindView(model->network, query.to, query.from, cursor);
    LagScene scene = journey(model->source, query, route);
    const Wording& words = model->source->words;
    QString sentence = filled(tr("%1 has had nothing from %2 yet."), words.node(query.to), words.node(query.from));
    if (route && !route->hops.empty()) {
        const bool direct = route->arrival == cursor &&
                            std::ranges::all_of(route->hops, [](const Hop& hop) { return hop.wait() == Duration{}; });
        sentence = filled(tr("The freshest that %1 has from %2 left %3 ago, by this %4 journey."), words.node(query.to),
                          words.node(query.from), durationText(cursor - route->hops.front().depart),
                          direct ? tr("direct") : tr("indirect"));
    }
    scene.script = TimeScript::saying(query.from == query.to ? tr("A node is never stale about itself.") : sentence);
    return scene;
}

Marks LagScene::at(Time cursor) const {
    Marks now = marks;
    for (const Hop& hop : spread) {
        const Contact& contact = source->plan.contacts[hop.contact];
        now.nodes.push_back(
            {contact.to, hop.arrive <= cursor ? Tone::Reached : Tone::Plain, qs(source->words.time(hop.arrive))});
        if (hop.depart <= cursor && cursor < hop.arrive) {
            now.tokens.push_back({contact.from,
                                  contact.to,
                                  (cursor - hop.depart).inSeconds() / (hop.arrive - hop.depart).inSeconds(),
                                  Tone::Bundle,
                                  {},
                                  hop.contact});
        }
    }
    return now;
}

} // namespace hopscope
