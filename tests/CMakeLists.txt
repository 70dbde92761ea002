find_package(absl CONFIG REQUIRED)
find_package(GTest CONFIG REQUIRED)
find_package(pugixml CONFIG REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
include(GoogleTest)

# One program for all folders, since the precompiled headers take longer than most test files.
file(GLOB_RECURSE sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS
  *_test.cpp support/*.cpp)
add_executable(unit_tests ${sources})
hashproof_group_in_units(unit_tests)
target_link_libraries(unit_tests PRIVATE
  hashproof::properties hashproof::terminal hashproof_bridge absl::flat_hash_map
  Boost::headers fmt::fmt GTest::gmock GTest::gtest_main hwy::hwy pugixml::pugixml)
target_precompile_headers(unit_tests PRIVATE <gmock/gmock.h> <rapidcheck.h> <filesystem> <span>)
set_property(SOURCE support/program.cpp
  PROPERTY COMPILE_DEFINITIONS HASHPROOF_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# The time goes into the libraries, so optimising the tests would only slow the build.
target_compile_options(unit_tests PRIVATE -O0 -Wall -Wextra)
gtest_discover_tests(unit_tests DISCOVERY_TIMEOUT 60)

# Other systems link these. Here they are only compiled and linted.
add_library(twins_for_other_systems OBJECT
  ../interface/terminal/systems/other.cpp ../properties/run/threads/serial.cpp
  ../interface/web/wasm/absent_libraries.cpp)
set_property(TARGET twins_for_other_systems PROPERTY UNITY_BUILD OFF)
target_link_libraries(twins_for_other_systems PRIVATE hashproof::families fmt::fmt)

# For `./dev web test`.
add_executable(request_of EXCLUDE_FROM_ALL web/request_of.cpp)
target_link_libraries(request_of PRIVATE hashproof::terminal)

add_test(NAME manual COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/docs/run_examples.py
  $<TARGET_FILE:hashproof>)
# The longest test starts first, or it would end the run alone.
set_property(TEST manual PROPERTY COST 100)

add_test(NAME json_schema COMMAND Python3::Interpreter -B
  ${CMAKE_CURRENT_SOURCE_DIR}/interface/schema_test.py $<TARGET_FILE:hashproof>)

add_test(NAME includes COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/layout/includes.py)

if(HASHPROOF_SYSTEM_TESTS)
  add_subdirectory(system)
endif()
if(HASHPROOF_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
