# The page carries the module inline, so only the code that runs for each event is built for speed.
file(GLOB_RECURSE hot CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/core/src/*.cpp src/*.cpp)
set(cold ${hot})
set(rarely_run
    "/core/src/(formats|generators|compare|flow)/|/wasm/src/(bindings|results|[a-z]+_calls)[.]cpp$")
list(FILTER hot EXCLUDE REGEX ${rarely_run})
list(FILTER cold INCLUDE REGEX ${rarely_run})

add_compile_options(-fwasm-exceptions)
add_library(evenkeel_hot OBJECT ${hot})
add_executable(evenkeel_wasm ${cold})
evenkeel_compile_core(evenkeel_hot)
evenkeel_compile_core(evenkeel_wasm)
target_compile_options(evenkeel_wasm PRIVATE -Oz)
target_link_libraries(evenkeel_wasm PRIVATE evenkeel_hot)
set_target_properties(evenkeel_wasm PROPERTIES OUTPUT_NAME glue)

# wasm/api/load.ts instantiates the module itself, so the glue for browsers serves Node as well.
target_link_options(evenkeel_wasm PRIVATE
  --bind -fwasm-exceptions -sMODULARIZE -sENVIRONMENT=web -sINCOMING_MODULE_JS_API=instantiateWasm
  -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=1MB)
