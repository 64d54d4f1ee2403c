# The isoroot command, with its manual pages and shell completions.

set(data "${PROJECT_BINARY_DIR}/command")
add_custom_target(isoroot_command ALL
  COMMAND "${ISOROOT_CARGO}" build ${isoroot_cargo_options} --package isoroot --bin isoroot
  COMMAND "${isoroot_cargo_output}/isoroot" install-data "${data}"
  COMMAND "${CMAKE_OBJCOPY}" --strip-debug "${isoroot_cargo_output}/isoroot" "${data}/isoroot"
  COMMENT "Building the isoroot command with cargo"
  USES_TERMINAL VERBATIM)
isoroot_in_turn(isoroot_command)

if(ISOROOT_INSTALL)
  install(PROGRAMS "${data}/isoroot" TYPE BIN)
  install(DIRECTORY "${data}/" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1" FILES_MATCHING PATTERN "*.1")
  install(FILES "${data}/isoroot.bash" DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions" RENAME isoroot)
  install(FILES "${data}/isoroot.fish" DESTINATION "${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d")
  install(FILES "${data}/_isoroot" DESTINATION "${CMAKE_INSTALL_DATADIR}/zsh/site-functions")
endif()
