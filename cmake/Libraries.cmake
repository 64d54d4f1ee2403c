# What every library of the project gets: an alias, a version, install rules and a pkg-config file.

# Programs keep working from release to release, so this is never expected to change.
set(isoroot_soversion 0)

# isoroot_library(<target> SHARED|STATIC|INTERFACE ALIAS <name> [OUTPUT <file name>] [SOURCES <files>...])
function(isoroot_library target kind)
  cmake_parse_arguments(arg "" "ALIAS;OUTPUT" "SOURCES" ${ARGN})
  add_library(${target} ${kind} ${arg_SOURCES})
  add_library(isoroot::${arg_ALIAS} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${arg_ALIAS})
  if(ISOROOT_INSTALL)
    install(TARGETS ${target} EXPORT isoroot-targets)
  endif()
  if(kind STREQUAL INTERFACE)
    return()
  endif()
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON VERSION ${PROJECT_VERSION}
    SOVERSION ${isoroot_soversion})
  if(NOT arg_SOURCES MATCHES "\\.[fF](90)?(;|$)")
    set_target_properties(${target} PROPERTIES LINKER_LANGUAGE C)
  endif()
  if(arg_OUTPUT)
    set_target_properties(${target} PROPERTIES OUTPUT_NAME ${arg_OUTPUT})
  endif()
endfunction()

# isoroot_pkg_config(<name> <description> [REQUIRES <name>] [CFLAGS <flags>...] LIBS <items>... [STATIC_LIBS <items>...])
#
# An item is a flag, a path or the name of a library.
function(isoroot_pkg_config name description)
  cmake_parse_arguments(arg "" "REQUIRES" "CFLAGS;LIBS;STATIC_LIBS" ${ARGN})
  list(TRANSFORM arg_LIBS PREPEND -l REGEX "^[^-][^/]*$")
  list(TRANSFORM arg_STATIC_LIBS PREPEND -l REGEX "^[^-][^/]*$")
  foreach(field arg_CFLAGS arg_LIBS arg_STATIC_LIBS)
    list(JOIN ${field} " " ${field})
  endforeach()
  # Paths start from the file itself, so that the installation can be moved.
  file(RELATIVE_PATH includedir "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
  configure_file("${PROJECT_SOURCE_DIR}/cmake/library.pc.in" "${PROJECT_BINARY_DIR}/${name}.pc" @ONLY)
  if(ISOROOT_INSTALL)
    install(FILES "${PROJECT_BINARY_DIR}/${name}.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
  endif()
endfunction()
