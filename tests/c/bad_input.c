/* Bad input gives a status and a message that names the cause, and leaves results alone. */
#include <math.h>

#include "check.h"

#define NULL_FAILS(call, name) FAILS(call, ISOROOT_ERROR_NULL, name " is null")

static isoroot_poly *poly, *no_poly;
static isoroot_roots *roots, *no_roots;
static isoroot_region *region, *no_region;
static isoroot_options *options;
static char *text, *other;
static size_t size, sizes[3];
static double re[3], im[3];
static const double doubles[] = {1, 2, 3, 4, 5, 6};

static void making_polynomials(void) {
  const double not_a_number[] = {1, NAN}, zeros[] = {0, -0.0};
  const char *strings[] = {"1", "2x"}, *holes[] = {"1", NULL};
  const size_t exponents[] = {1000001};
  const uint64_t one = 1, *limbs[] = {&one, &one, &one, &one};
  const ptrdiff_t over_zero[] = {1, 0, 0, 1};
  NULL_FAILS(isoroot_poly_parse(NULL, &no_poly), "text");
  NULL_FAILS(isoroot_poly_parse("x", NULL), "out");
  NULL_FAILS(isoroot_poly_read(NULL, 1, 0, NULL, &no_poly), "bytes");
  NULL_FAILS(isoroot_poly_from_int64(NULL, 2, &no_poly), "coefficients");
  NULL_FAILS(isoroot_poly_from_double(NULL, 2, &no_poly), "coefficients");
  NULL_FAILS(isoroot_poly_from_complex(NULL, 2, &no_poly), "coefficients");
  NULL_FAILS(isoroot_poly_from_strings(holes, 2, &no_poly), "coefficient 1");
  NULL_FAILS(isoroot_poly_from_terms(NULL, strings, 1, &no_poly), "exponents");
  NULL_FAILS(isoroot_poly_from_limbs(limbs, NULL, 1, &no_poly), "sizes");
  FAILS(isoroot_poly_parse("x^2 +\n * 3", &no_poly), ISOROOT_ERROR_SYNTAX, "line 2, column 2");
  FAILS(isoroot_poly_parse("x\xff", &no_poly), ISOROOT_ERROR_SYNTAX, "not UTF-8 from byte 2");
  FAILS(isoroot_poly_parse("x - x", &no_poly), ISOROOT_ERROR_ZERO_POLYNOMIAL, "zero");
  FAILS(isoroot_poly_read("x", 1, 3, NULL, &no_poly), ISOROOT_ERROR_ARGUMENT, "isoroot_format");
  FAILS(isoroot_poly_from_double(zeros, 2, &no_poly), ISOROOT_ERROR_ZERO_POLYNOMIAL, "zero");
  FAILS(isoroot_poly_from_double(not_a_number, 2, &no_poly), ISOROOT_ERROR_NOT_FINITE, "coefficient 1 is NaN");
  FAILS(isoroot_poly_from_double(doubles, SIZE_MAX, &no_poly), ISOROOT_ERROR_LIMIT, "degree");
  FAILS(isoroot_poly_from_strings(strings, 2, &no_poly), ISOROOT_ERROR_SYNTAX, "coefficient 1: line 1, column 2");
  FAILS(isoroot_poly_from_terms(exponents, strings, 1, &no_poly), ISOROOT_ERROR_LIMIT, "degree");
  FAILS(isoroot_poly_from_limbs(limbs, over_zero, 1, &no_poly), ISOROOT_ERROR_ARGUMENT, "zero denominator");
}

static void asking_polynomials(void) {
  isoroot_poly *gaussian = parsed("x - i");
  int sign;
  NULL_FAILS(isoroot_poly_get_degree(NULL, &size), "poly");
  NULL_FAILS(isoroot_poly_to_string(poly, NULL), "out");
  NULL_FAILS(isoroot_poly_get_coefficient(poly, 0, &text, NULL), "im");
  NULL_FAILS(isoroot_poly_evaluate(poly, NULL, &text, &other), "x");
  NULL_FAILS(isoroot_poly_get_root_bounds(NULL, &text, &other), "poly");
  NULL_FAILS(isoroot_poly_factor_square_free(poly, NULL, NULL, sizes, &size), "factors");
  FAILS(isoroot_poly_get_sign(poly, "1/0", &sign), ISOROOT_ERROR_SYNTAX, "division by zero");
  FAILS(isoroot_poly_get_sign(gaussian, "1", &sign), ISOROOT_ERROR_ARGUMENT, "needs real coefficients");
  isoroot_poly_free(gaussian);
}

