hashproof_library(families
  HEADERS boost.hpp callable.hpp domain.hpp error.hpp family.hpp integer.hpp key.hpp rational.hpp
          read.hpp callable/erased.hpp callable/signature.hpp callable/storage.hpp)

find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)
find_path(UTF8PROC_INCLUDE_DIR utf8proc.h REQUIRED)
find_package(Iconv REQUIRED)
target_include_directories(hashproof_families SYSTEM PRIVATE ${UTF8PROC_INCLUDE_DIR})
target_link_libraries(hashproof_families
  PRIVATE $<BUILD_INTERFACE:Boost::headers> fmt::fmt hwy::hwy Iconv::Iconv
          $<BUILD_INTERFACE:${UTF8PROC_LIBRARY}> $<INSTALL_INTERFACE:hashproof::utf8proc>)

# Highway includes a kernel's file again for each instruction set, by its path from here.
target_include_directories(hashproof_families PRIVATE ${PROJECT_SOURCE_DIR})
