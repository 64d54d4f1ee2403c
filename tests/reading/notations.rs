//! Polynomials as they are pasted from other programs.

use isoroot::{ErrorKind, Format, Options, Polynomial, Rational, Reader};

use crate::{all_read_as, all_refused, read};

const QUADRATIC: &str = "x^2 - 5*x + 6";

fn read_with(reader: &Reader, text: &str) -> Result<String, String> {
    reader
        .read(text.as_bytes(), &Options::new())
        .map(|(poly, _)| poly.to_string())
        .map_err(|error| error.to_string())
}

#[test]
fn expressions_with_names_and_in_calls() {
    all_read_as(
        Format::Auto,
        QUADRATIC,
        &[
            "p = x^2 - 5x + 6",
            "f(x) = x^2-5*x+6;",
            "p := x^2-5*x+6:",
            "p <- function(x) x^2 - 5*x + 6",
            "f = @(x) x.^2 - 5.*x + 6;",
            "f = lambda t: t**2 - 5*t + 6",
            "f[x_] := 6 - 5 x + x^2",
            "y = x^2 - 5x + 6 = 0",
            "6 - 5 #1 + #1^2 &",
            "Root[6 - 5*#1 + #1^2 & , 1, 0]",
            "(#^2 - 5 # + 6 &)",
            "x -> x^2-5*x+6",
            "solve(x^2-5*x+6 == 0, x)",
            "RootOf(_Z^2-5*_Z+6, index = 1)",
            "6.0 - 5.0·x + 1.0·x²",
            "'x^2-5*x+6'",
            "sage: p\nx^2 - 5*x + 6",
            "(%i1) expand(p);\n(%o1) x^2-5*x+6",
            "p: x^2-5*x+6;",
            "x^2 = 5x - 6",
            "f^2 - 5.0f + 6",
            "c(c-5)+6",
            "ans =\n\nx^2 - 5*x + 6",
        ],
    );
}

#[test]
fn latex() {
    all_read_as(
        Format::Auto,
        QUADRATIC,
        &[
            "$x^{2} - 5x + 6$",
            "$$p(x) = x^{2} - \\frac{10}{2} \\cdot x + \\left(2 \\times 3\\right).$$",
            "\\[ \\lambda^2-5\\,\\lambda+6=0, \\]",
            "\\begin{align*}\nP_{2}(x) &= x^2 - 5x \\\\\n &+ 6\n\\end{align*}",
        ],
    );
}

#[test]
fn expressions_from_sessions() {
    all_read_as(
        Format::Auto,
        QUADRATIC,
        &[
            "```python\nx**2 - 5*x + 6\n```",
            "`x^2-5x+6`",
            "Here it is:\n```\nx^2-5x+6\n```\nThanks",
            "   2\n1 x - 5 x + 6",
            "2\n1 x - 5 x + 6\n",
            ">>> print(p)\n   2\n1 x - 5 x + 6\n>>> ",
            " 2          \nx  - 5⋅x + 6",
            "> p := x^2-5*x+6;\n                 2\n           p := x  - 5 x + 6\n",
            "? (x-2)*(x-3)\n%1 = x^2 - 5*x + 6",
            "%12 = x^2 - 5*x + 6",
            "In[1]:= Expand[(x-2)(x-3)]\n\nOut[1]= 6 - 5 x + x^2",
            "julia> Polynomial([6,-5,1])\nPolynomial(6 - 5*x + x^2)",
            "Polynomial(6//1 - 5//1*x + x^2)",
        ],
    );
}

#[test]
fn expressions_from_programs() {
    all_read_as(
        Format::Auto,
        QUADRATIC,
        &[
            "x**2 - 5.0_wp*x & ! linear\n  & + 6.0_wp",
            "x.^2 - 5*x ...\n + 6 % the constant",
            "x*x - 5.0f*x + 6.0f; // in C",
            "pow(x, 2) - 5*x /* linear */ + 6",
            "x^2 - 5 x (* linear *) + 6",
            "double y = x*x - 5*x + 6;",
        ],
    );
}

