/* Solves p = 0, q1 > 0, q2 > 0 exactly. q2 vanishes at a root of p, which no numerical test could tell. */
#include "require.h"

int main(void) {
  const char *conditions[] = {"x + 2", "x^2 - 2"};
  isoroot_poly *p, *q[2];
  isoroot_roots *roots;
  size_t count;
  require(isoroot_poly_parse("(x^2 - 2)(x^3 - 7x + 7)", &p));
  for (int j = 0; j < 2; j++) {
    require(isoroot_poly_parse(conditions[j], &q[j]));
  }
  require(isoroot_real_roots(p, NULL, &roots));
  require(isoroot_roots_get_count(roots, &count));
  for (size_t k = 0; k < count; k++) {
    int sign = 1;
    double re, im;
    for (int j = 0; j < 2 && sign > 0; j++) {
      require(isoroot_roots_get_sign_of(roots, k, q[j], &sign));
    }
    if (sign > 0) {
      require(isoroot_roots_get_double(roots, k, &re, &im));
      printf("x = %.12f\n", re);
    }
  }
  isoroot_roots_free(roots);
  isoroot_poly_free(p);
  isoroot_poly_free(q[0]);
  isoroot_poly_free(q[1]);
  return 0;
}
