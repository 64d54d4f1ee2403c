//! Reference-counted cells. A list is the handle of its first cell, or 0.

use std::collections::VecDeque;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::stop::{require, stop};

/// The value of AVAIL. Handles lie above it, so a small number in place of a list is noticed.
pub const AVAILABLE_SPACE: i64 = 10_000;
const MOST_CELLS: usize = 1 << 27;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Element {
    Atom(i64),
    List(i64),
}

impl Element {
    pub fn word(self) -> i64 {
        let (Self::Atom(word) | Self::List(word)) = self;
        word
    }
}

#[derive(Clone, Copy)]
pub struct Cell {
    pub element: Element,
    pub tail: i64,
    /// 0 while the cell is free.
    references: u32,
}

pub struct Heap {
    cells: Vec<Cell>,
    /// Reused oldest first, so that a stale handle stays recognisable for long.
    free: VecDeque<i64>,
    /// The cells that BEGIN was given room for.
    given: i64,
    /// What LENGTH(AVAIL) counts down from. It never changes once it has been asked for.
    capacity: Option<i64>,
}

static HEAP: Mutex<Heap> = Mutex::new(Heap::new(0));

pub fn heap() -> MutexGuard<'static, Heap> {
    HEAP.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Heap {
    pub const fn new(given: i64) -> Self {
        Self { cells: Vec::new(), free: VecDeque::new(), given, capacity: None }
    }

    pub fn in_use(&self) -> i64 {
        (self.cells.len() - self.free.len()) as i64
    }

    pub fn available(&mut self) -> i64 {
        let (given, used) = (self.given, self.in_use());
        *self.capacity.get_or_insert(if used < given { given } else { used + given }) - used
    }

    pub fn cell(&mut self, list: i64) -> &mut Cell {
        require(list != 0, "a list is empty, or too short");
        let index = usize::try_from(list.saturating_sub(AVAILABLE_SPACE + 1)).unwrap_or(usize::MAX);
        match self.cells.get_mut(index) {
            Some(cell) if cell.references > 0 => cell,
            Some(_) => stop(format!("the list {list} has been erased")),
            None => stop(format!("{list} is not a list")),
        }
    }

    pub fn check(&mut self, list: i64) -> i64 {
        if list != 0 {
            self.cell(list);
        }
        list
    }

    /// The new cell takes over the caller's references to the element and the tail.
    pub fn prefix(&mut self, element: Element, tail: i64) -> i64 {
        let cell = Cell { element, tail: self.check(tail), references: 1 };
        if self.cells.len() < self.given.clamp(0, 1 << 16) as usize || self.free.is_empty() {
            require(self.cells.len() < MOST_CELLS, "the limit of 2**27 cells is reached");
            self.cells.push(cell);
            return AVAILABLE_SPACE + self.cells.len() as i64;
        }
        let list = self.free.pop_front().expect("a cell is free");
        self.cells[(list - AVAILABLE_SPACE - 1) as usize] = cell;
        list
    }

    pub fn list(
        &mut self,
        elements: impl IntoIterator<Item = Element, IntoIter: DoubleEndedIterator>,
    ) -> i64 {
        elements.into_iter().rfold(0, |tail, element| self.prefix(element, tail))
    }

    /// The list and each of its tails but the empty one.
    pub fn tails(&mut self, mut list: i64) -> Vec<i64> {
        let mut tails = Vec::new();
        while list != 0 {
            require(tails.len() <= self.cells.len(), "a list is circular");
            tails.push(list);
            list = self.cell(list).tail;
        }
        tails
    }

    pub fn elements(&mut self, list: i64) -> Vec<Element> {
        self.tails(list).into_iter().map(|tail| self.cell(tail).element).collect()
    }

    pub fn borrow(&mut self, list: i64) -> i64 {
        if list != 0 {
            let cell = self.cell(list);
            cell.references = cell.references.checked_add(1).unwrap_or_else(|| stop("too many references"));
        }
        list
    }

    pub fn borrow_element(&mut self, element: Element) -> Element {
        if let Element::List(list) = element {
            self.borrow(list);
        }
        element
    }

    pub fn erase(&mut self, list: i64) {
        let mut waiting = vec![list];
        while let Some(list) = waiting.pop() {
            if list == 0 {
                continue;
            }
            let cell = self.cell(list);
            cell.references -= 1;
            if cell.references == 0 {
                waiting.push(cell.tail);
                if let Element::List(inner) = cell.element {
                    waiting.push(inner);
                }
                self.free.push_back(list);
            }
        }
    }

    /// Trades a reference to a list for references to its first element and its tail.
    pub fn decapitate(&mut self, list: i64) -> (i64, i64) {
        let Cell { element, tail, .. } = *self.cell(list);
        let parts = (self.borrow_element(element).word(), self.borrow(tail));
        self.erase(list);
        parts
    }

    pub fn inverted_copy(&mut self, list: i64) -> i64 {
        self.elements(list).into_iter().fold(0, |tail, element| {
            self.borrow_element(element);
            self.prefix(element, tail)
        })
    }

    /// In place, unless other lists share its cells.
    pub fn invert(&mut self, list: i64) -> i64 {
        let tails = self.tails(list);
        if tails.iter().all(|&tail| self.cell(tail).references == 1) {
            return tails.into_iter().fold(0, |previous, tail| {
                self.cell(tail).tail = previous;
                tail
            });
        }
        let copy = self.inverted_copy(list);
        self.erase(list);
        copy
    }
}