#[test]
fn calls_that_state_the_order() {
    all_read_as(
        Format::Auto,
        QUADRATIC,
        &[
            "poly1d([ 1., -5.,  6.])",
            "np.poly1d([1, -5, 6], variable='z')",
            "p = numpy.poly1d(np.array([1, -5, 6]))",
            "np.roots([1,-5,6])",
            "Polynomial([ 6., -5.,  1.], domain=[-1.,  1.], window=[-1.,  1.], symbol='x')",
            "Polynomial([ 6., -5.,  1.], domain=[-1,  1], window=[-1,  1])",
            "np.polynomial.Polynomial((6,-5,1))",
            "polyroot(c(6,-5,1))",
            "Pol([1,-5,6])",
            "Polrev([6,-5,1], 'x)",
            "Poly([1,-5,6], x)",
            "Polynomial{Int64}([6,-5,1], :x)",
            "poly2sym([1 -5 6])",
        ],
    );
}

#[test]
fn tables_with_powers() {
    all_read_as(
        Format::Auto,
        QUADRATIC,
        &[
            "power,coefficient\n0,6\n1,-5\n2,1",
            "coefficient;exponent\n1;2\n6;0\n-5,0;1",
            "| power | coefficient |\n|---|---:|\n| 2 | 1 |\n| 1 | -5 |\n| 0 | 6 |",
            "   power  coefficient\n0      0          6.0\n1      1         -5.0\n2      2          1.0",
            ",power,coef\n0,0,6\n1,1,-5\n2,2,1",
            "\"\",\"power\",\"coef\"\n\"1\",0,6\n\"2\",1,-5\n\"3\",2,1",
            "# power coefficient\n0 6\n1 -5\n2 1",
            "power,0,1,2\ncoefficient,6,-5,1",
            "x^2,1\nx,-5\n1,6",
            "Fit of run 7\nExported 2024-01-05\n\nPower,Coefficient,Note\n-,m/s,\n0,6,\"first, constant\"\n1,-5,\n2,1,leading",
            "sep=;\npower;coefficient\n0;6,0\n1;-5\n2;1",
            "degree\tvalue\n0\t6\n1\t-5\n2\t1\n",
        ],
    );
}

#[test]
fn lists_from_python() {
    all_read_as(
        Format::Descending,
        QUADRATIC,
        &[
            "np.array([1., -5., 6.])",
            "array([ 1, -5,  6], dtype=int32)",
            "[ 1. -5.  6.]",
            "[np.float64(1.0), np.float64(-5.0), np.float64(6.0)]",
            "[Fraction(1, 1), Fraction(-10, 2), Decimal('6.0')]",
            "[mpf('1.0'), mpf('-5.0'), mpc(real='6.0', imag='0.0')]",
            ">>> import numpy as np\n>>> p = np.array([1,\n...     -5, 6])",
            ">>> p\narray([ 1, -5,\n        6])",
            "In [3]: c\nOut[3]: [1, -5, 6]",
        ],
    );
}

#[test]
fn lists_from_r() {
    all_read_as(
        Format::Descending,
        QUADRATIC,
        &[
            "c(1, -5, 6)",
            "p <- c(1L, -5L, 6L)",
            "> p <- c(1, -5,\n+ 6)",
            "> p\n[1]  1 -5  6",
            "[1]  1 -5\n[3]  6",
            "## [1]  1 -5  6",
            "#> [1]  1 -5  6",
            "[1] \"1\" \"-5\" \"6\"",
            "(Intercept)           x          x2 \n          1          -5           6 ",
        ],
    );
}

#[test]
fn lists_from_julia() {
    all_read_as(
        Format::Descending,
        QUADRATIC,
        &[
            "Complex{BigFloat}[1.0 + 0.0im, -5.0 + 0.0im, 6.0 - 0.0im]",
            "Float32[1.0f0, -5.0f0, 60.0f-1]",
            "Rational{Int64}[1//1, -5//1, 12//2]",
            "1//1\n-10//2\n6//1",
            "julia> c\n3-element Vector{Float64}:\n  1.0\n -5.0\n  6.0\n\njulia> ",
            "1×3 Matrix{Int64}:\n 1  -5  6",
        ],
    );
}

