foreach(reader hopscope compact hdtn tvg ion pycgr dtnsim asabr one csv report network graphml gml dimacs graphfile
        limits bundles queries tle stations)
    add_executable(fuzz-${reader} name.cpp)
    target_compile_definitions(fuzz-${reader} PRIVATE HOPSCOPE_READER="${reader}")
    target_link_libraries(fuzz-${reader} PRIVATE fuzz_reader Hopscope::core)
    target_link_options(fuzz-${reader} PRIVATE -fsanitize=fuzzer)
endforeach()
add_library(fuzz_reader OBJECT fuzz_reader.cpp)
target_link_libraries(fuzz_reader PRIVATE Hopscope::core)
