#include "core/formats/graphs/graph_writers.h"
#include "core/formats/open.h"
#include "core/graph/generators.h"
#include "core/graph/snapshot.h"
#include "core/plan/quantities.h"
#include "core/text/text_file.h"
#include "tests/support/files.h"
#include "tests/support/graphs.h"
#include "tests/support/plans.h"

#include <gmock/gmock.h>

namespace hopscope::test {
using testing::HasSubstr;
using testing::StartsWith;

TEST(Graphfile, GeneratedGraphsAreWrittenAndReadBack) {
    for (const Graph& graph : {generateBand({}, 1), generateClusters({}, 1)}) {
        const Graph read = graphFrom(graphfileText(graph));
        EXPECT_EQ(read.edges, graph.edges);
        EXPECT_EQ(graphfileText(read), graphfileText(graph));
        EXPECT_EQ(std::pair(read.nodeTypes.types().size(), read.edgeTypes.types().size()), std::pair(2UL, 4UL));
        EXPECT_EQ(read.typeOf(NodeId(199)), freeType);
    }
    EXPECT_EQ(graphfileText(generateBand({}, 2)), graphfileText(generateBand({}, 2)));
    EXPECT_TRUE(std::ranges::all_of(generateBand({}, 3).edges,
                                    [](const Edge& edge) { return edge.b.value - edge.a.value <= 200 / 6; }));
    EXPECT_THAT(Adjacency(generateClusters({.shortEdges = 10, .longEdges = 0}, 4)).hopsFrom(NodeId(0)),
                testing::Each(testing::Ne(Adjacency::unreached)));
}

TEST(GraphFormats, FaultsNameTheirLine) {
    for (const char* text :
         {"2 1\n1 0 0 0\n3 0 0 0\n", "2 1\n1 0 0 0\n2 100 0 0\n", "2 1\n1 0 0 0\n2 0 0 0\n", "2 0\n1 0 0 0\n2 0 0 x\n",
          "graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]", "graph [\nnode [ id 1 ]\nnode [ id 1 ] ]",
          "graph [\n\nnode [ id", "graph [ node [ id 1 ]\n\nedge [ source 1 target 1 weight -2 ] ]",
          "<graphml><graph>\n<node id='a'/>\n<edge source='a' target='b'/></graph></graphml>",
          "<graphml><graph>\n\n<node id='a'></graph>"}) {
        EXPECT_THAT(errorOf([&] { graphFrom(text); }), StartsWith("3: ")) << text;
    }
    EXPECT_THAT(errorOf([] { readPlan("graph [ ]"); }), HasSubstr("[not-a-plan]"));
    EXPECT_EQ(chooseFormat("1 5\ns\na contact +0 +1 1 2 3", {}, {true, true}).name, "ion");
}

TEST(GraphFormats, AttributesHaveTheirMeaning) {
    Graph graph = graphFrom(
        R"(<graphml><key id="k" attr.name="Type" for="node"><default>hut</default></key><key id="c" attr.name="capacity"/><graph>
        <edge source="b" target="a"><data key="c">OC-3</data><data key="owner">us</data></edge>
        <node id="b"><data key="k">hub</data><data key="lat">50</data><data key="lon">8</data></node><node id="a"/></graph></graphml>)");
    EXPECT_EQ(std::tie(graph.nodes[NodeId(0)].type, graph.nodes[NodeId(1)].type), std::tuple("hut", "hub"));
    EXPECT_EQ(graph.nodes[NodeId(1)].position, (Point{8, -50}));
    EXPECT_EQ(graph.edges.at(0), (Edge{NodeId(1), NodeId(0), Rate::bitsPerSecond(155'520'000)}));
    graph.typeEdgesBy("Owner");
    EXPECT_EQ(graph.edgeTypes.name(graph.typeOf(EdgeId(0))), "us");
    EXPECT_THAT(errorOf([&] { graph.typeNodesBy("colour"); }), HasSubstr("'colour'"));
    EXPECT_EQ(graphFrom("Creator \"x\" graph [ node [ id 1 label \"Z&#252;rich &amp; Co\" graphics [ x 1 y 2 ] ] ]")
                  .nodes.at(0)
                  .name,
              "Zürich & Co");
}

TEST(GraphFormats, TheTopologyZoo) {
    REQUIRE_DATA();
    for (const auto& [name, nodes, edges, unplaced] :
         {std::tuple("zoo-Geant2012.graphml", 40, 61, 3), {"zoo-Cogentco.gml", 197, 245, 11}}) {
        const Graph graph = graphFrom(readTextFile(dataPath(std::string("graphs/") + name)).text);
        EXPECT_EQ(graph.nodes.size(), nodes);
        EXPECT_EQ(graph.edges.size(), edges);
        EXPECT_EQ(std::ranges::count(graph.nodes, std::optional<Point>(), &Node::position), unplaced);
        const Graph saved = graphFrom(networkText(graph, {}));
        EXPECT_EQ(saved.edges, graph.edges);
        EXPECT_EQ(saved.nodeAttributes.at("Country"), graph.nodeAttributes.at("Country"));
    }
}

TEST(NetworkFormat, Version1OpensWholeAndIsWrittenTheSame) {
    const std::string text = contentOf(sourcePath("tests/samples/network-version-1.json"));
    const Graph graph = graphFrom(text);
    EXPECT_EQ(graph.nodes.at(0).name, "Zürich \"Nord\"");
    EXPECT_EQ(graph.reservations.at(0).path.nodes, (std::vector{NodeId(1), NodeId(0), NodeId(1)}));
    EXPECT_EQ(spareCapacity(graph, graph.reservations).at(0), Rate::bitsPerSecond(155'520'000 - 1'544'000));
    EXPECT_EQ(networkText(graph, graph.reservations), text);
    EXPECT_THAT(errorOf([&] { graphFrom(std::string(text).replace(text.find("[1, 2]"), 6, "[3]")); }),
                StartsWith("14: edge 3"));
}

TEST(Rates, HaveTheirCarriersNames) {
    for (const auto& [text, bits] : {std::pair("DS0", 64'000LL),
                                     {"DS1", 1'544'000},
                                     {"DS3", 44'736'000},
                                     {"OC-48", 2'488'320'000},
                                     {"10 Gbit/s", 10'000'000'000},
                                     {"1234 bit/s", 1234}}) {
        EXPECT_EQ(parseRate(text), Rate::bitsPerSecond(bits));
        EXPECT_EQ(exactRateText(Rate::bitsPerSecond(bits)), text);
    }
}

TEST(Snapshot, HasThePairsThatAreUpBothWaysAtOnce) {
    const Indexed plan("1-2 [0,10) 2; 2>3 [0,10) 1; 3>2 [9,20) 3 @5; 3>4 [0,5) 0; 4>3 [5,9) 0");
    EXPECT_EQ(snapshotOf(plan.index, at(0)).edges.size(), 1);
    EXPECT_EQ(snapshotOf(plan.index, at(10)).edges.size(), 0);
    const Graph ever = snapshotOf(plan.index, std::nullopt);
    ASSERT_EQ(ever.edges.size(), 2);
    EXPECT_EQ(ever.edges.at(1), (Edge{NodeId(1), NodeId(2), Rate::bitsPerSecond(40), 3.0}));
}

TEST(TextFile, AFailedWriteLeavesNothingBehind) {
    const Scratch scratch;
    writeTextFile(scratch.write("file", "old"), "new");
    EXPECT_EQ(contentOf(scratch.path("file")), "new");
    EXPECT_THAT(errorOf([&] { writeTextFile(scratch.path("absent/file"), "x"); }), HasSubstr("No such file"));
    EXPECT_THAT(errorOf([&] { writeTextFile(scratch.path(""), "x"); }), HasSubstr("Is a directory"));
    EXPECT_EQ(std::ranges::distance(std::filesystem::directory_iterator(scratch.path(""))), 1);
}

} // namespace hopscope::test
