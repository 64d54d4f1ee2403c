/* Counts the real roots of x^3 - 3x + t for 1,000 values of t, spread over the MPI ranks. */
#include <mpi.h>

#include "require.h"

enum { TOTAL = 1000, LENGTH = 4, DEGREE = LENGTH - 1 };

static double coefficients[TOTAL * LENGTH], re[TOTAL * DEGREE], im[TOTAL * DEGREE];
static size_t counts[TOTAL];
static isoroot_status statuses[TOTAL];

int main(int argc, char **argv) {
  int rank, ranks, real_here = 0, real_roots;
  size_t mine = 0;
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  for (int k = rank; k < TOTAL; k += ranks, mine++) {
    coefficients[mine * LENGTH] = k / 256.0;
    coefficients[mine * LENGTH + 1] = -3;
    coefficients[mine * LENGTH + 3] = 1;
  }
  require(isoroot_solve_batch(coefficients, LENGTH, mine, NULL, re, im, counts, statuses));
  for (size_t k = 0; k < mine; k++) {
    require(statuses[k]);
    for (size_t j = 0; j < counts[k]; j++) {
      real_here += im[k * DEGREE + j] == 0;
    }
  }
  MPI_Reduce(&real_here, &real_roots, 1, MPI_INT, MPI_SUM, 0, MPI_COMM_WORLD);
  if (rank == 0) {
    printf("%d real roots, on %d ranks\n", real_roots, ranks);
  }
  return MPI_Finalize();
}
