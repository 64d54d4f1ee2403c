/* No worker thread is alive once a call has returned, however it ends. */
#define _POSIX_C_SOURCE 200809L
#include <dirent.h>

#include "check.h"

/* The kernel lists a joined thread a little longer, with this flag, while it tears it down. */
#define EXITING 4u

static int live_threads(void) {
  int live = 0;
  DIR *tasks = opendir("/proc/self/task");
  CHECK(tasks != NULL);
  for (struct dirent *task; (task = readdir(tasks));) {
    char path[300];
    unsigned flags;
    snprintf(path, sizeof path, "/proc/self/task/%s/stat", task->d_name);
    FILE *file = task->d_name[0] == '.' ? NULL : fopen(path, "r");
    if (!file) continue;
    live += fscanf(file, "%*d (%*[^)]) %*c %*d %*d %*d %*d %*d %u", &flags) == 1 && !(flags & EXITING);
    fclose(file);
  }
  closedir(tasks);
  return live;
}

static int cancel_once_workers_run(void *data, double share) {
  (void)data;
  (void)share;
  return live_threads() > 1;
}

int main(void) {
  enum { POLYNOMIALS = 2000 };
  static double coefficients[3 * POLYNOMIALS], re[2 * POLYNOMIALS], im[2 * POLYNOMIALS];
  static size_t counts[POLYNOMIALS];
  static isoroot_status statuses[POLYNOMIALS];
  isoroot_poly *quick = parsed("x^300 + x + 3"), *slow = parsed("x^200000 + x^777 + x + 3");
  isoroot_options *options = NULL;
  isoroot_roots *roots = NULL;
  OK(isoroot_options_new(&options));
  OK(isoroot_options_set_threads(options, 8));
  for (int k = 0; k < 3 * POLYNOMIALS; k++) coefficients[k] = k + 1;

  for (int round = 0; round < 10; round++) {
    OK(isoroot_solve_batch(coefficients, 3, POLYNOMIALS, options, re, im, counts, statuses));
    CHECK(live_threads() == 1);
    OK(isoroot_options_set_bits(options, 53));
    OK(isoroot_complex_roots(quick, options, &roots));
    CHECK(live_threads() == 1);
    OK(isoroot_options_set_bits(options, 300));
    OK(isoroot_roots_refine_all(roots, options));
    CHECK(live_threads() == 1);
    isoroot_roots_free(roots);
  }

  /* This one also shows that there are workers, and that the count sees them. */
  OK(isoroot_options_set_progress(options, cancel_once_workers_run, NULL));
  CHECK(isoroot_complex_roots(slow, options, &roots) == ISOROOT_ERROR_CANCELLED && live_threads() == 1);
  OK(isoroot_options_set_progress(options, NULL, NULL));
  OK(isoroot_options_set_timeout(options, 0.3));
  CHECK(isoroot_complex_roots(slow, options, &roots) == ISOROOT_ERROR_TIMEOUT && live_threads() == 1);

  isoroot_options_free(options);
  isoroot_poly_free(quick);
  isoroot_poly_free(slow);
  return 0;
}
