cmake_minimum_required(VERSION 3.21)

file(STRINGS "${CMAKE_CURRENT_SOURCE_DIR}/Cargo.toml" version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(isoroot VERSION ${version} LANGUAGES C DESCRIPTION "Proven real and complex roots of polynomials")

option(ISOROOT_BUILD_FORTRAN "Build the Fortran parts if there is a Fortran compiler" ON)
option(ISOROOT_BUILD_COMMAND "Build the isoroot command" ${PROJECT_IS_TOP_LEVEL})
option(ISOROOT_BUILD_EXAMPLES "Build c-examples/" ${PROJECT_IS_TOP_LEVEL})
option(ISOROOT_INSTALL "Make the install rules" ${PROJECT_IS_TOP_LEVEL})

include(GNUInstallDirs)
include(cmake/Cargo.cmake)
include(cmake/Libraries.cmake)
include(cmake/Core.cmake)
include(cmake/Fortran.cmake)

# The small libraries on top are static. They go with either form of libisoroot, and need no search path.
add_subdirectory(bindings/toms)
if(isoroot_has_fortran)
  add_subdirectory(bindings/fortran)
endif()

if(ISOROOT_BUILD_COMMAND)
  include(cmake/Command.cmake)
endif()
# Last, since each run of cargo waits for the one before, and inside another project this one is optional.
if(isoroot_has_fortran)
  add_subdirectory(bindings/sac1)
endif()
if(ISOROOT_BUILD_EXAMPLES)
  enable_testing()
  add_subdirectory(c-examples)
endif()
if(ISOROOT_INSTALL)
  include(cmake/Package.cmake)
endif()
