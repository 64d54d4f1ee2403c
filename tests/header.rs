//! The C header and what is made from it are current, documented, and clean in both languages.

mod common;

use std::sync::LazyLock;

use common::fortran_interfaces;
use common::header::Header;
use common::programs::{Language, compiler, exports, library_directory, project, run};

static FRESH: LazyLock<String> = LazyLock::new(|| {
    let config = cbindgen::Config::from_file(project("cbindgen.toml")).unwrap();
    let mut fresh = Vec::new();
    cbindgen::Builder::new()
        .with_config(config)
        .with_src(project("src/ffi/mod.rs"))
        .generate()
        .unwrap()
        .write(&mut fresh);
    String::from_utf8(fresh).unwrap()
});

fn require_current(path: &str, fresh: &str) {
    if std::env::var_os("ISOROOT_UPDATE_HEADER").is_some() {
        std::fs::write(project(path), fresh).unwrap();
    }
    let committed = std::fs::read_to_string(project(path)).unwrap();
    assert!(committed == fresh, "{path} is stale: run scripts/update-header");
}

/// Programs rely on every line of the list, so lines are only ever added to it.
fn require_listed(path: &str, declared: &[String]) {
    let list = std::fs::read_to_string(project(path)).unwrap();
    let gone: Vec<&str> = list.lines().filter(|line| !declared.iter().any(|each| each == line)).collect();
    assert!(gone.is_empty(), "{path}: removed or changed, which breaks programs:\n{}", gone.join("\n"));
    let new = declared.iter().filter(|&each| !list.lines().any(|line| line == each));
    require_current(path, &new.fold(list.clone(), |list, line| list + line + "\n"));
}

#[test]
fn the_committed_header_is_current() {
    require_current("include/isoroot.h", &FRESH);
}

#[test]
fn the_fortran_module_is_current() {
    require_current("bindings/fortran/isoroot_c.f90", &fortran_interfaces::module(&Header::parse(&FRESH)));
}

#[test]
fn the_list_of_the_api_loses_nothing_and_is_current() {
    let header = Header::parse(&FRESH);
    require_listed("tests/api.txt", &header.declarations);
    let signatures: Vec<String> = header.functions.iter().map(fortran_interfaces::signature).collect();
    require_listed("tests/fortran/api.txt", &signatures);
}

#[test]
fn every_function_is_documented() {
    let header = std::fs::read_to_string(project("include/isoroot.h")).unwrap();
    let functions: Vec<&str> = header.split("\n\n").filter(|paragraph| paragraph.ends_with(");")).collect();
    assert!(functions.len() > 30);
    for function in functions {
        assert!(function.starts_with("/**"), "no comment on {function}");
    }
}

#[test]
fn the_headers_compile_as_c99_and_cpp11() {
    for header in ["include/isoroot.h", "include/isoroot_gmp.h"] {
        for (language, name) in [(Language::C99, "c"), (Language::Cpp(11), "c++")] {
            run(compiler(language).args(["-fsyntax-only", "-x", name]).arg(project(header)));
        }
    }
}

#[test]
fn the_shared_library_exports_the_header_and_nothing_else() {
    assert_eq!(exports(&library_directory().join("libisoroot.so"), "-D"), Header::read().function_names());
}
