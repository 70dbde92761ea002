find_package(benchmark CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(benchmarks EXCLUDE_FROM_ALL ${sources})
set_property(TARGET benchmarks PROPERTY UNITY_BUILD OFF)
target_link_libraries(benchmarks PRIVATE hashproof::terminal benchmark::benchmark fmt::fmt hwy::hwy)
target_compile_options(benchmarks PRIVATE -O3 -march=native -Wall -Wextra)
target_compile_definitions(benchmarks PRIVATE HASHPROOF_PROGRAM="$<TARGET_FILE:hashproof>")
set_property(SOURCE users_tests.cpp PROPERTY COMPILE_DEFINITIONS
  HASHPROOF_COMPILER="${CMAKE_CXX_COMPILER}" HASHPROOF_INCLUDE="${hashproof_include}"
  HASHPROOF_MANUAL="${PROJECT_SOURCE_DIR}/docs/ci.md")
add_dependencies(benchmarks hashproof)
if(TARGET hashproof_mpi)
  target_compile_definitions(benchmarks PRIVATE HASHPROOF_MPI_PROGRAM="$<TARGET_FILE:hashproof_mpi>")
  add_dependencies(benchmarks hashproof_mpi)
endif()
