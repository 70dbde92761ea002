# Only the front ends link it. Sampling does without.
hashproof_library(solver)

find_library(CADICAL_LIBRARY cadical REQUIRED)
find_path(CADICAL_INCLUDE_DIR cadical.hpp REQUIRED)
target_include_directories(hashproof_solver SYSTEM PRIVATE ${CADICAL_INCLUDE_DIR})
target_link_libraries(hashproof_solver PUBLIC hashproof::checkers PRIVATE ${CADICAL_LIBRARY})
