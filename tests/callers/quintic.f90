! The Fortran module with nothing else.
program quintic
  use, intrinsic :: iso_fortran_env, only: real64
  use isoroot
  implicit none
  complex(real64), allocatable :: roots(:)

  call isoroot_solve([real(real64) :: -1, -1, 0, 0, 0, 1], roots)
  print '(f18.16)', real(roots(1))
  if (size(roots) /= 5 .or. abs(roots(1) - 1.1673039782614187_real64) > 0) error stop 1
end program
