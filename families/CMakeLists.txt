hashproof_library(families
  HEADERS boost.hpp error.hpp family.hpp integer.hpp key.hpp rational.hpp read.hpp)

find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)
find_path(UTF8PROC_INCLUDE_DIR utf8proc.h REQUIRED)
find_package(Iconv REQUIRED)
target_include_directories(hashproof_families SYSTEM PRIVATE ${UTF8PROC_INCLUDE_DIR})
target_link_libraries(hashproof_families
  PRIVATE Boost::headers fmt::fmt hwy::hwy Iconv::Iconv ${UTF8PROC_LIBRARY})

# Highway includes a kernel's file again for each instruction set, by its path from here.
target_include_directories(hashproof_families PRIVATE ${PROJECT_SOURCE_DIR})
