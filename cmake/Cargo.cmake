# Runs cargo, and turns a Rust library into one object file that CMake links like any other.

find_program(ISOROOT_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin")
if(NOT ISOROOT_CARGO)
  message(FATAL_ERROR "isoroot needs cargo, from Rust 1.89 or later, and it was not found")
endif()
option(ISOROOT_SYSTEM_GMP "Link the system's GMP and MPFR instead of building them" OFF)
set(ISOROOT_SYSTEM_LIBRARIES m pthread ${CMAKE_DL_LIBS})
set(isoroot_cargo_features "")
if(ISOROOT_SYSTEM_GMP)
  list(PREPEND ISOROOT_SYSTEM_LIBRARIES mpfr gmp)
  set(isoroot_cargo_features --features system-gmp)
else()
  foreach(tool m4 make)
    string(TOUPPER "ISOROOT_${tool}" found)
    find_program(${found} ${tool})
    if(NOT ${found})
      message(FATAL_ERROR "isoroot needs ${tool} to build GMP, and it was not found")
    endif()
  endforeach()
endif()

set(ISOROOT_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where cargo builds")
set(ISOROOT_CARGO_PROFILE release CACHE STRING "release, or dev for a quick build that runs slowly")
string(REGEX REPLACE "^dev$" debug isoroot_cargo_output "${ISOROOT_CARGO_PROFILE}")
set(isoroot_cargo_output "${ISOROOT_CARGO_TARGET_DIR}/${isoroot_cargo_output}")
set(isoroot_cargo_options --locked --manifest-path "${PROJECT_SOURCE_DIR}/Cargo.toml"
  --profile "${ISOROOT_CARGO_PROFILE}" --target-dir "${ISOROOT_CARGO_TARGET_DIR}" ${isoroot_cargo_features})

# isoroot_rust_object(<variable> PACKAGE <crate> HEADER <file> FUNCTIONS <pattern> CARGO <options>...)
#
# Makes the target <crate>_object, which exports the functions of the header.
# Every other symbol becomes local, so that even a static link leaves the host's own GMP and Rust run-time alone.
# Stripping drops what only the discarded code referred to.
function(isoroot_rust_object variable)
  cmake_parse_arguments(arg "" "PACKAGE;HEADER;FUNCTIONS" "CARGO" ${ARGN})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${arg_HEADER}")
  file(READ "${arg_HEADER}" header)
  string(REGEX MATCHALL "${arg_FUNCTIONS}\\(" exports "${header}")
  string(REPLACE "(" "" exports "${exports}")
  set(stem "${CMAKE_CURRENT_BINARY_DIR}/${arg_PACKAGE}")
  list(JOIN exports "\n" symbols)
  file(CONFIGURE OUTPUT "${stem}.exports" CONTENT "${symbols}\n")
  list(TRANSFORM exports PREPEND "--require-defined=")

  # cargo knows best what is out of date, so it always runs. The object changes only if its contents do.
  add_custom_target(${arg_PACKAGE}_object
    COMMAND "${ISOROOT_CARGO}" rustc ${isoroot_cargo_options} --package ${arg_PACKAGE} --lib --crate-type staticlib ${arg_CARGO}
    COMMAND "${CMAKE_LINKER}" -r --gc-sections --force-group-allocation ${exports}
            "${isoroot_cargo_output}/lib${arg_PACKAGE}.a" -o "${stem}.whole.o"
    COMMAND "${CMAKE_OBJCOPY}" "--keep-global-symbols=${stem}.exports" --strip-unneeded -R .llvmbc -R .llvmcmd "${stem}.whole.o"
    COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${stem}.whole.o" "${stem}.o"
    BYPRODUCTS "${stem}.o" "${stem}.whole.o"
    COMMENT "Building ${arg_PACKAGE} with cargo"
    USES_TERMINAL VERBATIM)
  isoroot_in_turn(${arg_PACKAGE}_object)
  set_source_files_properties("${stem}.o" PROPERTIES EXTERNAL_OBJECT TRUE GENERATED TRUE)
  set(${variable} "${stem}.o" PARENT_SCOPE)
endfunction()

# Runs of cargo overwrite each other's archives, so they go one after another.
function(isoroot_in_turn target)
  get_property(previous GLOBAL PROPERTY isoroot_last_cargo_target)
  if(previous)
    add_dependencies(${target} ${previous})
  endif()
  set_property(GLOBAL PROPERTY isoroot_last_cargo_target ${target})
endfunction()
