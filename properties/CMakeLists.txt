hashproof_library(properties
  HEADERS check.hpp claim.hpp expect.hpp generators.hpp gtest.hpp measure.hpp observer.hpp
          options.hpp perfect.hpp report.hpp table_laws.hpp
          gtest/matchers.hpp gtest/matching.hpp gtest/table_suite.hpp
          laws/abilities.hpp laws/codec.hpp laws/detect.hpp laws/driver.hpp laws/instruments.hpp
          laws/rebind.hpp laws/typed_driver.hpp laws/typed_verbs.hpp
  EXCLUDE "^of_families/sat/")

target_link_libraries(hashproof_properties
  PUBLIC hashproof::families hashproof::tables rapidcheck
  PRIVATE $<BUILD_INTERFACE:Boost::headers> fmt::fmt hwy::hwy TBB::tbb)

# Highway includes a kernel's file again for each instruction set, by its path from here.
target_include_directories(hashproof_properties PRIVATE ${PROJECT_SOURCE_DIR})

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
endif()
