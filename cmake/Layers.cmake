# hopscope_sources(<variable> <folder>...): the folders' sources and headers, listed again at each build.
function(hopscope_sources variable)
    set(patterns)
    foreach(folder IN LISTS ARGN)
        list(APPEND patterns ${PROJECT_SOURCE_DIR}/${folder}/*.cpp ${PROJECT_SOURCE_DIR}/${folder}/*.h)
    endforeach()
    file(GLOB files CONFIGURE_DEPENDS ${patterns})
    set(${variable} ${files} PARENT_SCOPE)
endfunction()

# hopscope_expose(<target> <folder>): lets the target and its users write #include "<folder>/x.h".
# Each folder gets an include root of its own, holding one link, so including a layer that
# the target does not link fails to compile.
function(hopscope_expose target folder)
    set(root ${PROJECT_BINARY_DIR}/include/${target})
    cmake_path(GET folder PARENT_PATH parent)
    file(MAKE_DIRECTORY ${root}/${parent})
    file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${root}/${folder} SYMBOLIC)
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${root}>)
endfunction()

# hopscope_layer(<target> <folder> [FOLDERS <subfolder>...] [USES <target>...] [PRIVATE <target>...])
function(hopscope_layer target folder)
    cmake_parse_arguments(ARG "" "" "FOLDERS;USES;PRIVATE" ${ARGN})
    hopscope_sources(files ${folder} ${ARG_FOLDERS})
    add_library(${target} STATIC ${files})
    target_link_libraries(${target} PUBLIC ${ARG_USES} PRIVATE ${ARG_PRIVATE})
    hopscope_expose(${target} ${folder})
endfunction()
