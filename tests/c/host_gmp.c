/* Numbers pass both ways between the library and the system's GMP, which keeps its own allocator. */
#include <isoroot_gmp.h>

#include "check.h"

static long allocations;

static void *counted(size_t size) {
  allocations++;
  return malloc(size);
}

int main(void) {
  mpz_t integers[3];
  mpq_t re[2], im[2], low, high;
  isoroot_poly *poly;
  isoroot_roots *roots;
  long before;
  mp_set_memory_functions(counted, NULL, NULL);
  mpz_inits(integers[0], integers[1], integers[2], NULL);
  mpq_inits(re[0], re[1], im[0], im[1], low, high, NULL);

  /* x^2 - 3^101 */
  mpz_ui_pow_ui(integers[0], 3, 101);
  mpz_neg(integers[0], integers[0]);
  mpz_set_ui(integers[2], 1);
  before = allocations;
  OK(isoroot_poly_from_mpz(integers[0], 3, &poly));
  OK(isoroot_real_roots(poly, NULL, &roots));
  CHECK(before > 0 && allocations == before);
  OK(isoroot_roots_get_mpq(roots, 0, ISOROOT_RE, low, high));
  CHECK(mpq_sgn(high) < 0);
  mpq_mul(low, low, low);
  mpq_mul(high, high, high);
  mpz_neg(integers[0], integers[0]);
  CHECK(mpq_cmp_z(high, integers[0]) < 0 && mpq_cmp_z(low, integers[0]) > 0);
  OK(isoroot_roots_get_mpq(roots, 0, ISOROOT_IM, low, high));
  CHECK(mpq_sgn(low) == 0 && mpq_sgn(high) == 0);
  FAILS(isoroot_roots_get_mpq(roots, 0, ISOROOT_RE, NULL, high), ISOROOT_ERROR_NULL, "null");
  isoroot_roots_free(roots);
  isoroot_poly_free(poly);

  mpq_set_str(re[0], "-1/100000000000000000000000", 10);
  mpq_set_si(re[1], 2, 3);
  mpq_set_si(im[0], -5, 7);
  OK(isoroot_poly_from_mpq(re[0], NULL, 2, &poly));
  CHECK(is_poly(poly, "2/3*x - 1/100000000000000000000000"));
  OK(isoroot_poly_from_mpq(re[0], im[0], 2, &poly));
  CHECK(is_poly(poly, "2/3*x + (-1/100000000000000000000000 - 5/7*i)"));
  FAILS(isoroot_poly_from_mpz(NULL, 3, &poly), ISOROOT_ERROR_NULL, "null");

  mpz_clears(integers[0], integers[1], integers[2], NULL);
  mpq_clears(re[0], re[1], im[0], im[1], low, high, NULL);
  return 0;
}
