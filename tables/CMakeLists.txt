hashproof_library(tables HEADERS violation.hpp)

target_link_libraries(hashproof_tables PUBLIC hashproof::families PRIVATE fmt::fmt)
