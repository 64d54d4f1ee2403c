!> The Fortran modules, under floating-point traps and from OpenMP threads.
program module_test
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: int64, real64
  use isoroot
  implicit none

  call arrays_are_solved
  call handles_free_and_copy_themselves
  call failures_reach_stat
  call the_c_api_is_there
  call threads_solve_side_by_side

contains

  subroutine check(holds, what)
    logical, intent(in) :: holds
    character(*), intent(in) :: what
    if (holds) return
    print *, 'failed: ', what
    error stop 1
  end subroutine

  elemental logical function same(a, b)
    complex(real64), intent(in) :: a, b
    same = abs(a - b) <= 0
  end function

  subroutine arrays_are_solved
    complex(real64), allocatable :: roots(:)
    real(real64) :: strided(6) = [2, 9, -3, 9, 1, 9]
    call isoroot_solve(strided(::2), roots)
    call check(all(same(roots, [complex(real64) :: 1, 2])), 'real coefficients')
    call isoroot_solve([complex(real64) :: (0, -2), 1, 0], roots)
    call check(size(roots) == 1 .and. same(roots(1), (0.0_real64, 2.0_real64)), 'complex coefficients')
    call isoroot_solve([1e-300_real64, -1.0_real64, 0.0_real64, 1e300_real64], roots)
    call check(same(roots(2), (1e-300_real64, 0.0_real64)), 'coefficients that would overflow')
  end subroutine

  subroutine handles_free_and_copy_themselves
    type(isoroot_poly) :: poly, copies(2)
    type(isoroot_options) :: options
    type(isoroot_region) :: region
    type(isoroot_roots) :: roots, kept
    character(:), allocatable :: text, high
    complex(real64) :: value, lower, upper
    integer :: times, counts(3), answer
    logical :: is_real, is_exact
    call poly%set('(x^2 - 2)^2 (x^2 + 1)   ')
    copies(1) = poly
    copies(2) = copies(1)
    call poly%set([2_int64, 3_int64, 1_int64])
    call copies(1)%set([(1.0_real64, 1.0_real64), (1.0_real64, 0.0_real64)])
    call check(poly%degree() + copies(1)%degree() + copies(2)%degree() == 9, 'copies are independent')

    call options%set(bits=10, threads=2, timeout=1e3_real64)
    call copies(2)%complex_roots(roots, options)
    kept = roots
    call options%set(width='1d-40')
    call kept%refine(options, index=2)
    call kept%refine(options)
    call kept%get(2, value, times, is_real, is_exact, lower, upper)
    call check(same(value, cmplx(sqrt(2.0_real64), 0, real64)) .and. times == 2 .and. is_real .and. .not. is_exact, 'a root')
    call check(real(lower) < real(upper) .and. same(upper, value), 'its bounds')
    call kept%get_decimal(1, ISOROOT_RE, 20, text)
    call check(text == '-1.4142135623730950488', 'its digits')
    call kept%get_ends(4, ISOROOT_IM, text, high)
    call check(text == '1' .and. high == '1', 'exact ends')

    call region%set_disk('0', '0', '1')
    call copies(2)%count_in(region, with_multiplicity=counts)
    call check(all(counts == [0, 2, 4]), 'a count')
    call region%set_interval('-inf', '-3/2')
    call options%set(method=ISOROOT_METHOD_STURM)
    call poly%real_roots(roots, options, region)
    call roots%to_json(text)
    call check(index(text, '["-2", "-2"]') > 0 .and. index(text, '["-1"') == 0, 'a region')
    call poly%hurwitz_stability(answer)
    call check(answer == ISOROOT_STABLE, 'stability')
  end subroutine

  subroutine failures_reach_stat
    type(isoroot_poly) :: poly
    type(isoroot_roots) :: roots
    complex(real64), allocatable :: values(:)
    character(80) :: message
    integer :: stat, times
    call poly%set('x +', stat, message)
    call check(stat == ISOROOT_ERROR_SYNTAX .and. index(message, 'column 4') > 0, 'a syntax error')
    call poly%real_roots(roots, stat=stat)
    call check(stat == ISOROOT_ERROR_NULL, 'a polynomial that was never set')
    call isoroot_solve([0.0_real64], values, stat)
    call check(stat == ISOROOT_ERROR_ZERO_POLYNOMIAL .and. .not. allocated(values), 'the zero polynomial')
    call poly%set([-1, 1])
    call poly%real_roots(roots)
    call roots%get(0, multiplicity=times, stat=stat)
    call check(stat == ISOROOT_ERROR_INDEX, 'index 0')
  end subroutine

  subroutine the_c_api_is_there
    use isoroot_c, only: isoroot_sturm_new, isoroot_sturm_count, isoroot_sturm_free
    type(isoroot_poly) :: poly
    type(c_ptr) :: sturm
    integer(c_int64_t) :: count
    call poly%set([7, -7, 0, 1])
    call check(isoroot_sturm_new(poly%c_handle(), c_null_ptr, c_null_ptr, sturm) == ISOROOT_OK, 'a sequence')
    call check(isoroot_sturm_count(sturm, '1'//c_null_char, 'inf'//c_null_char, count) == ISOROOT_OK, 'its count')
    call check(count == 2, 'two roots above 1')
    call isoroot_sturm_free(sturm)
  end subroutine

  recursive logical function finds_square_root(k, shared)
    integer, intent(in) :: k
    type(isoroot_poly), intent(in) :: shared
    type(isoroot_poly) :: poly
    type(isoroot_roots) :: roots
    complex(real64) :: value
    integer :: count
    call poly%set([-k, 0, 1])
    call poly%real_roots(roots)
    call roots%get(2, value)
    call shared%count_real(count)
    finds_square_root = same(value, cmplx(sqrt(real(k, real64)), 0, real64)) .and. count == 3
  end function

  subroutine threads_solve_side_by_side
    type(isoroot_poly) :: shared
    logical :: right(200)
    integer :: k
    call shared%set('x^3 - 7x + 7')
    !$omp parallel do num_threads(4)
    do k = 1, size(right)
      right(k) = finds_square_root(k, shared)
    end do
    call check(all(right), 'an OpenMP loop')
  end subroutine

end program
