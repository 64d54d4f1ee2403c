!> Regions take numbers and text, and messages count from 1.
program arguments
  use, intrinsic :: iso_fortran_env, only: int64, real64
  use, intrinsic :: ieee_arithmetic
  use checks
  implicit none

  call bounds_are_exact
  call text_is_passed_whole
  call messages_count_from_one

contains

  subroutine expect(text, region, counts, what)
    character(*), intent(in) :: text, what
    type(isoroot_region), intent(in) :: region
    integer, intent(in) :: counts(3)
    type(isoroot_poly) :: poly
    integer :: found(3)
    call poly%set(text)
    call poly%count_in(region, found)
    call check(all(found == counts), what)
  end subroutine

  subroutine bounds_are_exact
    type(isoroot_region) :: region
    character(80) :: message
    integer :: stat
    call region%set_interval(0, 'inf')
    call expect('x^3 - x', region, [1, 1, 1], 'an integer and text')
    call region%set_interval(ieee_value(0.0_real64, ieee_negative_inf), 0.1_real64)
    call expect('(10x - 1)(2^55 x - 3602879701896397)', region, [1, 1, 0], 'a double is the number that it is')
    call region%set_interval(-transfer(1_int64, 0.0_real64), huge(0_int64))
    call expect('(2^1074 x + 1)(x - 2^63 + 1)', region, [0, 2, 0], 'the ends of the ranges')
    call region%set_disk(0, -0.5, radius=1.5_real64)
    call expect('(x^2 + 1)(x - 2)', region, [1, 1, 1], 'a disc')
    call region%set_interval(0, ieee_value(0.0_real64, ieee_quiet_nan), stat, message)
    call check(stat == ISOROOT_ERROR_NOT_FINITE .and. message == 'high is NaN', 'NaN')
    call region%set_disk((0, 1), 0, 1, stat, message)
    call check(stat == ISOROOT_ERROR_ARGUMENT .and. index(message, 're is not') == 1, 'another type')
    call expect('(x^2 + 1)(x - 2)', region, [1, 1, 1], 'a failure leaves the region')
  end subroutine

  subroutine text_is_passed_whole
    type(isoroot_region) :: region
    character(:), allocatable :: line
    character(8) :: padded(2) = ['12', '34']
    integer :: comma
    line = '12,34'
    comma = index(line, ',')
    call region%set_interval(line(:comma - 1), line(comma + 1:))
    call expect('(x - 12)(x - 34)', region, [0, 2, 0], 'substrings')
    call region%set_interval(trim(padded(1)), padded(2)(1:1)//'4')
    call expect('(x - 12)(x - 34)', region, [0, 2, 0], 'expressions')
    call region%set_interval(padded(1), padded(2)(:comma - 1))
    call expect('(x - 12)(x - 34)', region, [0, 2, 0], 'elements')
    call region%set_interval(padded(1)(:2), adjustl(line(4:)))
    call expect('(x - 12)(x - 34)', region, [0, 2, 0], 'parts of elements')
  end subroutine

  subroutine messages_count_from_one
    type(holder) :: both
    type(isoroot_options) :: options
    complex(real64), allocatable :: values(:)
    character(:), allocatable :: text
    character(80) :: message
    integer :: stat
    both = solved(2)
    call both%r%get(3, stat=stat, errmsg=message)
    call check(message == 'index 3 is out of range: there are 2 roots, counted from 1', message)
    call both%r%get_decimal(0, ISOROOT_RE, 5, text, stat, message)
    call check(stat == ISOROOT_ERROR_INDEX .and. index(message, 'index 0 ') == 1, message)
    call both%r%refine(options, -1, stat, message)
    call check(stat == ISOROOT_ERROR_INDEX .and. index(message, 'index -1 ') == 1, message)
    call isoroot_solve([1.0_real64, ieee_value(0.0_real64, ieee_positive_inf), 1.0_real64], values, stat, message)
    call check(index(message, 'coefficient 2 ') == 1, message)
    call options%set(bits=-1, stat=stat, errmsg=message)
    call check(stat == ISOROOT_ERROR_ARGUMENT .and. message == 'bits is negative', message)
  end subroutine

end program
