option(HASHPROOF_MPI "Let the program share a check among MPI ranks" OFF)
option(HASHPROOF_MPI_BESIDE "Build such a program as mpi/hashproof, beside the usual one" OFF)

find_package(CLI11 CONFIG REQUIRED)
find_package(nlohmann_json CONFIG REQUIRED)
find_package(pugixml CONFIG REQUIRED)

# All but main() and the choice of MPI, so that tests can run commands in their own process.
hashproof_library(interface EXCLUDE "^(main\\.cpp$|ranks/)")
target_link_libraries(hashproof_interface
  PUBLIC hashproof::proofs
  PRIVATE Boost::headers CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml)
set_property(SOURCE command_line.cpp
  PROPERTY COMPILE_DEFINITIONS HASHPROOF_VERSION="${PROJECT_VERSION}")
set_property(SOURCE command_line.cpp PROPERTY SKIP_PRECOMPILE_HEADERS ON)

# The templates go into the program, so that it needs no files beside it.
file(GLOB templates CONFIGURE_DEPENDS pages/templates/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${templates})
set(entries "")
foreach(path IN LISTS templates)
  cmake_path(GET path FILENAME name)
  file(READ ${path} text)
  string(APPEND entries "{\"${name}\", R\"template(${text})template\"},\n")
endforeach()
file(CONFIGURE OUTPUT generated/template_files.inc CONTENT "@entries@" @ONLY)
target_include_directories(hashproof_interface SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)

# hashproof_program(TARGET FOLDER WITH_MPI) makes FOLDER/hashproof.
function(hashproof_program target folder with_mpi)
  add_executable(${target} main.cpp)
  if(with_mpi)
    set(MPI_CXX_SKIP_MPICXX ON)
    find_package(MPI REQUIRED COMPONENTS CXX)
    target_sources(${target} PRIVATE ranks/mpi.cpp)
    target_link_libraries(${target} PRIVATE MPI::MPI_CXX)
  else()
    target_sources(${target} PRIVATE ranks/alone.cpp)
  endif()
  hashproof_compile(${target})
  target_link_libraries(${target} PRIVATE hashproof::interface)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME hashproof
    RUNTIME_OUTPUT_DIRECTORY ${folder} DISABLE_PRECOMPILE_HEADERS ON UNITY_BUILD OFF)
endfunction()

hashproof_program(hashproof ${PROJECT_BINARY_DIR} ${HASHPROOF_MPI})
if(HASHPROOF_MPI_BESIDE OR HASHPROOF_SYSTEM_TESTS)
  hashproof_program(hashproof_mpi ${PROJECT_BINARY_DIR}/mpi ON)
endif()

include(GNUInstallDirs)
set(man_page ${CMAKE_CURRENT_BINARY_DIR}/hashproof.1)
add_custom_command(OUTPUT ${man_page} COMMAND hashproof --man > ${man_page} DEPENDS hashproof)
add_custom_target(hashproof_man_page ALL DEPENDS ${man_page})
install(FILES ${man_page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES shell/hashproof.bash RENAME hashproof
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES shell/hashproof.zsh RENAME _hashproof
  DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)
install(FILES shell/hashproof.fish DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
