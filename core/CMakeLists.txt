file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(evenkeel STATIC ${sources})
add_library(evenkeel::evenkeel ALIAS evenkeel)
target_compile_features(evenkeel PUBLIC cxx_std_20)
target_include_directories(evenkeel
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  PRIVATE src)
# Fused multiply-add rounds differently, and steps must be the same on every platform.
target_compile_options(evenkeel PRIVATE -ffp-contract=off)
