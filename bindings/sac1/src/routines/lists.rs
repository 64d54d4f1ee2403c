//! List processing.

use std::cmp::Ordering;

use crate::call::{Out, routines, set_all};
use crate::cells::{AVAILABLE_SPACE, Element, Heap, heap};
use crate::common::{avail, prime, prinv, stak, symlst};
use crate::polynomial::Variable;
use crate::slot::Slot;
use crate::stop::require;
use crate::values::List;

fn split(list: i64) -> (i64, i64) {
    let cell = *heap().cell(list);
    (cell.element.word(), cell.tail)
}

fn take_two(list: i64, take: impl Fn(i64) -> (i64, i64)) -> [i64; 3] {
    let (first, rest) = take(list);
    let (second, rest) = take(rest);
    [first, second, rest]
}

routines! {
    /// Starts afresh. The array is not used; half its length is what LENGTH(AVAIL) starts from.
    fn begin_(_space: Slot, words: usize) {
        *heap() = Heap::new(words as i64 / 2);
        avail().set(AVAILABLE_SPACE);
        [stak(), symlst(), prime(), prinv()].into_iter().for_each(|variable| variable.set(0));
    }
    /// Prefixes an atom.
    fn pfa_(atom: i64, list: i64) -> i64 { heap().prefix(Element::Atom(atom), list) }
    /// Prefixes a list.
    fn pfl_(element: List, list: i64) -> i64 { heap().prefix(Element::List(element.0), list) }
    /// The first element, not borrowed.
    fn first_(list: i64) -> i64 { split(list).0 }
    /// The second element, not borrowed.
    fn second_(list: i64) -> i64 { split(split(list).1).0 }
    /// The first two elements, not borrowed.
    fn first2_(first: Out<i64>, second: Out<i64>, list: i64) {
        let [a, b, _] = take_two(list, split);
        set_all([first, second], [a, b]);
    }
    /// All but the first element, not borrowed.
    fn tail_(list: i64) -> i64 { split(list).1 }
    /// Reads the first element and moves on.
    fn adv_(first: Out<i64>, list: Out<i64>) {
        let parts = split(list.get());
        set_all([first, list], parts.into());
    }
    /// ADV twice.
    fn adv2_(first: Out<i64>, second: Out<i64>, list: Out<i64>) {
        let parts = take_two(list.get(), split);
        set_all([first, second, list], parts);
    }
    /// Takes the first element off.
    fn decap_(first: Out<i64>, list: Out<i64>) {
        let parts = heap().decapitate(list.get());
        set_all([first, list], parts.into());
    }
    /// DECAP twice.
    fn decap2_(first: Out<i64>, second: Out<i64>, list: Out<i64>) {
        let parts = take_two(list.get(), |list| heap().decapitate(list));
        set_all([first, second, list], parts);
    }
    /// Adds a reference.
    fn borrow_(list: List) -> List { list.borrowed() }
    /// Gives up a reference.
    fn erase_(list: i64) { heap().erase(list) }
    /// ERASE, for a list of atoms.
    fn erla_(list: i64) { heap().erase(list) }
    /// ERASE, for a rational.
    fn rerase_(list: i64) { heap().erase(list) }
    /// ERASE, for a polynomial.
    fn perase_(list: i64) { heap().erase(list) }
    /// Replaces the first element by one of its type. No reference count changes.
    fn alter_(element: i64, list: i64) {
        let mut heap = heap();
        let (Element::Atom(word) | Element::List(word)) = &mut heap.cell(list).element;
        *word = element;
    }
    /// Replaces the tail. No reference count changes.
    fn ssucc_(tail: List, list: i64) { heap().cell(list).tail = tail.0 }
    /// Reverses a list, which is used up.
    fn inv_(list: i64) -> i64 { heap().invert(list) }
    /// A reversed copy.
    fn cinv_(list: i64) -> i64 { heap().inverted_copy(list) }
    /// Joins two lists, which are used up.
    fn conc_(front: i64, back: List) -> i64 {
        let mut heap = heap();
        let Some(&last) = heap.tails(front).last() else { return back.0 };
        heap.cell(last).tail = back.0;
        front
    }
    /// The number of elements.
    fn length_(list: i64) -> i64 {
        if list == AVAILABLE_SPACE { heap().available() } else { heap().tails(list).len() as i64 }
    }
    /// 1 if the first element is a list, and 0 if it is an atom.
    fn type_(list: i64) -> bool { matches!(heap().cell(list).element, Element::List(_)) }
    /// Compares lists of atoms in dictionary order.
    fn lexord_(a: Vec<i64>, b: Vec<i64>) -> Ordering { a.cmp(&b) }
    /// The variable with this name, which is a list of character codes.
    fn prosym_(name: Vec<i64>) -> Variable {
        require(!name.is_empty(), "the name is empty");
        Variable::named(name)
    }
    /// The name of a variable.
    fn itos_(variable: Variable) -> Vec<i64> { variable.name() }
    /// Exchanges two variables.
    fn czflip_(a: Out<i64>, b: Out<i64>) {
        let values = [b.get(), a.get()];
        set_all([a, b], values);
    }
    /// The transpose of a list of rows.
    fn cztran_(rows: Vec<i64>) -> Vec<List> {
        let mut heap = heap();
        let rows: Vec<Vec<Element>> = rows.into_iter().map(|row| heap.elements(row)).collect();
        require(!rows.is_empty() && rows.iter().all(|row| row.len() == rows[0].len()), "the list is not a matrix");
        let column = |k: usize| {
            let elements: Vec<Element> = rows.iter().map(|row| heap.borrow_element(row[k])).collect();
            List(heap.list(elements))
        };
        (0..rows[0].len()).map(column).collect()
    }
}
