//! Compiling and running programs against the library that cargo built for these tests.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

#[derive(Clone, Copy)]
pub enum Language {
    C99,
    Cpp(u32),
}

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A place that lasts from run to run, so that builds in it are incremental.
pub fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

pub fn library_directory() -> PathBuf {
    std::env::current_exe().unwrap().parent().unwrap().into()
}

/// Requires success, and gives the standard output.
pub fn run(command: &mut Command) -> String {
    let output = command
        .output()
        .unwrap_or_else(|error| panic!("{command:?}: {error}; scripts/test installs the tools"));
    let (stdout, stderr) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    assert!(output.status.success(), "{command:?}: {}\n{stdout}\n{stderr}", output.status);
    stdout.into()
}

/// The system's compiler, with warnings as errors.
pub fn compiler(language: Language) -> Command {
    static HOST: LazyLock<String> =
        LazyLock::new(|| run(Command::new("rustc").args(["--print", "host-tuple"])).trim().into());
    let mut build = cc::Build::new();
    match language {
        Language::C99 => build.std("c99"),
        Language::Cpp(year) => build.cpp(true).std(&format!("c++{year}")),
    };
    build
        .host(&HOST)
        .target(&HOST)
        .opt_level(1)
        .debug(true)
        .cargo_metadata(false)
        .include(project("include"));
    let mut command = build.get_compiler().to_command();
    command.args(["-Wall", "-Wextra", "-Wpedantic", "-Wshadow", "-Wconversion", "-Werror"]);
    command
}

/// gfortran, with warnings as errors and floating-point traps.
pub fn fortran() -> Command {
    let mut command = Command::new("gfortran");
    command.args(["-g", "-Wall", "-Wextra", "-Werror", "-ffpe-trap=invalid,zero,overflow"]);
    command
}

/// The sources of the Fortran modules, in the order of compiling.
pub fn fortran_sources() -> [PathBuf; 3] {
    ["isoroot_c", "isoroot_handles", "isoroot"].map(|name| project(&format!("bindings/fortran/{name}.f90")))
}

/// gfortran with the sources of the module, held to Fortran 2008. `name` keeps its module files apart.
pub fn fortran_module(name: &str) -> Command {
    let (mut command, modules) = (fortran(), scratch(&format!("modules-{name}")));
    std::fs::create_dir_all(&modules).unwrap();
    command.args(["-std=f2008", "-J"]).arg(modules).args(fortran_sources());
    command
}

/// The code blocks of one language in a page of the docs.
pub fn doc_examples(page: &str, language: &str) -> Vec<String> {
    let text = std::fs::read_to_string(project(page)).unwrap();
    text.split(&format!("```{language}\n"))
        .skip(1)
        .map(|rest| rest.split("```").next().unwrap().into())
        .collect()
}

/// The symbols that a library defines, sorted. `table` is `-D` for a shared one and `-g` for an archive.
pub fn exports(library: &Path, table: &str) -> Vec<String> {
    let listing = run(Command::new("nm").args([table, "--defined-only"]).arg(library));
    let mut names: Vec<String> =
        listing.lines().filter_map(|line| line.split(' ').nth(2)).map(String::from).collect();
    names.sort();
    names
}

/// Links the sources that `compiler` has been given against the shared library.
pub fn link(compiler: &mut Command, name: &str, libraries: &[&str]) -> PathBuf {
    let (program, directory) = (scratch(name), library_directory());
    compiler
        .arg("-o")
        .arg(&program)
        .arg("-L")
        .arg(&directory)
        .arg(format!("-Wl,-rpath,{}", directory.display()));
    run(compiler.args(libraries).args(["-lisoroot", "-lm"]));
    program
}

pub fn build_c(source: &str, libraries: &[&str]) -> PathBuf {
    link(compiler(Language::C99).arg(project(source)), &source.replace(['/', '.'], "-"), libraries)
}

/// Fails on any fault or leak.
pub const VALGRIND: [&str; 5] = [
    "valgrind",
    "-q",
    "--error-exitcode=99",
    "--leak-check=full",
    "--errors-for-leak-kinds=definite,indirect",
];

/// Runs a program by itself and under valgrind.
pub fn run_checked(program: &Path) -> String {
    run(Command::new("env").args(VALGRIND).arg(program));
    run(&mut Command::new(program))
}
