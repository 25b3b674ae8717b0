#include "core/formats/graphs/graph_writers.h"
#include "core/formats/open.h"
#include "core/graph/edge_weights.h"
#include "tests/support/files.h"
#include "tests/support/graphs.h"
#include "tests/support/plans.h"

#include <gmock/gmock.h>

namespace hopscope::test {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;

GraphFile graphFile(const std::string& text) {
    const Scratch scratch;
    return std::get<GraphFile>(open(scratch.write("graph.gr", text), {}, {false, true}));
}

TEST(GraphMeaning, OppositeEdgesAreOneLinkInEveryFormat) {
    for (const char* text :
         {"p sp 3 4\na 1 2 3\na 2 3 4\na 2 1 3\na 3 2 5\n",
          "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 weight 3 ] edge [ source 2 "
          "target 3 "
          "weight 4 ] edge [ source 2 target 1 weight 3 ] edge [ source 3 target 2 weight 5 ] directed 1 ]",
          R"(<graphml><graph edgedefault="directed"><node id="1"/><node id="2"/><node id="3"/>
             <edge source="1" target="2"><data key="weight">3</data></edge>
             <edge source="2" target="3"><data key="weight">4</data></edge>
             <edge source="2" target="1"><data key="weight">3</data></edge>
             <edge source="3" target="2"><data key="weight">5</data></edge></graph></graphml>)"}) {
        const GraphFile file = graphFile(text);
        EXPECT_THAT(weightsOf(file.graph).values, ElementsAre(3, 5)) << text;
        EXPECT_THAT(file.findings,
                    testing::Contains(testing::Field(&Finding::message, HasSubstr("differs from its reverse"))));
    }
}

TEST(GraphMeaning, ALinkKeepsItsAttributesAndTheLowerCapacity) {
    const std::string edges =
        "node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 capacity 9 ] edge [ source 2 target 1 "
        "capacity 7 ] edge [ source 1 target 2 capacity INF srlg 4 srlg 6 ] ]";
    const Graph graph = graphFrom("graph [ directed 1 " + edges);
    EXPECT_THAT(graph.edges, ElementsAre(testing::Field(&Edge::capacity, Rate::bitsPerSecond(7)),
                                         testing::Field(&Edge::capacity, Rate::unlimited())));
    EXPECT_THAT(graph.edgeAttributes.at("srlg"), ElementsAre("", "4,6"));
    EXPECT_EQ(graphFrom("graph [ " + edges).edges.size(), 3);
}

TEST(GraphMeaning, EachSpellingOfANumberIsANodeOfItsOwn) {
    const Graph graph =
        graphFrom(R"(graph [ node [ id "0.5" ] node [ id 5 ] node [ id "05" ] node [ id "1.5" ] node [ id "1.05" ]
                                     edge [ source 5 target "05" ] ])");
    for (const Graph& each : {graph, graphFrom(networkText(graph, {}))}) {
        for (const char* id : {"0.5", "5", "05", "1.5", "1.05"}) {
            EXPECT_EQ(each.nodes[findNode(each.nodes, id)].id, id);
        }
        EXPECT_EQ(each.nodes[each.edges.at(0).a].id + " " + each.nodes[each.edges.at(0).b].id, "5 05");
    }
    EXPECT_THAT(errorOf([] { graphFrom(R"(graph [ node [ id 5 ] node [ id "05" ] node [ id "05" ] ])"); }),
                HasSubstr("twice"));
}

TEST(GraphMeaning, LengthsAreOnTheGlobeAndNeverFromALayout) {
    const std::string placed =
        "graph [ node [ id 1 Longitude 139.69 Latitude 35.69 ] node [ id 2 Longitude -118.24 Latitude "
        "34.05 ] node [ id 3 ] edge [ source 1 target 2 ] edge [ source 2 target 3 ";
    const Graph globe = graphFrom(placed + "weight 7 ] ]");
    EXPECT_THAT(weightsOf(globe).values, ElementsAre(DoubleNear(8816, 5), 7));
    EXPECT_EQ(weightsOf(graphFrom(networkText(globe, {}))).values, weightsOf(globe).values);
    const EdgeWeights hops = weightsOf(graphFrom(placed + "] ]"));
    EXPECT_THAT(hops.values, ElementsAre(1, 1));
    EXPECT_THAT(hops.assumption, HasSubstr("one hop, since 1 has an end without a place"));
    EXPECT_THAT(
        weightsOf(graphFrom("graph [ node [ id 1 x 0 y 0 ] node [ id 2 x 3 y 4 ] edge [ source 1 target 2 ] ]")).values,
        ElementsAre(5));
}

} // namespace
} // namespace hopscope::test
