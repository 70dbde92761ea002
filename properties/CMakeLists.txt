hashproof_library(properties
  HEADERS check.hpp claim.hpp expect.hpp generators.hpp gtest.hpp measure.hpp observer.hpp
          options.hpp perfect.hpp report.hpp table_laws.hpp
          gtest/matchers.hpp gtest/matching.hpp gtest/table_suite.hpp
          laws/abilities.hpp laws/codec.hpp laws/detect.hpp laws/driver.hpp laws/instruments.hpp
          laws/rebind.hpp laws/typed_driver.hpp laws/typed_verbs.hpp
  EXCLUDE "^(generators|of_families/sat|of_tables/(laws|process|program|random))/")

target_link_libraries(hashproof_properties
  PUBLIC hashproof::families hashproof::tables rapidcheck
  PRIVATE $<BUILD_INTERFACE:Boost::headers> fmt::fmt hwy::hwy)

# hashproof_part(NAME IF option FOLDER folder TWIN file [LINKS libraries...]) takes a folder that does
# not build everywhere out of the library, as the targets hashproof_NAME and hashproof_NAME_twin. The
# option says whose objects go back in, so users still link one library.
function(hashproof_part name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "IF;FOLDER;TWIN" LINKS)
  get_target_property(others hashproof_properties SOURCES)
  set(own ${others})
  list(FILTER own INCLUDE REGEX "^${arg_FOLDER}/")
  list(REMOVE_ITEM others ${own})
  list(REMOVE_ITEM own ${arg_FOLDER}/${arg_TWIN})

  set(targets hashproof_${name}_twin)
  add_library(hashproof_${name}_twin OBJECT EXCLUDE_FROM_ALL ${arg_FOLDER}/${arg_TWIN})
  if(${arg_IF})
    list(PREPEND targets hashproof_${name})
    add_library(hashproof_${name} OBJECT EXCLUDE_FROM_ALL ${own})
    target_link_libraries(hashproof_${name} PRIVATE ${arg_LINKS})
    target_link_libraries(hashproof_properties PRIVATE ${arg_LINKS})
  endif()
  foreach(target IN LISTS targets)
    hashproof_compile(${target})
    hashproof_compile_for_users(${target})
    target_link_libraries(${target} PRIVATE fmt::fmt)
    set_property(TARGET ${target} PROPERTY DISABLE_PRECOMPILE_HEADERS ON)
  endforeach()
  list(GET targets 0 chosen)
  set_property(TARGET hashproof_properties PROPERTY SOURCES ${others} $<TARGET_OBJECTS:${chosen}>)
endfunction()

hashproof_part(threads IF HASHPROOF_THREADS FOLDER run/threads TWIN serial.cpp LINKS TBB::tbb)

# hashproof_objects(NAME FOLDERS folders... [LINKS libraries...]) does the same for folders that have
# no twin, and that the library's EXCLUDE names.
function(hashproof_objects name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FOLDERS;LINKS")
  list(TRANSFORM arg_FOLDERS APPEND /*.cpp)
  file(GLOB sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS ${arg_FOLDERS})
  add_library(hashproof_${name} OBJECT ${sources})
  hashproof_compile(hashproof_${name})
  hashproof_compile_for_users(hashproof_${name})
  target_link_libraries(hashproof_${name} PRIVATE fmt::fmt ${arg_LINKS})
  set_property(TARGET hashproof_${name} PROPERTY DISABLE_PRECOMPILE_HEADERS ON)
  target_sources(hashproof_properties PRIVATE $<TARGET_OBJECTS:hashproof_${name}>)
endfunction()

hashproof_objects(generators FOLDERS generators LINKS rapidcheck)
add_subdirectory(of_tables)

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
