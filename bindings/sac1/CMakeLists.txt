# One Rust object serves both widths of INTEGER: it asks units.f90, which is compiled once for each.

if(CMAKE_Fortran_COMPILER_ID MATCHES "^Intel")
  set(wide_flag -i8)
else()
  set(wide_flag -fdefault-integer-8)
endif()
# For callers in C, whose compiler does not add the Fortran run-time.
set(run_time "")
if(CMAKE_Fortran_COMPILER_ID STREQUAL GNU)
  set(run_time gfortran)
endif()
list(APPEND run_time ${ISOROOT_SYSTEM_LIBRARIES})
list(JOIN run_time " -l" run_time_flags)

isoroot_rust_object(object PACKAGE sac1 HEADER include/sac1.h FUNCTIONS "[a-z0-9]+_")
foreach(name sac1 sac1_i8)
  isoroot_library(isoroot_${name} STATIC ALIAS ${name} OUTPUT ${name} SOURCES units.f90 "${object}")
  add_dependencies(isoroot_${name} sac1_object)
  set_target_properties(isoroot_${name} PROPERTIES Fortran_MODULE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/${name}")
  target_include_directories(isoroot_${name} INTERFACE
    "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
  target_link_libraries(isoroot_${name} PRIVATE ${run_time})
endforeach()
target_compile_options(isoroot_sac1_i8 PUBLIC "$<$<COMPILE_LANGUAGE:Fortran>:${wide_flag}>")
target_compile_definitions(isoroot_sac1_i8 INTERFACE SAC1_I8)
isoroot_pkg_config(sac1 "SAC-1's root finders, for 4-byte INTEGERs" LIBRARY sac1 LIBS -l${run_time_flags})
isoroot_pkg_config(sac1-i8 "SAC-1's root finders, for 8-byte INTEGERs" LIBRARY sac1_i8 LIBS -l${run_time_flags} CFLAGS -DSAC1_I8)

if(ISOROOT_INSTALL)
  install(FILES include/sac1.h TYPE INCLUDE)
else()
  # They are built only if the outer project links them.
  set_target_properties(isoroot_sac1 isoroot_sac1_i8 PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
