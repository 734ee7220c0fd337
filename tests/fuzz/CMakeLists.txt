# A project of its own, so that no ordinary build needs clang. See docs/CONTRIBUTING.md.
cmake_minimum_required(VERSION 3.21)
project(evenkeel_fuzz LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(sanitizers address,undefined,float-cast-overflow)
add_compile_options(-O1 -g1 -D_GLIBCXX_ASSERTIONS -fsanitize=fuzzer-no-link,${sanitizers}
                    -fno-sanitize-recover=all)
add_subdirectory(../.. evenkeel)

foreach(target IN ITEMS readers events state)
  add_executable(fuzz_${target} ${target}.cpp)
  target_include_directories(fuzz_${target} PRIVATE ../../core/src)
  target_link_libraries(fuzz_${target} PRIVATE evenkeel::evenkeel)
  target_link_options(fuzz_${target} PRIVATE -fsanitize=fuzzer,${sanitizers})
endforeach()
