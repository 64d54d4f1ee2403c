/*
 * RPOLY (TOMS 493) and CPOLY (TOMS 419) for FORTRAN 77 callers: the same arguments, answered by isoroot.
 * Coefficients run from the highest down. There is no limit of 100 or 49 on the degree.
 */
#include <isoroot.h>
#include <stdlib.h>

void rpoly_(const double *op, int *degree, double *zeror, double *zeroi, int *fail);
void cpoly_(const double *opr, const double *opi, const int *degree, double *zeror, double *zeroi, int *fail);

/* A zero leading coefficient fails, as in the originals. `im` is null for a real polynomial. */
static bool solve(const double *re, const double *im, int degree, double *zeror, double *zeroi) {
  size_t length = (size_t)degree + 1, count = 0;
  double *ascending = degree >= 0 ? malloc(2 * length * sizeof *ascending) : NULL;
  double *roots = ascending ? malloc(2 * length * sizeof *roots) : NULL;
  bool solved = false;
  if (roots) {
    for (size_t k = 0; k < length; k++) {
      ascending[2 * k] = re[length - 1 - k];
      ascending[2 * k + 1] = im ? im[length - 1 - k] : 0;
    }
    solved = isoroot_solve_complex(ascending, length, roots, roots + length, &count) == ISOROOT_OK && count + 1 == length;
  }
  for (size_t k = 0; solved && k < count; k++) {
    zeror[k] = roots[k];
    zeroi[k] = roots[length + k];
  }
  free(ascending);
  free(roots);
  return solved;
}

/* After a failure, DEGREE is the number of zeros found, which is none. */
void rpoly_(const double *op, int *degree, double *zeror, double *zeroi, int *fail) {
  *fail = !solve(op, NULL, *degree, zeror, zeroi);
  if (*fail) {
    *degree = 0;
  }
}

void cpoly_(const double *opr, const double *opi, const int *degree, double *zeror, double *zeroi, int *fail) {
  *fail = !solve(opr, opi, *degree, zeror, zeroi);
}
