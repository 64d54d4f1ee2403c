//! The two forms in which SAC-1 writes a polynomial: `(+2X**2-1X**0)` and `((+1 / +2)X**2(-1 / +4)X**0)`.
//!
//! As an expression, the second would be a product. Both may break anywhere at the end of a record.

const COLUMNS: usize = 72;

fn after(text: &str, allowed: fn(char) -> bool) -> Option<&str> {
    text.trim_start().strip_prefix(allowed).map(|rest| rest.trim_start_matches(allowed))
}

fn after_symbol<'a>(text: &'a str, symbol: &str) -> Option<&'a str> {
    text.trim_start().strip_prefix(symbol)
}

fn after_integer(text: &str) -> Option<&str> {
    after(text.trim_start().strip_prefix(['+', '-'])?, |c| c.is_ascii_digit())
}

fn after_term(text: &str, is_rational: bool) -> Option<&str> {
    let rest = if is_rational {
        let rest = after_integer(after_symbol(text, "(")?)?;
        after_symbol(after_symbol(rest, "/").map_or(Some(rest), after_integer)?, ")")?
    } else {
        after_integer(text)?
    };
    let rest =
        after(rest, |c| c.is_ascii_alphabetic())?.trim_start_matches(|c: char| c.is_ascii_alphanumeric());
    after(after_symbol(rest, "**")?, |c| c.is_ascii_digit())
}

fn has_form(text: &str, is_rational: bool) -> bool {
    let first = after_symbol(text, "(").and_then(|rest| after_term(rest, is_rational));
    let last = std::iter::successors(first, |rest| after_term(rest, is_rational)).last();
    last.is_some_and(|rest| matches!(rest.trim(), ")" | ");"))
}

/// Whether each bracket after a power opens a new term.
pub(super) fn is_rational_form(text: &str) -> bool {
    has_form(text, true)
}

/// The text with its full records joined, if that is either form.
pub(super) fn joined_records(text: &str) -> Option<String> {
    let is_full = |line: &str| line.len() == COLUMNS;
    if !text.trim_start().starts_with('(') || !text.lines().any(is_full) {
        return None;
    }
    let joined: String =
        text.lines().flat_map(|line| [line, if is_full(line) { "" } else { "\n" }]).collect();
    (has_form(&joined, false) || has_form(&joined, true)).then_some(joined)
}
