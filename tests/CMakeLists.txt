find_package(GTest REQUIRED)
find_package(benchmark REQUIRED)
include(GoogleTest)

hopscope_layer(hopscope_test_support tests/support USES Hopscope::core)
target_compile_definitions(hopscope_test_support PRIVATE HOPSCOPE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# hopscope_tests(<program> FOLDERS <folder>... USES <target>...)
function(hopscope_tests program)
    cmake_parse_arguments(ARG "" "" "FOLDERS;USES" ${ARGN})
    hopscope_sources(files ${ARG_FOLDERS})
    add_executable(${program} ${files})
    target_link_libraries(${program} PRIVATE hopscope_test_support GTest::gmock ${ARG_USES})
    # Test bodies gain nothing from optimising, and take twice as long to compile with it.
    target_compile_options(${program} PRIVATE -O0)
    target_precompile_headers(${program} PRIVATE <gmock/gmock.h>)
    gtest_discover_tests(${program} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 600)
endfunction()

hopscope_tests(core-tests FOLDERS tests/text tests/plan tests/formats tests/graph tests/routing tests/explain
    tests/scenario tests/capacity tests/traffic tests/temporal tests/circuits
    tests/layers tests/multipath tests/checking tests/editing tests/orbits tests/schedule USES GTest::gtest_main)

hopscope_tests(cli-tests FOLDERS tests/cli USES GTest::gtest_main nlohmann_json::nlohmann_json)
hopscope_expose(cli-tests tests/cli)
target_compile_definitions(cli-tests PRIVATE HOPSCOPE_CLI="$<TARGET_FILE:hopscope-cli>")
add_dependencies(cli-tests hopscope-cli)

add_test(NAME installed COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/installed ${PROJECT_BINARY_DIR} ${CMAKE_CXX_FLAGS_RELEASE})

hopscope_sources(files tests/bench)
add_executable(hopscope-bench ${files})
hopscope_expose(hopscope-bench tests/bench)
target_link_libraries(hopscope-bench PRIVATE hopscope_test_support benchmark::benchmark_main)

if(HOPSCOPE_GUI)
    hopscope_tests(gui-tests FOLDERS tests/gui USES hopscope_app Qt6::Test)
    hopscope_expose(gui-tests tests/gui)
    target_precompile_headers(gui-tests PRIVATE <QtWidgets> <QTest>)
    target_compile_definitions(gui-tests PRIVATE HOPSCOPE_WINDOW="$<TARGET_FILE:hopscope>")
    add_dependencies(gui-tests hopscope hopscope-cli)
    add_test(NAME audit-at-200-percent COMMAND gui-tests --gtest_filter=RealData/*1280)
    set_tests_properties(audit-at-200-percent PROPERTIES ENVIRONMENT QT_SCALE_FACTOR=2 TIMEOUT 900 COST 1000)

    hopscope_sources(files tests/bench/window)
    target_sources(hopscope-bench PRIVATE ${files})
    target_link_libraries(hopscope-bench PRIVATE hopscope_app)
endif()
