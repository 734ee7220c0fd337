# With CMAKE_UNITY_BUILD, the sources of `target` are compiled as a few large files, because most of
# a small file's time goes to the standard library's templates. Private names must then be unique
# across core/src, across core/cli, and within any other folder.
#
# EVENKEEL_UNITY_BY_FOLDER makes the files smaller: slower from scratch, but quicker after an edit.
function(evenkeel_unite_folders target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  # GCC would take the included .cpp files for headers.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    if(NOT EVENKEEL_UNITY_BY_FOLDER AND folder MATCHES "^core/(cli|src(/formats|/policies|/search)?)")
      set(folder ${CMAKE_MATCH_0})
    endif()
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# What a target needs to compile files of core/src.
function(evenkeel_compile_core target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target}
    PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/core/include>
    PRIVATE ${PROJECT_SOURCE_DIR}/core/src)
  # Fused multiply-add rounds differently, and steps must be the same on every platform.
  target_compile_options(${target} PRIVATE $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-ffp-contract=off>)
  # So does the x87 unit, the default on 32-bit x86.
  if(CMAKE_SIZEOF_VOID_P EQUAL 4 AND CMAKE_SYSTEM_PROCESSOR MATCHES "86|AMD64"
     AND NOT EMSCRIPTEN AND NOT MSVC)
    target_compile_options(${target} PRIVATE -msse2 -mfpmath=sse)
  endif()
  evenkeel_use_json(${target})
  evenkeel_use_fast_float(${target})
  evenkeel_unite_folders(${target})
endfunction()
