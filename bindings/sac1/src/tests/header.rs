//! include/sac1.h is written from the routines, and the docs have to list the same.

use std::collections::BTreeSet;

use super::host::{name, routines};
use crate::call::Routine;

const HEADER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/include/sac1.h");
const MARK: &str = "/* From here on, scripts/update-header writes this file. */\n";

fn declaration(routine: &Routine) -> String {
    let arguments: Vec<String> = routine
        .arguments
        .iter()
        .map(|argument| format!("sac1_int *{}", argument.trim_start_matches('_')))
        .collect();
    let result = if routine.is_function { "sac1_int" } else { "int" };
    format!("/*{} */\n{result} {}({});\n", routine.doc.concat(), routine.symbol, arguments.join(", "))
}

#[test]
fn the_header_is_current() {
    let old = std::fs::read_to_string(HEADER).unwrap();
    let declarations: String = routines().map(declaration).collect();
    let new = format!(
        "{}{MARK}\n{declarations}\n#ifdef __cplusplus\n}}\n#endif\n#endif\n",
        old.split_once(MARK).unwrap().0
    );
    if std::env::var_os("ISOROOT_UPDATE_HEADER").is_some() {
        return std::fs::write(HEADER, new).unwrap();
    }
    assert!(old == new, "sac1.h is stale: run scripts/update-header sac1");
}

#[test]
fn the_docs_list_exactly_the_routines() {
    let page = include_str!("../../../../docs/sac1.md");
    let section = page.split("\n## ").find(|section| section.starts_with("Routines")).unwrap();
    let first_columns = section.lines().filter_map(|line| line.strip_prefix("| ")?.split('|').next());
    let is_name = |word: &&str| word.bytes().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit());
    let documented: BTreeSet<String> =
        first_columns.flat_map(str::split_whitespace).filter(is_name).map(String::from).collect();
    let exported: BTreeSet<String> = routines().map(name).collect();
    assert_eq!(documented.symmetric_difference(&exported).collect::<Vec<_>>(), [""; 0]);
}
