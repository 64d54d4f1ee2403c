# From Linux to AArch64 Linux, with GCC under Debian's names.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
include("${CMAKE_CURRENT_LIST_DIR}/prefixed.cmake")
isoroot_prefixed_toolchain(aarch64-linux-gnu)
