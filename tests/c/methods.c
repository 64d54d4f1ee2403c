/* The published methods, prime lists, Sturm sequences, discs and inexact coefficients, good input and bad. */
#include <math.h>

#include "check.h"

#define NULL_FAILS(call) FAILS(call, ISOROOT_ERROR_NULL, " is null")

static int cancel(void *calls, double share) {
  ++*(int *)calls;
  return share >= 0;
}

static isoroot_status solve(const isoroot_poly *poly, const isoroot_options *options, int method, isoroot_roots **roots) {
  return (method >= ISOROOT_METHOD_ROUTH_HURWITZ ? isoroot_complex_roots : isoroot_real_roots)(poly, options, roots);
}

static void each_method_solves_and_stops(void) {
  isoroot_poly *poly = parsed("(x^3 - 7x + 7)^2 (x^2 + x + 1)");
  isoroot_options *options, *stopping;
  isoroot_roots *roots;
  OK(isoroot_options_new(&options));
  OK(isoroot_options_set_bits(options, 4));
  for (int method = ISOROOT_METHOD_AUTO; method <= ISOROOT_METHOD_WINDING; method++) {
    int calls = 0;
    OK(isoroot_options_set_method(options, method));
    OK(isoroot_options_clone(options, &stopping));
    OK(isoroot_options_set_progress(stopping, cancel, &calls));
    FAILS(solve(poly, stopping, method, &roots), ISOROOT_ERROR_CANCELLED, "cancelled");
    OK(isoroot_options_set_progress(stopping, NULL, NULL));
    OK(isoroot_options_set_timeout(stopping, 1e-9));
    FAILS(solve(poly, stopping, method, &roots), ISOROOT_ERROR_TIMEOUT, "time");
    isoroot_options_free(stopping);
    OK(solve(poly, options, method, &roots));
    CHECK(calls == 1 && count_of(roots) == (method >= ISOROOT_METHOD_ROUTH_HURWITZ ? 5 : 3));
    isoroot_roots_free(roots);
  }
  FAILS(isoroot_options_set_method(options, 11), ISOROOT_ERROR_ARGUMENT, "isoroot_method");
  NULL_FAILS(isoroot_options_set_progress(NULL, cancel, NULL));
  NULL_FAILS(isoroot_options_set_primes(NULL, NULL));
  NULL_FAILS(isoroot_options_clone(NULL, &stopping));
  isoroot_options_free(options);
  isoroot_poly_free(poly);
}

static void primes_are_made_and_read(void) {
  const uint64_t list[] = {101, 3, 9};
  isoroot_primes *primes;
  uint64_t prime;
  size_t count;
  FAILS(isoroot_primes_from_array(list, 3, &primes), ISOROOT_ERROR_ARGUMENT, "9, at index 2, is not prime");
  FAILS(isoroot_primes_generate(3, SIZE_MAX, &primes), ISOROOT_ERROR_LIMIT, "limit");
  NULL_FAILS(isoroot_primes_from_array(NULL, 3, &primes));
  OK(isoroot_primes_from_array(list, 2, &primes));
  OK(isoroot_primes_get_count(primes, &count));
  OK(isoroot_primes_get(primes, 1, &prime));
  CHECK(count == 2 && prime == 3);
  FAILS(isoroot_primes_get(primes, 2, &prime), ISOROOT_ERROR_INDEX, "2 primes");
  NULL_FAILS(isoroot_primes_get_count(NULL, &count));
  isoroot_primes_free(primes);
  isoroot_primes_free(NULL);
}

