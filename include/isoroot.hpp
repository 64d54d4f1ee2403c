// isoroot: a thin C++17 wrapper with ownership and exceptions. isoroot.h documents what each call means.
// SPDX-License-Identifier: LGPL-3.0-or-later

#ifndef ISOROOT_HPP
#define ISOROOT_HPP

#include <array>
#include <complex>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "isoroot.h"

namespace isoroot {

class error : public std::runtime_error {
 public:
  explicit error(isoroot_status status) : std::runtime_error(isoroot_last_error()), status_(status) {}
  isoroot_status status() const noexcept { return status_; }

 private:
  isoroot_status status_;
};

// Throws unless a function of the C API succeeded.
inline void check(isoroot_status status) {
  if (status != ISOROOT_OK) throw error(status);
}

namespace detail {

// Calls a function whose last argument takes the result.
template <class Result, class Function, class... Arguments>
Result get(Function function, Arguments... arguments) {
  Result result{};
  check(function(arguments..., &result));
  return result;
}

using text = std::unique_ptr<char, decltype(&isoroot_string_free)>;

template <class Function, class... Arguments>
std::string get_string(Function function, Arguments... arguments) {
  return text(get<char *>(function, arguments...), isoroot_string_free).get();
}

// Owns a handle. It can be moved but not copied.
template <class T, void (*Free)(T *)>
class owner {
 public:
  // Takes over a handle from the C API.
  explicit owner(T *handle) noexcept : handle_(handle, Free) {}
  // The handle, for the functions of the C API.
  T *get() noexcept { return handle_.get(); }
  const T *get() const noexcept { return handle_.get(); }

 protected:
  template <class Function, class... Arguments>
  static T *make(Function function, Arguments... arguments) {
    return detail::get<T *>(function, arguments...);
  }

 private:
  std::unique_ptr<T, void (*)(T *)> handle_;
};

template <class Function>
std::vector<std::complex<double>> solve(Function function, const double *coefficients, size_t length) {
  std::vector<double> re(length), im(length);
  std::vector<std::complex<double>> found(get<size_t>(function, coefficients, length, re.data(), im.data()));
  for (size_t k = 0; k < found.size(); k++) found[k] = {re[k], im[k]};
  return found;
}

}  // namespace detail

// All roots as the nearest doubles, repeated by multiplicity. Coefficients run from the constant term up.
inline std::vector<std::complex<double>> solve(const std::vector<double> &coefficients) {
  return detail::solve(isoroot_solve, coefficients.data(), coefficients.size());
}

inline std::vector<std::complex<double>> solve_complex(const std::vector<std::complex<double>> &coefficients) {
  return detail::solve(isoroot_solve_complex, reinterpret_cast<const double *>(coefficients.data()), coefficients.size());
}

class primes : public detail::owner<isoroot_primes, isoroot_primes_free> {
 public:
  using owner::owner;
  explicit primes(const std::vector<uint64_t> &list) : owner(make(isoroot_primes_from_array, list.data(), list.size())) {}
  static primes generate(uint64_t start, size_t count) { return primes(make(isoroot_primes_generate, start, count)); }
  size_t size() const { return detail::get<size_t>(isoroot_primes_get_count, get()); }
  uint64_t at(size_t index) const { return detail::get<uint64_t>(isoroot_primes_get, get(), index); }
};

class options : public detail::owner<isoroot_options, isoroot_options_free> {
 public:
  using owner::owner;
  options() : owner(make(isoroot_options_new)) {}
  options &bits(uint32_t value) { return set(isoroot_options_set_bits, value); }
  options &width(const std::string &value) { return set(isoroot_options_set_width, value.c_str()); }
  options &method(isoroot_method value) { return set(isoroot_options_set_method, value); }
  options &prime_list(const primes &value) { return set(isoroot_options_set_primes, value.get()); }
  options &threads(uint32_t value) { return set(isoroot_options_set_threads, value); }
  options &timeout(double seconds) { return set(isoroot_options_set_timeout, seconds); }
  options &memory_limit(uint64_t bytes) { return set(isoroot_options_set_memory_limit, bytes); }

 private:
  template <class Function, class Value>
  options &set(Function function, Value value) {
    check(function(get(), value));
    return *this;
  }
};

class region : public detail::owner<isoroot_region, isoroot_region_free> {
  using text = const std::string &;

