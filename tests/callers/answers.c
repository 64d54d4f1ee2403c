/* Answers that are the same on every platform, to questions whose numbers do not fit 32 bits. */
#include <inttypes.h>

#include "../c/check.h"

/* Prints the number of roots, and the first and the last. */
static void show(const char *title, isoroot_roots *roots) {
  size_t count = count_of(roots);
  printf("%s: %d", title, (int)count);
  for (size_t k = 0; k < 4 && count > 0; k++) {
    char *text;
    OK(isoroot_roots_get_decimal(roots, k < 2 ? 0 : count - 1, k % 2 ? ISOROOT_IM : ISOROOT_RE, 30, &text));
    printf("%s %s", k % 2 ? "" : ",", text);
    isoroot_string_free(text);
  }
  printf("\n");
  isoroot_roots_free(roots);
}

static void hard_polynomials(void) {
  static const char *const texts[] = {
      "x^5 - x - 1",
      "x^150 - 2(4294967297x - 1)^2",
      "(x - 2^32)^3 (x + 2^31)^2 (18446744073709551617x - 9223372036854775807)",
      "(x^2 - 3*2^200000)(x^2 - 5/2^200000)",
      "(x^2 + 2^65)^2 (x^3 - 4294967311)",
      "(x + 1)^120 - 3x^7",
      "x^700 + 4294967296x^350 - x - 1",
  };
  isoroot_options *options;
  OK(isoroot_options_new(&options));
  OK(isoroot_options_set_threads(options, 2));
  OK(isoroot_options_set_memory_limit(options, UINT64_C(1) << 32));
  for (size_t k = 0; k < sizeof texts / sizeof *texts; k++) {
    isoroot_poly *poly = parsed(texts[k]);
    isoroot_roots *roots;
    printf("%s\n", texts[k]);
    OK(isoroot_real_roots(poly, options, &roots));
    show("  real", roots);
    OK(isoroot_complex_roots(poly, options, &roots));
    show("  complex", roots);
    isoroot_poly_free(poly);
  }
  isoroot_options_free(options);
}

static void each_method_with_wide_primes(void) {
  const int64_t coefficients[] = {INT64_MIN, INT64_C(4294967297), INT64_MAX, -INT64_C(4294967296), 0, 3};
  isoroot_poly *poly;
  isoroot_primes *primes;
  isoroot_options *options;
  uint64_t first;
  OK(isoroot_poly_from_int64(coefficients, 6, &poly));
  OK(isoroot_primes_generate(UINT64_C(1) << 61, 400, &primes));
  OK(isoroot_primes_get(primes, 0, &first));
  printf("primes from %" PRIu64 "\n", first);
  OK(isoroot_options_new(&options));
  OK(isoroot_options_set_primes(options, primes));
  for (int method = ISOROOT_METHOD_AUTO; method <= ISOROOT_METHOD_WINDING; method++) {
    isoroot_roots *roots;
    OK(isoroot_options_set_method(options, method));
    OK((method >= ISOROOT_METHOD_ROUTH_HURWITZ ? isoroot_complex_roots : isoroot_real_roots)(poly, options, &roots));
    printf("  method %d", method);
    show("", roots);
  }
  isoroot_options_free(options);
  isoroot_primes_free(primes);
  isoroot_poly_free(poly);
}

/* Correct rounding leaves no bit open, so one hash stands for all the roots. */
static void many_doubles(void) {
  uint64_t state = 1, hash = 0;
  for (size_t trial = 0; trial < 600; trial++) {
    double coefficients[22], parts[2][21];
    size_t length = 3 + trial % 20, count;
    for (size_t k = 0; k < length; k++) {
      state = state * UINT64_C(6364136223846793005) + 1;
      coefficients[k] = (double)((int64_t)(state >> 11) - (INT64_C(1) << 52)) / (double)(UINT64_C(1) << (state >> 7) % 16);
    }
    OK(isoroot_solve(coefficients, length, parts[0], parts[1], &count));
    for (size_t k = 0; k < 2 * count; k++) {
      uint64_t bits;
      memcpy(&bits, &parts[k % 2][k / 2], sizeof bits);
      hash = hash * 1000003 + bits;
    }
  }
  printf("doubles: %016" PRIx64 "\n", hash);
}

int main(void) {
  hard_polynomials();
  each_method_with_wide_primes();
  many_doubles();
  return 0;
}
