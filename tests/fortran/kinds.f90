!> The one-call solvers, polynomials and roots in each real kind. One body serves all three.
program kinds
  use, intrinsic :: iso_fortran_env, only: real32, real64, real128
  use checks, only: check
  use isoroot
  implicit none

  call in_real32
  call in_real64
  call in_real128
  call each_kind_is_rounded_once

contains

  subroutine in_real32
    integer, parameter :: wp = real32
    include 'kinds.inc'
  end subroutine

  subroutine in_real64
    integer, parameter :: wp = real64
    include 'kinds.inc'
  end subroutine

  subroutine in_real128
    integer, parameter :: wp = real128
    include 'kinds.inc'
  end subroutine

  subroutine each_kind_is_rounded_once
    real(real32), parameter :: half = epsilon(1.0_real32)/2
    real(real32), allocatable :: single(:)
    real(real128), allocatable :: long(:)
    ! The nearest real64 to this root is halfway between 1 and the next real32, and the root is above it.
    call isoroot_solve_real([-half*half*(1 + 4*half), -half, -1.0_real32, 1.0_real32], single)
    call check(size(single) == 1 .and. single(1) > 1, 'no second rounding')
    call isoroot_solve_real([real(real128) :: -2, 0, 1], long, low=0.0_real128)
    call check(abs(long(1) - 1.41421356237309504880168872420969807857_real128) <= 0, 'the digits of real128')
  end subroutine

end program
