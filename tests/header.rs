//! The C header is current, documented, and clean in both languages.

mod common;

use common::programs::{Language, compiler, project, run};

#[test]
fn the_committed_header_is_current() {
    let config = cbindgen::Config::from_file(project("cbindgen.toml")).unwrap();
    let mut fresh = Vec::new();
    cbindgen::Builder::new()
        .with_config(config)
        .with_src(project("src/ffi/mod.rs"))
        .generate()
        .unwrap()
        .write(&mut fresh);
    let path = project("include/isoroot.h");
    if std::env::var_os("ISOROOT_UPDATE_HEADER").is_some() {
        std::fs::write(&path, &fresh).unwrap();
    }
    assert!(std::fs::read(path).unwrap() == fresh, "include/isoroot.h is stale: run scripts/update-header");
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
