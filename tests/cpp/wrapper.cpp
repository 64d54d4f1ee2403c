// The C++ wrapper owns its handles and throws.
#include <cmath>
#include <isoroot.hpp>

#include "../c/check.h"

int main() {
  using namespace std::complex_literals;
  CHECK(isoroot::solve({2, -3, 1}) == (std::vector<std::complex<double>>{1, 2}));
  CHECK(isoroot::solve_complex({-2i, 1}).at(0) == 2i);

  isoroot::roots roots = isoroot::poly("(x^2 - 2)^2 (x^2 + 1)").complex_roots(isoroot::options().bits(10).threads(2));
  roots.refine_all(isoroot::options().width("1e-30"));
  CHECK(roots.size() == 4 && roots.multiplicity(1) == 2 && roots.is_real(1) && !roots.is_exact(1));
  CHECK(roots.nearest(1) == std::sqrt(2.0) && roots.nearest(2) == -1i && roots.compare(0, roots, 1) == -1);
  CHECK(roots.bounds(1, ISOROOT_RE).second == std::sqrt(2.0) && roots.ends(3, ISOROOT_IM).first == "1");
  CHECK(roots.decimal(0, ISOROOT_RE, 5) == "-1.4142" && isoroot::poly("x^4 - 4").sign(roots, 0) == 0);

  auto cubic = isoroot::poly::from_int64({7, -7, 0, 1});
  auto primes = isoroot::primes::generate(1000, 50);
  isoroot::sturm sequence(cubic, isoroot::options().method(ISOROOT_METHOD_STURM_MODULAR).prime_list(primes));
  CHECK(primes.at(0) == 1009 && sequence.at(2).to_string() == "2*x - 3" && sequence.count("1", "2") == 2);
  CHECK(cubic.count_in(isoroot::region::disk("0", "0", "2")).distinct[ISOROOT_INSIDE] == 2);
  CHECK(cubic.count_real() == 3 && cubic.hurwitz_stability() == ISOROOT_UNSTABLE);
  CHECK(cubic.real_roots_in(isoroot::region::interval("-inf", "0")).size() == 1);
  isoroot::poly moved = std::move(cubic);
  CHECK(moved.degree() == 3);

  try {
    isoroot::poly broken("x +");
    CHECK(false);
  } catch (const isoroot::error &error) {
    CHECK(error.status() == ISOROOT_ERROR_SYNTAX && strstr(error.what(), "column 4"));
  }
}
