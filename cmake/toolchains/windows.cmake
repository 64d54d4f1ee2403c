# From Linux to 64-bit Windows, with MinGW-w64 under its usual names.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR x86_64)
include("${CMAKE_CURRENT_LIST_DIR}/prefixed.cmake")
isoroot_prefixed_toolchain(x86_64-w64-mingw32)
