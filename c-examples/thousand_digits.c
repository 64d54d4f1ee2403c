/* The real root of x^3 - x - 1, the plastic ratio, to 1,000 proven digits. */
#include <isoroot.h>
#include <stdio.h>

int main(void) {
  isoroot_poly *poly = NULL;
  isoroot_roots *roots = NULL;
  char *digits = NULL;
  int failed = isoroot_poly_parse("x^3 - x - 1", &poly) || isoroot_real_roots(poly, NULL, &roots) ||
               isoroot_roots_get_decimal(roots, 0, ISOROOT_RE, 1000, &digits);
  fprintf(failed ? stderr : stdout, "%s\n", failed ? isoroot_last_error() : digits);
  isoroot_string_free(digits);
  isoroot_roots_free(roots);
  isoroot_poly_free(poly);
  return failed;
}
