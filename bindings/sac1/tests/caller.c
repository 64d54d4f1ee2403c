/* A caller in C: the zeros of x^2 - 2, with every cell given back. */
#include <sac1.h>

#define AT(value) (&(sac1_int){value})

static sac1_int term(sac1_int coefficient, sac1_int exponent, sac1_int rest) {
  return pfl_(AT(pfa_(&coefficient, AT(0))), AT(pfa_(&exponent, &rest)));
}

int main(void) {
  sac1_int space[100];
  begin_(space, AT(100));
  tr3_.beta = 1000000000;
  sac1_int before = length_(&tr1_.avail), name = pfa_(AT(33), AT(0));
  sac1_int poly = pfl_(AT(prosym_(&name)), AT(term(1, 2, term(-2, 0, 0)))), epsilon = rnum_(AT(1), AT(8));
  sac1_int found = analr_(&poly, &epsilon), low = rnum_(AT(11), AT(8));
  int is_right = length_(&found) == 2 && rcomp_(AT(first_(AT(second_(&found)))), &low) == 0;
  iprint_(AT(6), AT(first_(&found)));

  sac1_int lists[] = {name, poly, epsilon, found, low, tr2_.symlst};
  for (int k = 0; k < 6; k++) {
    erase_(&lists[k]);
  }
  return !(is_right && length_(&tr1_.avail) == before);
}
