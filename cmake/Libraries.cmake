# What every library of the project gets: an alias, a version, install rules and a pkg-config file.

# Programs keep working from release to release, so this is never expected to change.
set(isoroot_soversion 0)

# The flag for 8-byte INTEGERs, of whichever Fortran compiler builds the program.
set(isoroot_wide_integers
  "$<$<COMPILE_LANGUAGE:Fortran>:$<IF:$<Fortran_COMPILER_ID:Intel,IntelLLVM,NVHPC,PGI,NAG>,-i8,-fdefault-integer-8>>")

# isoroot_library(<target> SHARED|STATIC ALIAS <name> [OUTPUT <file name>] SOURCES <files>...)
function(isoroot_library target kind)
  cmake_parse_arguments(arg "" "ALIAS;OUTPUT" "SOURCES" ${ARGN})
  add_library(${target} ${kind} ${arg_SOURCES})
  add_library(isoroot::${arg_ALIAS} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${arg_ALIAS} POSITION_INDEPENDENT_CODE ON
    VERSION ${PROJECT_VERSION} SOVERSION ${isoroot_soversion})
  if(NOT arg_SOURCES MATCHES "\\.[fF](90)?(;|$)")
    set_target_properties(${target} PROPERTIES LINKER_LANGUAGE C)
  endif()
  if(arg_OUTPUT)
    set_target_properties(${target} PROPERTIES OUTPUT_NAME ${arg_OUTPUT})
  endif()
  if(ISOROOT_INSTALL)
    install(TARGETS ${target} EXPORT isoroot-targets)
  endif()
endfunction()

# isoroot_pkg_config(<name> <description> LIBRARY <library> [REQUIRES <name>] [CFLAGS <flags>] [LIBS <flags>])
function(isoroot_pkg_config name description)
  cmake_parse_arguments(arg "" "LIBRARY;REQUIRES;CFLAGS;LIBS" "" ${ARGN})
  # Paths start from the file itself, so that the installation can be moved.
  file(RELATIVE_PATH includedir "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
  list(JOIN ISOROOT_SYSTEM_LIBRARIES " -l" system)
  configure_file("${PROJECT_SOURCE_DIR}/cmake/library.pc.in" "${PROJECT_BINARY_DIR}/${name}.pc" @ONLY)
  if(ISOROOT_INSTALL)
    install(FILES "${PROJECT_BINARY_DIR}/${name}.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
  endif()
endfunction()