#[test]
fn lists_from_fortran() {
    all_read_as(
        Format::Descending,
        QUADRATIC,
        &[
            "(/ 1.0_wp, -5.0_wp, 6.0_wp /)",
            "[real(wp) :: 1, -5, 6]",
            "real(wp), parameter :: c(3) = [1.0_wp, & ! leading\n  -5.0_8, &\n & 6d0]",
            "real*8 :: c(0:2) = (/1.d0,-5.d0,6.d0/)",
            "      DATA C /1.0, -5.0, 1*6.0/",
            "[cmplx(1,0,wp), cmplx(-5, 0, kind=wp), real(6, wp)]",
        ],
    );
}

#[test]
fn lists_from_c() {
    all_read_as(
        Format::Descending,
        QUADRATIC,
        &[
            "static const double c[] = {1.0, -5.0f, 6.0L};",
            "std::vector<double> c{1, -5, 6};",
            "double c[3] = {\n 1, /* a */\n -5, // b\n 6u,\n};",
        ],
    );
}

#[test]
fn lists_from_matlab() {
    all_read_as(
        Format::Descending,
        QUADRATIC,
        &[
            "p = [1 -5 6];",
            "p = [1 -5 6]';",
            "p = [1; -5; 6]",
            ">> p = [1 -5 ...\n 6]",
            "p =\n\n     1    -5     6\n",
            ">> poly([2 3])\n\nans =\n\n   1.0e+03 *\n\n    0.0010   -0.0050    0.0060\n",
            "p =\n\n  Columns 1 through 2\n\n     1    -5\n\n  Column 3\n\n     6\n",
            " Columns 1 and 2:\n 1 -5\n Column 3:\n 6",
        ],
    );
}

#[test]
fn lists_from_algebra_systems() {
    all_read_as(
        Format::Descending,
        QUADRATIC,
        &[
            "{1, -5, 6}",
            "Out[2]= {1., -5.`20., 6.*^0}",
            "List[1, Rational[-10, 2], 6]",
            "%1 = [1, -5, 6]",
            "[1.0000 E0, -5, 6]",
            "p := [1, -5, 6]:",
            "Vector([1,-5,6])",
            "[1]+[-5,6]",
            "[[1,-5,6]]",
            "[[ 1.]\n [-5.]\n [ 6.]]",
        ],
    );
}

#[test]
fn lists_with_titles_labels_and_notes() {
    all_read_as(
        Format::Descending,
        QUADRATIC,
        &[
            "coefficients: 1 -5 6",
            "coefficients,1,-5,6",
            "a,b,c\n1,-5,6",
            "Report\nof the fit\ncoefficient\n(m/s)\n1\n-5\n6",
            "a2 = 1\na1 = -5\na0 = 6",
            "c[0] = 1;\nc[1] = -5;\nc[2] = 6;",
            "a,1\nb,-5\nc,6",
            "1 leading term\n-5\n6 the constant, from run 2",
            "1,leading\n-5,linear\n6,constant",
            "name,value\nalpha,1\nbeta,-5\ngamma,6",
            "index,coefficient\n1,1\n2,-5\n3,6",
            "degree 2\n1\n-5\n6",
            "n = 2\n1\n-5\n6",
            "Coefficients:\np = [1, -5, 6]",
            "     [,1]\n[1,]    1\n[2,]   -5\n[3,]    6",
            "poly1d([1,-5,6])",
            "x^2-5*x+6",
            "```\n1\n-5\n6\n```",
            "1, -5,\n6",
            "\"coefficients\": [1, -5, 6]",
            "coefficient,error\n1,0.1\n-5,0.2\n6,0.1",
            "1 # x^2\n-5 # x\n6 # 1",
        ],
    );
}

