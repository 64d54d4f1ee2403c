# The isoroot command, with its manual pages and shell completions.

set(command "${isoroot_cargo_output}/isoroot${CMAKE_EXECUTABLE_SUFFIX}")
set(data "${PROJECT_BINARY_DIR}/command")
set(write_data "")
if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
  message(STATUS "isoroot: no CMAKE_CROSSCOMPILING_EMULATOR, so the command's manual pages and completions are left out")
else()
  set(write_data COMMAND ${CMAKE_CROSSCOMPILING_EMULATOR} "${command}" install-data "${data}")
endif()
add_custom_target(isoroot_command ALL
  COMMAND ${isoroot_cargo} build ${isoroot_cargo_options} --package isoroot --bin isoroot
  COMMAND "${CMAKE_COMMAND}" -E make_directory "${data}"
  COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${command}" "${data}"
  ${write_data}
  COMMENT "Building the isoroot command with cargo"
  USES_TERMINAL VERBATIM)
isoroot_in_turn(isoroot_command)

if(ISOROOT_INSTALL)
  install(PROGRAMS "${data}/isoroot${CMAKE_EXECUTABLE_SUFFIX}" TYPE BIN)
endif()
if(ISOROOT_INSTALL AND write_data)
  install(DIRECTORY "${data}/" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1" FILES_MATCHING PATTERN "*.1")
  install(FILES "${data}/isoroot.bash" DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions" RENAME isoroot)
  install(FILES "${data}/isoroot.fish" DESTINATION "${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d")
  install(FILES "${data}/_isoroot" DESTINATION "${CMAKE_INSTALL_DATADIR}/zsh/site-functions")
endif()
