# Each NAME.cpp is a libFuzzer target with its inputs in corpus/NAME. Without libFuzzer it is linked
# with replay.cpp, and a test runs those inputs.
file(GLOB targets RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/corpus CONFIGURE_DEPENDS corpus/*)
set(CMAKE_UNITY_BUILD OFF)
add_library(fuzz_replay OBJECT replay.cpp)
target_compile_features(fuzz_replay PUBLIC cxx_std_20)

foreach(name IN LISTS targets)
  add_executable(fuzz_${name} ${name}.cpp)
  target_link_libraries(fuzz_${name} PRIVATE hashproof::proofs)
  if(HASHPROOF_FUZZERS)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    target_link_libraries(fuzz_${name} PRIVATE fuzz_replay)
    add_test(NAME fuzz_inputs.${name} COMMAND fuzz_${name} ${CMAKE_CURRENT_SOURCE_DIR}/corpus/${name})
  endif()
endforeach()
