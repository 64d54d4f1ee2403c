! Part of the module isoroot: arrays in, arrays out.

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
