# The libraries that the project looks for, as WebAssembly. `./dev web` puts their sources and
# headers in these folders, and the preset includes this file before the project's own.
enable_language(C)
set(sources ${CMAKE_BINARY_DIR}/../tools/sources)
set(headers ${CMAKE_BINARY_DIR}/../tools/headers)
include_directories(SYSTEM ${headers})

foreach(target Boost::headers hwy::hwy nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus
               rapidcheck GTest::gmock_main)
  add_library(${target} INTERFACE IMPORTED GLOBAL)
endforeach()

# hashproof_wasm_library(NAME HEADER_FOLDER FILES...)
function(hashproof_wasm_library name folder)
  add_library(${name} STATIC ${ARGN})
  add_library(${name}::${name} ALIAS ${name})
  target_include_directories(${name} SYSTEM PUBLIC ${folder})
  target_compile_options(${name} PRIVATE -w)
endfunction()

hashproof_wasm_library(fmt ${sources}/fmtlib/include ${sources}/fmtlib/src/format.cc)
hashproof_wasm_library(pugixml ${sources}/pugixml/src ${sources}/pugixml/src/pugixml.cpp)
target_compile_definitions(pugixml PUBLIC PUGIXML_NO_XPATH)
hashproof_wasm_library(utf8proc ${sources}/utf8proc ${sources}/utf8proc/utf8proc.c)

file(GLOB solver ${sources}/cadical/src/*.cpp)
list(FILTER solver EXCLUDE REGEX "/(cadical|ccadical|ipasir|mobical|signal)\\.cpp$")
hashproof_wasm_library(cadical ${sources}/cadical/src ${solver})
target_compile_definitions(cadical PRIVATE NBUILD NUNLOCKED QUIET)
set_target_properties(cadical PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
# These repeat private names of other files.
set_source_files_properties(${sources}/cadical/src/compact.cpp ${sources}/cadical/src/lookahead.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# With these set, find_library() and find_path() do not search.
set(UTF8PROC_LIBRARY utf8proc)
set(CADICAL_LIBRARY cadical)
set(LIBZIP_LIBRARY "")
foreach(name UTF8PROC CADICAL LIBZIP)
  set(${name}_INCLUDE_DIR ${headers})
endforeach()
set(Iconv_IS_BUILT_IN ON)
