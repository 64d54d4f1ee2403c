//! What `include/isoroot.h` declares.

use super::programs::project;

pub struct Parameter {
    pub c_type: String,
    pub name: String,
}

pub struct Function {
    pub comment: String,
    pub result: String,
    pub name: String,
    pub parameters: Vec<Parameter>,
}

pub struct Header {
    pub functions: Vec<Function>,
    /// The constants of each, as `NAME = value`.
    pub enums: Vec<Vec<String>>,
    /// Every constant, callback type and function on one line, without the names of parameters.
    pub declarations: Vec<String>,
}

fn named(declaration: &str) -> Parameter {
    let c_type = declaration.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
    Parameter { c_type: c_type.trim().into(), name: declaration[c_type.len()..].into() }
}

impl Header {
    pub fn read() -> Self {
        Self::parse(&std::fs::read_to_string(project("include/isoroot.h")).unwrap())
    }

    pub fn parse(text: &str) -> Self {
        let mut header = Self { functions: Vec::new(), enums: Vec::new(), declarations: Vec::new() };
        for paragraph in text.split("\n\n") {
            if paragraph.contains("typedef enum") {
                header.add_enum(paragraph);
            } else if paragraph.ends_with(");") {
                header.add_function(paragraph);
            }
        }
        header
    }

    fn add_enum(&mut self, paragraph: &str) {
        let lines = paragraph.lines().map(|line| line.trim().trim_end_matches(','));
        let constants: Vec<String> =
            lines.filter(|line| line.starts_with("ISOROOT_")).map(String::from).collect();
        self.declarations.extend(constants.clone());
        self.enums.push(constants);
    }

    fn add_function(&mut self, paragraph: &str) {
        let (comment, code) = paragraph.rsplit_once("*/").unwrap_or(("", paragraph));
        let code = code.split_whitespace().collect::<Vec<_>>().join(" ");
        let (head, list) = code.trim_end_matches(");").rsplit_once('(').unwrap();
        let parameters: Vec<Parameter> = list.split(',').filter(|&each| each != "void").map(named).collect();
        let types: Vec<&str> = parameters.iter().map(|each| each.c_type.as_str()).collect();
        self.declarations.push(format!("{head}({})", types.join(", ")));
        if !head.starts_with("typedef") {
            let Parameter { c_type: result, name } = named(head);
            self.functions.push(Function { comment: comment.into(), result, name, parameters });
        }
    }

    /// Sorted.
    pub fn function_names(&self) -> Vec<&str> {
        let mut names: Vec<&str> = self.functions.iter().map(|function| function.name.as_str()).collect();
        names.sort_unstable();
        names
    }
}
