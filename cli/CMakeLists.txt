find_package(CLI11 CONFIG REQUIRED)
find_package(nlohmann_json CONFIG REQUIRED)
find_package(pugixml CONFIG REQUIRED)

# All but main(), so that tests can run commands in their own process.
hashproof_library(cli EXCLUDE "^main\\.cpp$")
target_link_libraries(hashproof_cli
  PUBLIC hashproof::proofs
  PRIVATE CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml)
set_property(SOURCE command_line.cpp
  PROPERTY COMPILE_DEFINITIONS HASHPROOF_VERSION="${PROJECT_VERSION}")
set_property(SOURCE command_line.cpp PROPERTY SKIP_PRECOMPILE_HEADERS ON)

add_executable(hashproof main.cpp)
hashproof_compile(hashproof)
target_link_libraries(hashproof PRIVATE hashproof::cli)
set_target_properties(hashproof PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} DISABLE_PRECOMPILE_HEADERS ON)
