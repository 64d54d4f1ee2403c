//! The programs in the docs compile, and print what the docs say.

#[path = "docs/layout.rs"]
mod layout;

mod common;

use common::programs::{Language, compiler, doc_examples, fortran_module, link, project, run, scratch};

/// Each block of `language` is followed, in order, by one of `text` with its output.
fn check(page: &str, blocks: &[(&str, &str)], compiler: impl Fn(&str) -> std::process::Command) {
    let mut outputs = doc_examples(page, "text").into_iter();
    for &(language, extension) in blocks {
        for (index, code) in doc_examples(page, language).into_iter().enumerate() {
            let name = format!("doc-{language}-{index}");
            let source = scratch(&format!("{name}.{extension}"));
            std::fs::write(&source, code).unwrap();
            let program = link(compiler(language).arg(source), &name, &[]);
            assert_eq!(
                run(&mut std::process::Command::new(program)),
                outputs.next().unwrap(),
                "{page}: {name}"
            );
        }
    }
    assert_eq!(outputs.next(), None);
}

#[test]
fn the_c_and_cpp_programs() {
    check("docs/c.md", &[("c", "c"), ("cpp", "cpp")], |language| {
        compiler(if language == "c" { Language::C99 } else { Language::Cpp(17) })
    });
}

#[test]
fn the_fortran_programs() {
    check("docs/fortran.md", &[("fortran", "f90")], |_| fortran_module("docs"));
}

#[test]
fn the_readme_has_the_table_of_platforms() {
    let [readme, building] = ["README.md", "docs/building.md"].map(|page| {
        let text = std::fs::read_to_string(project(page)).unwrap();
        let rows = text.lines().skip_while(|line| !line.starts_with("| Platform |"));
        rows.take_while(|line| line.starts_with('|')).map(String::from).collect::<Vec<_>>()
    });
    assert!(building.len() > 2);
    assert_eq!(readme, building);
}
