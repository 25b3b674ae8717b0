hopscope_layer(hopscope_support core/support USES fmt::fmt Threads::Threads)
hopscope_layer(hopscope_plan core/plan USES hopscope_support)
hopscope_layer(hopscope_graph core/graph USES hopscope_plan)
hopscope_layer(hopscope_routing core/routing USES hopscope_plan)
hopscope_layer(hopscope_formats core/formats USES hopscope_plan hopscope_graph PRIVATE rapidjson)

add_library(hopscope_core INTERFACE)
target_link_libraries(hopscope_core INTERFACE hopscope_formats hopscope_routing)
add_library(Hopscope::core ALIAS hopscope_core)
