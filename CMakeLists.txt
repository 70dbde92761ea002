cmake_minimum_required(VERSION 3.23)
project(hashproof VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Verdicts with evidence for claims about hashing")

option(HASHPROOF_PROGRAM "Build the command line" ${PROJECT_IS_TOP_LEVEL})
option(HASHPROOF_TESTS "Build the tests" OFF)
option(HASHPROOF_BENCHMARKS "Build the benchmarks, with the tests" OFF)
option(HASHPROOF_FUZZERS "Build the libFuzzer targets; needs clang" OFF)
option(HASHPROOF_STRICT "Treat warnings in hashproof's own source as errors" OFF)

set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

# Headers lie beside their sources. These links let users write <hashproof/families/read.hpp>.
set(hashproof_include ${PROJECT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${hashproof_include}/hashproof)

# Most of a small file's time goes to the standard headers. So under CMAKE_UNITY_BUILD, which the
# presets for linting and sanitizing set, the files of each folder are compiled as one. Clang's
# analyzer looks into included sources only if the including file is named UnifiedSource.
function(hashproof_group_by_folder target)
  get_target_property(sources ${target} SOURCES)
  set_property(TARGET ${target} PROPERTY UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    string(MAKE_C_IDENTIFIER "UnifiedSource_${folder}" group)
    # Highway includes a file of kernels several times.
    if(NOT source MATCHES "kernels?\\.cpp$")
      set_property(SOURCE ${source} PROPERTY UNITY_GROUP ${group})
    endif()
  endforeach()
endfunction()

# Settings for every target that is built from our source, tests apart.
function(hashproof_compile target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  hashproof_group_by_folder(${target})
  if(HASHPROOF_STRICT)
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Werror)
  endif()
  target_precompile_headers(${target} PRIVATE
    <algorithm> <filesystem> <functional> <map> <memory> <optional> <span> <string> <variant> <vector>)
endfunction()

# hashproof_library(NAME [HEADERS public...] [EXCLUDE regex]) makes hashproof::NAME from the
# sources under the current folder.
function(hashproof_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" EXCLUDE HEADERS)
  file(GLOB_RECURSE sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *.cpp)
  if(arg_EXCLUDE)
    list(FILTER sources EXCLUDE REGEX ${arg_EXCLUDE})
  endif()
  add_library(hashproof_${name} STATIC ${sources})
  add_library(hashproof::${name} ALIAS hashproof_${name})
  hashproof_compile(hashproof_${name})
  if(arg_HEADERS)
    file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${name} ${hashproof_include}/hashproof/${name} SYMBOLIC)
    list(TRANSFORM arg_HEADERS PREPEND ${hashproof_include}/hashproof/${name}/)
    target_sources(hashproof_${name}
      PUBLIC FILE_SET HEADERS BASE_DIRS ${hashproof_include} FILES ${arg_HEADERS})
  endif()
endfunction()

find_package(Boost 1.74 CONFIG REQUIRED)
find_package(fmt CONFIG REQUIRED)
find_package(hwy CONFIG REQUIRED)
find_package(rapidcheck CONFIG REQUIRED)
find_package(TBB CONFIG REQUIRED)

add_subdirectory(families)
add_subdirectory(tables)
add_subdirectory(properties)
if(HASHPROOF_PROGRAM)
  add_subdirectory(proofs)
  add_subdirectory(cli)
endif()
if(HASHPROOF_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(HASHPROOF_TESTS OR HASHPROOF_FUZZERS)
  add_subdirectory(tests/fuzz)
endif()
