option(HASHPROOF_MPI "Let the program share a check among MPI ranks" OFF)
option(HASHPROOF_MPI_BESIDE "Build such a program as mpi/hashproof, beside the usual one" OFF)

find_package(CLI11 CONFIG REQUIRED)

# All but main() and the choice of MPI, so that tests can run commands in their own process.
hashproof_library(terminal EXCLUDE "^(main\\.cpp$|ranks/|systems/)")
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  target_sources(hashproof_terminal PRIVATE systems/x86_linux.cpp)
else()
  target_sources(hashproof_terminal PRIVATE systems/other.cpp)
endif()
target_link_libraries(hashproof_terminal PUBLIC hashproof::interface
  PRIVATE hashproof::solver CLI11::CLI11 fmt::fmt)
hashproof_embed(hashproof_terminal code/harnesses harness_files)
set_property(SOURCE command_line.cpp
  PROPERTY COMPILE_DEFINITIONS HASHPROOF_VERSION="${PROJECT_VERSION}")
# CLI11 reads a few words, once.
set_property(SOURCE command_line.cpp PROPERTY COMPILE_OPTIONS -O0)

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
  target_link_libraries(${target} PRIVATE hashproof::terminal)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME hashproof
    RUNTIME_OUTPUT_DIRECTORY ${folder} UNITY_BUILD OFF)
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

# The library for Coq is installed as source, since compiled files fit only one release of Coq.
set(coq_folder ${CMAKE_INSTALL_DATADIR}/hashproof/coq)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/proofs/coq/library/ DESTINATION ${coq_folder}
  FILES_MATCHING PATTERN *.v PATTERN check.sh)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/proofs/coq/library ${PROJECT_BINARY_DIR}/coq-library SYMBOLIC)
file(RELATIVE_PATH coq_from_programs
  ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/hashproof/coq)
set_source_files_properties(coq_script.cpp PROPERTIES COMPILE_DEFINITIONS
  "HASHPROOF_INSTALLED_PROGRAMS=\"${CMAKE_INSTALL_FULL_BINDIR}\";HASHPROOF_COQ_FROM_PROGRAMS=\"${coq_from_programs}\"")
