cmake_minimum_required(VERSION 3.23)
project(hashproof VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Verdicts with evidence for claims about hashing")

option(HASHPROOF_PROGRAM "Build the command line" ${PROJECT_IS_TOP_LEVEL})
option(HASHPROOF_INSTALL "Add the rules to install and package it" ${PROJECT_IS_TOP_LEVEL})
option(HASHPROOF_OPTIMISE "Inside another project, optimise the checkers in every build type" ON)
option(HASHPROOF_THREADS "Run checks on several threads; needs oneTBB" ON)
option(HASHPROOF_TESTS "Build the tests" OFF)
option(HASHPROOF_SYSTEM_TESTS "Add the tests that need Chromium, pdflatex and Open MPI" OFF)
option(HASHPROOF_BENCHMARKS "Build the benchmarks, with the tests" OFF)
option(HASHPROOF_EXAMPLES "Build the examples on real libraries" OFF)
option(HASHPROOF_FUZZERS "Build the libFuzzer targets; needs clang" OFF)
option(HASHPROOF_STRICT "Treat warnings in hashproof's own source as errors" OFF)

set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

# Headers lie beside their sources. These links let users write <hashproof/families/read.hpp>.
set(hashproof_include ${PROJECT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${hashproof_include}/hashproof)

# Most of a small file's time goes to headers and templates that its neighbours use too. So a target
# is compiled as a few units, unless CMAKE_UNITY_BUILD is OFF: those below, and one for the rest.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()
set(hashproof_units
  "cold_reading=families/(algebra/|builtins|overflow/|probability/|syntax/|terms/)"
  "cold_reading=families/code/language"
  "cold_reading=families/compile/(compile|graph|lower|registers|schedule|sums|term)"
  "cold_reading=families/formula/(blame|expression|latex|print|resolved|scale_down)"
  "cold_reading=families/sources/(callable/definition|question|reading|table/[a-z]*_rows)"
  "cold_reading=families/text/(diagnostic|gperf_file|latex|phrase|wording)"
  "cold_claims=properties/(generators/|gtest/|of_tables/(process|program|trace)/)"
  "cold_claims=properties/of_families/(claims/|for_all/|prover/|sampling/bounds|[^/]*$)"
  "searching=properties/(of_tables|of_families/(compare|sampling|statistics))/"
  "cold_homework=proofs/homework/"
  "cold_statements=proofs/(catalogue/(subjects/|[^/]*$)|coq/)"
  "cold_statements=proofs/verify/(field|json|named_code|saved_|searches|verify|[a-z_]*_report)"
  "cold_rendering=interface/render/"
  "cold_commands=interface/"
  "interface=tests/interface/"
  "families=tests/(families|tables)/"
  "prover_and_support=tests/(properties/prover|support)/"
  "properties=tests/properties/")

# Cold units read, word and draw, and no long loop runs in them. GCC compiles them in half the time
# with -Og. A source with options of its own would leave its unit, so the unit gets them.
function(hashproof_group_in_units target)
  get_target_property(sources ${target} SOURCES)
  set_property(TARGET ${target} PROPERTY UNITY_BUILD_MODE GROUP)
  # Highway includes a file of kernels several times.
  list(FILTER sources EXCLUDE REGEX "kernels?\\.cpp$")
  foreach(source IN LISTS sources)
    file(RELATIVE_PATH path ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR}/${source})
    # Clang's analyzer looks into included sources only if the including file is named UnifiedSource.
    set(group UnifiedSource_rest)
    foreach(unit IN LISTS hashproof_units)
      string(REPLACE "=" ";" unit "${unit}")
      list(POP_BACK unit pattern)
      if(path MATCHES "^${pattern}")
        set(group UnifiedSource_${unit})
        break()
      endif()
    endforeach()
    set_property(SOURCE ${source} PROPERTY UNITY_GROUP ${group})
    if(group MATCHES _cold_ AND CMAKE_BUILD_TYPE STREQUAL Release)
      set_property(SOURCE ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/Unity/unity_${group}_cxx.cxx
        PROPERTY COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU>:-Og>)
    endif()
  endforeach()
endfunction()

# Settings for every target that is built from our source, tests apart.
function(hashproof_compile target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  hashproof_group_in_units(${target})
  if(HASHPROOF_STRICT)
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Werror)
    if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
      # It takes every reference that a temporary handle returns for one into the handle.
      target_compile_options(${target} PRIVATE -Wno-dangling-reference)
    elseif(CMAKE_CXX_COMPILER_ID STREQUAL Clang)
      # It blames us for what std::stable_sort calls in the library of GCC 12.
      target_compile_options(${target} PRIVATE -Wno-deprecated-declarations)
    endif()
  endif()
  if(NOT HASHPROOF_STRICT AND NOT PROJECT_IS_TOP_LEVEL)
    # The project around us may turn on any warning for all its folders, and make it an error.
    target_compile_options(${target} PRIVATE -w)
  endif()
  if(HASHPROOF_OPTIMISE AND NOT PROJECT_IS_TOP_LEVEL)
    target_compile_options(${target} PRIVATE -O2)
  endif()
endfunction()

# For users' shared libraries. Without the option, that would cost the inlining of our calls.
function(hashproof_compile_for_users target)
  set_property(TARGET ${target} PROPERTY POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${target} PRIVATE $<$<PLATFORM_ID:Linux>:-fno-semantic-interposition>)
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
    hashproof_compile_for_users(hashproof_${name})
    file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${name} ${hashproof_include}/hashproof/${name} SYMBOLIC)
    list(TRANSFORM arg_HEADERS PREPEND ${hashproof_include}/hashproof/${name}/)
    target_sources(hashproof_${name}
      PUBLIC FILE_SET HEADERS BASE_DIRS ${hashproof_include} FILES ${arg_HEADERS})
    set_property(TARGET hashproof_${name} PROPERTY EXPORT_NAME ${name})
    if(NOT PROJECT_IS_TOP_LEVEL)
      # So that a user's warnings stay out of our headers, as they do after an install.
      set_property(TARGET hashproof_${name}
        PROPERTY INTERFACE_SYSTEM_INCLUDE_DIRECTORIES $<BUILD_INTERFACE:${hashproof_include}>)
    endif()
  endif()
