# Two modules from the same code. The page carries `small` inline, so all of that is built for size.
# The npm package has `fast`, where the code that runs for each event is built for speed instead.
# `program` is core/cli for Node, over the same objects as `fast`.
file(GLOB_RECURSE hot CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/core/src/*.cpp src/*.cpp)
set(cold ${hot})
string(JOIN "|" often_run
  "/core/src/(model|bounds|policies/budgeted|policies/paper|search)/"
  "/core/src/(engine/engine|policies/greedy|formats/json/step|support/json_writer)[.]cpp$"
  "/wasm/src/(call|steps)[.]cpp$")
list(FILTER hot INCLUDE REGEX ${often_run})
list(FILTER cold EXCLUDE REGEX ${often_run})

# Every engine that has WebAssembly exceptions has these instructions too.
add_compile_options(-fwasm-exceptions -mnontrapping-fptoint -msign-ext)
# Emscripten turns inlining off with -Oz, which makes C++ both slower and larger. Its libc++ is built
# that way, so std::string is compiled here.
add_compile_options(-flto -finline-functions -D_LIBCPP_DISABLE_EXTERN_TEMPLATE)

function(evenkeel_objects target level)
  add_library(${target} OBJECT ${ARGN})
  evenkeel_compile_core(${target})
  target_compile_options(${target} PRIVATE ${level})
endfunction()

# The program does without the binding, so that is a target of its own.
function(evenkeel_part target level)
  file(GLOB binding src/*.cpp)
  set(core ${ARGN})
  list(REMOVE_ITEM core ${binding})
  list(REMOVE_ITEM ARGN ${core})
  evenkeel_objects(${target} ${level} ${core})
  evenkeel_objects(${target}_binding ${level} ${ARGN})
endfunction()
evenkeel_part(cold -Oz ${cold})
evenkeel_part(hot_small -Oz ${hot})
evenkeel_part(hot_fast -O2 ${hot})

# Linking with -Oz would bring in a memcpy that copies byte by byte.
add_link_options(-Os -flto -fwasm-exceptions --bind -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=1MB
                 -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0)

foreach(module small fast)
  # Of two copies of a template, the linker keeps the first.
  add_executable(${module} $<TARGET_OBJECTS:hot_${module}> $<TARGET_OBJECTS:hot_${module}_binding>
                 $<TARGET_OBJECTS:cold> $<TARGET_OBJECTS:cold_binding>)
  # wasm/api/load.ts instantiates the module itself, so the glue for browsers serves Node as well.
  target_link_options(${module} PRIVATE
    -sMODULARIZE -sENVIRONMENT=web -sINCOMING_MODULE_JS_API=instantiateWasm)
endforeach()

file(GLOB_RECURSE cli CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/core/cli/*.cpp program/*.cpp)
list(FILTER cli EXCLUDE REGEX "/posix[.]cpp$")
evenkeel_objects(cli -Oz ${cli})
target_include_directories(cli PRIVATE ${PROJECT_SOURCE_DIR}/core/cli)
target_compile_definitions(cli PRIVATE EVENKEEL_VERSION="${PROJECT_VERSION}")
evenkeel_use_cli11(cli)
add_executable(program $<TARGET_OBJECTS:hot_fast> $<TARGET_OBJECTS:cold> $<TARGET_OBJECTS:cli>)
set(script ${CMAKE_CURRENT_SOURCE_DIR}/program/node.js)
target_link_options(program PRIVATE -sENVIRONMENT=node -sSINGLE_FILE -sEXIT_RUNTIME --pre-js ${script})
set_target_properties(program PROPERTIES LINK_DEPENDS ${script})
