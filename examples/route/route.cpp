// route PLAN FROM TO: prints the best route, or why there is none.
#include "core/formats/plan_file.h"
#include "core/routing/reason.h"
#include "core/routing/route_list.h"

#include <iostream>

int main(int argc, char** argv) try {
    using namespace hopscope;
    if (argc != 4) {
        std::cerr << "usage: route PLAN FROM TO\n";
        return 2;
    }
    const Plan plan = readPlanFile(argv[1]).plan;
    const ContactIndex index(plan);
    const Wording words(plan);
    Router router(index);
    const Query query{findNode(plan.nodes, argv[2]), findNode(plan.nodes, argv[3])};
    const RouteList list = listRoutes(router, query, {});
    if (list.routes.empty()) {
        std::cout << whyNoRoute(index, words, query).text << '\n';
        return 1;
    }
    for (const Hop& hop : list.routes.front().hops) {
        std::cout << words.contact(hop.contact) << " arrives at " << words.time(hop.arrive) << '\n';
    }
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
}
