# Lets `user` compile against a header-only library, which stays out of its public interface.
#
# PACKAGE and TARGET are the library's CMake names, HEADER is a file as it is included, and DEBIAN
# is the package to name when it is missing. A target that a parent project already has is used.
function(evenkeel_use_headers user)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "PACKAGE;TARGET;HEADER;DEBIAN" "")
  if(NOT TARGET ${arg_TARGET} AND NOT EMSCRIPTEN)
    find_package(${arg_PACKAGE} QUIET)
  endif()
  if(TARGET ${arg_TARGET})
    target_link_libraries(${user} PRIVATE $<BUILD_INTERFACE:${arg_TARGET}>)
    return()
  endif()

  string(TOUPPER "EVENKEEL_${arg_PACKAGE}_INCLUDE_DIR" found)
  find_path(${found} ${arg_HEADER} PATHS /usr/local/include /opt/homebrew/include /usr/include
            NO_CMAKE_FIND_ROOT_PATH)
  if(NOT ${found})
    message(FATAL_ERROR
      "${arg_HEADER} was not found. On Debian or Ubuntu:\n"
      "  sudo apt-get install ${arg_DEBIAN}\n"
      "Elsewhere, install ${arg_PACKAGE} and add its prefix to CMAKE_PREFIX_PATH, or set ${found}.")
  endif()

  # Its folder alone is exposed: the rest of /usr/include would hide a cross compiler's C library.
  cmake_path(GET arg_HEADER PARENT_PATH folder)
  file(COPY ${${found}}/${folder}/ DESTINATION ${PROJECT_BINARY_DIR}/third_party/${folder})
  target_include_directories(${user} SYSTEM PRIVATE ${PROJECT_BINARY_DIR}/third_party)
endfunction()
