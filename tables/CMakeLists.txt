hashproof_library(tables HEADERS
  bit_set.hpp bloom.hpp chained.hpp coalesced.hpp cuckoo.hpp direct.hpp growing.hpp hashing.hpp
  open.hpp probing.hpp relocation.hpp results.hpp table.hpp treeified.hpp two_pointer.hpp upkeep.hpp
  violation.hpp
  detail/avl.hpp detail/entries.hpp detail/linked_slots.hpp detail/node_pool.hpp)

target_link_libraries(hashproof_tables PUBLIC hashproof::families PRIVATE fmt::fmt)
