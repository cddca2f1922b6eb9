find_package(PkgConfig REQUIRED)
pkg_check_modules(SINGULAR REQUIRED IMPORTED_TARGET Singular)
pkg_get_variable(singular_prefix Singular prefix)

# The module's base name must differ from the library's, or a second LIB call breaks.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(priccati_module MODULE ${sources})
target_compile_definitions(priccati_module PRIVATE DYNAMIC_VERSION)
target_link_libraries(priccati_module PRIVATE priccati PkgConfig::SINGULAR)
set_target_properties(priccati_module PROPERTIES PREFIX "" SUFFIX ".so"
                      LIBRARY_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/singular>)
configure_file(${PROJECT_SOURCE_DIR}/lib/priccati.lib ${PROJECT_BINARY_DIR}/singular/priccati.lib COPYONLY)

# These are the folders that Singular searches under its own prefix.
set(lib_dir ${CMAKE_INSTALL_DATADIR}/singular/LIB)
cmake_path(APPEND module_dir libexec ${CMAKE_LIBRARY_ARCHITECTURE} singular MOD)
install(FILES ${PROJECT_SOURCE_DIR}/lib/priccati.lib DESTINATION ${lib_dir})
install(TARGETS priccati_module DESTINATION ${module_dir})
install(CODE "
  get_filename_component(prefix \"\${CMAKE_INSTALL_PREFIX}\" ABSOLUTE)
  if(NOT prefix STREQUAL \"${singular_prefix}\")
    message(STATUS \"Singular does not search this prefix. Before starting it, set:\")
    message(STATUS \"  export SINGULARPATH=\\\"\${prefix}/${lib_dir}:\${prefix}/${module_dir}\\\"\")
  endif()")
