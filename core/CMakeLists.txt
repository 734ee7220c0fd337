file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(evenkeel STATIC ${sources})
add_library(evenkeel::evenkeel ALIAS evenkeel)
evenkeel_compile_core(evenkeel)
