/* The examples' one way of handling a failure. */
#include <isoroot.h>
#include <stdio.h>
#include <stdlib.h>

static inline void require(isoroot_status status) {
  if (status != ISOROOT_OK) {
    fprintf(stderr, "%s\n", isoroot_last_error());
    exit(1);
  }
}
