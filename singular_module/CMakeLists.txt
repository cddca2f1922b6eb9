find_package(PkgConfig REQUIRED)
pkg_check_modules(SINGULAR REQUIRED IMPORTED_TARGET GLOBAL Singular)
pkg_get_variable(singular_prefix Singular prefix)
find_program(SINGULAR_PROGRAM Singular HINTS ${singular_prefix}/bin REQUIRED)

# The module's base name must differ from the library's, or a second LIB call breaks.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(priccati_module MODULE ${sources})
priccati_compile_by_folder(priccati_module)
target_compile_definitions(priccati_module PRIVATE DYNAMIC_VERSION)
target_link_libraries(priccati_module PRIVATE priccati priccati::dependencies PkgConfig::SINGULAR ${CMAKE_DL_LIBS})
set_target_properties(priccati_module PROPERTIES PREFIX "" SUFFIX ".so"
                      LIBRARY_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/singular>)
configure_file(${PROJECT_SOURCE_DIR}/lib/priccati.lib ${PROJECT_BINARY_DIR}/singular/priccati.lib COPYONLY)

# These are the folders that this Singular searches under its own prefix. That for modules differs between releases.
set(lib_dir ${CMAKE_INSTALL_DATADIR}/singular/LIB)
execute_process(COMMAND ${CMAKE_COMMAND} -E env --unset=SINGULAR_PROCS_DIR ${SINGULAR_PROGRAM} --no-rc -v
                INPUT_FILE /dev/null OUTPUT_VARIABLE singular_report)
if(NOT singular_report MATCHES "\nProcDir *:[ \t]*([^:;\n]+)")
  message(FATAL_ERROR "`${SINGULAR_PROGRAM} -v` does not say where its modules are")
endif()
file(REAL_PATH ${CMAKE_MATCH_1} module_dir)
file(REAL_PATH ${singular_prefix} real_prefix)
file(RELATIVE_PATH module_dir ${real_prefix} ${module_dir})
install(FILES ${PROJECT_SOURCE_DIR}/lib/priccati.lib DESTINATION ${lib_dir})
install(TARGETS priccati_module DESTINATION ${module_dir})
install(CODE "
  get_filename_component(prefix \"\${CMAKE_INSTALL_PREFIX}\" ABSOLUTE)
  if(NOT prefix STREQUAL \"${singular_prefix}\")
    message(STATUS \"Singular does not search this prefix. Before starting it, set:\")
    message(STATUS \"  export SINGULARPATH=\\\"\${prefix}/${lib_dir}:\${prefix}/${module_dir}\\\"\")
  endif()")
