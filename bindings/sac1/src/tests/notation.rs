//! The values of the tables, built and read without the conversions under test. `routines.txt` gives the notation.

use isoroot::{Integer, Rational};

use crate::cells::{Element, heap};
use crate::common::base;
use crate::writer::codes;

#[derive(Clone, Debug, PartialEq)]
pub enum Tree {
    Atom(i64),
    List(Vec<Tree>),
}

fn integer(mut n: Integer) -> Tree {
    let mut digits = Vec::new();
    while n != 0 {
        digits.push(Tree::Atom((n.clone() % base()).to_i64().unwrap()));
        n /= base();
    }
    Tree::List(digits)
}

fn rational(text: &str) -> Tree {
    let (numerator, denominator) = text.parse::<Rational>().unwrap().into_numer_denom();
    Tree::List(if numerator == 0 { Vec::new() } else { vec![integer(numerator), integer(denominator)] })
}

fn characters(text: &str) -> Tree {
    Tree::List(codes(text).into_iter().map(Tree::Atom).collect())
}

fn polynomial(text: &str, coefficient: fn(&str) -> Tree) -> Tree {
    let terms: Vec<(usize, &str)> = text.rsplit(',').enumerate().filter(|term| term.1 != "0").collect();
    let terms = terms.into_iter().rev().flat_map(|(k, a)| [coefficient(a), Tree::Atom(k as i64)]);
    Tree::List([characters("X")].into_iter().chain(terms).collect())
}

impl Tree {
    fn parse<'a>(word: &str, rest: &mut impl Iterator<Item = &'a str>) -> Self {
        match word.split_at(1) {
            ("[", _) => {
                let mut next = || rest.next().filter(|&word| word != "]").map(|word| Self::parse(word, rest));
                Self::List(std::iter::from_fn(&mut next).collect())
            }
            ("i", digits) => integer(digits.parse().unwrap()),
            ("r", text) => rational(text),
            ("p", text) => polynomial(text, |digits| integer(digits.parse().unwrap())),
            ("q", text) => polynomial(text, rational),
            ("'", text) => characters(text),
            _ => Self::Atom(word.parse().unwrap()),
        }
    }

    /// Values, each with the mark before it or else a blank.
    pub fn parse_all(text: &str) -> Vec<(char, Self)> {
        let spaced = ["[", "]", "&", "!", "~"]
            .iter()
            .fold(text.replace('_', "&0"), |text, mark| text.replace(mark, &format!(" {mark} ")));
        let (mut words, mut values) = (spaced.split_whitespace(), Vec::new());
        while let Some(word) = words.next() {
            values.push(match word {
                "&" | "!" | "~" => (word.parse().unwrap(), Self::parse(words.next().unwrap(), &mut words)),
                _ => (' ', Self::parse(word, &mut words)),
            });
        }
        values
    }

    pub fn build(&self) -> Element {
        match self {
            &Self::Atom(word) => Element::Atom(word),
            Self::List(items) => {
                let elements: Vec<Element> = items.iter().map(Self::build).collect();
                Element::List(heap().list(elements))
            }
        }
    }

    /// The word as an element of this kind.
    pub fn alike(&self, word: i64) -> Element {
        if matches!(self, Self::Atom(_)) { Element::Atom(word) } else { Element::List(word) }
    }

    pub fn read(element: Element) -> Self {
        let Element::List(list) = element else { return Self::Atom(element.word()) };
        let elements = heap().elements(list);
        Self::List(elements.into_iter().map(Self::read).collect())
    }
}
