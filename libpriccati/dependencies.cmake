# Defines priccati::dependencies and PkgConfig::PRICCATI_GMP, for this build and for programs that use the installed library.
if(NOT TARGET priccati::dependencies)
  find_package(Threads REQUIRED)
  find_package(PkgConfig REQUIRED)
  # Debian's name, then upstream's.
  pkg_search_module(PRICCATI_FACTORY REQUIRED IMPORTED_TARGET GLOBAL singular-factory factory)
  pkg_check_modules(PRICCATI_GMP REQUIRED IMPORTED_TARGET GLOBAL gmpxx gmp)
  find_path(PRICCATI_FLINT_INCLUDE_DIR flint/flint.h REQUIRED)
  find_library(PRICCATI_FLINT_LIBRARY flint REQUIRED)
  add_library(priccati::dependencies INTERFACE IMPORTED GLOBAL)
  target_include_directories(priccati::dependencies INTERFACE ${PRICCATI_FLINT_INCLUDE_DIR})
  target_link_libraries(priccati::dependencies
                        INTERFACE PkgConfig::PRICCATI_FACTORY ${PRICCATI_FLINT_LIBRARY} Threads::Threads)
endif()
