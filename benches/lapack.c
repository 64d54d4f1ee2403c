/* isoroot_solve against the eigenvalues of the companion matrix, for random polynomials of low degree. */
#define _POSIX_C_SOURCE 200809L
#include <isoroot.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MOST = 30, POLYNOMIALS = 2000, REPEATS = 7, WORK = 4096 };

void dgebal_(const char *job, const int *n, double *a, const int *lda, int *low, int *high, double *scale, int *info,
             size_t job_length);
void dhseqr_(const char *job, const char *vectors, const int *n, const int *low, const int *high, double *h,
             const int *ldh, double *re, double *im, double *z, const int *ldz, double *work, const int *work_length,
             int *info, size_t job_length, size_t vectors_length);

static double coefficients[POLYNOMIALS][MOST + 1], re[MOST], im[MOST];

/* The matrix is already in Hessenberg form, so this is LAPACK at its fastest: dgeev would do more. */
static int by_lapack(const double *a, int n) {
  static double matrix[MOST * MOST], scale[MOST], work[WORK];
  const int one = 1, work_length = WORK;
  int low, high, info;
  memset(matrix, 0, (size_t)(n * n) * sizeof *matrix);
  for (int k = 0; k < n; k++) {
    matrix[k * n] = -a[n - 1 - k] / a[n];
    if (k + 1 < n) {
      matrix[k * n + k + 1] = 1;
    }
  }
  dgebal_("S", &n, matrix, &n, &low, &high, scale, &info, 1);
  dhseqr_("E", "N", &n, &low, &high, matrix, &n, re, im, scale, &one, work, &work_length, &info, 1, 1);
  return info;
}

static int by_isoroot(const double *a, int n) {
  size_t count;
  return (int)isoroot_solve(a, (size_t)n + 1, re, im, &count);
}

static double microseconds(int (*solve)(const double *, int), int n) {
  double best = 1e300;
  for (int repeat = 0; repeat < REPEATS; repeat++) {
    struct timespec start, end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    for (int k = 0; k < POLYNOMIALS; k++) {
      if (solve(coefficients[k], n) != 0) {
        exit(1);
      }
    }
    clock_gettime(CLOCK_MONOTONIC, &end);
    double taken = 1e6 * (double)(end.tv_sec - start.tv_sec) + 1e-3 * (double)(end.tv_nsec - start.tv_nsec);
    best = taken < best ? taken : best;
  }
  return best / POLYNOMIALS;
}

int main(void) {
  const int degrees[] = {3, 4, 5, 8, 10, 15, 20, 30};
  for (int k = 0; k < POLYNOMIALS * (MOST + 1); k++) {
    coefficients[k / (MOST + 1)][k % (MOST + 1)] = 2.0 * rand() / RAND_MAX - 1;
  }
  puts("| Degree | LAPACK, µs | isoroot_solve, µs | Lead |\n| ---: | ---: | ---: | ---: |");
  for (size_t k = 0; k < sizeof degrees / sizeof *degrees; k++) {
    double theirs = microseconds(by_lapack, degrees[k]), ours = microseconds(by_isoroot, degrees[k]);
    printf("| %d | %.2f | %.2f | %.1f |\n", degrees[k], theirs, ours, theirs / ours);
  }
  return 0;
}
