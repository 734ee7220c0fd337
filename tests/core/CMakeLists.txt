find_package(Catch2 QUIET)
find_path(EVENKEEL_LEMON_INCLUDE_DIR lemon/list_graph.h)
if(NOT Catch2_FOUND OR NOT EVENKEEL_LEMON_INCLUDE_DIR)
  message(FATAL_ERROR
    "The tests need Catch2 and the LEMON graph library. On Debian or Ubuntu:\n"
    "  sudo apt-get install catch2 liblemon-dev\n"
    "To build without them, pass -DEVENKEEL_BUILD_TESTS=OFF.")
endif()

if(Catch2_VERSION VERSION_LESS 3)
  add_library(catch_main STATIC support/catch_main.cpp)
  target_link_libraries(catch_main PUBLIC Catch2::Catch2)
  target_compile_options(catch_main PRIVATE -O0 -g0 -fno-sanitize=all)
else()
  add_library(catch_main INTERFACE)
  target_link_libraries(catch_main INTERFACE Catch2::Catch2WithMain)
endif()

# One program per folder. Test code is not optimised: compiling it costs more than running it.
file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *)
list(REMOVE_ITEM folders support CMakeLists.txt)
add_custom_target(core_tests)
foreach(folder IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(test_${folder} ${sources})
  target_include_directories(test_${folder} PRIVATE . ${PROJECT_SOURCE_DIR}/core/src)
  target_compile_options(test_${folder} PRIVATE -O0)
  target_link_libraries(test_${folder} PRIVATE evenkeel catch_main)
  evenkeel_unite_folders(test_${folder})
  add_dependencies(core_tests test_${folder})
  add_test(NAME ${folder} COMMAND test_${folder})
endforeach()
# The longest start first, so that no core waits for them at the end.
set_tests_properties(paper budgeted PROPERTIES COST 10)

# LEMON 1.3.1 does not compile as C++20.
set_source_files_properties(flow/lemon_oracle.cpp PROPERTIES COMPILE_OPTIONS -std=c++17)
target_include_directories(test_flow SYSTEM PRIVATE ${EVENKEEL_LEMON_INCLUDE_DIR})
