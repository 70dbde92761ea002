find_package(pugixml CONFIG REQUIRED)

# From a request to a document, and from that to each format.
hashproof_library(interface EXCLUDE "^terminal/")
target_link_libraries(hashproof_interface PUBLIC hashproof::proofs PRIVATE fmt::fmt pugixml::pugixml)

# The templates go into the program, so that it needs no files beside it.
file(GLOB templates CONFIGURE_DEPENDS render/templates/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${templates})
set(entries "")
foreach(path IN LISTS templates)
  cmake_path(GET path FILENAME name)
  file(READ ${path} text)
  string(APPEND entries "{\"${name}\", R\"template(${text})template\"},\n")
endforeach()
file(CONFIGURE OUTPUT generated/template_files.inc CONTENT "@entries@" @ONLY)
target_include_directories(hashproof_interface SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)

add_subdirectory(terminal)
