hashproof_library(sat)

find_library(CADICAL_LIBRARY cadical REQUIRED)
find_path(CADICAL_INCLUDE_DIR cadical.hpp REQUIRED)
target_include_directories(hashproof_sat SYSTEM PRIVATE ${CADICAL_INCLUDE_DIR})
target_link_libraries(hashproof_sat PUBLIC hashproof::checkers PRIVATE fmt::fmt ${CADICAL_LIBRARY})
