/* Each function of the C API on good input. */
#include <complex.h>
#include <math.h>

#include "check.h"

static void polynomials_are_made_in_every_way(void) {
  isoroot_poly *poly;
  char *warnings;
  const int64_t integers[] = {INT64_MIN, 0, 1, 0};
  const double doubles[] = {0.1, -2};
  const double complex complexes[] = {1.5 - 2 * I, I};
  const char *strings[] = {"1/3", "-2.5e1 + i"}, *file = "dri 0 2\n-2 0 1 99";
  const size_t exponents[] = {1000, 2};
  OK(isoroot_poly_from_int64(integers, 4, &poly));
  CHECK(is_poly(poly, "x^2 - 9223372036854775808"));
  OK(isoroot_poly_from_double(doubles, 2, &poly));
  CHECK(is_poly(poly, "-2*x + 3602879701896397/36028797018963968"));
  OK(isoroot_poly_from_complex((const double *)complexes, 2, &poly));
  CHECK(is_poly(poly, "(0 + 1*i)*x + (3/2 - 2*i)"));
  OK(isoroot_poly_from_strings(strings, 2, &poly));
  CHECK(is_poly(poly, "(-25 + 1*i)*x + 1/3"));
  OK(isoroot_poly_from_terms(exponents, strings, 2, &poly));
  CHECK(is_poly(poly, "1/3*x^1000 + (-25 + 1*i)*x^2"));
  OK(isoroot_poly_read(file, strlen(file), ISOROOT_FORMAT_AUTO, &warnings, &poly));
  CHECK(is_poly(poly, "x^2 - 2"));
  CHECK(is_text(warnings, "line 2, column 8: ignored 1 surplus number(s) after the coefficient of x^2"));
  OK(isoroot_poly_read("1, 0, -2", 8, ISOROOT_FORMAT_DESCENDING, NULL, &poly));
  CHECK(is_poly(poly, "x^2 - 2"));
}

static void polynomials_answer_exactly(void) {
  isoroot_poly *poly = parsed("(x - 1/2)^3 (x^2 + 9)"), *factors[5];
  size_t degree, multiplicities[5], count;
  char *first, *second;
  int sign;
  OK(isoroot_poly_get_degree(poly, &degree));
  CHECK(degree == 5);
  OK(isoroot_poly_get_coefficient(poly, 0, &first, &second));
  CHECK(is_text(first, "-9/8") && is_text(second, "0"));
  OK(isoroot_poly_evaluate(poly, "1/3", &first, &second));
  CHECK(is_text(first, "-41/972") && is_text(second, "0"));
  OK(isoroot_poly_get_sign(poly, "0.5 - 1e-100", &sign));
  CHECK(sign == -1);
  OK(isoroot_poly_get_root_bounds(poly, &first, &second));
  CHECK(is_text(first, "1/16") && is_text(second, "8"));
  OK(isoroot_poly_factor_square_free(poly, NULL, factors, multiplicities, &count));
  CHECK(count == 2 && multiplicities[0] == 1 && multiplicities[1] == 3);
  CHECK(is_poly(factors[0], "x^2 + 9") && is_poly(factors[1], "2*x - 1"));
  OK(isoroot_count_real(poly, NULL, &count));
  CHECK(count == 1);
  isoroot_poly_free(poly);
}

