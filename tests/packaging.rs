//! Installing, moving the installation, and building outside programs by every route.
//!
//! All builds are unoptimised and share one directory, which keeps this to a few minutes.

mod common;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use common::header::Header;
use common::programs::{doc_examples, exports, project, run, scratch};

const C_OUTPUT: &str = "1.1673039782614187";

fn shell(directory: &Path, script: &str) -> String {
    let mut shell = Command::new("bash");
    shell.args(["-euo", "pipefail", "-c", script]).current_dir(directory).env_remove("LD_LIBRARY_PATH");
    let quick =
        format!("-DISOROOT_CARGO_PROFILE=dev -DISOROOT_CARGO_TARGET_DIR={}", scratch("cargo").display());
    run(shell
        .env("QUICK", quick)
        .env("CARGO_TARGET_DIR", scratch("cargo"))
        .env("CARGO_PROFILE_DEV_DEBUG", "false")
        .env("CARGO_PROFILE_DEV_OPT_LEVEL", "0"))
}

/// A fresh directory with a git repository `source` of the project as it stands.
fn workshop() -> PathBuf {
    let place = scratch("packaging");
    _ = fs::remove_dir_all(&place);
    fs::create_dir_all(place.join("source")).unwrap();
    let copy = "git ls-files -co --exclude-standard -z | tar --null -T - --ignore-failed-read -c";
    shell(&project(""), &format!("{copy} | tar -x -C '{}'", place.join("source").display()));
    shell(
        &place.join("source"),
        "git init -q -b main && git add -A && git -c user.name=test -c user.email= commit -qm copy",
    );
    place
}

/// An outside project whose programs are those of the docs, and which gets isoroot by `route`.
fn outside(place: &Path, name: &str, route: &str, options: &str) {
    let directory = place.join(name);
    fs::create_dir_all(&directory).unwrap();
    fs::write(directory.join("main.c"), fs::read(project("c-examples/first_roots.c")).unwrap()).unwrap();
    fs::write(directory.join("main.f90"), &doc_examples("docs/fortran.md", "fortran")[0]).unwrap();
    fs::copy(project("tests/fortran/toms.f"), directory.join("toms.f")).unwrap();
    let lists = doc_examples("docs/building.md", "cmake")[0].replace("find_package(isoroot REQUIRED)", route);
    let more = "add_executable(static main.c)\ntarget_link_libraries(static isoroot::static)\n\
                add_executable(toms toms.f)\ntarget_link_libraries(toms isoroot::toms)\n";
    fs::write(directory.join("CMakeLists.txt"), lists + more).unwrap();
    shell(&directory, &format!("cmake -B build {options} $QUICK && cmake --build build"));
    for program in ["from_c", "from_fortran", "static"] {
        assert!(shell(&directory, &format!("build/{program}")).contains(C_OUTPUT), "{name}: {program}");
    }
    assert!(shell(&directory, "build/toms").starts_with("F 5"));
    assert!(!shell(&directory, "ldd build/static").contains("isoroot"));
}

fn check_installation(place: &Path, prefix: &str) {
    let files = "lib64/libisoroot.so.0 lib64/libisoroot.a include/isoroot{.h,_gmp.h,.hpp} include/isoroot/isoroot.{mod,f90} \
                 share/man/man1/isoroot{,-real}.1 share/bash-completion/completions/isoroot share/zsh/site-functions/_isoroot";
    shell(&place.join(prefix), &format!("ls {files}"));
    assert_eq!(shell(place, &format!("env -i {prefix}/bin/isoroot real 'x^2 - 4'")), "-2\n2\n");
    let flags =
        format!("export PKG_CONFIG_PATH=$PWD/{prefix}/lib64/pkgconfig LD_LIBRARY_PATH=$PWD/{prefix}/lib64");
    fs::write(place.join("main.f90"), &doc_examples("docs/fortran.md", "fortran")[0]).unwrap();
    for command in [
        "cc source/c-examples/first_roots.c $(pkg-config --cflags --libs isoroot)",
        "cc -static source/c-examples/first_roots.c $(pkg-config --static --cflags --libs isoroot)",
        "gfortran main.f90 $(pkg-config --cflags --libs isoroot-fortran)",
    ] {
        assert!(shell(place, &format!("{flags} && {command} && ./a.out")).contains(C_OUTPUT), "{command}");
    }
}

