/* A feedback loop around 1/(s (s + 1)(s + 2)) is stable up to a gain of exactly 6. */
#include "require.h"

int main(void) {
  const char *gains[] = {"5", "6 - 1e-40", "6", "6 + 1e-40"}, *verdicts[] = {"stable", "marginal", "unstable"};
  for (int k = 0; k < 4; k++) {
    const char *coefficients[] = {gains[k], "2", "3", "1"};
    isoroot_poly *characteristic;
    int stability;
    require(isoroot_poly_from_strings(coefficients, 4, &characteristic));
    require(isoroot_poly_get_hurwitz_stability(characteristic, NULL, &stability));
    printf("gain %s: %s\n", gains[k], verdicts[stability]);
    isoroot_poly_free(characteristic);
  }
  return 0;
}
