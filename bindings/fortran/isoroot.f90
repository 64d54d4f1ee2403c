!> Proven real and complex roots of polynomials. Coefficients run from the constant term up.
!>
!> Each subroutine takes optional `stat` and `errmsg`, as ALLOCATE does: without `stat`, a failure stops the
!> program. The module isoroot_c has the whole C API, and `%c_handle()` passes these types to it.
module isoroot
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: int32, int64, real64
  use isoroot_c, c_solve => isoroot_solve
  use isoroot_handles
  implicit none
  private
  public :: isoroot_solve, isoroot_poly, isoroot_options, isoroot_region, isoroot_roots
  public :: ISOROOT_OK, ISOROOT_ERROR_NULL, ISOROOT_ERROR_ARGUMENT, ISOROOT_ERROR_ZERO_POLYNOMIAL, &
    ISOROOT_ERROR_NOT_FINITE, ISOROOT_ERROR_SYNTAX, ISOROOT_ERROR_INDEX, ISOROOT_ERROR_RANGE, &
    ISOROOT_ERROR_NOT_ISOLATING, ISOROOT_ERROR_LIMIT, ISOROOT_ERROR_TIMEOUT, ISOROOT_ERROR_INTERNAL, &
    ISOROOT_ERROR_CANCELLED, ISOROOT_ERROR_OUT_OF_PRIMES, ISOROOT_ERROR_UNDECIDED
  public :: ISOROOT_METHOD_AUTO, ISOROOT_METHOD_STURM, ISOROOT_METHOD_STURM_MODULAR, &
    ISOROOT_METHOD_CONTINUED_FRACTIONS, ISOROOT_METHOD_COLLINS_AKRITAS, ISOROOT_METHOD_KRANDICK, &
    ISOROOT_METHOD_ROUILLIER_ZIMMERMANN, ISOROOT_METHOD_HYBRID, ISOROOT_METHOD_ROUTH_HURWITZ, &
    ISOROOT_METHOD_ROUTH_HURWITZ_MODULAR, ISOROOT_METHOD_WINDING
  public :: ISOROOT_RE, ISOROOT_IM
  public :: ISOROOT_STABLE, ISOROOT_MARGINAL, ISOROOT_UNSTABLE

  interface isoroot_solve
    module procedure solve_real, solve_complex
  end interface

  type, extends(handle) :: isoroot_poly
  contains
    generic :: set => poly_from_text, poly_from_integers, poly_from_int64, poly_from_reals, poly_from_complex
    procedure, private :: poly_from_text, poly_from_integers, poly_from_int64, poly_from_reals, poly_from_complex
    procedure :: degree => poly_degree
    procedure :: real_roots => poly_real_roots
    procedure :: complex_roots => poly_complex_roots
    procedure :: count_real => poly_count_real
    procedure :: count_in => poly_count_in
    procedure :: hurwitz_stability => poly_hurwitz_stability
    procedure :: schur_stability => poly_schur_stability
  end type

  !> Until they are set, the defaults.
  type, extends(handle) :: isoroot_options
  contains
    procedure :: set => options_set
  end type

  !> Bounds are exact numbers as text, 'inf' or '-inf'.
  type, extends(handle) :: isoroot_region
  contains
    procedure :: set_interval => region_interval
    procedure :: set_rectangle => region_rectangle
    procedure :: set_disk => region_disk
  end type

  type, extends(handle) :: isoroot_roots
  contains
    procedure :: count => roots_count
    procedure :: get => roots_get
    procedure :: get_decimal => roots_decimal
    procedure :: get_ends => roots_ends
    procedure :: to_json => roots_json
    procedure :: refine => roots_refine
  end type

