# shellcheck shell=bash
# Sourced by the tests of other platforms: provides a Rust that has the target's standard library, and runs the tests.

cache=${XDG_CACHE_HOME:-$HOME/.cache}/isoroot
debian=$cache/rust
place=$PWD/target/$(basename "$0")

# need_rust_target TARGET: keeps the usual Rust if it has the target, as after `rustup target add`. Otherwise sets
# RUSTC to Debian's Rust, which is unpacked into the cache and so leaves the system's alone.
need_rust_target() {
  [ ! -d "$(rustc --print sysroot)/lib/rustlib/$1" ] || return 0
  if [ ! -d "$debian/usr/lib/rustlib/$1" ]; then
    [ -x "$debian/rustc" ] || unpack_debians_rust
    case $1 in
      aarch64-unknown-linux-gnu) unpack_arm_library ;;
      x86_64-pc-windows-gnu) build_windows_library "$1" ;;
    esac
  fi
  export RUSTC=$debian/rustc
}

private_apt() {
  apt-get -qq -o "Dir::State::Lists=$debian/lists" -o "Dir::Cache=$debian" -o APT::Architectures::=arm64 \
    -o Debug::NoLocking=1 -o APT::Sandbox::User="$(id -un)" "$@"
}

unpack() {
  local package
  for package in "$debian"/archives/*.deb; do dpkg-deb -x "$package" "$debian" && rm "$package"; done
}

unpack_debians_rust() {
  mkdir -p "$debian"/{lists,archives}/partial
  private_apt update
  # Without the second line, those that the system has would be missing.
  private_apt install -y --download-only --no-install-recommends rustc-web cargo-web rust-web-src
  (cd "$debian/archives" && private_apt download rustc-web cargo-web rust-web-src libstd-rust-web-dev)
  unpack
  local libraries
  libraries=$debian/usr/lib:$debian/usr/lib/$(cc -print-multiarch)
  printf '#!/bin/sh\nLD_LIBRARY_PATH="%s" exec "%s" "$@"\n' "$libraries" "$debian/usr/bin/cargo" >"$debian/cargo"
  printf '#!/bin/sh\nLD_LIBRARY_PATH="%s" exec "%s" --sysroot "%s" "$@"\n' "$libraries" "$debian/usr"{/bin/rustc,} \
    >"$debian/rustc"
  chmod +x "$debian"/{cargo,rustc}
}

unpack_arm_library() {
  (cd "$debian/archives" && private_apt download libstd-rust-web-dev:arm64)
  unpack
}

# Debian has it only as source. With the result in the sysroot, builds need no unstable flags.
build_windows_library() (
  export RUSTC=$debian/rustc RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked"
  mkdir -p "$debian/std/lib" && cd "$debian/std" || exit
  printf '[package]\nname = "empty"\nedition = "2021"\n[lib]\npath = "empty.rs"\n[workspace]\n' >Cargo.toml
  touch empty.rs
  "$debian/cargo" build --release -Zbuild-std=std,panic_unwind,test --target "$1" --target-dir target
  find "target/$1" \( -name 'lib*-*.rlib' -o -name 'lib*-*.rmeta' \) ! -name 'libempty*' -exec cp -t lib {} +
  for object in rsbegin rsend; do
    "$RUSTC" --target "$1" --emit obj -o "lib/$object.o" "$debian/usr/lib/rustlib/src/rust/library/rtstartup/$object.rs"
  done
  mkdir "$debian/usr/lib/rustlib/$1" && mv lib "$debian/usr/lib/rustlib/$1/" && rm -r "$debian/std"
)

# test_the_core TARGET C_COMPILER EMULATOR [OPTION...]: runs the Rust tests that start no compiler.
test_the_core() {
  local setting=${1^^} suites
  setting=CARGO_TARGET_${setting//-/_}
  mapfile -t suites < <(basename -s .rs tests/*.rs | grep -vxE 'bindings|c_clients|command|docs|header|packaging|portability')
  env "CC=$(command -v "$2")" "${setting}_LINKER=$2" "${setting}_RUNNER=$3" \
    cargo test --locked --target "$1" --target-dir "$place/cargo" --features cross --no-fail-fast \
    --lib "${suites[@]/#/--test=}" "${@:4}"
}

# test_the_callers TOOLCHAIN EMULATOR: builds and installs into $place/installed, and runs tests/callers against that.
# With ISOROOT_CARGO_PROFILE=dev in the environment, the build is quicker.
test_the_callers() {
  local options=(-G Ninja --toolchain "$PWD/cmake/toolchains/$1.cmake" "-DCMAKE_CROSSCOMPILING_EMULATOR=${2// /;}")
  cmake -S . -B "$place/build" "${options[@]}" -DCMAKE_BUILD_TYPE=Release "-DISOROOT_CARGO_TARGET_DIR=$place/cargo" \
    "-DISOROOT_CARGO_PROFILE=${ISOROOT_CARGO_PROFILE:-release}"
  cmake --build "$place/build"
  ctest --test-dir "$place/build" --output-on-failure --no-tests=error
  rm -rf "$place/installed" "$place/callers"
  cmake --install "$place/build" --prefix "$place/installed" >/dev/null
  cmake -S tests/callers -B "$place/callers" "${options[@]}" "-Disoroot_DIR=$place/installed/lib/cmake/isoroot"
  cmake --build "$place/callers"
  ctest --test-dir "$place/callers" --output-on-failure --no-tests=error
}
