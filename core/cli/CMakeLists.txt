file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(evenkeel_cli ${sources})
set_target_properties(evenkeel_cli PROPERTIES OUTPUT_NAME evenkeel)
target_include_directories(evenkeel_cli PRIVATE . ../src)
target_link_libraries(evenkeel_cli PRIVATE evenkeel::evenkeel)
evenkeel_use_headers(evenkeel_cli PACKAGE CLI11 TARGET CLI11::CLI11
                     HEADER CLI/CLI.hpp DEBIAN libcli11-dev)
target_compile_definitions(evenkeel_cli PRIVATE EVENKEEL_VERSION="${PROJECT_VERSION}")
evenkeel_unite_folders(evenkeel_cli)
# CLI11 runs once, and optimising it would take longer than compiling the rest of the program.
set_source_files_properties(arguments.cpp PROPERTIES COMPILE_OPTIONS -O0)

if(EVENKEEL_INSTALL)
  install(TARGETS evenkeel_cli)
endif()
