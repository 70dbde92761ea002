# From the page's messages to run() and back. It builds everywhere, so that the tests reach it.
add_library(hashproof_bridge STATIC EXCLUDE_FROM_ALL bridge/messages.cpp bridge/page_front_end.cpp)
hashproof_compile(hashproof_bridge)
target_link_libraries(hashproof_bridge PUBLIC hashproof::interface PRIVATE hashproof::solver fmt::fmt)
if(NOT EMSCRIPTEN)
  return()
endif()

# wasm/absent_libraries.cpp stands in for what of this the commands call.
get_target_property(parts hashproof_checkers SOURCES)
list(FILTER parts EXCLUDE REGEX "hashproof_random_stress")
set_property(TARGET hashproof_checkers PROPERTY SOURCES ${parts})
set_source_files_properties(${PROJECT_SOURCE_DIR}/proofs/homework/class/zip.cpp
  TARGET_DIRECTORY hashproof_proofs PROPERTIES HEADER_FILE_ONLY ON)

add_executable(hashproof_wasm wasm/absent_libraries.cpp wasm/exports.cpp)
hashproof_compile(hashproof_wasm)
target_link_libraries(hashproof_wasm PRIVATE hashproof_bridge embind)
set_target_properties(hashproof_wasm PROPERTIES OUTPUT_NAME hashproof SUFFIX .mjs
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# MEMORY64=2 keeps the 64-bit sizes of the native build, in a module that needs no 64-bit memory of
# the browser. Above -O1 the link would run Binaryen's optimiser, which takes minutes.
target_link_options(hashproof_wasm PRIVATE -O1 --no-entry -Wno-version-check -sMEMORY64=2
  -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=4GB -sSTACK_SIZE=8MB -sMODULARIZE -sEXPORT_ES6
  -sENVIRONMENT=worker -sDYNAMIC_EXECUTION=0 -sFILESYSTEM=0 -sAUTO_NATIVE_LIBRARIES=0)
