#include "app/workspaces/lags/lag_scene.h"

#include "core/plan/quantities.h"
#include "core/routing/narration.h"
#include "core/support/text.h"
#include "core/temporal/broadcast_tree.h"
#include "core/temporal/views.h"
#include "widgets/base/plain_text.h"

#include <fmt/core.h>

namespace hopscope {
namespace {

/// A denser backbone shows its most used links only.
constexpr std::size_t mostBackboneEdges = 160;

std::string spreadSentence(const PlanData& source, const Query& query, const std::vector<Hop>& hops, Time time) {
    const Wording& words = source.words;
    if (time < query.at) {
        return fmt::format("{} will broadcast at {}.", words.node(query.from), words.time(query.at));
    }
    const std::size_t others = source.plan.nodes.size() - 1;
    const auto next = std::ranges::upper_bound(hops, time, {}, &Hop::arrive);
    const std::string reached =
        fmt::format("The message has reached {} of {}", grouped(static_cast<std::size_t>(next - hops.begin())),
                    counted(others, "other node"));
    if (next != hops.end()) {
        const Contact& contact = source.plan.contacts[next->contact];
        return fmt::format("{}; {} gets it next, from {} at {}.", reached, words.node(contact.to),
                           words.node(contact.from), words.time(next->arrive));
    }
    return hops.size() < others ? reached + "; no journey leads to the rest."
                                : fmt::format("The message has reached every node, after {}.",
                                              durationText(hops.empty() ? Duration{} : hops.back().arrive - query.at));
}

} // namespace

LagScene LagScene::tree(const SharedLags& model, const Query& query) {
    TreeSearch search(model->network);
    search.grow(query.from, Moment::after(query.at));
    LagScene scene{
        model->source,
        {.legend = {{Tone::Branch, "tree"}, {Tone::Reached, "has the message", true}, {Tone::Bundle, "message", true}}},
        search.hops()};
    scene.marks.nodes.push_back({query.from, Tone::End, qs("sends at " + scene.source->words.time(query.at))});
    scene.script.events.push_back(query.at);
    for (const Hop& hop : scene.spread) {
        scene.marks.contacts.push_back({hop.contact, Tone::Branch});
        scene.script.events.insert(scene.script.events.end(), {hop.depart, hop.arrive});
    }
    std::ranges::sort(scene.script.events);
    scene.script.sentence = [source = scene.source, query, hops = scene.spread](Time time) {
        return qs(spreadSentence(*source, query, hops, time));
    };
    return scene;
}

LagScene LagScene::backbone(const SharedLags& model, const Query& query, Progress& progress) {
    std::vector<BackboneEdge> edges = backboneAt(model->network, query.at, progress);
    std::ranges::stable_sort(edges, std::greater{}, &BackboneEdge::trees);
    LagScene scene{model->source, {.legend = {{Tone::Branch, "backbone, wider where more trees use it"}}}};
    const bool few = edges.size() <= 24;
    for (const BackboneEdge& edge : std::span(edges).first(std::min(edges.size(), mostBackboneEdges))) {
        scene.marks.contacts.push_back({edge.contact, Tone::Branch, few ? qs(counted(edge.trees, "tree")) : QString(),
                                        -1, false,
                                        static_cast<double>(edge.trees) / static_cast<double>(edges.front().trees)});
    }
    if (edges.size() > mostBackboneEdges) {
        scene.marks.note = qs(fmt::format("The {} most used of {}", mostBackboneEdges, counted(edges.size(), "link")));
    }
    const QString sentence = qs(fmt::format("For messages begun at {}, all nodes' trees together use {}.",
                                            scene.source->words.time(query.at), counted(edges.size(), "link")));
    scene.script.sentence = [sentence](Time) { return QString(sentence); };
    return scene;
}

LagScene LagScene::journey(const SharedPlan& source, const Query& query, const std::optional<Route>& route) {
    LagScene scene{source, {.route = route, .legend = {{Tone::Route, "journey"}, {Tone::Bundle, "message", true}}}};
    for (const Hop& hop : route ? route->hops : std::vector<Hop>{}) {
        scene.marks.contacts.push_back({hop.contact, Tone::Route, qs("leaves " + source->words.brief(hop.depart))});
        scene.marks.nodes.push_back({source->plan.contacts[hop.contact].to, Tone::Route});
    }
    scene.marks.nodes.insert(scene.marks.nodes.end(), {{query.from, Tone::End}, {query.to, Tone::End}});
    scene.script = {route ? eventsOf(*route) : std::vector<Time>{}, [source, route](Time time) {
                        return route ? qs(narrate(source->words, *route, time)).replace(0, 10, "The message")
                                     : "There is no journey.";
                    }};
    return scene;
}

LagScene LagScene::viewJourney(const SharedLags& model, const Query& query, Time cursor) {
    const auto route = journeyBehindView(model->network, query.to, query.from, cursor);
    LagScene scene = journey(model->source, query, route);
    const Wording& words = model->source->words;
    std::string sentence = fmt::format("{} has had nothing from {} yet.", words.node(query.to), words.node(query.from));
    if (route && !route->hops.empty()) {
        const bool direct = route->arrival == cursor &&
                            std::ranges::all_of(route->hops, [](const Hop& hop) { return hop.wait() == Duration{}; });
        sentence = fmt::format("The freshest that {} has from {} left {} ago, by this {} journey.",
                               words.node(query.to), words.node(query.from),
                               durationText(cursor - route->hops.front().depart), direct ? "direct" : "indirect");
    }
    scene.script = {{}, [text = qs(query.from == query.to ? "A node is never stale about itself." : sentence)](Time) {
                        return QString(text);
                    }};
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
