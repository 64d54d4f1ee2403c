/* Images, used as a binding would: copied by their bits, and dropped with or without a word. */
#include "check.h"

static uint64_t *moved(uint64_t *image) {
  uint64_t *copy = malloc(image[0] * sizeof *image);
  CHECK(copy != NULL);
  memcpy(copy, image, image[0] * sizeof *image);
  isoroot_limbs_free(image);
  return copy;
}

static uint64_t *image_of(const char *text) {
  isoroot_poly *poly = parsed(text);
  uint64_t *image = NULL;
  OK(isoroot_image_from_poly(poly, &image));
  isoroot_poly_free(poly);
  return moved(image);
}

static void polynomials_come_back_whole(void) {
  const char *texts[] = {"7", "x^9000/3 - 2^200 i x + 0.1", "[1, 2] x^2 - [1/3, 0.5]"};
  for (size_t k = 0; k < 3; k++) {
    uint64_t *image = image_of(texts[k]);
    void *handle = NULL;
    char *text = NULL;
    OK(isoroot_image_open(image, &handle));
    OK(isoroot_poly_to_string(handle, &text));
    CHECK(is_poly(parsed(texts[k]), text));
    isoroot_string_free(text);
    isoroot_image_close(image, handle);
    free(image);
  }
}

/* Shared roots show by their address that reading neither copies nor solves. */
static void roots_are_shared_and_survive_being_forgotten(void) {
  uint64_t *poly = image_of("x^3 - 2"), *roots = NULL, *other = NULL;
  void *first = NULL, *second = NULL;
  OK(isoroot_image_solve(poly, NULL, NULL, false, &roots));
  OK(isoroot_image_open(roots, &first));
  roots = moved(roots);
  OK(isoroot_image_open(roots, &second));
  CHECK(roots[1] == 3 && first == second);
  isoroot_image_close(roots, second);
  for (int k = 0; k < 600; k++) {
    OK(isoroot_image_solve(poly, NULL, NULL, true, &other));
    isoroot_limbs_free(other);
  }
  OK(isoroot_image_open(roots, &second));
  char *json = NULL, *again = NULL;
  OK(isoroot_roots_to_json(first, &json));
  OK(isoroot_roots_to_json(second, &again));
  CHECK(first != second && is_text(again, json));
  isoroot_string_free(json);
  isoroot_image_close(roots, first);
  isoroot_image_close(roots, second);

  FAILS(isoroot_image_solve(roots, NULL, NULL, true, &other), ISOROOT_ERROR_ARGUMENT, "another kind");
  FAILS(isoroot_image_solve(NULL, NULL, NULL, true, &other), ISOROOT_ERROR_NULL, "poly");
  CHECK(isoroot_image_pin(NULL, NULL) == NULL);
  isoroot_image_release(NULL);
  free(roots);
  free(poly);
}

static void a_pin_does_not_pass_to_the_next_image_at_its_address(void) {
  uint64_t *place = image_of("x - 1"), *next = image_of("x - 2");
  char *text = NULL;
  CHECK(isoroot_image_pin(place, &place) != NULL && place[0] == next[0]);
  memcpy(place, next, next[0] * sizeof *next);
  OK(isoroot_poly_to_string(isoroot_image_pin(place, &place), &text));
  CHECK(is_text(text, "x - 2"));
  isoroot_image_release(place);
  isoroot_image_release(place);
  free(place);
  free(next);
}

int main(void) {
  polynomials_come_back_whole();
  roots_are_shared_and_survive_being_forgotten();
  a_pin_does_not_pass_to_the_next_image_at_its_address();
  return 0;
}
