//! The routines that take the fast solver give exactly the cells of the reports' methods.

use isoroot::Rational;
use isoroot::internals::Poly;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::host::{MACHINES, begin, call};
use crate::algebra::{product, square_free_part};
use crate::common::prime;
use crate::polynomial::{Gaussian, Integral, Variable};
use crate::values::{Interval, Load, Rectangle, Store};

/// Square-free products of (d z - a - b i)^e - c. Many roots lie on lines of the grid, and some are irrational.
fn polynomials(is_real: bool) -> impl Strategy<Value = Poly> {
    let denominators = prop::sample::select(vec![1, 1, 2, 4, 8, 3, 1024]);
    let factor = (denominators, -6..=6, prop_oneof![Just(0), -4..=4], prop_oneof![3 => Just(0), 1 => -3..=5])
        .prop_map(move |(d, a, b, c): (i32, i32, i32, i32)| {
            let linear = |b: i32| Poly::new(vec![(-a).into(), d.into()], vec![(-b).into()]);
            product(&linear(b), &linear(if is_real { -b } else { b })).minus(&Poly::real(vec![c.into()]))
        });
    prop::collection::vec(factor, 1..4)
        .prop_map(|factors| factors.into_iter().reduce(|a, b| product(&a, &b)).unwrap())
}

fn accuracies() -> impl Strategy<Value = Rational> {
    prop::sample::select(vec![(0, 1), (100, 1), (1, 1), (1, 8), (1, 10), (1, 1000)]).prop_map(Rational::from)
}

fn stored<const GAUSSIAN: bool>(poly: &Poly) -> i64 {
    let (variable, poly) = (Variable::named(vec![33]), square_free_part(poly));
    if GAUSSIAN { Gaussian { variable, poly }.store() } else { Integral { variable, poly }.store() }
}

fn result<T: Load>(name: &str, arguments: &[i64]) -> T {
    T::load(call(name, arguments).0)
}

fn around_zero(bound: Rational) -> Interval {
    [-bound.clone(), bound]
}

fn halves([low, high]: &Interval) -> [Interval; 2] {
    let middle = Rational::from(low + high) / 2u32;
    [[low.clone(), middle.clone()], [middle, high.clone()]]
}

fn width([low, high]: &Interval) -> Rational {
    (high - low).into()
}

fn by_sturm(routine: &str, a: i64, within: &Interval) -> Vec<Interval> {
    Load::load(call(routine, &[a, within.clone().store(), 1, 0, 0, 0]).1[5])
}

fn by_bisection(a: i64, within: &Interval, epsilon: &Rational) -> Interval {
    let log_norm = call("ELPOF2", &[call("PNORMF", &[a]).0, 0, 0]).1[2];
    let primes = call("BORROW", &[prime().get()]).0;
    result("CREFIN", &[a, within.clone().store(), epsilon.clone().store(), 0, 0, log_norm, primes])
}

fn count(g: i64, square: &Rectangle) -> i64 {
    call("GPNRAR", &[g, square.clone().store()]).0
}

/// The quarters that hold roots.
fn quarters(g: i64, [re, im]: &Rectangle) -> Vec<Rectangle> {
    let all = halves(im).into_iter().flat_map(|im| halves(re).map(|re| [re, im.clone()]));
    all.filter(|square| count(g, square) > 0).collect()
}

/// Quarters all squares alike until they isolate and are narrow enough.
fn subdivided(g: i64, mut squares: Vec<Rectangle>, epsilon: &Rational) -> Vec<Rectangle> {
    while squares.iter().any(|square| count(g, square) > 1 || (*epsilon > 0 && width(&square[0]) >= *epsilon))
    {
        squares = squares.iter().flat_map(|square| quarters(g, square)).collect();
    }
    squares.sort_by(|a, b| (&b[1], &b[0]).cmp(&(&a[1], &a[0])));
    squares
}

