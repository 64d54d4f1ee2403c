! Part of isoroot.f90: a module of one-call solvers for each real kind, and what they share.

module isoroot_batches
  use, intrinsic :: iso_c_binding
  use isoroot_c, only: ISOROOT_OK
  use isoroot_handles
  use isoroot_settings
  implicit none
  private
  public :: batch, begin_batch, end_batch

  !> The arguments of a batch that do not depend on the kind.
  type :: batch
    integer(c_size_t) :: length, columns
    integer(c_size_t), allocatable :: counts(:)
    integer(c_int), allocatable :: statuses(:)
    type(loan) :: options(1)
    integer(c_int) :: status
  end type

contains

  subroutine begin_batch(job, extents, options)
    type(batch), intent(out) :: job
    integer(c_size_t), intent(in) :: extents(2)
    type(isoroot_options), intent(in), optional, target :: options
    job%length = extents(1)
    job%columns = extents(2)
    allocate (job%counts(job%columns), job%statuses(job%columns))
    call borrow([image_or_default(options)], job%options, job%status)
  end subroutine

  !> Says whether there are results.
  logical function end_batch(job, counts, statuses, stat, errmsg)
    type(batch), intent(in) :: job
    integer, allocatable, intent(out) :: counts(:)
    integer, allocatable, intent(out), optional :: statuses(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_size_t) :: k
    call give_back(job%options)
    end_batch = succeeded(job%status, stat, errmsg)
    if (.not. end_batch) return
    counts = int(job%counts)
    if (present(statuses)) then
      statuses = int(job%statuses)
      return
    end if
    do k = 1, job%columns
      if (job%statuses(k) == ISOROOT_OK) cycle
      if (.not. succeeded(job%statuses(k), stat, errmsg)) return
    end do
  end function

end module

module isoroot_real32
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: wp => real32
  use isoroot_c, only: ISOROOT_OK, ISOROOT_ERROR_ARGUMENT, &
    c_solve => isoroot_solve_float, c_solve_complex => isoroot_solve_complex_float, &
    c_solve_real => isoroot_solve_real_float, c_solve_batch => isoroot_solve_batch_float, &
    c_solve_complex_batch => isoroot_solve_complex_batch_float, c_solve_real_batch => isoroot_solve_real_batch_float
  use isoroot_batches
  use isoroot_handles
  use isoroot_settings
  implicit none
  private
  public :: isoroot_solve, isoroot_solve_real
  integer, parameter :: ieee_digits = 24

  include 'isoroot_solve.inc'

end module

module isoroot_real64
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: wp => real64
  use isoroot_c, only: ISOROOT_OK, ISOROOT_ERROR_ARGUMENT, &
    c_solve => isoroot_solve, c_solve_complex => isoroot_solve_complex, &
    c_solve_real => isoroot_solve_real, c_solve_batch => isoroot_solve_batch, &
    c_solve_complex_batch => isoroot_solve_complex_batch, c_solve_real_batch => isoroot_solve_real_batch
  use isoroot_batches
  use isoroot_handles
  use isoroot_settings
  implicit none
  private
  public :: isoroot_solve, isoroot_solve_real
  integer, parameter :: ieee_digits = 53

  include 'isoroot_solve.inc'

end module

!> Fortran 2008 has no kind that interoperates with a quad, so these go to C by their addresses.
module isoroot_real128
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: real32, real64, real128, real_kinds
  use isoroot_c, only: ISOROOT_OK, ISOROOT_ERROR_ARGUMENT, isoroot_solve_quad, isoroot_solve_complex_quad, &
    isoroot_solve_real_quad, isoroot_solve_batch_quad, isoroot_solve_complex_batch_quad, &
    isoroot_solve_real_batch_quad
  use isoroot_batches
  use isoroot_handles
  use isoroot_settings
  implicit none
  private
  public :: isoroot_solve, isoroot_solve_real, wp, is_supported
  ! A compiler without real128 still needs some third kind here, for which every call fails.
  integer, parameter :: wp = merge(real128, maxval(real_kinds, real_kinds /= real32 .and. real_kinds /= real64), real128 > 0)
  integer, parameter :: ieee_digits = 113

  include 'isoroot_solve.inc'

  integer(c_int) function c_solve(a, length, re, im, count)
    real(wp), intent(in), target :: a(*)
    integer(c_size_t), intent(in) :: length
    real(wp), intent(inout), target :: re(*), im(*)
    integer(c_size_t), intent(inout) :: count
    c_solve = isoroot_solve_quad(c_loc(a(1)), length, c_loc(re(1)), c_loc(im(1)), count)
  end function

  integer(c_int) function c_solve_complex(a, length, re, im, count)
    real(wp), intent(in), target :: a(*)
    integer(c_size_t), intent(in) :: length
    real(wp), intent(inout), target :: re(*), im(*)
    integer(c_size_t), intent(inout) :: count
    c_solve_complex = isoroot_solve_complex_quad(c_loc(a(1)), length, c_loc(re(1)), c_loc(im(1)), count)
  end function

  integer(c_int) function c_solve_real(a, length, low, high, roots, count)
    real(wp), intent(in), target :: a(*), low, high
    integer(c_size_t), intent(in) :: length
    real(wp), intent(inout), target :: roots(*)
    integer(c_size_t), intent(inout) :: count
    c_solve_real = isoroot_solve_real_quad(c_loc(a(1)), length, c_loc(low), c_loc(high), c_loc(roots(1)), count)
  end function

  integer(c_int) function c_solve_batch(a, length, columns, options, re, im, counts, statuses)
    real(wp), intent(in), target :: a(*)
    integer(c_size_t), intent(in) :: length, columns
    type(c_ptr), intent(in) :: options
    real(wp), intent(inout), target :: re(*), im(*)
    integer(c_size_t), intent(inout) :: counts(*)
    integer(c_int), intent(inout) :: statuses(*)
    c_solve_batch = isoroot_solve_batch_quad(c_loc(a(1)), length, columns, options, c_loc(re(1)), c_loc(im(1)), &
      counts, statuses)
  end function

  integer(c_int) function c_solve_complex_batch(a, length, columns, options, re, im, counts, statuses)
    real(wp), intent(in), target :: a(*)
    integer(c_size_t), intent(in) :: length, columns
    type(c_ptr), intent(in) :: options
    real(wp), intent(inout), target :: re(*), im(*)
    integer(c_size_t), intent(inout) :: counts(*)
    integer(c_int), intent(inout) :: statuses(*)
    c_solve_complex_batch = isoroot_solve_complex_batch_quad(c_loc(a(1)), length, columns, options, &
      c_loc(re(1)), c_loc(im(1)), counts, statuses)
  end function

  integer(c_int) function c_solve_real_batch(a, length, columns, low, high, options, roots, counts, statuses)
    real(wp), intent(in), target :: a(*), low(*), high(*)
    integer(c_size_t), intent(in) :: length, columns
    type(c_ptr), intent(in) :: options
    real(wp), intent(inout), target :: roots(*)
    integer(c_size_t), intent(inout) :: counts(*)
    integer(c_int), intent(inout) :: statuses(*)
    c_solve_real_batch = isoroot_solve_real_batch_quad(c_loc(a(1)), length, columns, c_loc(low(1)), &
      c_loc(high(1)), options, c_loc(roots(1)), counts, statuses)
  end function

end module
