/* The nodes of 20-point Gauss quadrature, the roots of a Legendre polynomial, to 30 digits. */
#include "require.h"

enum { N = 20 };

int main(void) {
  /* 2^n P_n has integer coefficients: (n + 1) Q_(n+1) = 2 (2n + 1) x Q_n - 4n Q_(n-1). */
  int64_t q[N + 1][N + 1] = {{1}, {0, 2}};
  isoroot_poly *legendre;
  isoroot_roots *nodes;
  for (int n = 1; n < N; n++) {
    for (int k = 0; k <= n + 1; k++) {
      q[n + 1][k] = (2 * (2 * n + 1) * (k > 0 ? q[n][k - 1] : 0) - 4 * n * q[n - 1][k]) / (n + 1);
    }
  }
  require(isoroot_poly_from_int64(q[N], N + 1, &legendre));
  require(isoroot_real_roots(legendre, NULL, &nodes));
  for (size_t k = 0; k < N; k++) {
    char *digits;
    require(isoroot_roots_get_decimal(nodes, k, ISOROOT_RE, 30, &digits));
    puts(digits);
    isoroot_string_free(digits);
  }
  isoroot_roots_free(nodes);
  isoroot_poly_free(legendre);
  return 0;
}
