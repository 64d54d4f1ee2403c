set(sources isoroot_c.f90 isoroot_handles.f90 isoroot.f90)
set(modules "${CMAKE_CURRENT_BINARY_DIR}/modules")
set(installed "${CMAKE_INSTALL_INCLUDEDIR}/isoroot")

isoroot_library(isoroot_fortran STATIC ALIAS fortran SOURCES ${sources})
set_target_properties(isoroot_fortran PROPERTIES Fortran_MODULE_DIRECTORY "${modules}")
target_include_directories(isoroot_fortran INTERFACE "$<BUILD_INTERFACE:${modules}>" "$<INSTALL_INTERFACE:${installed}>")
target_link_libraries(isoroot_fortran PUBLIC ${isoroot_core})
isoroot_pkg_config(isoroot-fortran "The Fortran module of isoroot" REQUIRES isoroot LIBS isoroot_fortran
  CFLAGS "-I\${includedir}/isoroot")

if(ISOROOT_INSTALL)
  # Module files suit one compiler only, so the sources go with them.
  install(DIRECTORY "${modules}/" DESTINATION "${installed}")
  file(GLOB parts *.inc)
  install(FILES ${sources} ${parts} DESTINATION "${installed}")
endif()
