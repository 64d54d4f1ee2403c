# Runs cargo, and makes of a Rust library something that CMake links like any other code.

find_program(ISOROOT_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" "$ENV{USERPROFILE}/.cargo/bin"
  NO_CMAKE_FIND_ROOT_PATH)
if(NOT ISOROOT_CARGO)
  message(FATAL_ERROR "isoroot needs cargo, from Rust 1.89 or later, and it was not found")
endif()
include("${CMAKE_CURRENT_LIST_DIR}/Target.cmake")

# What Rust's standard library calls.
if(WIN32)
  set(ISOROOT_SYSTEM_LIBRARIES ntdll userenv ws2_32 dbghelp)
else()
  set(ISOROOT_SYSTEM_LIBRARIES m pthread ${CMAKE_DL_LIBS})
endif()

# gfortran's run-time refers weakly to these, and calls them once a program has threads. In a static program that
# would crash, unless something else asks for them.
set(isoroot_thread_functions cond_broadcast cond_destroy cond_init cond_wait create getspecific join key_create key_delete
  mutex_destroy mutex_init mutex_lock mutex_trylock mutex_unlock once rwlock_destroy rwlock_init rwlock_rdlock
  rwlock_tryrdlock rwlock_trywrlock rwlock_unlock rwlock_wrlock self setspecific)

option(ISOROOT_SYSTEM_GMP "Link the system's GMP and MPFR instead of building them" OFF)
set(isoroot_cargo_features "")
if(ISOROOT_SYSTEM_GMP AND CMAKE_CROSSCOMPILING)
  message(FATAL_ERROR "ISOROOT_SYSTEM_GMP has to run programs of the target, so a cross build cannot use it")
elseif(ISOROOT_SYSTEM_GMP)
  list(PREPEND ISOROOT_SYSTEM_LIBRARIES mpfr gmp)
  set(isoroot_cargo_features --features system-gmp)
else()
  foreach(tool m4 make)
    string(TOUPPER "ISOROOT_${tool}" found)
    find_program(${found} ${tool} NO_CMAKE_FIND_ROOT_PATH)
    if(NOT ${found})
      message(FATAL_ERROR "isoroot needs ${tool} to build GMP, and it was not found")
    endif()
  endforeach()
endif()

