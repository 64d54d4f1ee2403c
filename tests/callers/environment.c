/* The caller's rounding mode, flags and traps neither change an answer nor are changed, on any platform. */
#include <fenv.h>

#include "../c/check.h"

static char *solved(uint32_t threads) {
  isoroot_poly *poly = parsed("(x^420 + 1.5e-300x^7 - 3x + 0.1)((3x - 1)^2 + 1e-60)");
  isoroot_options *options;
  isoroot_roots *roots;
  char *json;
  OK(isoroot_options_new(&options));
  OK(isoroot_options_set_threads(options, threads));
  OK(isoroot_complex_roots(poly, options, &roots));
  OK(isoroot_roots_to_json(roots, &json));
  isoroot_roots_free(roots);
  isoroot_options_free(options);
  isoroot_poly_free(poly);
  return json;
}

/* Gives the x87 unit's control word, after setting it if the argument is not 0. MinGW's logarithms use that unit. */
static uint16_t x87_control(uint16_t word) {
#ifdef __x86_64__
  if (word) __asm__ volatile("fnclex; fldcw %0" : : "m"(word));
  __asm__ volatile("fnstcw %0" : "=m"(word));
#endif
  return word;
}

int main(void) {
  const int modes[] = {FE_UPWARD, FE_TOWARDZERO, FE_TONEAREST};
  char *expected = solved(1);
  for (uint32_t k = 0; k < 3; k++) {
    fesetround(modes[k]);
    feclearexcept(FE_ALL_EXCEPT);
    CHECK(is_text(solved(1 + k % 2), expected));
    CHECK(fegetround() == modes[k] && fetestexcept(FE_ALL_EXCEPT) == 0);
  }
  /* Single precision, and traps on invalid operations, division by zero and overflow. */
  const uint16_t usual = x87_control(0), odd = x87_control(0x72);
  CHECK(is_text(solved(1), expected));
  CHECK(usual == 0 || x87_control(0) == odd);
  x87_control(usual);
  isoroot_string_free(expected);
  return 0;
}
