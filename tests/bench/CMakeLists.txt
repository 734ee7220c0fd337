add_executable(measure EXCLUDE_FROM_ALL measure.cpp bare_loop.cpp)
target_link_libraries(measure PRIVATE evenkeel::evenkeel)
