//! The tokens of an expression.

use std::borrow::Cow;
use std::ops::Range;

use super::number::Literal;
use super::{quoted, syntax_error};
use crate::base::error::Result;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

pub(super) enum Token<'a> {
    Number(Literal<'a>),
    Name(&'a str),
    /// An exponent in raised digits.
    Superscript(i64),
    /// One of `+ - * / ^ = ; ,` or a bracket.
    Symbol(char),
    End,
}

pub(super) struct Lexer<'a> {
    pub text: &'a str,
    pub token: Token<'a>,
    /// Where the token lies.
    pub span: Range<usize>,
    end: usize,
}

impl<'a> Lexer<'a> {
    /// Stands at the first token within `range`.
    pub fn new(text: &'a str, range: Range<usize>) -> Result<Self> {
        let mut lexer = Self { text, token: Token::End, span: range.start..range.start, end: range.end };
        lexer.advance()?;
        Ok(lexer)
    }

    /// Moves on, and gives the token it stood at.
    pub fn advance(&mut self) -> Result<Token<'a>> {
        let rest = skip_blanks(&self.text[self.span.end..self.end]);
        let start = self.end - rest.len();
        let (token, length) = match rest.chars().next() {
            None => (Token::End, 0),
            Some(first) => scan(rest, first).ok_or_else(|| {
                syntax_error(
                    self.text,
                    start,
                    format!("unexpected character {}", quoted(&rest[..first.len_utf8()])),
                )
            })?,
        };
        self.span = start..start + length;
        Ok(std::mem::replace(&mut self.token, token))
    }

    /// Moves on if the token is `symbol`, and says whether it was.
    pub fn take(&mut self, symbol: char) -> Result<bool> {
        let found = matches!(self.token, Token::Symbol(here) if here == symbol);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    /// Moves to the last closing bracket of the text.
    pub fn skip_to_last_bracket(&mut self) -> Result<()> {
        self.span.end =
            self.text[..self.end].rfind(')').filter(|&at| at >= self.span.start).unwrap_or(self.end);
        self.advance().map(drop)
    }
}

/// Moves each continuation that splits a long number to after the number, so that later lines keep their places.
pub(super) fn with_whole_numbers(text: &str) -> Cow<'_, str> {
    let is_figure = |c: char| c.is_ascii_digit() || c == '.';
    let mut pieces = text.split("\\\n");
    let Some(first) = pieces.next().filter(|first| first.len() < text.len()) else { return text.into() };
    let (mut whole, mut waiting) = (String::from(first), 0);
    for piece in pieces {
        let continues = whole.ends_with(is_figure) && piece.starts_with(is_figure);
        // All up to the next blank goes with it, since an exponent may follow.
        let rest = piece.trim_start_matches(|c: char| continues && !c.is_whitespace());
        whole.push_str(&piece[..piece.len() - rest.len()]);
        waiting += 1;
        if !rest.is_empty() {
            whole.extend([&"\\\n".repeat(std::mem::take(&mut waiting)), rest]);
        }
    }
    whole.into()
}

/// Blanks, `#` comments, and the backslash with which Maple and Mathematica continue a line.
fn skip_blanks(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}' || c == '\u{200b}');
        text = match text.strip_prefix("\\\n") {
            Some(rest) => rest,
            None if text.starts_with('#') => text.trim_start_matches(|c| c != '\n'),
            None => return text,
        };
    }
}

fn scan(rest: &str, first: char) -> Option<(Token<'_>, usize)> {
    let prefix = |allowed: fn(char) -> bool| &rest[..rest.len() - rest.trim_start_matches(allowed).len()];
    let symbol = match first {
        '0'..='9' | '.' => {
            return Literal::scan(rest)
                .map(|literal| (literal.length, literal))
                .map(|(length, literal)| (Token::Number(literal), length));
        }
        '*' if rest.starts_with("**") => return Some((Token::Symbol('^'), 2)),
        '=' if rest.starts_with("==") => return Some((Token::Symbol('='), 2)),
        '−' | '–' | '—' | '‐' | '‑' => '-',
        '×' | '·' | '⋅' | '∙' | '∗' => '*',
        '÷' | '∕' | '⁄' => '/',
        '+' | '-' | '*' | '/' | '^' | '=' | ';' | ',' | '(' | ')' | '[' | ']' | '{' | '}' => first,
        _ if first == '⁻' || SUPERSCRIPTS.contains(&first) => {
            let raised = prefix(|c| c == '⁻' || SUPERSCRIPTS.contains(&c));
            let mut figures = raised
                .strip_prefix('⁻')
                .unwrap_or(raised)
                .chars()
                .map(|c| SUPERSCRIPTS.iter().position(|&digit| digit == c));
            let start = figures.next()?? as i64;
            let size =
                figures.try_fold(start, |size, digit| Some((10 * size + digit? as i64).min(1 << 50)))?;
            return Some((Token::Superscript(if first == '⁻' { -size } else { size }), raised.len()));
        }
        _ if first.is_alphabetic() || first == '_' => {
            let name = prefix(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
            return Some((Token::Name(name), name.len()));
        }
        _ => return None,
    };
    Some((Token::Symbol(symbol), first.len_utf8()))
}
