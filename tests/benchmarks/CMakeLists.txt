find_package(benchmark CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(benchmarks EXCLUDE_FROM_ALL ${sources})
set_property(TARGET benchmarks PROPERTY UNITY_BUILD OFF)
target_link_libraries(benchmarks PRIVATE hashproof::cli benchmark::benchmark fmt::fmt hwy::hwy)
target_compile_options(benchmarks PRIVATE -O3 -march=native -Wall -Wextra)
target_compile_definitions(benchmarks PRIVATE HASHPROOF_PROGRAM="$<TARGET_FILE:hashproof>")
add_dependencies(benchmarks hashproof)
