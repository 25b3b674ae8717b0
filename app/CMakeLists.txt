hopscope_sources(files app/session app/shell app/workspaces app/workspaces/*)
add_library(hopscope_app OBJECT ${files})
hopscope_expose(hopscope_app app)
target_link_libraries(hopscope_app PUBLIC hopscope_plots Qt6::Concurrent)
target_precompile_headers(hopscope_app PRIVATE <QtWidgets>)
target_compile_definitions(hopscope_app PUBLIC HOPSCOPE_VERSION="${PROJECT_VERSION}")
set_target_properties(hopscope_app PROPERTIES AUTOMOC ON)

# The examples are built in, so that they open from any folder.
file(GLOB resources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/*.qss ${PROJECT_SOURCE_DIR}/resources/icons/*.svg)
file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/plans/*)
qt_add_resources(hopscope_app resources PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${resources})
qt_add_resources(hopscope_app examples PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${examples})

add_executable(hopscope main.cpp)
target_link_libraries(hopscope PRIVATE hopscope_app)