#[test]
fn complex_coefficients() {
    all_read_as(
        Format::Descending,
        "(1 + 2*i)*x + (3/2 - 1*i)",
        &[
            "re im\n1 2\n1.5 -1",
            "Real part,Imaginary part\n1,2\n1.5,-1",
            "im\tre\n2\t1\n-1\t1,5",
            "# re im\n1 2\n1.5 -1",
            "[1. +2.j 1.5-1.j]",
            "array([1. +2.j, 1.5-1.j])",
            "[1] 1.0+2i 1.5-1i",
            "{1 + 2 I, 3/2 - I}",
            "   1.0000 + 2.0000i   1.5000 - 1.0000i",
            "2-element Vector{ComplexF64}:\n 1.0 + 2.0im\n 1.5 - 1.0im",
            "[complex(1,2), complex(1.5,-1)]",
            "[1+2*%i, 3/2-%i]",
            "[1//1 + 2//1*im, 3//2 - 1//1*im]",
            "k re im\n0 1 2\n1 1.5 -1",
            "a 1 + 2i\nb 1.5 - 1i",
        ],
    );
}

#[test]
fn joined_and_repeated_lists() {
    all_read_as(
        Format::Ascending,
        "241/2*x^6 + 241/2*x^5 + 241/2*x^4 + 241/2*x^3 + 241/2*x^2 + 241/2*x - 500",
        &[
            "[-500]+[120.5]*6",
            "cf = [-500] + 6 * [120.5]",
            "np.array([-500] + [120.5]*(2*3))",
            "data c /-500, 6*120.5/",
        ],
    );
    all_read_as(
        Format::Descending,
        "x^4 - 1000",
        &["[1 zeros(1,3) -1000]", "c(1, rep(0, 3), -1e3)", "[1] + [0]*3 + [-1_000]"],
    );
}

#[test]
fn numbers_that_were_left_out_are_missed() {
    all_refused(
        Format::Descending,
        &[
            ("[0 1 2 ... 7 8 9]", "left out"),
            ("array([0, 1, 2, ...,\n 7, 8, 9])", "left out"),
            ("[0. 1. 2. ...\n 7. 8. 9.]", "left out"),
            ("1\n2\n...\n9", "left out"),
            ("100-element Vector{Int64}:\n 1\n ⋮\n 100", "left out"),
            ("1, 2, 3, ...", "left out"),
            ("0.333...\n1", "left out"),
            ("{1, 2, <<5>>, 3}", "left out"),
            ("[1] 1 2\n [ reached getOption(\"max.print\") ]", "left out"),
            ("3-element Vector{Int64}:\n 1\n 2", "does not fit"),
            ("[1] 1 2\n[4] 3", "does not fit"),
            ("Columns 8 through 9\n1 2", "does not fit"),
            ("re im\n1 2\n3", "cell is empty"),
            ("power,coefficient\n1,6\n0,", "cell is empty"),
            ("a[0] = 1\na[5] = 2", "labels that skip"),
            ("k,coefficient\n0,1\n5,2", "labels that skip"),
        ],
    );
}

