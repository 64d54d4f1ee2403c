/* libsac1 on the tables of the reports of 1970 and 1973, and ANALR beside isoroot_real_roots. */
#define _POSIX_C_SOURCE 200809L
#include <isoroot.h>
#include <sac1.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define AT(value) (&(sac1_int){value})

enum { REPEATS = 25, DEGREE = 500, UNIT = 20, LETTER_T = 'T', CODE_OF_X = 33 };

static sac1_int pair(sac1_int first, sac1_int second) { return pfl_(&first, AT(pfl_(&second, AT(0)))); }

static sac1_int integer(sac1_int n) { return n == 0 ? 0 : pfa_(&n, AT(0)); }

static sac1_int constant(sac1_int n) { return pisum_(AT(0), AT(prosym_(AT(integer(CODE_OF_X)))), AT(integer(n))); }

static sac1_int linear(sac1_int n) { return pmlmp_(AT(constant(1)), AT(integer(n))); }

static sac1_int chebyshev(int degree) {
  sac1_int before = constant(1), poly = linear(0), twice_x = psum_(&poly, &poly);
  for (int k = 1; k < degree; k++) {
    sac1_int next = pdif_(AT(pprod_(&twice_x, &poly)), &before);
    before = poly;
    poly = next;
  }
  return poly;
}

static sac1_int legendre(sac1_int degree) {
  sac1_int poly = ppower_(AT(pprod_(AT(linear(1)), AT(linear(-1)))), &degree);
  for (int k = 0; k < degree; k++) {
    poly = pderiv_(&poly, AT(pvbl_(&poly)));
  }
  return ppp_(&poly);
}

/* The sum of x^j. */
static sac1_int geometric(sac1_int degree) {
  return pq_(AT(pdif_(AT(paltex_(AT(constant(1)), AT(degree + 1))), AT(constant(1)))), AT(linear(-1)));
}

/* The sum of (z + i)^j. */
static sac1_int moved_geometric(sac1_int degree) { return gpdtr_(AT(pair(geometric(degree), 0)), AT(0), AT(integer(1))); }

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static double least(double a, double b) { return a < b ? a : b; }

static double seconds(sac1_int (*routine)(sac1_int *, sac1_int *), sac1_int poly, sac1_int epsilon) {
  double best = 1e300;
  for (int repeat = 0; repeat < REPEATS; repeat++) {
    double start = now();
    sac1_int found = routine(&poly, &epsilon);
    best = least(best, now() - start);
    if (length_(&found) != (routine == gprir_ ? gpdeg_ : pdeg_)(&poly)) {
      exit(1);
    }
    erase_(&found);
  }
  return best;
}

/* The polynomial goes over as text, through the file T. */
static double seconds_of_isoroot(sac1_int given) {
  static char text[1 << 20];
  ofile_(AT(UNIT), AT(LETTER_T));
  pwrite_(AT(UNIT), &given);
  ifile_(AT(UNIT), AT(LETTER_T));
  FILE *file = fopen("T", "r");
  isoroot_poly *poly;
  isoroot_options *options;
  if (!file || !fread(text, 1, sizeof text - 1, file) || isoroot_poly_parse(text, &poly) ||
      isoroot_options_new(&options) || isoroot_options_set_width(options, "1e-15")) {
    exit(1);
  }
  double best = 1e300;
  for (int repeat = 0; repeat < REPEATS; repeat++) {
    isoroot_roots *roots;
    double start = now();
    if (isoroot_real_roots(poly, options, &roots)) {
      exit(1);
    }
    best = least(best, now() - start);
    isoroot_roots_free(roots);
  }
  return best;
}

static void row(const char *call, const char *then, double today) { printf("| %s | %s | %.3f |\n", call, then, 1e3 * today); }

int main(void) {
  begin_(AT(0), AT(10000));
  tr3_.beta = 1000000000;
  sac1_int fine = rprod_(AT(rnum_(AT(1), AT(1000000))), AT(rnum_(AT(1), AT(1000000000)))), coarse = rnum_(AT(1), AT(100));
  puts("| Call | In the report, s | Here, ms |\n| --- | ---: | ---: |");
  row("ANALR, Chebyshev 10, to 10^-15", "19.7", seconds(analr_, chebyshev(10), fine));
  row("ANALR, Chebyshev 25, to 10^-15", "171", seconds(analr_, chebyshev(25), fine));
  row("CANALR, Chebyshev 20, to 10^-15", "228", seconds(canalr_, chebyshev(20), fine));
  row("ANALR, Legendre 10, to 10^-15", "19.7", seconds(analr_, legendre(10), fine));
  row("GPRIR, Σ (z + i)^j to degree 12, isolating", "643", seconds(gprir_, moved_geometric(12), 0));
  row("GPRIR, the same to degree 6, to 0.01", "363", seconds(gprir_, moved_geometric(6), coarse));
  row("PRIR, Σ x^j to degree 12, isolating", "220", seconds(prir_, geometric(12), 0));
  row("PRIR, the same to degree 6, to 0.01", "181", seconds(prir_, geometric(6), coarse));

  sac1_int large = chebyshev(DEGREE);
  double old = seconds(analr_, large, fine), modern = seconds_of_isoroot(large);
  printf("\nChebyshev %d to 10^-15: ANALR %.2f ms, isoroot_real_roots %.2f ms, ratio %.2f\n", DEGREE, 1e3 * old, 1e3 * modern, old / modern);
  return 0;
}
