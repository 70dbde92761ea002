hashproof_library(proofs)

hashproof_need(nlohmann_json::nlohmann_json nlohmann_json CONFIG REQUIRED)
hashproof_need(tomlplusplus::tomlplusplus tomlplusplus CONFIG REQUIRED)
# Debian's CMake package of libzip demands its command-line tools too.
find_library(LIBZIP_LIBRARY zip REQUIRED)
find_path(LIBZIP_INCLUDE_DIR zip.h REQUIRED)
target_include_directories(hashproof_proofs SYSTEM PRIVATE ${LIBZIP_INCLUDE_DIR})
target_link_libraries(hashproof_proofs
  PUBLIC hashproof::checkers hashproof::sat
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus ${LIBZIP_LIBRARY})