#[test]
fn what_has_two_meanings_is_refused() {
    all_refused(
        Format::Descending,
        &[
            ("1 2\n3 4\n5 6", "--column"),
            ("0,6\n1,-5\n2,1", "--column"),
            ("0;6\n1;-5", "--column"),
            ("0\t6\n1\t-5", "--column"),
            ("[1 2; 3 4]", "--column"),
            ("2×2 Matrix{Int64}:\n 1 2\n 3 4", "--column"),
            ("a,b\n1,2.5\n3,4", "--column"),
            ("0 1 2 3\n1 5 6 7\n2 0 0 1", "--column"),
            ("[[1,2],[3,4]]", "within the list"),
            ("[1,2]+[3,4]", "in Python"),
            ("[1,2]*3", "in Python"),
            ("np.array([7//2, 1])", "in Python"),
            ("2*[1 2 3]", "arithmetic on lists"),
            ("5%\n3", "operator or a comment"),
            ("1 3! 2", "operator or a comment"),
            ("1#2\n3", "operator or a comment"),
            ("1.#INF\n2", "not a number"),
            ("NA\n1\n2", "not a number"),
            ("re,im", "not a number"),
            ("coefficient\n２\n1", "unexpected character"),
            ("1 3*0.0 2", "repeat count"),
            ("0.1234567-100\n1", "without its E"),
            ("1.000-2.000 3.000", "without its E"),
            ("2 pi\n1\n3", "part of a number"),
            ("a 1,5\nb 2,5", "part of a number"),
            ("a,1\nb,2\nTotal,3", "remove its row"),
            ("power,coefficient\n1,6\n1,-5", "repeats a power"),
            ("1.23&\n&45, 2", "splits a number"),
            (">>> a = [1,2]\n>>> b = [3,4]", "second statement"),
        ],
    );
    all_refused(
        Format::Auto,
        &[
            ("1 + 3 #1 + #1^5", "slot"),
            ("#1 + #2 &", "slot"),
            ("x + 3!", "operator or a comment"),
            ("x^2 % 2", "operator or a comment"),
            ("x//2", "operator or a comment"),
            ("2\\frac{1}{2}x", "added or multiplied"),
            ("x \\pm 1", "not supported"),
            ("\\sqrt23 x", "in brackets"),
            ("x^2 + 2u", "second variable"),
            ("y² = x^3 + 1", "second variable"),
            ("a x = x^2 - 1", "second variable"),
            ("Polynomial([1,2], [0, 5])", "changes what"),
            ("poly1d([1,2], True)", "changes what"),
            ("poly1d([1,2], r=True)", "changes what"),
            ("sin(x) = 0.5", "only a constant"),
            ("poly([1 2 3])", "coefficients of powers"),
            ("rev(c(1,2,3))", "not known"),
            ("x\0+1", "NUL"),
            ("x\0+\x001", "NUL"),
        ],
    );
}

#[test]
fn the_order_is_never_guessed_or_contradicted() {
    all_refused(
        Format::Auto,
        &[
            ("p = [1, 2]", "--ascending"),
            ("[-500]+[120.5]*6", "--ascending"),
            ("c(1,2,3)", "--ascending"),
            ("[1] 6 -5 1", "--ascending"),
            ("re im\n1 2\n3 4", "--ascending"),
            ("title\n-1\n-2", "--ascending"),
            ("Poly([1, 2])", "--ascending"),
            ("roots([1 2])", "--ascending"),
        ],
    );
    all_refused(
        Format::Descending,
        &[("Polynomial([1,2])", "contradicts"), ("power,coefficient\n0,6\n1,-5", "contradicts")],
    );
    all_refused(
        Format::Ascending,
        &[("poly1d([1,2])", "contradicts"), ("power,coefficient\n1,6\n0,-5", "contradicts")],
    );
}

#[test]
fn a_doubtful_reading_is_kept_with_a_warning() {
    let cases = [
        (
            Format::Descending,
            "1 2 3 4\n5 6 7 8",
            "x^7 + 2*x^6 + 3*x^5 + 4*x^4 + 5*x^3 + 6*x^2 + 7*x + 8",
            "wrapped",
        ),
        (Format::Descending, "1 // 2\n3", "x + 3", "a comment"),
        (Format::Descending, "1#first\n3", "x + 3", "a comment"),
        (Format::Descending, "1 2*3", "x + 6", "a product"),
        (Format::Descending, "[1, 2 3]", "x^2 + 2*x + 3", "no comma"),
        (Format::Descending, "Time: 12 seconds\n1\n3", "x + 3", "a title"),
        (Format::Descending, "a,1\nb,3", "x + 3", "a label"),
        (Format::Auto, "x^2 #+ 1", "x^2", "a comment"),
        (Format::Auto, "x - 2\nx - 3", "-x - 3", "no operator"),
        (Format::Auto, "x = 1 -3", "x + 2", "an equation"),
        (Format::Auto, ">>> p\nx + 3", "x + 3", "a command"),
    ];
    for (format, text, expected, words) in cases {
        let (poly, warnings) = Polynomial::read(text.as_bytes(), format).unwrap();
        assert_eq!(poly.to_string(), expected);
        assert!(warnings.len() == 1 && warnings[0].contains(words), "{text:?}: {warnings:?}");
    }
}

#[test]
fn a_name_that_is_the_variable_makes_an_equation() {
    all_read_as(Format::Auto, "x - 5", &["p = 5", "x = 2x - 5 - 2x + 10", "X = 5 + 0 x"]);
    all_read_as(Format::Auto, "x^2 - 4", &["x(x) = 4"]);
}

