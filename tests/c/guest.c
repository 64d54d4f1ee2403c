/* The library as a guest: odd floating-point environments, threads, fork, a small stack, a foreign locale. */
#define _GNU_SOURCE
#include <fenv.h>
#include <locale.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

static const char *const TEXT = "(x^420 + 1.5e-300x^7 - 3x + 0.1)((3x - 1)^2 + 1e-60)";
static isoroot_poly *shared;
static char *expected;

static char *solved(const isoroot_poly *poly, uint32_t threads) {
  isoroot_options *options;
  isoroot_roots *roots;
  char *json;
  OK(isoroot_options_new(&options));
  OK(isoroot_options_set_threads(options, threads));
  OK(isoroot_complex_roots(poly, options, &roots));
  OK(isoroot_roots_to_json(roots, &json));
  isoroot_roots_free(roots);
  isoroot_options_free(options);
  return json;
}

static void gives_the_same_from_scratch(void) {
  static const double coefficients[] = {-5e-324, 1}, quintic[] = {-1, -1, 0, 0, 0, 1};
  static const double smallest = 5e-324, real_root = 1.1673039782614187;
  double re[5], im[5];
  size_t count;
  isoroot_poly *poly = parsed(TEXT);
  CHECK(is_text(solved(poly, 2), expected));
  isoroot_poly_free(poly);
  /* Compared as bytes, since the comparison itself would run in the odd environment. */
  OK(isoroot_solve(coefficients, 2, re, im, &count));
  CHECK(!memcmp(re, &smallest, sizeof smallest));
  OK(isoroot_solve(quintic, 6, re, im, &count));
  CHECK(!memcmp(re, &real_root, sizeof real_root));
}

#if defined(__x86_64__)
#include <xmmintrin.h>
static unsigned long modes(void) { return _mm_getcsr(); }
static void flush_to_zero(void) { _mm_setcsr(_mm_getcsr() | 0x8040); }
#else
static unsigned long modes(void) { return __builtin_aarch64_get_fpcr(); }
static void flush_to_zero(void) { __builtin_aarch64_set_fpcr(__builtin_aarch64_get_fpcr() | 1 << 24); }
#endif

static void environments_change_nothing_and_come_back(void) {
  const int roundings[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
  for (int k = 0; k < 8; k++) {
    int flags = k < 4 ? FE_UNDERFLOW : 0;
    unsigned long before;
    feclearexcept(FE_ALL_EXCEPT);
    feraiseexcept(flags);
    flags = fetestexcept(FE_ALL_EXCEPT);
    fesetround(roundings[k % 4]);
    if (k >= 4) {
      flush_to_zero();
      feenableexcept(FE_ALL_EXCEPT);
    }
    before = modes();
    gives_the_same_from_scratch();
    CHECK(modes() == before && fegetround() == roundings[k % 4] && fetestexcept(FE_ALL_EXCEPT) == flags);
    fesetenv(FE_DFL_ENV);
  }
}

static void *solve_shared(void *unused) {
  CHECK(is_text(solved(shared, 1), expected));
  return unused;
}

static void *solve_deep_cluster(void *unused) {
  char nested[1000] = "";
  isoroot_poly *poly = parsed("(x^129 - 2(2^64 x - 3)^2)((5x - 1)^4 + 2^-40000)");
  isoroot_roots *roots;
  OK(isoroot_complex_roots(poly, NULL, &roots));
  CHECK(count_of(roots) == 133);
  isoroot_roots_free(roots);
  isoroot_poly_free(poly);
  memset(nested, '(', 100);
  nested[100] = 'x';
  memset(nested + 101, ')', 100);
  CHECK(is_poly(parsed(nested), "x"));
  return unused;
}

static void threads_share_and_need_little_stack(void) {
  pthread_t threads[9];
  pthread_attr_t small;
  CHECK(!pthread_attr_init(&small) && !pthread_attr_setstacksize(&small, 256 << 10));
  for (int k = 0; k < 9; k++) {
    CHECK(!pthread_create(&threads[k], &small, k < 8 ? solve_shared : solve_deep_cluster, NULL));
  }
  for (int k = 0; k < 9; k++) {
    CHECK(!pthread_join(threads[k], NULL));
  }
}

static void a_child_works_after_threads_were_used(void) {
  int status;
  pid_t child = fork();
  if (child == 0) {
    gives_the_same_from_scratch();
    _exit(0);
  }
  CHECK(waitpid(child, &status, 0) == child && WIFEXITED(status) && WEXITSTATUS(status) == 0);
}

int main(void) {
  shared = parsed(TEXT);
  expected = solved(shared, 1);
  environments_change_nothing_and_come_back();
  threads_share_and_need_little_stack();
  a_child_works_after_threads_were_used();
  CHECK(setlocale(LC_ALL, "de_DE") && *localeconv()->decimal_point == ',');
  gives_the_same_from_scratch();
  isoroot_string_free(expected);
  isoroot_poly_free(shared);
  return 0;
}
