/* Series, points, irrational coefficients and callbacks, good input and bad. */
#include <gmp.h>
#include <math.h>

#include "check.h"

static void series_and_points_are_converted(void) {
  const double weights[] = {0, 0, 1}, domain[] = {0, 2}, y[] = {-2, 2}, empty[] = {1, 1}, wild[] = {0, INFINITY};
  isoroot_reader *reader;
  isoroot_poly *poly;
  OK(isoroot_poly_from_basis(ISOROOT_BASIS_LEGENDRE, weights, 3, NULL, &poly));
  CHECK(is_poly(poly, "3/2*x^2 - 1/2"));
  OK(isoroot_poly_from_basis(ISOROOT_BASIS_CHEBYSHEV, weights, 3, domain, &poly));
  CHECK(is_poly(poly, "2*x^2 - 4*x + 1"));
  OK(isoroot_poly_from_points(domain, y, 2, &poly));
  CHECK(is_poly(poly, "2*x - 2"));
  FAILS(isoroot_poly_from_basis(7, weights, 3, NULL, &poly), ISOROOT_ERROR_ARGUMENT, "isoroot_basis");
  FAILS(isoroot_poly_from_basis(1, weights, 3, empty, &poly), ISOROOT_ERROR_ARGUMENT, "are equal");
  FAILS(isoroot_poly_from_basis(1, weights, 3, wild, &poly), ISOROOT_ERROR_NOT_FINITE, "domain");
  FAILS(isoroot_poly_from_basis(5, NULL, 0, NULL, &poly), ISOROOT_ERROR_ZERO_POLYNOMIAL, "zero");
  FAILS(isoroot_poly_from_points(empty, y, 2, &poly), ISOROOT_ERROR_ARGUMENT, "same x");
  FAILS(isoroot_poly_from_points(NULL, NULL, 0, &poly), ISOROOT_ERROR_ARGUMENT, "no points");

  OK(isoroot_reader_new(&reader));
  OK(isoroot_reader_set_points(reader, 1));
  OK(isoroot_reader_read(reader, "0 1\n1/3 0", 9, NULL, NULL, &poly));
  CHECK(is_poly(poly, "-3*x + 1"));
  OK(isoroot_reader_set_points(reader, 0));
  OK(isoroot_reader_set_format(reader, ISOROOT_FORMAT_DESCENDING));
  OK(isoroot_reader_set_basis(reader, ISOROOT_BASIS_BERNSTEIN));
  OK(isoroot_reader_set_domain(reader, "0", "1/3"));
  OK(isoroot_reader_read(reader, "1 0", 3, NULL, NULL, &poly));
  CHECK(is_poly(poly, "3*x"));
  FAILS(isoroot_reader_set_domain(reader, "0", NULL), ISOROOT_ERROR_NULL, "high");
  isoroot_reader_free(reader);
}

/* x^2 - sqrt(n), for the n that data points to. */
static int with_square_root(void *data, size_t exponent, uint32_t bits, char *text, size_t size) {
  mpz_t scaled;
  if (exponent > 0) return snprintf(text, size, "%d", exponent == 2) < 0;
  if (*(unsigned *)data == 0) return 1;
  mpz_init_set_ui(scaled, *(unsigned *)data);
  mpz_mul_2exp(scaled, scaled, 2 * bits);
  mpz_sqrt(scaled, scaled);
  gmp_snprintf(text, size, "-(%Zd + [0, 1]) / 2^%u", scaled, bits);
  mpz_clear(scaled);
  return 0;
}

static void a_callback_gives_any_number_of_digits(void) {
  unsigned two = 2, none = 0;
  isoroot_poly *polys[2];
  char *digits[2];
  OK(isoroot_poly_from_callback(with_square_root, &two, 3, NULL, &polys[0]));
  polys[1] = parsed("x^4 - 2");
  for (int k = 0; k < 2; k++) {
    isoroot_roots *roots;
    OK(isoroot_real_roots(polys[k], NULL, &roots));
    isoroot_poly_free(polys[k]);
    OK(isoroot_roots_get_decimal(roots, 1, ISOROOT_RE, 500, &digits[k]));
    isoroot_roots_free(roots);
  }
  CHECK(is_text(digits[0], digits[1]));
  isoroot_string_free(digits[1]);
  FAILS(isoroot_poly_from_callback(with_square_root, &none, 3, NULL, polys), ISOROOT_ERROR_CANCELLED, "coefficient 0");
  FAILS(isoroot_poly_from_callback(NULL, &two, 3, NULL, polys), ISOROOT_ERROR_NULL, "coefficients");
}

static void what_is_undecided_has_an_enclosure(void) {
  isoroot_poly *poly = parsed("x^2 - 2*pi*x + pi^2");
  isoroot_options *options;
  isoroot_region *disk;
  isoroot_roots *roots;
  size_t count, least[6], most[6];
  double low, high;
  char *first, *second;
  OK(isoroot_options_new(&options));
  FAILS(isoroot_options_set_precision_cap(options, 0), ISOROOT_ERROR_ARGUMENT, "at least");
  OK(isoroot_options_set_precision_cap(options, 200));
  OK(isoroot_complex_roots(poly, options, &roots));
  OK(isoroot_roots_get_undecided_count(roots, &count));
  OK(isoroot_roots_get_undecided_bounds(roots, 0, ISOROOT_RE, &low, &high));
  OK(isoroot_roots_get_undecided_ends(roots, 0, ISOROOT_IM, &first, &second));
  OK(isoroot_roots_get_undecided_multiplicity(roots, 0, least, most));
  CHECK(count_of(roots) == 0 && count == 1 && low == 4 * atan(1) && high == nextafter(low, 4));
  CHECK(least[0] == 2 && most[0] == 2 && first[0] == '-' && is_text(second, first + 1));
  isoroot_string_free(first);

  OK(isoroot_region_new_disk("3", "0", "1", &disk));
  FAILS(isoroot_count_in(poly, disk, options, least, most), ISOROOT_ERROR_UNDECIDED, "distinct");
  OK(isoroot_count_bounds_in(poly, disk, options, least, most));
  CHECK(least[ISOROOT_INSIDE] == 1 && most[ISOROOT_INSIDE] == 2 && least[3 + ISOROOT_INSIDE] == 2);
  isoroot_region_free(disk);
  isoroot_roots_free(roots);
  isoroot_options_free(options);
  isoroot_poly_free(poly);
}

int main(void) {
  series_and_points_are_converted();
  a_callback_gives_any_number_of_digits();
  what_is_undecided_has_an_enclosure();
  return 0;
}
