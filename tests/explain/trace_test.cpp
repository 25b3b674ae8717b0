#include "core/explain/comparison.h"
#include "core/explain/contact_graph_layout.h"
#include "core/explain/scaling.h"
#include "core/routing/contact_graph_search.h"
#include "tests/support/plans.h"

#include <gmock/gmock.h>
#include <map>
#include <set>

namespace hopscope::test {
using testing::ElementsAre;
using testing::HasSubstr;

namespace {

constexpr std::string_view paperExample = "A>B [0,1) 0; A>B [2,3) 0; B>D [4,5) 0; B>D [6,7) 0";

std::vector<std::string> sentencesOf(const Trace& trace) {
    std::vector<std::string> sentences;
    for (const TraceStep& step : trace.steps()) {
        sentences.push_back(std::string(step.kind) + ": " + step.text);
    }
    return sentences;
}

} // namespace

TEST(Trace, ThePapersExamplePlaysAsItsTextTellsIt) {
    const Indexed plan(paperExample);
    const Comparison both = compareSearches(plan.index, plan.words, plan.query("A", "D"));
    EXPECT_THAT(
        sentencesOf(both.cgr.trace),
        ElementsAre("settle: Starts from root A at 0 s, and labels A→B 0–1 with 0 s and A→B 2–3 with 2 s.",
                    "settle: Settles A→B 0–1 at 0 s, and labels B→D 4–5 with 4 s and B→D 6–7 with 6 s.",
                    "wasted: Settles A→B 2–3 at 2 s in vain: B was already reached at 0 s.",
                    "arrive: Settles B→D 4–5 at 4 s, and it leads to the destination: no route arrives sooner."));
    EXPECT_THAT(sentencesOf(both.cmr.trace),
                ElementsAre("settle: Starts from A at 0 s, and labels B with 0 s.",
                            "settle: Settles B at 0 s, and labels D with 4 s.",
                            "arrive: Settles D, the destination, at 4 s: no route arrives sooner."));
    ASSERT_EQ(both.steps.size(), 4);
    EXPECT_EQ(std::ranges::count(both.cgr.trace.marksOf(2), TraceMark::Kind::Try, &TraceMark::kind), 2);
    EXPECT_EQ(both.sentenceOf(Algorithm::Cmr, plan.words, 2), "Nothing to do at 2 s: B was settled once, at 0 s.");
    EXPECT_EQ(both.cgr.stepSettling(ContactId(1)), 2);
    EXPECT_EQ(both.cmr.stepSettling(ContactId(1)), std::nullopt);
    EXPECT_EQ(both.cmr.stepSettling(plan.plan, plan.node("D")), 2);
}

TEST(Trace, IsTheRealSearchAndReplaysBothWays) {
    Random random(7);
    std::uint64_t wasted = 0;
    for (int round = 0; round < 5000; ++round) {
        const Indexed plan(randomPlan(random, random.between(2, 9), random.between(1, 70)));
        const Query query = randomQuery(random, plan.plan);
        const Comparison both = compareSearches(plan.index, plan.words, query);
        for (const SearchTrace* search : {&both.cgr, &both.cmr}) {
            const SearchResult untraced = Router(plan.index).best(query, search->algorithm);
            const auto& steps = search->trace.steps();
            ASSERT_EQ(search->result.route, untraced.route);
            ASSERT_EQ(steps.back().kind, untraced.route ? "arrive" : "unreachable");
            ASSERT_TRUE(!untraced.route || steps.back().time == untraced.route->arrival);
            ASSERT_EQ(std::tie(steps.back().settled, steps.back().relaxed),
                      std::tie(untraced.stats.settled, untraced.stats.relaxed));

            TraceState state(search->trace);
            std::vector<IdVector<VertexId, VertexState>> forward;
            for (std::size_t step = 0; step < steps.size(); ++step) {
                state.goTo(step);
                forward.push_back(state.vertices());
                if (step + 1 < steps.size()) {
                    ASSERT_EQ(state.queue(1), steps[step + 1].current.valid() ? std::vector{steps[step + 1].current}
                                                                              : std::vector<VertexId>{})
                        << round;
                }
            }
            for (std::size_t step = steps.size(); step-- > 0;) {
                for (const std::size_t target : {step, random.below(steps.size()), step}) {
                    state.goTo(target);
                    ASSERT_EQ(state.vertices(), forward[target]);
                }
            }
        }
        // Together, CGR has always settled what CMR has, plus its wasted steps.
        for (const Comparison::Step& step : both.steps) {
            const TraceStep& cgr = both.cgr.trace.steps()[step.cgr];
            const TraceStep& cmr = both.cmr.trace.steps()[step.cmr];
            ASSERT_EQ(cmr.settled + cgr.wasted, cgr.settled) << round;
            ASSERT_TRUE(!step.cmrMoves || !cmr.current.valid() ||
                        both.cmr.nodeOf(plan.plan, cmr.current) == both.cgr.nodeOf(plan.plan, cgr.current));
        }
        ASSERT_TRUE(std::ranges::is_sorted(both.steps, {}, &Comparison::Step::time));
        wasted += both.cgr.trace.steps().back().wasted;
    }
    EXPECT_GT(wasted, 1000);
}

TEST(Trace, OneCutShortSaysSoAndStillEnds) {
    Random random(8);
    int cut = 0;
    for (int round = 0; round < 300; ++round) {
        const Indexed plan(randomPlan(random, 12, 100));
        const TraceLimits limits{1 + random.below(6), 1 + random.below(40)};
        const Comparison both =
            compareSearches(plan.index, plan.words, randomQuery(random, plan.plan), Progress::ignored(), limits);
        for (const SearchTrace* search : {&both.cgr, &both.cmr}) {
            const auto& steps = search->trace.steps();
            ASSERT_LE(steps.size(), limits.steps + 2);
            ASSERT_LE(search->trace.vertices().size(), limits.marks + 2);
            ASSERT_EQ(steps.back().kind, search->result.route ? "arrive" : "unreachable");
            ASSERT_EQ(steps.back().settled, search->result.stats.settled);
            if (search->trace.cutShort()) {
                ASSERT_THAT(steps[steps.size() - 2].text, HasSubstr("cut short"));
                ++cut;
            }
        }
        ASSERT_EQ(std::pair(both.steps.back().cgr + 1, both.steps.back().cmr + 1),
                  std::pair(both.cgr.trace.steps().size(), both.cmr.trace.steps().size()));
    }
    EXPECT_GT(cut, 100);
}

TEST(ContactGraphLayout, ThePapersFigure1) {
    const Indexed plan(paperExample);
    const SearchTrace search = traceSearch(plan.index, plan.words, plan.query("A", "D"), Algorithm::Cgr);
    const ContactGraphLayout layout = layOutContactGraph(plan.plan, search, TraceState(search.trace), nullptr, 5, 4);
    std::vector<std::size_t> columns;
    columns.reserve(layout.vertices.size());
    for (const auto& vertex : layout.vertices) {
        columns.push_back(vertex.column);
    }
    EXPECT_THAT(columns, ElementsAre(0, 1, 1, 2, 2, 3));
    EXPECT_EQ(layout.edges.size(), 8);
}

TEST(ContactGraphLayout, UntanglesBranches) {
    const Indexed plan("1>2 [1,9) 0; 1>3 [2,9) 0; 3>4 [3,9) 0; 2>5 [4,9) 0; 9>1 [0,1) 0");
    const SearchTrace search = traceSearch(plan.index, plan.words, plan.query("1", "9"), Algorithm::Cgr);
    const auto vertices = layOutContactGraph(plan.plan, search, TraceState(search.trace), nullptr, 5, 4).vertices;
    ASSERT_EQ(vertices.size(), 6);
    EXPECT_EQ(vertices[1].level, vertices[4].level);
    EXPECT_EQ(vertices[2].level, vertices[3].level);
}

TEST(ContactGraphLayout, ALargeOneShowsTheCurrentContactInTimeOrder) {
    Random random(9);
    for (int round = 0; round < 30; ++round) {
        const Indexed plan(randomPlan(random, 20, 300));
        const SearchTrace search = traceSearch(plan.index, plan.words, randomQuery(random, plan.plan), Algorithm::Cgr);
        TraceState state(search.trace);
        for (std::size_t step = 0; step < search.trace.steps().size(); ++step) {
            state.goTo(step);
            const ContactGraphLayout layout = layOutContactGraph(plan.plan, search, state, nullptr, 5, 4);
            ASSERT_LE(layout.rows, 4);
            ASSERT_GE(std::ranges::count(layout.vertices, state.current().current, &ContactGraphLayout::Vertex::traced),
                      1);
            for (const auto& edge : layout.edges) {
                const bool tree = edge.kind == ContactGraphLayout::Edge::Kind::Tree ||
                                  edge.kind == ContactGraphLayout::Edge::Kind::Improved;
                ASSERT_TRUE(!tree || layout.vertices[edge.from].column < layout.vertices[edge.to].column);
            }
        }
    }
}

TEST(ContactGraphLayout, ALargeOneIsATreeWithoutCrossingsAndAColumnForEachHop) {
    using Kind = ContactGraphLayout::Edge::Kind;
    Random random(11);
    int branches = 0;
    for (int round = 0; round < 40; ++round) {
        const Indexed plan(randomPlan(random, 20, 400));
        const SearchTrace search = traceSearch(plan.index, plan.words, randomQuery(random, plan.plan), Algorithm::Cgr);
        TraceState state(search.trace);
        for (std::size_t step = 0; step < search.trace.steps().size() && search.trace.vertices().size() > 24; ++step) {
            state.goTo(step);
            auto layout = layOutContactGraph(plan.plan, search, state, nullptr, 6, 4);
            const auto& vertices = layout.vertices;
            auto& edges = layout.edges;
            const std::size_t rows = layout.rows;
            // A contact that was tried and got no label hangs on the edge that tried it.
            std::erase_if(edges, [&](const auto& edge) {
                return edge.kind == Kind::Possible ||
                       (edge.kind == Kind::Tried && state[vertices[edge.to].traced].seen());
            });
            ASSERT_EQ(edges.size(), vertices.size() - 2);
            for (const auto& edge : edges) {
                ++branches;
                const auto& child = vertices[edge.to];
                ASSERT_EQ(vertices[edge.from].column + 1, child.column);
                ASSERT_NEAR(child.level, 0.5, 0.5001 - 0.5 / static_cast<double>(rows));
                for (const auto& other : edges) {
                    if (other.to != edge.to && vertices[other.to].column == child.column) {
                        const double apart = vertices[other.to].level - child.level;
                        ASSERT_GT(std::abs(apart) * static_cast<double>(rows), 0.999);
                        ASSERT_GE(apart * (vertices[other.from].level - vertices[edge.from].level), 0);
                    }
                }
            }
        }
    }
    EXPECT_GT(branches, 2000);
}

TEST(Scaling, PartsGrowToTheWholePlan) {
    Random random(10);
    for (const Plan& plan : {randomPlan(random, 30, 2000), randomPlan(random, 3, 50)}) {
        const auto points = measureScaling(plan);
        ASSERT_GE(points.size(), 5);
        EXPECT_TRUE(std::ranges::is_sorted(points, {}, &ScalingPoint::contacts));
        EXPECT_EQ(points.back().contacts, plan.contacts.size());
        EXPECT_GT(std::min({points[0].cgrMicroseconds, points[0].cmrMicroseconds, points[0].indexMicroseconds}), 0);
    }
    Progress cancelled;
    cancelled.cancel();
    EXPECT_THROW(measureScaling(randomPlan(random, 30, 2000), cancelled), Cancelled);
}

TEST(Trace, CgrNeverTriesAContactBackToANodeOfItsRoute) {
    struct Watcher : NoObserver {
        const ContactIndex& index;
        std::map<Slot, std::set<NodeId>> routes;
        Slot current;
        int tries = 0;
        void settled(NodeId /*node*/, Slot slot, Time /*arrival*/) { current = slot; }
        void tried(Slot slot, Time /*arrival*/, bool improved) {
            std::set<NodeId> passed = routes[current];
            passed.insert(index.contact(slot).from);
            EXPECT_FALSE(passed.contains(index.contact(slot).to));
            routes[slot] = improved ? passed : routes[slot];
            ++tries;
        }
    };
    int tries = 0;
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        Random random(seed);
        const Indexed net(randomPlan(random, 9, 70));
        Watcher watcher{{}, net.index};
        ContactGraphSearch(net.index).run(randomQuery(random, net.plan, 5), watcher);
        tries += watcher.tries;
    }
    EXPECT_GT(tries, 3000);
}

} // namespace hopscope::test