endfunction()

# hashproof_need(TARGET PACKAGE...) leaves a target alone that the project around us has made.
macro(hashproof_need target)
  if(NOT TARGET ${target})
    find_package(${ARGN})
  endif()
endmacro()

hashproof_need(Boost::headers Boost 1.74 CONFIG REQUIRED)
hashproof_need(fmt::fmt fmt CONFIG REQUIRED)
hashproof_need(hwy::hwy hwy CONFIG REQUIRED)
hashproof_need(rapidcheck rapidcheck CONFIG REQUIRED)
set(hashproof_users_need fmt::fmt hwy::hwy Iconv::Iconv rapidcheck)
if(HASHPROOF_THREADS)
  hashproof_need(TBB::tbb TBB CONFIG REQUIRED)
  list(APPEND hashproof_users_need TBB::tbb)
endif()

# Only those who link hashproof::gtest need it. The installed package does the same.
set(hashproof_find_gmock [[
# The system's GoogleMock must not be mixed with a GoogleTest that the project builds.
if(NOT TARGET GTest::gmock_main AND NOT TARGET gtest)
  find_package(GTest CONFIG QUIET)
endif()
if(NOT TARGET GTest::gmock_main AND NOT hashproof_FIND_QUIETLY)
  message(NOTICE "hashproof::gtest cannot be linked without GoogleMock. Install it (Debian calls it "
                 "libgmock-dev), or build GoogleTest with BUILD_GMOCK on.")
endif()
]])
cmake_language(EVAL CODE "${hashproof_find_gmock}")

# A recent <fmt/core.h> declares fmt::format only with this.
if(NOT fmt_VERSION OR fmt_VERSION VERSION_GREATER_EQUAL 11)
  add_compile_definitions(FMT_DEPRECATED_HEAVY_CORE)
endif()