set(ISOROOT_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where cargo builds")
set(ISOROOT_CARGO_PROFILE release CACHE STRING "release, or dev for a quick build that runs slowly")
string(REGEX REPLACE "^dev$" debug isoroot_cargo_output "${ISOROOT_CARGO_PROFILE}")
string(JOIN / isoroot_cargo_output "${ISOROOT_CARGO_TARGET_DIR}" ${isoroot_rust_target} "${isoroot_cargo_output}")
set(isoroot_cargo "${CMAKE_COMMAND}" -E env ${isoroot_cargo_environment} "${ISOROOT_CARGO}")
set(isoroot_cargo_options --locked --manifest-path "${PROJECT_SOURCE_DIR}/Cargo.toml" --profile "${ISOROOT_CARGO_PROFILE}"
  --target-dir "${ISOROOT_CARGO_TARGET_DIR}" ${isoroot_cargo_target} ${isoroot_cargo_features})

# Gives what matches the pattern in a header, and configures again when that changes.
function(isoroot_declarations variable header pattern)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${header}")
  file(READ "${header}" text)
  string(REGEX MATCHALL "${pattern}" found "${text}")
  list(REMOVE_DUPLICATES found)
  set(${variable} ${found} PARENT_SCOPE)
endfunction()

# Runs of cargo overwrite each other's archives, so they go one after another.
function(isoroot_in_turn target)
  get_property(previous GLOBAL PROPERTY isoroot_last_cargo_target)
  if(previous)
    add_dependencies(${target} ${previous})
  endif()
  set_property(GLOBAL PROPERTY isoroot_last_cargo_target ${target})
endfunction()

# isoroot_rust_object(<crate> EXPORTS <functions>... [RENAME <old>=<new>...] CARGO <options>...)
#
# Makes the target <crate>_object for isoroot_link_rust. No other symbol of it meets those of a program, so that even
# a static link leaves the program's own GMP and Rust run-time alone. RENAME is for ELF only.
function(isoroot_rust_object crate)
  cmake_parse_arguments(arg "" "" "EXPORTS;RENAME;CARGO" ${ARGN})
  set(archive "${isoroot_cargo_output}/lib${crate}.a")
  set(stem "${CMAKE_CURRENT_BINARY_DIR}/${crate}")
  if(APPLE)
    list(TRANSFORM arg_EXPORTS PREPEND _)
  endif()
  list(JOIN arg_EXPORTS "\n" symbols)
  file(CONFIGURE OUTPUT "${stem}.exports" CONTENT "${symbols}\n")

  set(result "${stem}.o")
  if(WIN32)
    # A partial link would scramble the tables of imports, so this stays an archive, and its symbols get a prefix.
    set(result "${stem}.rust.a")
    set(hide COMMAND "${CMAKE_COMMAND}" "-DNM=${CMAKE_NM}" "-DOBJCOPY=${CMAKE_OBJCOPY}" "-DINPUT=${archive}"
      "-DEXPORTS=${stem}.exports" -DPREFIX=${crate}_private_ "-DOUTPUT=${stem}.new"
      -P "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/PrefixSymbols.cmake")
  elseif(APPLE)
    isoroot_toolchain_flags(flags)
    list(TRANSFORM arg_EXPORTS PREPEND "-Wl,-u,")
    set(hide COMMAND "${CMAKE_C_COMPILER}" ${flags} -r -nostdlib ${arg_EXPORTS}
      "-Wl,-exported_symbols_list,${stem}.exports" "${archive}" -o "${stem}.new")
  else()
    # Stripping drops what only the discarded code referred to. GMP's assembly for AArch64 finds its table of
    # reciprocals through a GOT entry for the start of a section, so merging those sections would spoil its divisions.
    list(TRANSFORM arg_EXPORTS PREPEND "--require-defined=")
    list(TRANSFORM arg_RENAME PREPEND "--redefine-sym=")
    list(TRANSFORM isoroot_thread_functions PREPEND "--undefined=pthread_" OUTPUT_VARIABLE wanted)
    list(TRANSFORM isoroot_thread_functions PREPEND "--keep-symbol=pthread_" OUTPUT_VARIABLE kept)
    set(hide COMMAND "${CMAKE_LINKER}" -r --gc-sections --force-group-allocation --unique=.rodata
        ${arg_EXPORTS} ${wanted} "${archive}" -o "${stem}.new"
      COMMAND "${CMAKE_OBJCOPY}" "--keep-global-symbols=${stem}.exports" ${arg_RENAME} ${kept} --strip-unneeded
        -R .llvmbc -R .llvmcmd "${stem}.new")
  endif()

  # cargo knows best what is out of date, so it always runs. The result changes only if its contents do.
  add_custom_target(${crate}_object
    COMMAND ${isoroot_cargo} rustc ${isoroot_cargo_options} --package ${crate} --lib --crate-type staticlib ${arg_CARGO}
    ${hide}
    COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${stem}.new" "${result}"
    BYPRODUCTS "${result}" "${stem}.new"
    COMMENT "Building ${crate} with cargo"
    USES_TERMINAL VERBATIM)
  set_target_properties(${crate}_object PROPERTIES isoroot_result "${result}")
  isoroot_in_turn(${crate}_object)
endfunction()

# Makes the code of <crate>_object a part of a library.
function(isoroot_link_rust target crate)
  get_target_property(code ${crate}_object isoroot_result)
  get_target_property(kind ${target} TYPE)
  add_dependencies(${target} ${crate}_object)
  target_link_libraries(${target} PRIVATE ${ISOROOT_SYSTEM_LIBRARIES})
  if(NOT WIN32)
    set_source_files_properties("${code}" PROPERTIES EXTERNAL_OBJECT TRUE GENERATED TRUE)
    target_sources(${target} PRIVATE "${code}")
    return()
  endif()
  # This source is there to be out of date whenever the archive has changed.
  set(stamp "${CMAKE_CURRENT_BINARY_DIR}/${target}_stamp.c")
  file(CONFIGURE OUTPUT "${stamp}" CONTENT "typedef int isoroot_stamp;\n")
  set_source_files_properties("${stamp}" PROPERTIES OBJECT_DEPENDS "${code}")
  target_sources(${target} PRIVATE "${stamp}")
  if(kind STREQUAL SHARED_LIBRARY)
    target_link_libraries(${target} PRIVATE "${code}" ${ISOROOT_SYSTEM_LIBRARIES})
  else()
    add_custom_command(TARGET ${target} POST_BUILD VERBATIM
      COMMAND "${CMAKE_COMMAND}" "-DAR=${CMAKE_AR}" "-DLIBRARY=$<TARGET_FILE:${target}>" "-DMORE=${code}"
        -P "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/JoinArchives.cmake")
  endif()
endfunction()
