# The way in for systems other than Debian and Ubuntu. docs/ci.md has the commands.
name: hashproof
channels:
  - conda-forge
  - nodefaults
dependencies:
  - cxx-compiler
  - cmake >=3.23
  - ninja
  # The library
  - fmt
  - libboost-devel
  - libhwy
  - libiconv
  - libutf8proc
  - rapidcheck
  - tbb-devel
  # hashproof::gtest, and the tests
  - gmock
  - gtest
  - jsonschema
  - libabseil
  - openssl
  - perl
  - python
  - tsl_robin_map
  # The program
  - cadical
  - cli11
  - libzip
  - nlohmann_json
  - pugixml
  - tomlplusplus