add_subdirectory(families)
add_subdirectory(tables)
add_subdirectory(properties)
# The sanitize preset spares the rest UBSan's checks of each pointer, which are slow to compile. Only
# the folders above cast memory or step through it, and ASan still stops at a null or dead pointer.
add_compile_options(${HASHPROOF_OUTER_OPTIONS})
if(HASHPROOF_PROGRAM)
  add_subdirectory(proofs)
  add_subdirectory(interface)
endif()
if(HASHPROOF_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(HASHPROOF_TESTS OR HASHPROOF_FUZZERS)
  add_subdirectory(tests/fuzz)
endif()
if(HASHPROOF_EXAMPLES)
  add_subdirectory(docs/examples/libraries)
endif()
if(NOT HASHPROOF_INSTALL)
  return()
endif()

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/hashproof)
install(TARGETS hashproof_families hashproof_tables hashproof_properties hashproof_gtest
  EXPORT hashproof FILE_SET HEADERS)
install(EXPORT hashproof NAMESPACE hashproof:: FILE hashproofTargets.cmake
  DESTINATION ${package_folder})
write_basic_package_version_file(hashproofConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
file(CONFIGURE OUTPUT hashproofConfig.cmake @ONLY CONTENT [[
include(CMakeFindDependencyMacro)
foreach(hashproof_target @hashproof_users_need@)
  string(REGEX REPLACE "::.*" "" hashproof_package ${hashproof_target})
  if(NOT TARGET ${hashproof_target})
    find_dependency(${hashproof_package})
  endif()
endforeach()
@hashproof_find_gmock@
find_library(HASHPROOF_UTF8PROC utf8proc)
if(NOT HASHPROOF_UTF8PROC)
  set(hashproof_FOUND FALSE)
  set(hashproof_NOT_FOUND_MESSAGE "hashproof needs utf8proc, which Debian calls libutf8proc-dev.")
  return()
endif()
if(NOT TARGET hashproof::utf8proc)
  add_library(hashproof::utf8proc UNKNOWN IMPORTED)
  set_property(TARGET hashproof::utf8proc PROPERTY IMPORTED_LOCATION ${HASHPROOF_UTF8PROC})
endif()
include(${CMAKE_CURRENT_LIST_DIR}/hashproofTargets.cmake)
]])
install(FILES ${PROJECT_BINARY_DIR}/hashproofConfig.cmake
  ${PROJECT_BINARY_DIR}/hashproofConfigVersion.cmake DESTINATION ${package_folder})

# The libraries are static, so what they need is not private. RapidCheck has no such file of its own.
if(HASHPROOF_THREADS)
  set(pc_threads tbb)
endif()
file(RELATIVE_PATH pc_includes ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
file(CONFIGURE OUTPUT hashproof.pc @ONLY CONTENT [[
Name: hashproof
Description: @PROJECT_DESCRIPTION@
Version: @PROJECT_VERSION@
Requires: fmt libhwy libutf8proc @pc_threads@
Cflags: -I${pcfiledir}/@pc_includes@
Libs: -L${pcfiledir}/.. -lhashproof_properties -lhashproof_tables -lhashproof_families -lrapidcheck
]])
install(FILES ${PROJECT_BINARY_DIR}/hashproof.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN __pycache__ EXCLUDE)
if(HASHPROOF_PROGRAM)
  # So that it still finds libraries that lie outside the system's folders, as conda's do.
  set_property(TARGET hashproof PROPERTY INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS hashproof)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ DEB)
  set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/packages)
  set(CPACK_PACKAGE_FILE_NAME
    hashproof-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
  set(CPACK_PACKAGE_CONTACT "The hashproof project")
  set(CPACK_PACKAGE_DESCRIPTION
    "A command line and a C++20 library that test hash families and hash tables.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_SOURCE_IGNORE_FILES ^${PROJECT_SOURCE_DIR}/build/ /[.]git/)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # The program runs without these, but find_package(hashproof) needs them.
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
    "libfmt-dev, libgmock-dev, libhwy-dev, librapidcheck-dev, libtbb-dev, libutf8proc-dev")
  include(CPack)
endif()
