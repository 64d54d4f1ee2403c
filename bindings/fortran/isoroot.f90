!> The options, which both the one-call solvers and the module isoroot take.
module isoroot_settings
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: int64, real64
  use isoroot_c
  use isoroot_handles
  implicit none
  private
  public :: isoroot_options, image_or_default

  !> Until they are set, the defaults.
  type, extends(handle) :: isoroot_options
  contains
    procedure :: set => options_set
  end type

contains

  include 'isoroot_options.inc'

end module

include 'isoroot_kinds.inc'

!> Proven real and complex roots of polynomials. Coefficients run from the constant term up.
!>
!> Each subroutine takes optional `stat` and `errmsg`, as ALLOCATE does: without `stat`, a failure stops the
!> program. The module isoroot_c has the whole C API, and `%c_handle()` passes these types to it.
module isoroot
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: int8, int16, int32, int64, real32, real64
  use isoroot_c, c_solve => isoroot_solve, c_solve_real => isoroot_solve_real
  use isoroot_handles
  use isoroot_real32
  use isoroot_real64
  use isoroot_real128, quad => wp, has_quads => is_supported
  use isoroot_settings
  implicit none
  private
  public :: isoroot_solve, isoroot_solve_real, isoroot_poly, isoroot_options, isoroot_region, isoroot_roots
  public :: ISOROOT_OK, ISOROOT_ERROR_NULL, ISOROOT_ERROR_ARGUMENT, ISOROOT_ERROR_ZERO_POLYNOMIAL, &
    ISOROOT_ERROR_NOT_FINITE, ISOROOT_ERROR_SYNTAX, ISOROOT_ERROR_INDEX, ISOROOT_ERROR_RANGE, &
    ISOROOT_ERROR_NOT_ISOLATING, ISOROOT_ERROR_LIMIT, ISOROOT_ERROR_TIMEOUT, ISOROOT_ERROR_INTERNAL, &
    ISOROOT_ERROR_CANCELLED, ISOROOT_ERROR_OUT_OF_PRIMES, ISOROOT_ERROR_UNDECIDED
  public :: ISOROOT_METHOD_AUTO, ISOROOT_METHOD_STURM, ISOROOT_METHOD_STURM_MODULAR, &
    ISOROOT_METHOD_CONTINUED_FRACTIONS, ISOROOT_METHOD_COLLINS_AKRITAS, ISOROOT_METHOD_KRANDICK, &
    ISOROOT_METHOD_ROUILLIER_ZIMMERMANN, ISOROOT_METHOD_HYBRID, ISOROOT_METHOD_ROUTH_HURWITZ, &
    ISOROOT_METHOD_ROUTH_HURWITZ_MODULAR, ISOROOT_METHOD_WINDING
  public :: ISOROOT_BASIS_MONOMIAL, ISOROOT_BASIS_CHEBYSHEV, ISOROOT_BASIS_LEGENDRE, ISOROOT_BASIS_HERMITE, &
    ISOROOT_BASIS_LAGUERRE, ISOROOT_BASIS_BERNSTEIN, ISOROOT_BASIS_HERMITE_E
  public :: isoroot_coefficient
  public :: ISOROOT_FORMAT_AUTO, ISOROOT_FORMAT_ASCENDING, ISOROOT_FORMAT_DESCENDING
  public :: ISOROOT_RE, ISOROOT_IM
  public :: ISOROOT_STABLE, ISOROOT_MARGINAL, ISOROOT_UNSTABLE

  abstract interface
    !> Gives a range around the coefficient of x**exponent, with ends that agree to about so many bits, such as
    !> '[1.4142, 1.4143]'. A number alone is exact. Leaving `text` unallocated cancels the call.
    subroutine isoroot_coefficient(exponent, bits, text)
      integer, intent(in) :: exponent, bits
      character(:), allocatable, intent(out) :: text
    end subroutine
  end interface

  !> Takes a procedure through C, as the data of a callback.
  type :: supplier
    procedure(isoroot_coefficient), pointer, nopass :: give
  end type

  type, extends(handle) :: isoroot_poly
  contains
    generic :: set => poly_from_text, poly_from_integers, poly_from_int64, poly_from_reals, poly_from_complex
    procedure, private :: poly_from_text, poly_from_integers, poly_from_int64, poly_from_reals, poly_from_complex
    generic :: set => poly_from_texts
    generic :: set_series => series_of_reals, series_of_texts
    procedure, private :: poly_from_texts, series_of_reals, series_of_texts
    procedure :: set_points => poly_from_points
    procedure :: set_callback => poly_from_callback
    generic :: set => poly_from_real32, poly_from_complex32, poly_from_real128, poly_from_complex128
    procedure, private :: poly_from_real32, poly_from_complex32, poly_from_real128, poly_from_complex128
    procedure :: read => poly_read
    procedure :: read_file => poly_read_file
    procedure :: degree => poly_degree
    procedure :: real_roots => poly_real_roots
    procedure :: complex_roots => poly_complex_roots
    procedure :: count_real => poly_count_real
    procedure :: count_in => poly_count_in
    procedure :: count_bounds_in => poly_count_bounds_in
    procedure :: hurwitz_stability => poly_hurwitz_stability
    procedure :: schur_stability => poly_schur_stability
  end type

  !> Each bound is an integer, a real, an exact number as text, 'inf' or '-inf'.
  type, extends(handle) :: isoroot_region
  contains
    procedure :: set_interval => region_interval
    procedure :: set_rectangle => region_rectangle
    procedure :: set_disk => region_disk
  end type

  type, extends(handle) :: isoroot_roots
  contains
    procedure :: count => roots_count
    generic :: get => roots_get, roots_get_complex32, roots_get_complex128
    procedure, private :: roots_get, roots_get_complex32, roots_get_complex128
    procedure :: get_decimal => roots_decimal
    procedure :: get_ends => roots_ends
    procedure :: undecided_count => roots_undecided_count
    procedure :: get_undecided => roots_undecided
    procedure :: to_json => roots_json
    procedure :: refine => roots_refine
  end type

contains

  include 'isoroot_poly.inc'
  include 'isoroot_forms.inc'
  include 'isoroot_undecided.inc'
  include 'isoroot_read.inc'
  include 'isoroot_region.inc'
  include 'isoroot_roots.inc'
  include 'isoroot_precisions.inc'

end module
