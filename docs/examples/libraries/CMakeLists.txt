# Tests of real libraries. Debian calls them libxxhash-dev, libssl-dev and libboost-dev.
cmake_minimum_required(VERSION 3.23)
project(library_examples LANGUAGES CXX)

if(NOT TARGET hashproof::gtest)
  find_package(hashproof REQUIRED)
endif()
find_package(Boost CONFIG REQUIRED)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)
find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)

add_executable(library_examples digests_test.cpp hash_combine_test.cpp xxhash_test.cpp)
target_include_directories(library_examples SYSTEM PRIVATE ${XXHASH_INCLUDE_DIR})
target_link_libraries(library_examples PRIVATE hashproof::gtest Boost::headers OpenSSL::Crypto)

enable_testing()
add_test(NAME library_examples COMMAND library_examples)
