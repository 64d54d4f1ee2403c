/* The modular Sturm method on a list of primes, which is made longer until it is enough. */
#include "require.h"

int main(void) {
  isoroot_poly *poly;
  isoroot_options *options;
  isoroot_status status = ISOROOT_ERROR_OUT_OF_PRIMES;
  size_t real_roots = 0;
  require(isoroot_poly_parse("x^7 - 7x^5 + 14x^3 - 7x + 1", &poly));
  require(isoroot_options_new(&options));
  require(isoroot_options_set_method(options, ISOROOT_METHOD_STURM_MODULAR));
  for (size_t count = 2; status == ISOROOT_ERROR_OUT_OF_PRIMES; count *= 2) {
    isoroot_primes *primes;
    require(isoroot_primes_generate(1 << 15, count, &primes));
    require(isoroot_options_set_primes(options, primes));
    isoroot_primes_free(primes);
    status = isoroot_count_real(poly, options, &real_roots);
    printf("%zu primes: %s\n", count, status == ISOROOT_OK ? "enough" : isoroot_last_error());
  }
  require(status);
  printf("%zu real roots\n", real_roots);
  isoroot_options_free(options);
  isoroot_poly_free(poly);
  return 0;
}
