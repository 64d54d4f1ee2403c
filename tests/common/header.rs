//! What `include/isoroot.h` declares.

use super::programs::project;

pub struct Header {
    /// Each on one line, without the names of its parameters.
    pub functions: Vec<String>,
    /// As `NAME = value`.
    pub constants: Vec<String>,
}

impl Header {
    pub fn read() -> Self {
        let text = std::fs::read_to_string(project("include/isoroot.h")).unwrap();
        let declarations =
            text.split("\n\n").filter(|paragraph| paragraph.ends_with(");")).map(|paragraph| {
                let code =
                    paragraph.rsplit("*/").next().unwrap().split_whitespace().collect::<Vec<_>>().join(" ");
                let (head, parameters) = code.trim_end_matches(");").rsplit_once('(').unwrap();
                let unnamed = |parameter: &str| {
                    parameter.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').trim().to_string()
                };
                format!("{head}({})", parameters.split(',').map(unnamed).collect::<Vec<_>>().join(", "))
            });
        let constants =
            text.lines().map(str::trim).filter(|line| line.starts_with("ISOROOT_") && line.contains(" = "));
        Self {
            functions: declarations.collect(),
            constants: constants.map(|line| line.trim_end_matches(',').into()).collect(),
        }
    }

    /// Sorted.
    pub fn function_names(&self) -> Vec<&str> {
        let heads = self
            .functions
            .iter()
            .filter(|line| !line.starts_with("typedef"))
            .map(|line| line.split('(').next().unwrap());
        let mut names: Vec<&str> = heads.map(|head| head.rsplit([' ', '*']).next().unwrap()).collect();
        names.sort_unstable();
        names
    }
}
