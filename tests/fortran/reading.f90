! Lists, tables and files, with the reader's settings and limits.
program reading
  use, intrinsic :: iso_fortran_env, only: int64, real64
  use checks
  implicit none

  call settings
  call limits
  call files

contains

  subroutine settings
    character(*), parameter :: eol = new_line('a')
    type(isoroot_poly) :: poly
    type(isoroot_roots) :: roots
    character(200) :: message
    character(10) :: heading
    integer :: stat, count
    call poly%read('1, 0, -4', ISOROOT_FORMAT_DESCENDING)
    call poly%real_roots(roots)
    call check(ends_at(roots, 2), 'a list')
    call poly%read('1, 0, -4, 5', stat=stat, errmsg=message)
    call check(stat == ISOROOT_ERROR_SYNTAX .and. poly%degree() == 2, message)
    heading = 'b'
    call poly%read('a,b'//eol//'1,-9'//eol//'2,0'//eol//'3,1', ISOROOT_FORMAT_ASCENDING, column=heading)
    call poly%real_roots(roots)
    call check(ends_at(roots, 3), 'a column')
    call poly%read('x^2 - 0.2x + 0.01', doubles=.true.)
    call poly%count_real(count)
    call check(count == 2, 'doubles')
    call poly%read('x^2 - 0.2x + 0.01', doubles=.false.)
    call poly%count_real(count)
    call check(count == 1, 'decimals')
    call poly%read('0, 1', ISOROOT_FORMAT_ASCENDING, basis=ISOROOT_BASIS_CHEBYSHEV, domain=['2 ', '10'])
    call poly%real_roots(roots)
    call check(ends_at(roots, 6), 'a series')
    call poly%read('0 -5'//eol//'1 -4', points=.true.)
    call poly%real_roots(roots)
    call check(ends_at(roots, 5), 'points')
    call poly%read('x', 99, stat=stat)
    call check(stat == ISOROOT_ERROR_ARGUMENT, 'an unknown format')
  end subroutine

  subroutine limits
    type(isoroot_poly) :: poly
    type(isoroot_options) :: hurried, cramped
    integer :: stat
    call hurried%set(timeout=1e-9_real64)
    call poly%read('(x + 3)^20000', options=hurried, stat=stat)
    call check(stat == ISOROOT_ERROR_TIMEOUT, 'the timeout')
    call cramped%set(memory_limit=100000_int64)
    call poly%read('(x + 3)^20000', options=cramped, stat=stat)
    call check(stat == ISOROOT_ERROR_LIMIT, 'the memory limit')
  end subroutine

  subroutine files
    type(isoroot_poly) :: poly
    character(:), allocatable :: warnings
    character(200) :: message
    character(4096) :: file
    integer :: unit, stat
    call get_command_argument(0, file)
    file = trim(file)//'.pol'
    open (newunit=unit, file=file, status='replace')
    write (unit, '(a)') 'dri 0 2', '-2 0 1 99'
    close (unit)
    call poly%read_file(file, warnings=warnings)
    call check(poly%degree() == 2 .and. len(warnings) > 0, 'a .pol file with a number too many')
    open (newunit=unit, file=file)
    close (unit, status='delete')
    call poly%read_file('missing.pol', stat=stat, errmsg=message)
    call check(stat == ISOROOT_ERROR_ARGUMENT .and. index(message, 'missing.pol: ') == 1, message)
  end subroutine

end program
