/* All roots of x^5 - x - 1, each the double nearest to the truth. */
#include <isoroot.h>
#include <stdio.h>

int main(void) {
  const double coefficients[] = {-1, -1, 0, 0, 0, 1}; /* from the constant term up */
  double re[5], im[5];
  size_t count;
  if (isoroot_solve(coefficients, 6, re, im, &count) != ISOROOT_OK) {
    fprintf(stderr, "%s\n", isoroot_last_error());
    return 1;
  }
  for (size_t k = 0; k < count; k++) {
    printf("%.17g %+.17gi\n", re[k], im[k]);
  }
  return 0;
}
