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

isoroot_rust_object(object PACKAGE isoroot HEADER include/isoroot.h FUNCTIONS "isoroot_[a-z0-9_]+" CARGO --no-default-features)
isoroot_library(isoroot SHARED ALIAS isoroot SOURCES "${object}")
isoroot_library(isoroot_static STATIC ALIAS static OUTPUT isoroot SOURCES "${object}")
foreach(target isoroot isoroot_static)
  add_dependencies(${target} isoroot_object)
  target_include_directories(${target} INTERFACE
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
  target_link_libraries(${target} PRIVATE ${ISOROOT_SYSTEM_LIBRARIES})
endforeach()
isoroot_pkg_config(isoroot "${PROJECT_DESCRIPTION}" LIBRARY isoroot)

# The small libraries on top are static. They go with either form of libisoroot, and need no search path.
add_subdirectory(bindings/toms)

if(ISOROOT_BUILD_FORTRAN)
  include(CheckLanguage)
  check_language(Fortran)
endif()
if(ISOROOT_BUILD_FORTRAN AND CMAKE_Fortran_COMPILER)
  enable_language(Fortran)
  add_subdirectory(bindings/fortran)
elseif(ISOROOT_BUILD_FORTRAN)
  message(STATUS "isoroot: no Fortran compiler, so the Fortran parts are left out")
endif()

if(ISOROOT_BUILD_COMMAND)
  include(cmake/Command.cmake)
endif()
# Last, since each run of cargo waits for the one before, and inside another project this one is optional.
if(ISOROOT_BUILD_FORTRAN AND CMAKE_Fortran_COMPILER)
  add_subdirectory(bindings/sac1)
endif()
if(ISOROOT_BUILD_EXAMPLES)
  enable_testing()
  add_subdirectory(c-examples)
endif()
if(ISOROOT_INSTALL)
  include(cmake/Package.cmake)
endif()
