cmake_minimum_required(VERSION 3.22)
project(priccati VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Factors linear differential operators over F_q(x)")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()

option(PRICCATI_SINGULAR_MODULE "Build the Singular plugin" ${PROJECT_IS_TOP_LEVEL})
option(PRICCATI_WERROR "Treat warnings as errors" OFF)
option(PRICCATI_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(PRICCATI_PORTABLE "Leave out the AVX2 code paths" OFF)

include(GNUInstallDirs)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_options(-Wall -Wextra $<$<BOOL:${PRICCATI_WERROR}>:-Werror>)
if(PRICCATI_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS
                      -DPRICCATI_SANITIZE)
  add_link_options(-fsanitize=address,undefined)
endif()

add_subdirectory(libpriccati)
if(PRICCATI_SINGULAR_MODULE)
  add_subdirectory(singular_module)
endif()

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests and the benchmark" ON)
  if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
  endif()

  install(FILES README.md LICENSE CITATION.cff DESTINATION ${CMAKE_INSTALL_DOCDIR})
  install(DIRECTORY doc DESTINATION ${CMAKE_INSTALL_DOCDIR})
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The priccati maintainers")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "singular-ui, singular-modules, singular-data")
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS singular-doc) # `help` needs its index
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libsingular4-dev, libflint-dev, libgmp-dev, libntl-dev, pkg-config")
  include(CPack)
endif()