 public:
  using owner::owner;
  static region interval(text low, text high) { return region(make(isoroot_region_new_interval, low.c_str(), high.c_str())); }
  static region rectangle(text re_low, text re_high, text im_low, text im_high) {
    return region(make(isoroot_region_new_rectangle, re_low.c_str(), re_high.c_str(), im_low.c_str(), im_high.c_str()));
  }
  static region disk(text re, text im, text radius) {
    return region(make(isoroot_region_new_disk, re.c_str(), im.c_str(), radius.c_str()));
  }
};

class roots : public detail::owner<isoroot_roots, isoroot_roots_free> {
 public:
  using owner::owner;
  size_t size() const { return detail::get<size_t>(isoroot_roots_get_count, get()); }
  size_t multiplicity(size_t index) const { return detail::get<size_t>(isoroot_roots_get_multiplicity, get(), index); }
  bool is_real(size_t index) const { return detail::get<bool>(isoroot_roots_is_real, get(), index); }
  bool is_exact(size_t index) const { return detail::get<bool>(isoroot_roots_is_exact, get(), index); }
  std::complex<double> nearest(size_t index) const {
    double re = 0, im = detail::get<double>(isoroot_roots_get_double, get(), index, &re);
    return {re, im};
  }
  std::pair<double, double> bounds(size_t index, isoroot_part part) const {
    double low = 0, high = detail::get<double>(isoroot_roots_get_bounds, get(), index, part, &low);
    return {low, high};
  }
  std::pair<std::string, std::string> ends(size_t index, isoroot_part part) const {
    char *first = nullptr, *second = detail::get<char *>(isoroot_roots_get_ends, get(), index, part, &first);
    detail::text low(first, isoroot_string_free), high(second, isoroot_string_free);
    return {low.get(), high.get()};
  }
  std::string decimal(size_t index, isoroot_part part, size_t digits) const {
    return detail::get_string(isoroot_roots_get_decimal, get(), index, part, digits);
  }
  int compare(size_t index, const roots &others, size_t other_index) const {
    return detail::get<int>(isoroot_roots_compare, get(), index, others.get(), other_index);
  }
  std::string to_json() const { return detail::get_string(isoroot_roots_to_json, get()); }
  void refine(size_t index, const options &how) { check(isoroot_roots_refine(get(), index, how.get())); }
  void refine_all(const options &how) { check(isoroot_roots_refine_all(get(), how.get())); }
};

// Each array is indexed by isoroot_place.
struct counts {
  std::array<size_t, 3> distinct, with_multiplicity;
};

class poly : public detail::owner<isoroot_poly, isoroot_poly_free> {
 public:
  using owner::owner;
  explicit poly(const std::string &text) : owner(make(isoroot_poly_parse, text.c_str())) {}
  static poly from_int64(const std::vector<int64_t> &a) { return poly(make(isoroot_poly_from_int64, a.data(), a.size())); }
  static poly from_double(const std::vector<double> &a) { return poly(make(isoroot_poly_from_double, a.data(), a.size())); }
  static poly from_complex(const std::vector<std::complex<double>> &a) {
    return poly(make(isoroot_poly_from_complex, reinterpret_cast<const double *>(a.data()), a.size()));
  }
  poly with_tolerance(const std::string &absolute, const std::string &relative) const {
    return poly(make(isoroot_poly_with_tolerance, get(), absolute.c_str(), relative.c_str()));
  }
  size_t degree() const { return detail::get<size_t>(isoroot_poly_get_degree, get()); }
  std::string to_string() const { return detail::get_string(isoroot_poly_to_string, get()); }
  int sign(const std::string &x) const { return detail::get<int>(isoroot_poly_get_sign, get(), x.c_str()); }
  int sign(const roots &at, size_t index) const { return detail::get<int>(isoroot_roots_get_sign_of, at.get(), index, get()); }

  roots real_roots(const options &how = {}) const { return find(isoroot_real_roots, how.get()); }
  roots complex_roots(const options &how = {}) const { return find(isoroot_complex_roots, how.get()); }
  roots real_roots_in(const region &where, const options &how = {}) const {
    return find(isoroot_real_roots_in, where.get(), how.get());
  }
  roots complex_roots_in(const region &where, const options &how = {}) const {
    return find(isoroot_complex_roots_in, where.get(), how.get());
  }
  roots refine(const region &where, const options &how = {}) const { return find(isoroot_poly_refine, where.get(), how.get()); }
  size_t count_real(const options &how = {}) const { return detail::get<size_t>(isoroot_count_real, get(), how.get()); }
  counts count_in(const region &where, const options &how = {}) const {
    counts found{};
    check(isoroot_count_in(get(), where.get(), how.get(), found.distinct.data(), found.with_multiplicity.data()));
    return found;
  }
  isoroot_stability hurwitz_stability(const options &how = {}) const {
    return static_cast<isoroot_stability>(detail::get<int>(isoroot_poly_get_hurwitz_stability, get(), how.get()));
  }
  isoroot_stability schur_stability(const options &how = {}) const {
    return static_cast<isoroot_stability>(detail::get<int>(isoroot_poly_get_schur_stability, get(), how.get()));
  }

 private:
  template <class Function, class... Arguments>
  roots find(Function function, Arguments... arguments) const {
    return roots(detail::get<isoroot_roots *>(function, get(), arguments...));
  }
};

class sturm : public detail::owner<isoroot_sturm, isoroot_sturm_free> {
 public:
  using owner::owner;
  explicit sturm(const poly &p, const options &how = {}) : owner(make(isoroot_sturm_new, p.get(), nullptr, how.get())) {}
  sturm(const poly &p, const poly &q, const options &how = {}) : owner(make(isoroot_sturm_new, p.get(), q.get(), how.get())) {}
  size_t size() const { return detail::get<size_t>(isoroot_sturm_get_length, get()); }
  poly at(size_t index) const { return poly(detail::get<isoroot_poly *>(isoroot_sturm_get_element, get(), index)); }
  size_t variations(const std::string &x) const { return detail::get<size_t>(isoroot_sturm_get_variations, get(), x.c_str()); }
  int64_t count(const std::string &low, const std::string &high) const {
    return detail::get<int64_t>(isoroot_sturm_count, get(), low.c_str(), high.c_str());
  }
};

}  // namespace isoroot

#endif  // ISOROOT_HPP
