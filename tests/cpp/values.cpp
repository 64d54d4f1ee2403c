// Numbers mean what they say, objects are values, and roots are a range.
#include <algorithm>
#include <isoroot.hpp>
#include <limits>
#include <sstream>
#include <valarray>

#include "../c/check.h"

using isoroot::poly;
using isoroot::region;

template <class Call>
static isoroot_status status_of(Call call) {
  try {
    call();
  } catch (const isoroot::error &error) {
    return error.status();
  }
  return ISOROOT_OK;
}

static void lists_are_coefficients() {
  using namespace std::complex_literals;
  poly round({-2, 0, 1}), curly{-2, 0, 1};
  CHECK(round.to_string() == "x^2 - 2" && curly.to_string() == "x^2 - 2");
  CHECK(poly({0, 1}).to_string() == "x" && poly({5}).degree() == 0);
  CHECK(poly({"1/3", "2"}).to_string() == poly("2x + 1/3").to_string());
  CHECK(poly({0.1, 2i, "1/3", UINT64_MAX}).to_string() ==
        poly("3602879701896397/2^55 + 2i x + x^2/3 + (2^64 - 1) x^3").to_string());
  CHECK(poly(std::vector<int>{-2, 0, 1}).degree() == 2 && poly(std::vector<std::string>{"1", "1/2"}).degree() == 1);
  const double plain[] = {-2, 0, 1};
  CHECK(poly(plain).to_string() == "x^2 - 2" && poly(std::array<short, 2>{3, 1}).to_string() == "x + 3");
  CHECK(poly(std::valarray<float>{0.5f, 1}).to_string() == poly("x + 1/2").to_string());
  CHECK(poly({-0.1f, 1}).sign("13421773/2^27") == 0 && poly({-5e-324, 1}).sign("1/2^1074") == 0);
  CHECK(poly({-1e-45f, 1}).sign("1/2^149") == 0 && poly({-0x1.8p1023, 1}).sign("3*2^1022") == 0);
  std::string text = "x^3 - 2";
  CHECK(poly{"x^3 - 2"}.degree() == 3 && poly{text}.degree() == 3 && poly({text}).degree() == 3);
  CHECK(poly{round}.degree() == 2 && isoroot::sturm(round, {}).size() == 3);
  CHECK(status_of([] { poly({0, 0}); }) == ISOROOT_ERROR_ZERO_POLYNOMIAL);
  CHECK(status_of([] { poly({std::nan(""), 1}); }) == ISOROOT_ERROR_NOT_FINITE);
  CHECK(status_of([] { poly({0}); }) == ISOROOT_ERROR_ZERO_POLYNOMIAL);
}

static void zero_is_a_number_and_not_a_null_string() {
  poly cubic("x^3 - x");
  double infinity = std::numeric_limits<double>::infinity();
  CHECK(cubic.real_roots_in(region::interval(0, "inf")).size() == 2);
  CHECK(cubic.real_roots_in(region::interval(-infinity, -5e-324)).size() == 1);
  CHECK(cubic.count_in(region::disk(0, 0, 1.0f)).distinct[ISOROOT_BOUNDARY] == 2);
  CHECK(cubic.count_in(region::rectangle(0, infinity, 0, 0)).distinct[ISOROOT_BOUNDARY] == 2);
  CHECK(cubic.sign(0) == 0 && cubic.sign(0.5L) == -1 && cubic.sign(std::string_view("23", 1)) == 1);
  CHECK(cubic.with_tolerance(0, 1e-9).count_real(isoroot::options().width(1e-3)) == 3);
  CHECK(isoroot::sturm(cubic).count(0, "inf") == 1 && isoroot::sturm(cubic).variations(0) == 1);
  CHECK(status_of([] { isoroot::options().width(0); }) == ISOROOT_ERROR_ARGUMENT);
}

template <class T>
static T copy_of(T original) {
  std::vector<T> copies(2, original);
  copies[0] = copies[1];
  CHECK(copies[0].get() != copies[1].get());
  return copies[0];
}

static void copies_are_independent() {
  poly p = copy_of(poly("x^2 - 2"));
  isoroot::options coarse = copy_of(isoroot::options().bits(4)), fine = coarse;
  fine.bits(400).timeout(std::chrono::minutes(10));
  isoroot::roots wide = copy_of(p.real_roots_in(copy_of(region::interval(0, 2)), coarse)), narrow = wide;
  narrow.refine_all(fine);
  CHECK(wide.ends(0, ISOROOT_RE).first.size() < 100 && narrow.ends(0, ISOROOT_RE).first.size() > 200);
  CHECK(copy_of(isoroot::primes::generate(3, 2)).at(1) == 5 && copy_of(isoroot::sturm(p)).count(0, 2) == 1);
}

static void roots_are_a_range() {
  std::string seen;
  for (auto &root : poly("(x - 1)^2 (x - 3)").real_roots()) {
    seen += root.decimal(ISOROOT_RE, 2) + ":" + std::to_string(root.multiplicity()) + " ";
  }
  CHECK(seen == "1.0:2 3.0:1 ");
  isoroot::roots roots = poly("x^3 - 1").complex_roots();
  CHECK(std::count_if(roots.begin(), roots.end(), [](const isoroot::root &root) { return root.is_real(); }) == 1);
#if __cplusplus >= 202002L
  CHECK(std::ranges::count_if(roots, &isoroot::root::is_real) == 1);
#endif
  isoroot::root survivor = poly("x^2 - 4").real_roots()[1];
  CHECK(survivor.nearest() == 2.0 && poly("x^2 + 1").real_roots().empty());
  CHECK(status_of([&] { roots[3].is_real(); }) == ISOROOT_ERROR_INDEX);
}

static void readers_have_settings_and_limits() {
  using isoroot::options, isoroot::reader;
  reader lists = copy_of(reader().format(ISOROOT_FORMAT_DESCENDING));
  CHECK(lists.read("1, 0, -4").to_string() == "x^2 - 4");
  CHECK(lists.column(2).read("a,b\n5,1\n6,-3").to_string() == "x - 3");
  CHECK(lists.column("a").read("a,b\n5,1\n6,-3").to_string() == "5*x + 6");
  CHECK(reader().doubles().read("x^2 - 0.2x + 0.01").count_real() == 2);
  CHECK(reader().format(ISOROOT_FORMAT_ASCENDING).basis(ISOROOT_BASIS_CHEBYSHEV).domain(0, 12).read("0, 1").sign(6) == 0);
  CHECK(reader().points().read("0 -5\n1 -4").to_string() == "x - 5");
  std::istringstream file("dri 0 2\n-2 0 1 99");
  std::string warnings;
  CHECK(reader().read(file, {}, &warnings).degree() == 2 && !warnings.empty());
  CHECK(status_of([] { reader().read(std::string_view()); }) == ISOROOT_ERROR_SYNTAX);
  CHECK(status_of([] { reader().read("(x + 3)^20000", options().timeout(1e-9)); }) == ISOROOT_ERROR_TIMEOUT);
  CHECK(status_of([] { reader().read("(x + 3)^20000", options().memory_limit(100000)); }) == ISOROOT_ERROR_LIMIT);
}

int main() {
  lists_are_coefficients();
  zero_is_a_number_and_not_a_null_string();
  copies_are_independent();
  roots_are_a_range();
  readers_have_settings_and_limits();
}
