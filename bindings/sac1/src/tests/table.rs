//! The result and the cell accounting of every routine, from `routines.txt`, and what stops a program.

use std::panic::catch_unwind;

use isoroot::Integer;
use isoroot::internals::Pow;

use super::host::{INPUT, MACHINES, OUTPUT, begin, call, name, routine, routines};
use super::notation::Tree;
use crate::cells::{Element, heap};
use crate::common::{avail, beta, prime, symlst};
use crate::values::{Load, Store};

fn lines(table: &str) -> impl Iterator<Item = &str> {
    table.lines().filter(|line| !line.is_empty() && !line.starts_with('#'))
}

fn erase(element: Element) {
    if let Element::List(list) = element {
        heap().erase(list);
    }
}

fn check(line: &str) {
    let (line, written) = line.split_once(" >> ").unwrap_or((line, ""));
    let (line, read) = line.split_once(" << ").unwrap_or((line, ""));
    let (line, expected) = line.split_once(" => ").unwrap_or((line, ""));
    let (name, arguments) = line.split_once(' ').unwrap();
    INPUT.lock().unwrap().extend(read.split_terminator('|').map(String::from));
    let (arguments, mut expected) = (Tree::parse_all(arguments), Tree::parse_all(expected).into_iter());
    let before: Vec<Element> = arguments.iter().map(|(_, value)| value.build()).collect();
    let (result, after) = call(name, &before.iter().map(|element| element.word()).collect::<Vec<_>>());

    let mut owned = vec![Element::List(symlst().get()), Element::List(prime().get())];
    let mut take = |word: i64| {
        let (mark, value) = expected.next().expect("too few values are expected");
        assert_eq!(Tree::read(value.alike(word)), value);
        (mark != '~').then(|| value.alike(word))
    };
    owned.extend(routine(name).is_function.then(|| take(result)).flatten());
    for (((mark, value), before), after) in arguments.into_iter().zip(before).zip(after) {
        match mark {
            '&' => owned.push(take(after).unwrap_or(before)),
            '!' => {}
            _ => {
                assert_eq!((after, Tree::read(before)), (before.word(), value), "an input has changed");
                owned.push(before);
            }
        }
    }
    assert_eq!(expected.len(), 0, "too many values are expected");
    assert_eq!(OUTPUT.lock().unwrap().join("|"), written);
    if name != "BEGIN" {
        owned.into_iter().for_each(erase);
    }
    assert_eq!(heap().in_use(), 0, "cells are lost");
}

/// What `check` panics with, on the first machine where that is not `wanted`.
fn surprise(line: &str, wanted: Option<&str>) -> Option<String> {
    MACHINES.into_iter().flat_map(|machine| [(machine, false), (machine, true)]).find_map(
        |(machine, modular)| {
            let _turn = begin(machine, modular);
            let message = catch_unwind(|| check(line))
                .err()
                .map(|cause| cause.downcast::<String>().map_or_else(|_| "?".into(), |text| *text));
            (message.as_deref() != wanted).then(|| format!("{line}\n  {machine:?}: {message:?}"))
        },
    )
}

#[test]
fn routines_give_their_results_and_lose_no_cell() {
    let failures: Vec<String> =
        lines(include_str!("routines.txt")).filter_map(|line| surprise(line, None)).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn the_table_has_every_routine() {
    let is_tested =
        |name: &String| lines(include_str!("routines.txt")).any(|line| line.split(' ').next() == Some(name));
    assert_eq!(routines().map(name).filter(|name| !is_tested(name)).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn broken_preconditions_name_the_routine_and_the_cause() {
    let failure = |line: &str| {
        let (line, cause) = line.split_once(" : ").unwrap();
        surprise(line, Some(&format!("{}: {cause}", line.split(' ').next().unwrap())))
    };
    let failures: Vec<String> = lines(include_str!("stops.txt")).filter_map(failure).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn stop_of(name: &str, arguments: &[i64]) -> String {
    *catch_unwind(|| call(name, arguments)).unwrap_err().downcast().unwrap()
}

#[test]
fn stale_and_circular_lists_and_an_unset_base_stop() {
    let _turn = begin(MACHINES[0], false);
    let (stale, circular) = ([1i64, 2].store(), [1i64].store());
    call("ERASE", &[stale]);
    assert_eq!(stop_of("ERASE", &[stale]), format!("ERASE: the list {stale} has been erased"));
    call("SSUCC", &[circular, circular]);
    assert_eq!(stop_of("LENGTH", &[circular]), "LENGTH: a list is circular");
    beta().set(0);
    assert!(stop_of("RNUM", &[1, 2]).starts_with("RNUM: BETA"));
}

#[test]
fn available_space_counts_down_and_grows() {
    let _turn = begin(MACHINES[0], false);
    let available = || call("LENGTH", &[avail().get()]).0;
    assert_eq!(available(), 45);
    let long = vec![7i64; 1000].store();
    assert_eq!(available(), 45 - 1000);
    call("ERLA", &[long]);
    assert_eq!(available(), 45);
}

#[test]
fn numbers_of_every_length_read_back_over_several_records() {
    for machine in MACHINES {
        let _turn = begin(machine, false);
        for digits in (60..150).chain([3000]) {
            let n = Integer::from(10).pow(digits) / -7i32;
            let ratio = isoroot::Rational::from((n.clone(), n.clone().abs() + 1u32));
            let poly = Tree::parse_all(&format!("p{n},0,1"))[0].1.build().word();
            let values = [("I", n.clone().store()), ("R", ratio.store()), ("P", poly)];
            assert_eq!(Tree::read(Element::List(values[0].1)), Tree::parse_all(&format!("i{n}"))[0].1);
            for (kind, value) in values {
                call(&format!("{kind}WRITE"), &[6, value]);
            }
            INPUT
                .lock()
                .unwrap()
                .extend(OUTPUT.lock().unwrap().drain(..).inspect(|line| assert!(line.len() <= 72)));
            let read = values.map(|(kind, _)| call(&format!("{kind}READ"), &[5]).0);
            assert_eq!(
                read.map(Element::List).map(Tree::read),
                values.map(|value| Tree::read(Element::List(value.1)))
            );
            assert_eq!((Integer::load(read[0]), call("IREAD", &[5]).0), (n, -1));
        }
    }
}
