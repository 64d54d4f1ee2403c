//! The C header is current, documented, and clean in both languages.

mod common;

use common::header::Header;
use common::programs::{Language, compiler, exports, library_directory, project, run};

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

#[test]
fn the_shared_library_exports_the_header_and_nothing_else() {
    assert_eq!(exports(&library_directory().join("libisoroot.so"), "-D"), Header::read().function_names());
}

/// Programs rely on every line of the list, so lines are only ever added to it.
#[test]
fn nothing_in_the_list_of_the_api_is_removed_or_changed() {
    let (header, list) = (Header::read(), std::fs::read_to_string(project("tests/api.txt")).unwrap());
    let declared: Vec<&str> = header.constants.iter().chain(&header.functions).map(String::as_str).collect();
    let gone: Vec<&str> = list.lines().filter(|line| !declared.contains(line)).collect();
    assert!(gone.is_empty(), "removed or changed, which breaks programs:\n{}", gone.join("\n"));
    let new: Vec<&str> =
        declared.into_iter().filter(|line| !list.lines().any(|listed| listed == *line)).collect();
    assert!(new.is_empty(), "add to tests/api.txt:\n{}\n", new.join("\n"));
}