static void setting_options_and_regions(void) {
  NULL_FAILS(isoroot_options_new(NULL), "out");
  NULL_FAILS(isoroot_options_set_bits(NULL, 1), "options");
  NULL_FAILS(isoroot_options_set_memory_limit(NULL, 1), "options");
  FAILS(isoroot_options_set_bits(options, UINT32_MAX), ISOROOT_ERROR_LIMIT, "precision");
  FAILS(isoroot_options_set_width(options, "-1"), ISOROOT_ERROR_ARGUMENT, "positive");
  FAILS(isoroot_options_set_threads(options, UINT32_MAX), ISOROOT_ERROR_ARGUMENT, "threads");
  FAILS(isoroot_options_set_timeout(options, NAN), ISOROOT_ERROR_ARGUMENT, "NaN");
  NULL_FAILS(isoroot_region_new_interval("0", NULL, &no_region), "high");
  FAILS(isoroot_region_new_interval("2", "1", &no_region), ISOROOT_ERROR_ARGUMENT, "reversed");
  FAILS(isoroot_region_new_rectangle("0", "1", "nan", "1", &no_region), ISOROOT_ERROR_NOT_FINITE, "im_low");
}

static void solving(void) {
  isoroot_status status;
  NULL_FAILS(isoroot_real_roots(NULL, NULL, &no_roots), "poly");
  NULL_FAILS(isoroot_complex_roots(poly, NULL, NULL), "out");
  NULL_FAILS(isoroot_real_roots_in(poly, NULL, NULL, &no_roots), "region");
  NULL_FAILS(isoroot_complex_roots_in(NULL, region, NULL, &no_roots), "poly");
  NULL_FAILS(isoroot_count_real(poly, NULL, NULL), "distinct");
  NULL_FAILS(isoroot_count_in(poly, region, NULL, sizes, NULL), "with_multiplicity");
  NULL_FAILS(isoroot_solve(doubles, 3, re, NULL, &size), "im");
  NULL_FAILS(isoroot_solve_complex(doubles, 3, re, im, NULL), "count");
  NULL_FAILS(isoroot_solve_batch(doubles, 3, 1, NULL, re, im, &size, NULL), "statuses");
  FAILS(isoroot_solve_batch(doubles, 1, 1, NULL, re, im, &size, &status), ISOROOT_ERROR_ARGUMENT, "at least 2");
  FAILS(isoroot_solve_batch(doubles, 3, SIZE_MAX, NULL, re, im, &size, &status), ISOROOT_ERROR_ARGUMENT, "elements");
  FAILS(isoroot_poly_refine(poly, region, NULL, &no_roots), ISOROOT_ERROR_NOT_ISOLATING, "holds 0");
}

static void reading_roots(void) {
  bool answer;
  ptrdiff_t four[4];
  NULL_FAILS(isoroot_roots_get_count(NULL, &size), "roots");
  NULL_FAILS(isoroot_roots_is_exact(roots, 0, NULL), "is_exact");
  NULL_FAILS(isoroot_roots_get_limbs(roots, 0, ISOROOT_RE, NULL, four), "limbs");
  NULL_FAILS(isoroot_roots_to_json(NULL, &text), "roots");
  NULL_FAILS(isoroot_roots_refine_all(NULL, NULL), "roots");
  FAILS(isoroot_roots_get_multiplicity(roots, 2, &size), ISOROOT_ERROR_INDEX, "index 2");
  FAILS(isoroot_roots_is_real(roots, SIZE_MAX, &answer), ISOROOT_ERROR_INDEX, "there are 2 roots");
  FAILS(isoroot_roots_refine(roots, 2, NULL), ISOROOT_ERROR_INDEX, "index 2");
  FAILS(isoroot_roots_get_ends(roots, 0, 2, &text, &other), ISOROOT_ERROR_ARGUMENT, "isoroot_part");
  FAILS(isoroot_roots_get_bounds(roots, 0, -1, re, im), ISOROOT_ERROR_ARGUMENT, "isoroot_part");
  FAILS(isoroot_roots_get_decimal(roots, 0, ISOROOT_RE, 0, &text), ISOROOT_ERROR_ARGUMENT, "digits");
  FAILS(isoroot_roots_get_decimal(roots, 0, ISOROOT_RE, SIZE_MAX, &text), ISOROOT_ERROR_LIMIT, "precision");
  FAILS(isoroot_roots_get_double(roots, 0, re, im), ISOROOT_ERROR_RANGE, "too large");
}

int main(void) {
  poly = parsed("x^2 - 2e700");
  OK(isoroot_real_roots(poly, NULL, &roots));
  OK(isoroot_options_new(&options));
  OK(isoroot_region_new_interval("0", "1", &region));
  making_polynomials();
  asking_polynomials();
  setting_options_and_regions();
  solving();
  reading_roots();
  CHECK(!no_poly && !no_roots && !no_region && !text && !other && size == 0 && sizes[0] == 0 && re[0] == 0);

  isoroot_poly_free(poly);
  isoroot_roots_free(roots);
  isoroot_options_free(options);
  isoroot_region_free(region);
  isoroot_poly_free(NULL);
  isoroot_roots_free(NULL);
  isoroot_options_free(NULL);
  isoroot_region_free(NULL);
  isoroot_string_free(NULL);
  isoroot_limbs_free(NULL);
  return 0;
}
