!> What the library keeps for objects is bounded, even where the compiler never finalises them.
!> Valgrind would not see that, since it all stays reachable.
program long_loops
  use, intrinsic :: iso_c_binding
  use checks
  implicit none
  integer :: before

  call churn(2000)
  before = resident_kib()
  call churn(20000)
  call check(resident_kib() - before < 1000, 'memory stays level')

contains

  subroutine churn(rounds)
    integer, intent(in) :: rounds
    ! Not on the stack, where flang 19 may take two variables to overlap, and leak a temporary of its own.
    type(holder), allocatable :: both, copy
    type(isoroot_options) :: options
    integer :: k
    allocate (both, copy)
    do k = 1, rounds
      both = solved(k)
      call options%set(bits=60 + mod(k, 7))
      call both%r%refine(options)
      copy = both
      call check(ends_at(copy%r, k), 'a copy')
      call check(c_associated(copy%p%c_handle()), 'a handle')
    end do
  end subroutine

  integer function resident_kib()
    character(80) :: line
    integer :: unit
    open (newunit=unit, file='/proc/self/status', action='read')
    line = ''
    do while (line(:6) /= 'VmRSS:')
      read (unit, '(a)') line
    end do
    close (unit)
    read (line(8:), *) resident_kib
  end function

end program
