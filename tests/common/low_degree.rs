//! Seeded polynomials in doubles that are awkward for the short paths.

/// SplitMix64.
pub struct Draw(pub u64);

#[derive(Clone, Copy, Debug)]
pub enum Family {
    Uniform,
    /// Each coefficient has an exponent of its own.
    Graded,
    /// Coefficients and roots are scaled, as far as to overflow and to subnormal numbers.
    Scaled,
    SmallIntegers,
    /// Products of short factors, some repeated, some with roots on an axis.
    Textbook,
    /// Two roots are from 2^-10 to 2^-60 apart before the coefficients are rounded.
    NearDouble,
    EvenOrOdd,
    /// A root is within about 2^-100 of the midpoint of two doubles, or within 2^-70 of that of two floats.
    HalfWay,
}

use Family::*;
pub const FAMILIES: [Family; 8] =
    [Uniform, Graded, Scaled, SmallIntegers, Textbook, NearDouble, EvenOrOdd, HalfWay];

type Terms = Vec<[f64; 2]>;

fn product(a: &Terms, b: &[[f64; 2]]) -> Terms {
    let mut all = vec![[0.0; 2]; a.len() + b.len() - 1];
    for (j, x) in a.iter().enumerate() {
        for (to, y) in all[j..].iter_mut().zip(b) {
            *to = [to[0] + x[0] * y[0] - x[1] * y[1], to[1] + x[0] * y[1] + x[1] * y[0]];
        }
    }
    all
}

fn scaled(x: f64, exponent: i64) -> f64 {
    x * 2f64.powi(exponent as i32 / 2) * 2f64.powi((exponent - exponent / 2) as i32)
}

impl Draw {
    fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    /// Both ends are included.
    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        low + (self.bits() % (high - low + 1) as u64) as i64
    }

    pub fn one_of<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.bits() as usize % choices.len()]
    }

    /// From -1 to 1.
    pub fn uniform(&mut self) -> f64 {
        scaled(self.bits() as i64 as f64, -63)
    }

    fn small(&mut self, most: i64) -> f64 {
        self.between(-most, most) as f64
    }

    /// The `degree + 1` coefficients, of which the last may be zero.
    pub fn terms(&mut self, family: Family, degree: usize, is_complex: bool) -> Terms {
        let im = f64::from(is_complex);
        let mut each = |term: &mut dyn FnMut(&mut Self, i64) -> f64| -> Terms {
            (0..=degree as i64)
                .map(|k| [term(self, k), if is_complex { term(self, k) } else { 0.0 }])
                .collect()
        };
        match family {
            Uniform => each(&mut |draw, _| draw.uniform()),
            SmallIntegers => each(&mut |draw, _| draw.small(2)),
            EvenOrOdd => each(&mut |draw, k| draw.uniform() * ((k + degree as i64 + 1) % 2) as f64),
            Graded => {
                let reach = self.one_of(&[8, 30, 100, 1070]);
                let terms = self.terms(Uniform, degree, is_complex);
                terms
                    .iter()
                    .map(|term| term.map(|part| scaled(part, self.between(-reach, reach.min(1020)))))
                    .collect()
            }
            Scaled => {
                let (first, reach) =
                    (self.one_of(&[-1060, -1000, -70, 0, 60, 1000]), self.one_of(&[20, 150, 2000]));
                let (last, inner) = (
                    (first + self.between(-reach, reach)).clamp(-1070, 1000),
                    self.one_of(&[Uniform, Textbook]),
                );
                let step = (last - first) / degree as i64;
                let terms = self.terms(inner, degree, is_complex);
                terms
                    .iter()
                    .zip(0..)
                    .map(|(term, k)| term.map(|part| scaled(part, first + step * k)))
                    .collect()
            }
            Textbook => {
                let (mut all, mut factor) =
                    (vec![[self.one_of(&[1.0, -3.0, 0.25]), self.small(1) * im]], vec![]);
                while all.len() <= degree {
                    if factor.is_empty() || all.len() + factor.len() > degree + 2 || self.between(0, 2) > 0 {
                        factor = vec![
                            [self.small(4), self.small(1) * im],
                            [self.one_of(&[1.0, 1.0, 2.0, 3.0]), 0.0],
                        ];
                        if all.len() < degree && self.between(0, 1) == 0 {
                            factor.insert(1, [self.small(1), 0.0]);
                        }
                    }
                    all = product(&all, &factor);
                }
                all
            }
            NearDouble if degree > 1 => {
                let root = [self.uniform(), self.uniform() * im];
                let gap = scaled(self.uniform(), -self.between(10, 60));
                let pair = product(&vec![root, [1.0, 0.0]], &[[root[0] + gap, root[1]], [1.0, 0.0]]);
                product(&self.terms(Uniform, degree - 2, is_complex), &pair)
            }
            HalfWay if degree > 1 => {
                // x^d - x^(d-1) = e has a root near 1 + e - (d - 1) e^2, and a further term moves it across 1 + e.
                let (mut terms, half) = (vec![[0.0; 2]; degree + 1], scaled(1.0, self.one_of(&[-53, -24])));
                (terms[degree][0], terms[degree - 1][0], terms[0][0]) =
                    (1.0, -1.0, -half * self.one_of(&[1.0, 3.0, 5.0]));
                if degree > 2 {
                    terms[1][0] =
                        -(terms[0][0].powi(2)) * (degree - 1) as f64 * (1.0 + scaled(self.small(8), -22));
                }
                terms
            }
            NearDouble | HalfWay => self.terms(Uniform, degree, is_complex),
        }
    }
}
