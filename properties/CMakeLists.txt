hashproof_library(properties
  HEADERS check.hpp claim.hpp expect.hpp observer.hpp options.hpp perfect.hpp report.hpp
  EXCLUDE "^sat/")

target_link_libraries(hashproof_properties
  PUBLIC hashproof::families hashproof::tables rapidcheck
  PRIVATE fmt::fmt hwy::hwy TBB::tbb)

# Highway includes a kernel's file again for each instruction set, by its path from here.
target_include_directories(hashproof_properties PRIVATE ${PROJECT_SOURCE_DIR})

# Apart from the checkers, so that users of the library do not need CaDiCaL.
if(HASHPROOF_PROGRAM)
  add_subdirectory(sat)
endif()
