# One library for each width of INTEGER and LOGICAL.

isoroot_fortran_symbol(rpoly rpoly)
isoroot_fortran_symbol(cpoly cpoly)
foreach(name toms toms_i8)
  isoroot_library(isoroot_${name} STATIC ALIAS ${name} SOURCES toms.c)
  target_link_libraries(isoroot_${name} PUBLIC ${isoroot_core})
  target_compile_definitions(isoroot_${name} PRIVATE ISOROOT_RPOLY=${rpoly} ISOROOT_CPOLY=${cpoly})
  set_target_properties(isoroot_${name} PROPERTIES ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
endforeach()
target_compile_definitions(isoroot_toms_i8 PRIVATE ISOROOT_TOMS_I8)
target_compile_options(isoroot_toms_i8 INTERFACE "${isoroot_wide_integers}")
isoroot_pkg_config(isoroot-toms "RPOLY and CPOLY on isoroot" REQUIRES isoroot LIBS isoroot_toms)
isoroot_pkg_config(isoroot-toms-i8 "RPOLY and CPOLY on isoroot, for 8-byte INTEGERs" REQUIRES isoroot LIBS isoroot_toms_i8)