/// An old FORTRAN program and a caller in C, with each width of INTEGER.
fn check_sac1(place: &Path) {
    let (tests, library) = (place.join("source/bindings/sac1/tests"), place.join("moved/lib64"));
    let lists = doc_examples("docs/sac1.md", "cmake")[0].clone();
    let in_c = "cmake_minimum_required(VERSION 3.21)\nproject(old C)\nfind_package(isoroot REQUIRED)\n\
                add_executable(old caller.c)\ntarget_link_libraries(old isoroot::sac1_i8)\n";
    let run_old = "./old < chebyshev.in | diff - chebyshev.out";
    let with_cmake = |lists: &str, check: &str| {
        fs::write(tests.join("CMakeLists.txt"), lists).unwrap();
        shell(
            &tests,
            &format!(
                "rm -rf b && cmake -B b -Disoroot_DIR={}/cmake/isoroot && cmake --build b && cp b/old . && {check}",
                library.display()
            ),
        );
    };
    fs::copy(tests.join("chebyshev.f"), tests.join("old.f")).unwrap();
    with_cmake(&lists, run_old);
    with_cmake(&lists.replace("isoroot::sac1", "isoroot::sac1_i8"), run_old);
    with_cmake(in_c, "./old");
    let path = format!("export PKG_CONFIG_PATH={}/pkgconfig", library.display());
    for (name, flag) in [("sac1", ""), ("sac1-i8", "-fdefault-integer-8")] {
        shell(
            &tests,
            &format!("{path} && gfortran {flag} old.f $(pkg-config --libs {name}) -o old && {run_old}"),
        );
        shell(&tests, &format!("{path} && cc caller.c $(pkg-config --cflags --libs {name}) -o old && ./old"));
    }
    let header = fs::read_to_string(place.join("moved/include/sac1.h")).unwrap();
    let mut exported = exports(&library.join("libsac1.a"), "-g");
    exported.retain(|name| !name.starts_with("sac1_") && !header.contains(&format!("}} {name};")));
    assert!(exported.iter().all(|name| header.contains(&format!(" {name}("))), "{exported:?}");
    assert_eq!(exported.len(), header.matches("_(").count());
    shell(&tests, "git clean -fdq");
}

fn missing_tools_are_named(place: &Path) {
    for (variable, tool) in [("CARGO", "cargo"), ("M4", "m4")] {
        let output = shell(place, &format!("! cmake -S source -B no-{tool} -DISOROOT_{variable}=OFF 2>&1"));
        assert!(output.contains(&format!("isoroot needs {tool}")), "{output}");
    }
    let output = shell(
        place,
        "cmake -S source -B no-fortran -G Ninja -DCMAKE_Fortran_COMPILER=NOTFOUND $QUICK && cmake --build no-fortran",
    );
    assert!(
        output.contains("Fortran parts are left out")
            && shell(place, "no-fortran/c-examples/first_roots").contains(C_OUTPUT)
    );
}

#[test]
fn every_route_gives_working_programs() {
    let place = &workshop();
    shell(
        place,
        "cmake -S source -B build -DCMAKE_INSTALL_PREFIX=/opt/roots -DCMAKE_INSTALL_LIBDIR=lib64 $QUICK && cmake --build build -j2",
    );
    shell(
        place,
        "ctest --test-dir build && DESTDIR=$PWD/stage cmake --install build && mv stage/opt/roots moved && cd build && cpack",
    );
    missing_tools_are_named(place);
    assert_eq!(shell(&place.join("source"), "git status --porcelain --ignored"), "");
    shell(
        place,
        "mkdir tgz && tar -xzf build/*.tar.gz -C tgz --strip-components 1 && dpkg-deb -x build/*.deb deb",
    );
    assert!(shell(place, "dpkg-deb -f build/*.deb Depends").contains("libc6"));
    fs::remove_dir_all(place.join("build")).unwrap();
    ["moved", "tgz", "deb/usr"].into_iter().for_each(|prefix| check_installation(place, prefix));

    assert!(shell(place, "readelf -d moved/lib64/libisoroot.so").contains("[libisoroot.so.0]"));
    assert_eq!(exports(&place.join("moved/lib64/libisoroot.so"), "-D"), Header::read().function_names());
    assert_eq!(exports(&place.join("moved/lib64/libisoroot.a"), "-g"), Header::read().function_names());
    shell(
        place,
        "cc -Imoved/include source/tests/c/host_gmp.c moved/lib64/libisoroot.a -lgmp -lm -pthread && ./a.out",
    );

    check_sac1(place);

    let source = place.join("source").display().to_string();
    outside(
        place,
        "found",
        "find_package(isoroot 0.1 REQUIRED)",
        "-Disoroot_DIR=$PWD/../moved/lib64/cmake/isoroot",
    );
    outside(place, "subdirectory", &format!("add_subdirectory({source} isoroot)"), "-G Ninja");
    let fetch = &doc_examples("docs/building.md", "cmake")[1];
    outside(place, "fetched", fetch, &format!("-DISOROOT_URL=file://{source}"));

    shell(
        place,
        &format!("cargo install -q --debug --locked --git file://{source} --root installed isoroot"),
    );
    assert_eq!(shell(place, "installed/bin/isoroot real '2x - 6'"), "3\n");
    shell(&place.join("source"), "cargo package -q --locked -p isoroot");
}