#[test]
fn strings_take_the_same_notations() {
    for text in ["f(x) = x.^2 - 5*x + 6", "poly1d([1, -5, 6])", "6 - 5 #1 + #1^2 &", "$x^{2} - 5x + 6$"] {
        assert_eq!(text.parse::<Polynomial>().unwrap().to_string(), QUADRATIC);
    }
}

#[test]
fn columns_are_chosen_by_heading_or_number() {
    let column =
        |name, text| read_with(Reader::new().set_format(Format::Descending).set_column(Some(name)), text);
    let table = "Two fits\nrun,Old fit,new\n7,1,2\n8,3,4";
    assert_eq!(column("old fit", table).unwrap(), "x + 3");
    assert_eq!(column("3", table).unwrap(), "2*x + 4");
    assert_eq!(column("2,new", table).unwrap(), "(1 + 2*i)*x + (3 + 4*i)");
    assert_eq!(column("2", "0 1.5\n1 2").unwrap(), "3/2*x + 2");
    assert_eq!(column("2", "[0 1; 1 2]").unwrap(), "x + 2");
    assert_eq!(column("b", "power a b\n5 1 2\n0 3 4").unwrap(), "2*x^5 + 4");
    assert!(column("4", table).unwrap_err().contains("from 1 to 3"));
    assert!(column("1", "x^2 - 2").is_err());
}

#[test]
fn doubles_are_those_of_a_program() {
    let check = |format, text: &str, expected: &[f64]| {
        let read = Reader::new().set_format(format).set_doubles(true).read(text.as_bytes(), &Options::new());
        assert_eq!(read.unwrap().0, Polynomial::from_f64(expected).unwrap(), "{text}");
    };
    check(Format::Auto, "x^2 - 0.2x + 0.01", &[0.01, -0.2, 1.0]);
    check(Format::Auto, "1/3 x^2 + (0.1 + 0.2) x + 10^-3", &[1e-3, 0.1 + 0.2, 1.0 / 3.0]);
    check(Format::Auto, "drq 0 1  1 3  1 10", &[1.0 / 3.0, 0.1]);
    check(Format::Ascending, "1.0e+03 *\n 0.0011 0.0007", &[1.1, 0.7]);
    let edges = [
        "9007199254740993",
        "-9007199254740995",
        "2.4703282292062328e-324",
        "2.4703282292062327e-324",
        "1e-400",
        "2.2250738585072011e-308",
        "1.7976931348623158e308",
        "1e23",
    ];
    check(Format::Ascending, &edges.join(" "), &edges.map(|edge| edge.parse().unwrap()));
    assert!(
        read_with(Reader::new().set_doubles(true), "x - 1.7976931348623159e308")
            .unwrap_err()
            .contains("too large")
    );
    let (square, _) = Reader::new().set_doubles(true).read(b"(x - 0.1)^2", &Options::new()).unwrap();
    assert_eq!(square.coefficient(0).0, Rational::from_f64(0.1).unwrap().square());
}

#[test]
fn repeats_meet_the_limits_before_they_are_made() {
    for text in [
        "[1]*10^12",
        "[1]*10**6 + [1]*10**6",
        "[1 zeros(1, 1e12)]",
        "[10^1000000]*100000",
        "power,coefficient\n1000001,1",
    ] {
        assert_eq!(read(text, Format::Ascending).unwrap_err().kind(), ErrorKind::Limit, "{text}");
    }
}

#[test]
fn vectors_of_pari_and_maple_and_fractions_without_braces() {
    all_read_as(Format::Descending, "x^2 - 2", &["[1, 0, -2]~", "<1, 0, -2>", "v := <1, 0, -2>;"]);
    all_read_as(Format::Auto, "1/2*x - 2/3", &["\\frac12 x - \\frac2{3}", "\\dfrac{x}2 - \\tfrac 2 3"]);
    all_refused(Format::Auto, &[("In [2]: p\nOut[2]: % none", "expected")]);
}
