/* Assertions for the C tests. They stay on whatever NDEBUG says. */
#include <isoroot.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static inline void check_at(bool holds, const char *what, const char *file, int line) {
  if (!holds) {
    fprintf(stderr, "%s:%d: failed: %s\nlast error: %s\n", file, line, what, isoroot_last_error());
    exit(1);
  }
}

#define CHECK(condition) check_at(condition, #condition, __FILE__, __LINE__)
#define OK(call) CHECK((call) == ISOROOT_OK)
/* The call gives this status, and its message has these words. */
#define FAILS(call, status, words) CHECK((call) == (status) && strstr(isoroot_last_error(), words) != NULL)

/* Compares a string from the library, and frees it. */
static inline bool is_text(char *text, const char *expected) {
  bool same = strcmp(text, expected) == 0;
  if (!same) {
    fprintf(stderr, "got \"%s\"\n", text);
  }
  isoroot_string_free(text);
  return same;
}

static inline isoroot_poly *parsed(const char *text) {
  isoroot_poly *poly = NULL;
  OK(isoroot_poly_parse(text, &poly));
  return poly;
}

/* Compares a polynomial with its printed form, and frees it. */
static inline bool is_poly(isoroot_poly *poly, const char *expected) {
  char *text = NULL;
  OK(isoroot_poly_to_string(poly, &text));
  isoroot_poly_free(poly);
  return is_text(text, expected);
}

static inline size_t count_of(const isoroot_roots *roots) {
  size_t count = 0;
  OK(isoroot_roots_get_count(roots, &count));
  return count;
}
