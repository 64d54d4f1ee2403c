# The headers, the CMake package, and the archives that CPack makes.

include(CMakePackageConfigHelpers)
install(DIRECTORY include/ TYPE INCLUDE)
install(FILES COPYING COPYING.LESSER README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)

set(package "${CMAKE_INSTALL_LIBDIR}/cmake/isoroot")
install(EXPORT isoroot-targets NAMESPACE isoroot:: FILE isoroot-config.cmake DESTINATION "${package}")
write_basic_package_version_file(isoroot-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/isoroot-config-version.cmake" DESTINATION "${package}")

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ DEB)
  set(CPACK_PACKAGE_CONTACT "The isoroot developers")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  include(CPack)
endif()
