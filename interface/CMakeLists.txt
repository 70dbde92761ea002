hashproof_need(pugixml::pugixml pugixml CONFIG REQUIRED)

# From a request to a document, and from that to each format.
hashproof_library(interface EXCLUDE "^(terminal|web)/")
target_link_libraries(hashproof_interface PUBLIC hashproof::proofs PRIVATE fmt::fmt pugixml::pugixml)

# hashproof_embed(TARGET FOLDER NAME) writes the names and texts of the folder's files to NAME.inc.
# They go into the program, so that it needs no files beside it.
function(hashproof_embed target folder output)
  file(GLOB paths LIST_DIRECTORIES false CONFIGURE_DEPENDS ${folder}/*)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${paths})
  set(entries "")
  foreach(path IN LISTS paths)
    cmake_path(GET path FILENAME name)
    file(READ ${path} text)
    string(APPEND entries "{\"${name}\", R\"template(${text})template\"},\n")
  endforeach()
  file(CONFIGURE OUTPUT generated/${output}.inc CONTENT "@entries@" @ONLY)
  target_include_directories(${target} SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
endfunction()
hashproof_embed(hashproof_interface render/templates template_files)

if(NOT EMSCRIPTEN)
  add_subdirectory(terminal)
endif()
add_subdirectory(web)
