/* GMP numbers in and out: the integer part of the square root of 100!, from x^2 - 100!. */
#include "require.h"

#include <isoroot_gmp.h>

int main(void) {
  mpz_t coefficients[3], whole;
  mpq_t low, high;
  isoroot_poly *poly;
  isoroot_options *options;
  isoroot_roots *roots;
  mpz_inits(coefficients[0], coefficients[1], coefficients[2], whole, NULL);
  mpq_inits(low, high, NULL);
  mpz_fac_ui(coefficients[0], 100);
  mpz_set_si(coefficients[2], -1);

  require(isoroot_poly_from_mpz(coefficients[0], 3, &poly));
  require(isoroot_options_new(&options));
  require(isoroot_options_set_width(options, "1e-10"));
  require(isoroot_real_roots(poly, options, &roots));
  require(isoroot_roots_get_mpq(roots, 1, ISOROOT_RE, low, high));
  mpz_set_q(whole, low);
  gmp_printf("%Zd\n", whole);

  isoroot_roots_free(roots);
  isoroot_options_free(options);
  isoroot_poly_free(poly);
  mpq_clears(low, high, NULL);
  mpz_clears(coefficients[0], coefficients[1], coefficients[2], whole, NULL);
  return 0;
}
