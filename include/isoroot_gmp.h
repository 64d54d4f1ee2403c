/*
 * isoroot: GMP numbers in and out.
 * SPDX-License-Identifier: LGPL-3.0-or-later
 *
 * These functions are compiled into your program and use your GMP. Numbers cross as copied limbs,
 * so your GMP and the one inside the library never share memory, whatever their versions and allocators.
 */

#ifndef ISOROOT_GMP_H
#define ISOROOT_GMP_H

#include <gmp.h>
#include <stdlib.h>
#include <string.h>

#include "isoroot.h"

#if GMP_NUMB_BITS != 64 || GMP_NAIL_BITS != 0
#error "isoroot_gmp.h needs a GMP with 64-bit limbs"
#endif

/* Not part of the API. Each array holds `len` integers or rationals, or is null. */
static inline isoroot_status isoroot_gmp_gather_(mpz_srcptr integers, mpq_srcptr re, mpq_srcptr im, size_t len,
                                                 isoroot_poly **out) {
  static const uint64_t one = 1;
  const uint64_t **limbs = NULL;
  ptrdiff_t *sizes = NULL;
  isoroot_status status;
  size_t entry;
  /* Without the arrays, the library reports a null pointer or too high a degree. */
  if ((integers || re) && len <= 1000001) {
    limbs = (const uint64_t **)malloc((4 * len + 1) * sizeof *limbs);
    sizes = (ptrdiff_t *)malloc((4 * len + 1) * sizeof *sizes);
  }
  for (entry = 0; limbs && sizes && entry < 4 * len; entry++) {
    mpq_srcptr part = entry % 4 < 2 ? re : im;
    mpz_srcptr n = NULL;
    if (part) {
      n = entry % 2 ? mpq_denref(part + entry / 4) : mpq_numref(part + entry / 4);
    } else if (integers && entry % 4 == 0) {
      n = integers + entry / 4;
    }
    limbs[entry] = n ? (const uint64_t *)mpz_limbs_read(n) : &one;
    sizes[entry] = n ? mpz_sgn(n) * (ptrdiff_t)mpz_size(n) : (ptrdiff_t)(entry % 2);
  }
  status = isoroot_poly_from_limbs(limbs, sizes, len, out);
  free(limbs);
  free(sizes);
  return status;
}

/* Makes a polynomial from `len` integers. For `mpz_t a[n]`, pass `a[0]`. */
static inline isoroot_status isoroot_poly_from_mpz(mpz_srcptr coefficients, size_t len, isoroot_poly **out) {
  return isoroot_gmp_gather_(coefficients, NULL, NULL, len, out);
}

/* Makes a polynomial from `len` real parts and as many imaginary parts; `im` is null for a real polynomial.
   For `mpq_t a[n]`, pass `a[0]`. */
static inline isoroot_status isoroot_poly_from_mpq(mpq_srcptr re, mpq_srcptr im, size_t len, isoroot_poly **out) {
  return isoroot_gmp_gather_(NULL, re, im, len, out);
}

/* Sets two initialised rationals to the exact ends of the range of an `isoroot_part`. */
static inline isoroot_status isoroot_roots_get_mpq(const isoroot_roots *roots, size_t index, int part, mpq_ptr low,
                                                   mpq_ptr high) {
  uint64_t *limbs = NULL;
  ptrdiff_t sizes[4];
  size_t entry, done = 0;
  isoroot_status status = isoroot_roots_get_limbs(roots, index, part, low && high ? &limbs : NULL, sizes);
  for (entry = 0; status == ISOROOT_OK && entry < 4; entry++) {
    mpq_ptr end = entry < 2 ? low : high;
    mpz_ptr n = entry % 2 ? mpq_denref(end) : mpq_numref(end);
    size_t count = (size_t)(sizes[entry] < 0 ? -sizes[entry] : sizes[entry]);
    memcpy(mpz_limbs_write(n, (mp_size_t)count + 1), limbs + done, count * sizeof *limbs);
    mpz_limbs_finish(n, (mp_size_t)sizes[entry]);
    done += count;
  }
  isoroot_limbs_free(limbs);
  return status;
}

#endif /* ISOROOT_GMP_H */
