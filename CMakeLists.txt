cmake_minimum_required(VERSION 3.18)
project(isoroot VERSION 0.1.0 LANGUAGES C)

find_program(ISOROOT_CARGO cargo REQUIRED)
find_program(ISOROOT_M4 m4 REQUIRED)
set(ISOROOT_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where cargo builds")

set(library "${ISOROOT_CARGO_TARGET_DIR}/release/${CMAKE_SHARED_LIBRARY_PREFIX}isoroot${CMAKE_SHARED_LIBRARY_SUFFIX}")
add_custom_target(isoroot_cargo ALL
  COMMAND "${ISOROOT_CARGO}" build --release --locked --lib --no-default-features
          --target-dir "${ISOROOT_CARGO_TARGET_DIR}"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  BYPRODUCTS "${library}"
  VERBATIM)
add_library(isoroot::isoroot SHARED IMPORTED GLOBAL)
set_target_properties(isoroot::isoroot PROPERTIES
  IMPORTED_LOCATION "${library}"
  IMPORTED_NO_SONAME TRUE
  INTERFACE_INCLUDE_DIRECTORIES "${PROJECT_SOURCE_DIR}/include")
add_dependencies(isoroot::isoroot isoroot_cargo)

enable_testing()
add_subdirectory(c-examples)
