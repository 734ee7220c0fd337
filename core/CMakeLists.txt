file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(evenkeel STATIC ${sources})
add_library(evenkeel::evenkeel ALIAS evenkeel)
target_compile_features(evenkeel PUBLIC cxx_std_20)
target_include_directories(evenkeel
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  PRIVATE src)
# Fused multiply-add rounds differently, and steps must be the same on every platform.
target_compile_options(evenkeel PRIVATE $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-ffp-contract=off>)

evenkeel_use_headers(evenkeel PACKAGE nlohmann_json TARGET nlohmann_json::nlohmann_json
                     HEADER nlohmann/json.hpp DEBIAN nlohmann-json3-dev)
evenkeel_use_headers(evenkeel PACKAGE FastFloat TARGET FastFloat::fast_float
                     HEADER fast_float/fast_float.h DEBIAN libfast-float-dev)