fn on_its_edges(g: i64, [[left, right], [bottom, top]]: Rectangle) -> Rectangle {
    let [l, r, b, t] = [&left, &right, &bottom, &top].map(|end| end.clone().store());
    let [.., on_top, at_corner, on_right] = call("GPNRER", &[g, l, r, b, t, 0, 0, 0]).1[..] else {
        unreachable!()
    };
    let side = |low, high: Rational, is_on_edge: bool| [if is_on_edge { high.clone() } else { low }, high];
    [side(left, right, on_right + at_corner > 0), side(bottom, top, on_top + at_corner > 0)]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1970), cases: 150, failure_persistence: None, ..Default::default() })]

    #[test]
    fn real_cells(poly in polynomials(true), epsilon in accuracies(), low in -12..4, span in 0..20, machine in 0..4usize) {
        let _turn = begin(MACHINES[machine], false);
        let a = stored::<false>(&poly);
        let (all, part) = (around_zero(result("RBOUND", &[a])), [low, low + span].map(|end| Rational::from((end, 2))));
        let isolated = by_sturm("RRTS", a, &all);
        let refined = |cell: &Interval| if epsilon == 0 { cell.clone() } else { by_bisection(a, cell, &epsilon) };
        for name in ["ANALR", "ANALRR", "CANALR"] {
            prop_assert_eq!(result::<Vec<Interval>>(name, &[a, epsilon.clone().store()]), Vec::from_iter(isolated.iter().map(refined)));
        }
        for [count, isolate, part_count, sturm] in [["NRTS", "ISOLT", "IRTS", "RRTS"], ["NROOTS", "ISOLAT", "IROOTS", "RROOTS"]] {
            let (cells, within) = (by_sturm(sturm, a, &part), part.clone().store());
            prop_assert_eq!(result::<usize>(count, &[a]), by_sturm(sturm, a, &all).len());
            prop_assert_eq!(result::<usize>(part_count, &[a, within]), cells.len());
            prop_assert_eq!(&result::<Vec<Interval>>(isolate, &[a, within]), &cells);
            for cell in cells.iter().filter(|_| epsilon > 0) {
                prop_assert_eq!(result::<Interval>("REFINE", &[a, cell.clone().store(), epsilon.clone().store()]), refined(cell));
            }
        }
    }

    #[test]
    fn gaussian_cells(poly in polynomials(false), epsilon in accuracies(), modular: bool) {
        let _turn = begin(MACHINES[2], modular);
        let (g, accuracy) = (stored::<true>(&poly), epsilon.clone().store());
        let side = around_zero(result("GPRBND", &[g]));
        let squares = subdivided(g, vec![[side.clone(), side]], &epsilon);
        prop_assert_eq!(&result::<Vec<Rectangle>>("GPRIR", &[g, accuracy]), &squares);
        let (last, finer) = (&squares[squares.len() - 1], width(&squares[0][0]) / 4u32);
        prop_assert_eq!(vec![result::<Rectangle>("CZREF", &[g, last.clone().store()])], quarters(g, last));
        let refined: Rectangle = result("CZRTSA", &[g, last.clone().store(), finer.clone().store()]);
        prop_assert_eq!(vec![refined], subdivided(g, vec![last.clone()], &finer));
    }

    #[test]
    fn cells_of_real_polynomials_in_the_plane(poly in polynomials(true), epsilon in accuracies(), modular: bool) {
        let _turn = begin(MACHINES[0], modular);
        let (a, g) = (stored::<false>(&poly), stored::<true>(&poly));
        let regions: Vec<Rectangle> = result("PRIR", &[a, epsilon.clone().store()]);
        let expected: Vec<Rectangle> = if call("CZNRNA", &[a, 0, 0]).1[2] == 0 {
            let is_root = |x: &Rational| call("REVAL", &[a, x.clone().store()]).0 == 0;
            let cells = by_sturm("RRTS", a, &around_zero(result("RBOUND", &[a]))).into_iter().rev();
            let cells = cells.map(|cell| if epsilon == 0 { cell } else { by_bisection(a, &cell, &epsilon) });
            cells.map(|[low, high]| [[if is_root(&high) { high.clone() } else { low }, high], Default::default()]).collect()
        } else {
            let side = around_zero(result("GPRBND", &[g]));
            let lower = quarters(g, &[side.clone(), side]).into_iter().filter(|square| square[1][1] == 0).collect();
            let with_mirror = |[re, im]: Rectangle| {
                let mirror = [re.clone(), [-im[1].clone(), -im[0].clone()]];
                if im[0] == 0 { vec![mirror] } else { vec![[re, im], mirror] }
            };
            subdivided(g, lower, &epsilon).into_iter().flat_map(|square| with_mirror(on_its_edges(g, square))).collect()
        };
        prop_assert_eq!(regions, expected);
    }
}