static void sturm_sequences_answer(void) {
  isoroot_poly *poly = parsed("x^2 - 2"), *a, *b;
  isoroot_sturm *exact, *estimate;
  size_t size;
  int64_t count;
  double digits;
  bool abnormal;
  char *json;
  OK(isoroot_sturm_new(poly, NULL, NULL, &exact));
  OK(isoroot_sturm_to_json(exact, &json));
  CHECK(is_text(json, "{\"sequence\": [[\"-2\", \"0\", \"1\"], [\"0\", \"1\"], [\"1\"]]}"));
  OK(isoroot_sturm_get_length(exact, &size));
  OK(isoroot_sturm_get_element(exact, 1, &a));
  CHECK(size == 3 && is_poly(a, "x"));
  OK(isoroot_sturm_get_variations(exact, "-inf", &size));
  OK(isoroot_sturm_count(exact, "0", "inf", &count));
  CHECK(size == 2 && count == 1);
  FAILS(isoroot_sturm_get_element(exact, 3, &a), ISOROOT_ERROR_INDEX, "3 elements");
  FAILS(isoroot_sturm_count(exact, "1", "0", &count), ISOROOT_ERROR_ARGUMENT, "reversed");
  FAILS(isoroot_sturm_lift(exact, 2, 30), ISOROOT_ERROR_ARGUMENT, "approximate");

  FAILS(isoroot_sturm_new_approximate(poly, NULL, 0, NULL, &estimate), ISOROOT_ERROR_ARGUMENT, "digits");
  OK(isoroot_sturm_new_approximate(poly, NULL, 10, NULL, &estimate));
  OK(isoroot_sturm_lift(estimate, 2, 50));
  OK(isoroot_sturm_get_accuracy(estimate, 2, &digits));
  OK(isoroot_sturm_is_abnormal(estimate, &abnormal));
  CHECK(digits >= 50 && !abnormal);
  OK(isoroot_sturm_get_cofactors(estimate, 0, &a, &b));
  CHECK(is_poly(a, "1") && !b);
  OK(isoroot_sturm_get_common_factor(estimate, &a));
  CHECK(is_poly(a, "1"));
  FAILS(isoroot_sturm_get_variations(estimate, "0", &size), ISOROOT_ERROR_UNDECIDED, "too close to zero");

  NULL_FAILS(isoroot_sturm_new(NULL, poly, NULL, &exact));
  NULL_FAILS(isoroot_sturm_get_length(NULL, &size));
  NULL_FAILS(isoroot_sturm_to_json(exact, NULL));
  NULL_FAILS(isoroot_sturm_get_accuracy(NULL, 0, &digits));
  NULL_FAILS(isoroot_sturm_is_abnormal(NULL, &abnormal));
  NULL_FAILS(isoroot_sturm_get_cofactors(estimate, 0, &a, NULL));
  NULL_FAILS(isoroot_sturm_get_common_factor(NULL, &a));
  isoroot_sturm_free(exact);
  isoroot_sturm_free(estimate);
  isoroot_sturm_free(NULL);
  isoroot_poly_free(poly);
}

