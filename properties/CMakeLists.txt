hashproof_library(properties
  HEADERS check.hpp claim.hpp expect.hpp generators.hpp gtest.hpp measure.hpp observer.hpp
          options.hpp perfect.hpp report.hpp table_laws.hpp
          gtest/matchers.hpp gtest/matching.hpp gtest/table_suite.hpp
          laws/abilities.hpp laws/assertions.hpp laws/codec.hpp laws/detect.hpp laws/driver.hpp
          laws/instruments.hpp laws/rebind.hpp laws/requirements.hpp laws/typed_driver.hpp laws/typed_verbs.hpp
  EXCLUDE "^(generators/|of_families/|of_tables/|report|run/)")

target_link_libraries(hashproof_properties
  PUBLIC hashproof::families hashproof::tables rapidcheck
  PRIVATE fmt::fmt hwy::hwy)

# The same without what only users' tests call, so that the program is built sooner.
add_library(hashproof_checkers STATIC EXCLUDE_FROM_ALL)
add_library(hashproof::checkers ALIAS hashproof_checkers)
set_property(TARGET hashproof_checkers PROPERTY LINKER_LANGUAGE CXX)
target_link_libraries(hashproof_checkers
  PUBLIC hashproof::families hashproof::tables rapidcheck PRIVATE fmt::fmt hwy::hwy)

# hashproof_objects(NAME [FOR_TESTS] FILES patterns... [EXCLUDE regex] [LINKS libraries...]) makes a
# target of code that needs more than the rest, or is needed less. Its objects join the libraries above.
function(hashproof_objects name)
  cmake_parse_arguments(PARSE_ARGV 1 arg FOR_TESTS EXCLUDE "FILES;LINKS")
  file(GLOB_RECURSE sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS ${arg_FILES})
  if(arg_EXCLUDE)
    list(FILTER sources EXCLUDE REGEX ${arg_EXCLUDE})
  endif()
  add_library(hashproof_${name} OBJECT ${sources})
  hashproof_compile(hashproof_${name})
  hashproof_compile_for_users(hashproof_${name})
  target_link_libraries(hashproof_${name} PRIVATE fmt::fmt ${arg_LINKS})
  target_sources(hashproof_properties PRIVATE $<TARGET_OBJECTS:hashproof_${name}>)
  if(NOT arg_FOR_TESTS)
    target_sources(hashproof_checkers PRIVATE $<TARGET_OBJECTS:hashproof_${name}>)
  endif()
endfunction()

hashproof_objects(portable FILES *.cpp LINKS Boost::headers hwy::hwy
  EXCLUDE "^(generators|gtest|of_families/(sat|solver)|of_tables/(laws|process|program|random)|run/threads)/")
# Highway includes a kernel's file again for each instruction set, by its path from here.
target_include_directories(hashproof_portable PRIVATE ${PROJECT_SOURCE_DIR})
if(HASHPROOF_THREADS)
  hashproof_objects(tbb_threads FILES run/threads/tbb.cpp LINKS TBB::tbb)
  target_link_libraries(hashproof_properties PRIVATE TBB::tbb)
  target_link_libraries(hashproof_checkers PRIVATE TBB::tbb)
else()
  hashproof_objects(serial_threads FILES run/threads/serial.cpp)
endif()
hashproof_objects(generators FOR_TESTS FILES generators/*.cpp LINKS rapidcheck)
add_subdirectory(of_tables)

# The headers that users start from get short names, such as <hashproof/gtest.hpp>.
foreach(name generators gtest table_laws)
  set(header ${hashproof_include}/hashproof/${name}.hpp)
  file(CONFIGURE OUTPUT ${header} CONTENT "#pragma once\n\n#include \"properties/${name}.hpp\"\n")
  target_sources(hashproof_properties PUBLIC FILE_SET HEADERS FILES ${header})
endforeach()

# Nothing is compiled against GoogleTest here, so it works with the version that the user has.
add_library(hashproof_gtest INTERFACE)
add_library(hashproof::gtest ALIAS hashproof_gtest)
set_property(TARGET hashproof_gtest PROPERTY EXPORT_NAME gtest)
target_link_libraries(hashproof_gtest INTERFACE hashproof::properties GTest::gmock_main)

# Apart from the checkers, so that users of the library do not need CaDiCaL.
if(HASHPROOF_PROGRAM)
  add_subdirectory(of_families/sat)
  add_subdirectory(of_families/solver)
endif()