contains

  !> All roots as the nearest doubles, repeated by multiplicity, the real ones first.
  subroutine solve_real(coefficients, roots, stat, errmsg)
    real(real64), intent(in) :: coefficients(:)
    complex(real64), allocatable, intent(out) :: roots(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: re(:), im(:)
    integer(c_size_t) :: count
    integer(c_int) :: status
    allocate (re(size(coefficients)), im(size(coefficients)))
    status = c_solve(coefficients, size(coefficients, kind=c_size_t), re, im, count)
    if (succeeded(status, stat, errmsg)) roots = cmplx(re(:count), im(:count), real64)
  end subroutine

  subroutine solve_complex(coefficients, roots, stat, errmsg)
    complex(real64), intent(in) :: coefficients(:)
    complex(real64), allocatable, intent(out) :: roots(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: re(:), im(:)
    integer(c_size_t) :: count
    integer(c_int) :: status
    allocate (re(size(coefficients)), im(size(coefficients)))
    status = isoroot_solve_complex(interleaved(coefficients), size(coefficients, kind=c_size_t), re, im, count)
    if (succeeded(status, stat, errmsg)) roots = cmplx(re(:count), im(:count), real64)
  end subroutine

  pure function interleaved(values)
    complex(real64), intent(in) :: values(:)
    real(c_double) :: interleaved(2*size(values))
    interleaved = transfer(values, interleaved)
  end function

  pure type(c_ptr) function or_default(options)
    type(isoroot_options), intent(in), optional :: options
    or_default = c_null_ptr
    if (present(options)) or_default = options%c_handle()
  end function

  !> From Fortran's indices, which start at 1, to C's.
  pure integer(c_size_t) function from_zero(index)
    integer, intent(in) :: index
    from_zero = int(index, c_size_t) - 1
  end function

  subroutine poly_from_text(self, text, stat, errmsg)
    class(isoroot_poly), intent(inout) :: self
    character(*), intent(in) :: text
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer(c_int) :: status
    status = isoroot_poly_parse(c_text(text), made)
    if (succeeded(status, stat, errmsg)) call adopt(self, made, poly_kind)
  end subroutine

  subroutine poly_from_integers(self, coefficients, stat, errmsg)
    class(isoroot_poly), intent(inout) :: self
    integer(int32), intent(in) :: coefficients(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer(c_int) :: status
    status = isoroot_poly_from_int64(int(coefficients, c_int64_t), size(coefficients, kind=c_size_t), made)
    if (succeeded(status, stat, errmsg)) call adopt(self, made, poly_kind)
  end subroutine

  subroutine poly_from_int64(self, coefficients, stat, errmsg)
    class(isoroot_poly), intent(inout) :: self
    integer(int64), intent(in) :: coefficients(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer(c_int) :: status
    status = isoroot_poly_from_int64(coefficients, size(coefficients, kind=c_size_t), made)
    if (succeeded(status, stat, errmsg)) call adopt(self, made, poly_kind)
  end subroutine

  subroutine poly_from_reals(self, coefficients, stat, errmsg)
    class(isoroot_poly), intent(inout) :: self
    real(real64), intent(in) :: coefficients(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer(c_int) :: status
    status = isoroot_poly_from_double(coefficients, size(coefficients, kind=c_size_t), made)
    if (succeeded(status, stat, errmsg)) call adopt(self, made, poly_kind)
  end subroutine

  subroutine poly_from_complex(self, coefficients, stat, errmsg)
    class(isoroot_poly), intent(inout) :: self
    complex(real64), intent(in) :: coefficients(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer(c_int) :: status
    status = isoroot_poly_from_complex(interleaved(coefficients), size(coefficients, kind=c_size_t), made)
    if (succeeded(status, stat, errmsg)) call adopt(self, made, poly_kind)
  end subroutine

  integer function poly_degree(self)
    class(isoroot_poly), intent(in) :: self
    integer(c_size_t) :: degree
    poly_degree = -1
    if (succeeded(isoroot_poly_get_degree(self%c_handle(), degree))) poly_degree = int(degree)
  end function

  subroutine poly_real_roots(self, roots, options, region, stat, errmsg)
    class(isoroot_poly), intent(in) :: self
    type(isoroot_roots), intent(inout) :: roots
    type(isoroot_options), intent(in), optional :: options
    type(isoroot_region), intent(in), optional :: region
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer(c_int) :: status
    if (present(region)) then
      status = isoroot_real_roots_in(self%c_handle(), region%c_handle(), or_default(options), made)
    else
      status = isoroot_real_roots(self%c_handle(), or_default(options), made)
    end if
    if (succeeded(status, stat, errmsg)) call adopt(roots, made, roots_kind)
  end subroutine

  subroutine poly_complex_roots(self, roots, options, region, stat, errmsg)
    class(isoroot_poly), intent(in) :: self
    type(isoroot_roots), intent(inout) :: roots
    type(isoroot_options), intent(in), optional :: options
    type(isoroot_region), intent(in), optional :: region
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer(c_int) :: status
    if (present(region)) then
      status = isoroot_complex_roots_in(self%c_handle(), region%c_handle(), or_default(options), made)
    else
      status = isoroot_complex_roots(self%c_handle(), or_default(options), made)
    end if
    if (succeeded(status, stat, errmsg)) call adopt(roots, made, roots_kind)
  end subroutine

  subroutine poly_count_real(self, count, options, stat, errmsg)
    class(isoroot_poly), intent(in) :: self
    integer, intent(out) :: count
    type(isoroot_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_size_t) :: found
    if (succeeded(isoroot_count_real(self%c_handle(), or_default(options), found), stat, errmsg)) count = int(found)
  end subroutine

  !> The counts are those inside, on the boundary and outside.
  subroutine poly_count_in(self, region, distinct, with_multiplicity, options, stat, errmsg)
    class(isoroot_poly), intent(in) :: self
    type(isoroot_region), intent(in) :: region
    integer, intent(out), optional :: distinct(3), with_multiplicity(3)
    type(isoroot_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_size_t) :: once(3), all(3)
    integer(c_int) :: status
    status = isoroot_count_in(self%c_handle(), region%c_handle(), or_default(options), once, all)
    if (.not. succeeded(status, stat, errmsg)) return
    if (present(distinct)) distinct = int(once)
    if (present(with_multiplicity)) with_multiplicity = int(all)
  end subroutine

  subroutine poly_hurwitz_stability(self, stability, options, stat, errmsg)
    class(isoroot_poly), intent(in) :: self
    integer, intent(out) :: stability
    type(isoroot_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int) :: found, status
    status = isoroot_poly_get_hurwitz_stability(self%c_handle(), or_default(options), found)
    if (succeeded(status, stat, errmsg)) stability = found
  end subroutine

  subroutine poly_schur_stability(self, stability, options, stat, errmsg)
    class(isoroot_poly), intent(in) :: self
    integer, intent(out) :: stability
    type(isoroot_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int) :: found, status
    status = isoroot_poly_get_schur_stability(self%c_handle(), or_default(options), found)
    if (succeeded(status, stat, errmsg)) stability = found
  end subroutine

  !> Changes the options that are given, and leaves the others.
  subroutine options_set(self, bits, width, method, threads, timeout, stat, errmsg)
    class(isoroot_options), intent(inout) :: self
    integer, intent(in), optional :: bits, method, threads
    character(*), intent(in), optional :: width
    real(real64), intent(in), optional :: timeout
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer(c_int) :: status
    status = ISOROOT_OK
    made = self%c_handle()
    if (.not. c_associated(made)) then
      status = isoroot_options_new(made)
      if (status == ISOROOT_OK) call adopt(self, made, options_kind)
    end if
    if (status == ISOROOT_OK .and. present(bits)) status = isoroot_options_set_bits(made, int(bits, c_int32_t))
    if (status == ISOROOT_OK .and. present(width)) status = isoroot_options_set_width(made, c_text(width))
    if (status == ISOROOT_OK .and. present(method)) status = isoroot_options_set_method(made, int(method, c_int))
    if (status == ISOROOT_OK .and. present(threads)) status = isoroot_options_set_threads(made, int(threads, c_int32_t))
    if (status == ISOROOT_OK .and. present(timeout)) status = isoroot_options_set_timeout(made, timeout)
    if (succeeded(status, stat, errmsg)) return
  end subroutine

  subroutine region_interval(self, low, high, stat, errmsg)
    class(isoroot_region), intent(inout) :: self
    character(*), intent(in) :: low, high
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer(c_int) :: status
    status = isoroot_region_new_interval(c_text(low), c_text(high), made)
    if (succeeded(status, stat, errmsg)) call adopt(self, made, region_kind)
  end subroutine

  subroutine region_rectangle(self, re_low, re_high, im_low, im_high, stat, errmsg)
    class(isoroot_region), intent(inout) :: self
    character(*), intent(in) :: re_low, re_high, im_low, im_high
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer(c_int) :: status
    status = isoroot_region_new_rectangle(c_text(re_low), c_text(re_high), c_text(im_low), c_text(im_high), made)
    if (succeeded(status, stat, errmsg)) call adopt(self, made, region_kind)
  end subroutine

  subroutine region_disk(self, re, im, radius, stat, errmsg)
    class(isoroot_region), intent(inout) :: self
    character(*), intent(in) :: re, im, radius
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer(c_int) :: status
    status = isoroot_region_new_disk(c_text(re), c_text(im), c_text(radius), made)
    if (succeeded(status, stat, errmsg)) call adopt(self, made, region_kind)
  end subroutine

  integer function roots_count(self)
    class(isoroot_roots), intent(in) :: self
    integer(c_size_t) :: count
    roots_count = 0
    if (succeeded(isoroot_roots_get_count(self%c_handle(), count))) roots_count = int(count)
  end function

  !> Gives what is asked for of one root, counted from 1.
  subroutine roots_get(self, index, nearest, multiplicity, is_real, is_exact, lower, upper, stat, errmsg)
    class(isoroot_roots), intent(in) :: self
    integer, intent(in) :: index
    complex(real64), intent(out), optional :: nearest
    integer, intent(out), optional :: multiplicity
    logical, intent(out), optional :: is_real, is_exact
    !> The corners of the enclosure, rounded outwards.
    complex(real64), intent(out), optional :: lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double) :: re(2), im(2)
    integer(c_size_t) :: at, times
    logical(c_bool) :: real_flag, exact_flag
    type(c_ptr) :: roots
    roots = self%c_handle()
    at = from_zero(index)
    if (.not. succeeded(isoroot_roots_get_multiplicity(roots, at, times), stat, errmsg)) return
    if (.not. succeeded(isoroot_roots_is_real(roots, at, real_flag), stat, errmsg)) return
    if (.not. succeeded(isoroot_roots_is_exact(roots, at, exact_flag), stat, errmsg)) return
    if (.not. succeeded(isoroot_roots_get_bounds(roots, at, ISOROOT_RE, re(1), re(2)), stat, errmsg)) return
    if (.not. succeeded(isoroot_roots_get_bounds(roots, at, ISOROOT_IM, im(1), im(2)), stat, errmsg)) return
    if (present(multiplicity)) multiplicity = int(times)
    if (present(is_real)) is_real = real_flag
    if (present(is_exact)) is_exact = exact_flag
    if (present(lower)) lower = cmplx(re(1), im(1), real64)
    if (present(upper)) upper = cmplx(re(2), im(2), real64)
    if (.not. present(nearest)) return
    if (succeeded(isoroot_roots_get_double(roots, at, re(1), im(1)), stat, errmsg)) nearest = cmplx(re(1), im(1), real64)
  end subroutine

  !> `part` is ISOROOT_RE or ISOROOT_IM.
  subroutine roots_decimal(self, index, part, digits, text, stat, errmsg)
    class(isoroot_roots), intent(in) :: self
    integer, intent(in) :: index, part, digits
    character(:), allocatable, intent(out) :: text
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer(c_int) :: status
    status = isoroot_roots_get_decimal(self%c_handle(), from_zero(index), int(part, c_int), int(digits, c_size_t), made)
    if (succeeded(status, stat, errmsg)) call take_text(made, text)
  end subroutine

  subroutine roots_ends(self, index, part, low, high, stat, errmsg)
    class(isoroot_roots), intent(in) :: self
    integer, intent(in) :: index, part
    character(:), allocatable, intent(out) :: low, high
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: first, second
    integer(c_int) :: status
    status = isoroot_roots_get_ends(self%c_handle(), from_zero(index), int(part, c_int), first, second)
    if (.not. succeeded(status, stat, errmsg)) return
    call take_text(first, low)
    call take_text(second, high)
  end subroutine

  subroutine roots_json(self, text, stat, errmsg)
    class(isoroot_roots), intent(in) :: self
    character(:), allocatable, intent(out) :: text
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    if (succeeded(isoroot_roots_to_json(self%c_handle(), made), stat, errmsg)) call take_text(made, text)
  end subroutine

  !> Narrows the root at `index`, or all of them.
  subroutine roots_refine(self, options, index, stat, errmsg)
    class(isoroot_roots), intent(inout) :: self
    type(isoroot_options), intent(in) :: options
    integer, intent(in), optional :: index
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int) :: status
    if (present(index)) then
      status = isoroot_roots_refine(self%c_handle(), from_zero(index), options%c_handle())
    else
      status = isoroot_roots_refine_all(self%c_handle(), options%c_handle())
    end if
    if (succeeded(status, stat, errmsg)) return
  end subroutine

end module
