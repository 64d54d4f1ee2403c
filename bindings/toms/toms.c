/*
 * RPOLY (TOMS 493) and CPOLY (TOMS 419) for FORTRAN 77 callers: the same arguments, answered by isoroot.
 * Coefficients run from the highest down. There is no limit of 100 or 49 on the degree.
 */
#include <isoroot.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* An INTEGER or a LOGICAL, which have the same size. */
#ifdef ISOROOT_TOMS_I8
typedef int64_t word;
#else
typedef int32_t word;
#endif

/* The symbols that the Fortran compiler gives the routines. */
#ifndef ISOROOT_RPOLY
#define ISOROOT_RPOLY rpoly_
#define ISOROOT_CPOLY cpoly_
#endif

void ISOROOT_RPOLY(const double *op, word *degree, double *zeror, double *zeroi, word *fail);
void ISOROOT_CPOLY(const double *opr, const double *opi, const word *degree, double *zeror, double *zeroi, word *fail);

typedef struct {
  double re, im;
} zero;

/* By its bits, since comparisons may trap, or take a subnormal number for zero. */
static bool is_zero(double x) {
  uint64_t bits;
  memcpy(&bits, &x, sizeof bits);
  return bits << 1 == 0;
}

/* A factor that keeps the larger square in range where a long double is only a double, as on Apple's processors. */
static long double scale_for(const zero *a, const zero *b) {
  double parts[] = {a->re, a->im, b->re, b->im}, largest = 0;
  for (int k = 0; k < 4; k++) largest = fabs(parts[k]) > largest ? fabs(parts[k]) : largest;
  return largest > 0x1p500 ? 0x1p-600 : largest < 0x1p-500 ? 0x1p600 : 1;
}

static long double squared_modulus(const zero *z, long double scale) {
  long double re = z->re * scale, im = z->im * scale;
  return re * re + im * im;
}

static int compare(long double a, long double b) { return (a > b) - (a < b); }

static int by_modulus(const void *first, const void *second) {
  const zero *a = first, *b = second;
  long double scale = scale_for(a, b);
  int order = compare(squared_modulus(a, scale), squared_modulus(b, scale));
  if (order == 0) order = compare(a->re, b->re);
  return order != 0 ? order : compare(b->im, a->im);
}

/* Puts zeros in the originals' order. Of a conjugate pair only the upper one is sorted and the lower one follows
   it, which also keeps repeated pairs, and those of one modulus, together. */
static void arrange(zero *sorted, size_t count, bool paired, double *zeror, double *zeroi) {
  size_t kept = 0;
  for (size_t k = 0; k < count; k++) {
    if (!paired || !signbit(zeroi[k]) || is_zero(zeroi[k])) sorted[kept++] = (zero){zeror[k], zeroi[k]};
  }
  qsort(sorted, kept, sizeof *sorted, by_modulus);
  for (size_t k = 0; k < kept; k++) {
    *zeror++ = sorted[k].re;
    *zeroi++ = sorted[k].im;
    if (paired && !is_zero(sorted[k].im)) {
      *zeror++ = sorted[k].re;
      *zeroi++ = -sorted[k].im;
    }
  }
}

/* A zero leading coefficient fails, as in the originals. `im` is null for a real polynomial. */
static bool solve(const double *re, const double *im, word degree, double *zeror, double *zeroi) {
  if (degree < 0 || (is_zero(re[0]) && (!im || is_zero(im[0])))) return false;
  size_t length = (size_t)degree + 1, count = 0;
  /* It holds the coefficients, and then the zeros while they are sorted. */
  zero *work = calloc(length, sizeof *work);
  if (!work) return false;
  bool is_real = true;
  for (size_t k = 0; k < length; k++) {
    work[length - 1 - k] = (zero){re[k], im ? im[k] : 0};
    is_real = is_real && (!im || is_zero(im[k]));
  }
  bool solved = isoroot_solve_complex((const double *)work, length, zeror, zeroi, &count) == ISOROOT_OK;
  if (solved) arrange(work, count, is_real, zeror, zeroi);
  free(work);
  return solved;
}

/* After a failure, DEGREE is the number of zeros found, which is none. */
void ISOROOT_RPOLY(const double *op, word *degree, double *zeror, double *zeroi, word *fail) {
  *fail = !solve(op, NULL, *degree, zeror, zeroi);
  if (*fail) {
    *degree = 0;
  }
}

void ISOROOT_CPOLY(const double *opr, const double *opi, const word *degree, double *zeror, double *zeroi, word *fail) {
  *fail = !solve(opr, opi, *degree, zeror, zeroi);
}