static void roots_are_read_and_refined(void) {
  isoroot_poly *poly = parsed("(x^2 - 2)^2 (3x - 1) (x^2 + x + 1)");
  isoroot_options *options;
  isoroot_roots *roots;
  size_t multiplicity;
  bool is_real, is_exact;
  double re, im, low, high;
  char *first, *second;
  OK(isoroot_options_new(&options));
  OK(isoroot_options_set_bits(options, 0));
  OK(isoroot_options_set_timeout(options, 1000));
  OK(isoroot_options_set_memory_limit(options, 1u << 30));
  OK(isoroot_complex_roots(poly, options, &roots));
  isoroot_poly_free(poly);
  CHECK(count_of(roots) == 5);
  OK(isoroot_roots_get_multiplicity(roots, 2, &multiplicity));
  OK(isoroot_roots_is_real(roots, 2, &is_real));
  OK(isoroot_roots_is_exact(roots, 2, &is_exact));
  CHECK(multiplicity == 2 && is_real && !is_exact);
  OK(isoroot_roots_get_double(roots, 3, &re, &im));
  CHECK(re == -0.5 && im == -sqrt(0.75));
  OK(isoroot_roots_get_decimal(roots, 0, ISOROOT_RE, 30, &first));
  CHECK(is_text(first, "-1.41421356237309504880168872421"));
  OK(isoroot_roots_get_ends(roots, 1, ISOROOT_RE, &first, &second));
  CHECK(is_text(first, "1/3") && is_text(second, "1/3"));

  OK(isoroot_options_set_width(options, "1e-100"));
  OK(isoroot_roots_refine(roots, 2, options));
  OK(isoroot_roots_get_ends(roots, 2, ISOROOT_RE, &first, &second));
  CHECK(strlen(first) > 200);
  isoroot_string_free(first);
  isoroot_string_free(second);
  OK(isoroot_roots_refine_all(roots, options));
  OK(isoroot_roots_get_bounds(roots, 4, ISOROOT_IM, &low, &high));
  CHECK(high == nextafter(low, 1) && (low == sqrt(0.75) || high == sqrt(0.75)));
  isoroot_roots_free(roots);
  isoroot_options_free(options);
}

static void regions_select_and_count(void) {
  isoroot_poly *poly = parsed("(x - 1)^2 (x^2 - 2) (x^2 + 4)");
  isoroot_region *interval, *corner;
  isoroot_roots *roots;
  size_t distinct[3], all[3];
  char *json;
  OK(isoroot_region_new_interval("1", "inf", &interval));
  OK(isoroot_region_new_rectangle("-1", "0", "2", "3", &corner));
  OK(isoroot_count_in(poly, interval, NULL, distinct, all));
  CHECK(distinct[ISOROOT_INSIDE] == 1 && distinct[ISOROOT_BOUNDARY] == 1 && distinct[ISOROOT_OUTSIDE] == 3);
  CHECK(all[ISOROOT_BOUNDARY] == 2);
  OK(isoroot_real_roots_in(poly, interval, NULL, &roots));
  CHECK(count_of(roots) == 2);
  isoroot_roots_free(roots);
  OK(isoroot_complex_roots_in(poly, corner, NULL, &roots));
  CHECK(count_of(roots) == 1);
  isoroot_roots_free(roots);
  OK(isoroot_poly_refine(poly, corner, NULL, &roots));
  OK(isoroot_roots_to_json(roots, &json));
  CHECK(is_text(json, "{\"degree\": 6, \"roots\": [{\"re\": [\"0\", \"0\"], \"im\": [\"2\", \"2\"], \"multiplicity\": 1}]}"));
  isoroot_roots_free(roots);
  FAILS(isoroot_poly_refine(poly, interval, NULL, &roots), ISOROOT_ERROR_NOT_ISOLATING, "holds 2 distinct roots");
  isoroot_region_free(interval);
  isoroot_region_free(corner);
  isoroot_poly_free(poly);
}

static void arrays_are_solved_in_one_call(void) {
  const double complex pinkert[] = {-60, 41 - 15 * I, -16 - I, 6 - I, -4 + I, 1};
  const double expected_re[] = {3, -1, -1, 1, 2}, expected_im[] = {0, -2, 2, 1, -2};
  const double batch[] = {-2, 0, 1, 0, 0, 0, 6, -5, 1};
  double re[6], im[6];
  size_t count, counts[3];
  isoroot_status statuses[3];
  OK(isoroot_solve_complex((const double *)pinkert, 6, re, im, &count));
  CHECK(count == 5 && !memcmp(re, expected_re, sizeof expected_re) && !memcmp(im, expected_im, sizeof expected_im));
  OK(isoroot_solve_batch(batch, 3, 3, NULL, re, im, counts, statuses));
  CHECK(statuses[0] == ISOROOT_OK && counts[0] == 2 && re[1] == sqrt(2));
  FAILS(statuses[1], ISOROOT_ERROR_ZERO_POLYNOMIAL, "polynomial 1");
  CHECK(counts[1] == 0 && statuses[2] == ISOROOT_OK && re[4] == 2 && re[5] == 3);
}

int main(void) {
  CHECK(strcmp(isoroot_last_error(), "") == 0 && strchr(isoroot_version(), '.'));
  polynomials_are_made_in_every_way();
  polynomials_answer_exactly();
  roots_are_read_and_refined();
  regions_select_and_count();
  arrays_are_solved_in_one_call();
  return 0;
}