static void regions_answer(void) {
  isoroot_poly *poly = parsed("(x^2 - x + 1)(3x - 1)"), *same;
  isoroot_region *disk, *interval, *copy;
  isoroot_roots *roots, *again;
  size_t distinct[3], all[3], descartes, budan;
  bool has_root;
  int answer;
  OK(isoroot_region_new_disk("0", "0", "1", &disk));
  OK(isoroot_region_new_interval("-1", "2", &interval));
  OK(isoroot_region_clone(disk, &copy));
  OK(isoroot_poly_clone(poly, &same));
  OK(isoroot_count_in(same, copy, NULL, distinct, all));
  OK(isoroot_poly_get_schur_stability(poly, NULL, &answer));
  CHECK(distinct[ISOROOT_BOUNDARY] == 2 && answer == ISOROOT_MARGINAL);
  OK(isoroot_poly_get_descartes_bound(poly, interval, NULL, &descartes));
  OK(isoroot_poly_get_budan_fourier_bound(poly, interval, NULL, &budan));
  OK(isoroot_poly_has_real_root(poly, interval, NULL, &has_root));
  CHECK(descartes == 3 && budan == 3 && has_root);
  OK(isoroot_complex_roots(poly, NULL, &roots));
  OK(isoroot_roots_clone(roots, &again));
  OK(isoroot_roots_compare(roots, 0, again, 0, &answer));
  CHECK(answer == 0);
  FAILS(isoroot_roots_get_sign_of(roots, 1, poly, &answer), ISOROOT_ERROR_ARGUMENT, "not real");
  FAILS(isoroot_poly_has_real_root(poly, disk, NULL, &has_root), ISOROOT_ERROR_ARGUMENT, "interval");
  FAILS(isoroot_region_new_disk("0", "0", "-1", &disk), ISOROOT_ERROR_ARGUMENT, "negative");
  NULL_FAILS(isoroot_roots_compare(roots, 0, NULL, 0, &answer));
  NULL_FAILS(isoroot_poly_get_hurwitz_stability(NULL, NULL, &answer));
  NULL_FAILS(isoroot_poly_get_schur_stability(poly, NULL, NULL));
  NULL_FAILS(isoroot_poly_get_descartes_bound(poly, NULL, NULL, &descartes));
  NULL_FAILS(isoroot_poly_get_budan_fourier_bound(NULL, interval, NULL, &budan));
  NULL_FAILS(isoroot_poly_clone(NULL, &same));
  NULL_FAILS(isoroot_region_clone(NULL, &copy));
  NULL_FAILS(isoroot_roots_clone(roots, NULL));
  isoroot_roots_free(roots);
  isoroot_roots_free(again);
  isoroot_region_free(disk);
  isoroot_region_free(copy);
  isoroot_region_free(interval);
  isoroot_poly_free(poly);
  isoroot_poly_free(same);
}

static void inexact_coefficients_give_ranges(void) {
  const double lower[] = {0.75, -2, 1}, upper[] = {1.25, -2, 1}, wild[] = {NAN, 0, 1};
  isoroot_poly *bounded, *exact = parsed("x - 2"), *tolerant;
  isoroot_roots *roots;
  size_t count;
  char *low, *high;
  OK(isoroot_poly_from_bounds(lower, upper, 3, &bounded));
  OK(isoroot_real_roots(bounded, NULL, &roots));
  OK(isoroot_roots_get_undecided_count(roots, &count));
  OK(isoroot_roots_get_undecided(roots, 0, &low, &high));
  CHECK(count == 1 && count_of(roots) == 0 && strchr(low, '/') && strchr(high, '/'));
  FAILS(isoroot_roots_get_undecided(roots, 1, &low, &high), ISOROOT_ERROR_INDEX, "undecided");
  FAILS(isoroot_roots_refine_all(roots, NULL), ISOROOT_ERROR_UNDECIDED, "inexact");
  OK(isoroot_poly_with_tolerance(exact, NULL, "1/4", &tolerant));
  CHECK(is_poly(tolerant, "([3/4, 5/4])*x^1 + ([-5/2, -3/2])*x^0"));
  FAILS(isoroot_poly_with_tolerance(exact, "1", NULL, &tolerant), ISOROOT_ERROR_ARGUMENT, "contains zero");
  FAILS(isoroot_poly_from_bounds(upper, lower, 3, &tolerant), ISOROOT_ERROR_ARGUMENT, "reversed");
  FAILS(isoroot_poly_from_bounds(wild, upper, 3, &tolerant), ISOROOT_ERROR_NOT_FINITE, "NaN");
  NULL_FAILS(isoroot_roots_get_undecided_count(NULL, &count));
  isoroot_string_free(low);
  isoroot_string_free(high);
  isoroot_roots_free(roots);
  isoroot_poly_free(bounded);
  isoroot_poly_free(exact);
}

int main(void) {
  each_method_solves_and_stops();
  primes_are_made_and_read();
  sturm_sequences_answer();
  regions_answer();
  inexact_coefficients_give_ranges();
  return 0;
}
