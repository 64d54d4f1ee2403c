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

# isoroot_rust_object(<variable> PACKAGE <crate> [NAME <name>] CARGO <options>... EXPORTS <symbols>...)
#
# Makes the target <name>_object. Every symbol but the exports becomes local, so that even a static link
# leaves the host's own GMP and Rust run-time alone. Stripping drops what only the discarded code referred to.
function(isoroot_rust_object variable)
  cmake_parse_arguments(arg "" "PACKAGE;NAME" "CARGO;EXPORTS" ${ARGN})
  if(NOT arg_NAME)
    set(arg_NAME ${arg_PACKAGE})
  endif()
  set(stem "${CMAKE_CURRENT_BINARY_DIR}/${arg_NAME}")
  list(JOIN arg_EXPORTS "\n" symbols)
  file(CONFIGURE OUTPUT "${stem}.exports" CONTENT "${symbols}\n")
  list(TRANSFORM arg_EXPORTS PREPEND "--require-defined=")
  string(REPLACE "-" "_" archive "lib${arg_PACKAGE}.a")

  # cargo knows best what is out of date, so it always runs. The object changes only if its contents do.
  add_custom_target(${arg_NAME}_object
    COMMAND "${ISOROOT_CARGO}" rustc ${isoroot_cargo_options} --package ${arg_PACKAGE} --lib --crate-type staticlib ${arg_CARGO}
    COMMAND "${CMAKE_LINKER}" -r --gc-sections --force-group-allocation ${arg_EXPORTS}
            "${isoroot_cargo_output}/${archive}" -o "${stem}.whole.o"
    COMMAND "${CMAKE_OBJCOPY}" "--keep-global-symbols=${stem}.exports" --strip-unneeded -R .llvmbc -R .llvmcmd "${stem}.whole.o"
    COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${stem}.whole.o" "${stem}.o"
    BYPRODUCTS "${stem}.o" "${stem}.whole.o"
    COMMENT "Building ${arg_NAME} with cargo"
    USES_TERMINAL VERBATIM)
  isoroot_in_turn(${arg_NAME}_object)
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
