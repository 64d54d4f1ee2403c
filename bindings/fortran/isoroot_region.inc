! Part of the module isoroot: regions.

!> The number that a double is, as text. It goes by the bits, so that no trap is sprung.
subroutine write_exactly(x, text)
  real(real64), intent(in) :: x
  character(*), intent(out) :: text
  integer(int64) :: bits, mantissa, exponent
  bits = transfer(x, bits)
  mantissa = ibits(bits, 0, 52)
  exponent = ibits(bits, 52, 11)
  if (exponent == 2047 .and. mantissa /= 0) then
    text = 'nan'
  else if (exponent == 2047) then
    text = merge('-inf', ' inf', bits < 0)
  else
    if (exponent > 0) mantissa = ibset(mantissa, 52)
    write (text, '(i0, a, i0)') merge(-mantissa, mantissa, bits < 0), '*2^', max(exponent, 1_int64) - 1075
  end if
end subroutine

!> Gives a bound as text, or reports that it is of no fitting type.
logical function is_bound(bound, name, text, stat, errmsg)
  class(*), intent(in) :: bound
  character(*), intent(in) :: name
  character(:), allocatable, intent(out) :: text
  integer, intent(out), optional :: stat
  character(*), intent(inout), optional :: errmsg
  character(32) :: number
  number = ''
  select type (bound)
  type is (character(*))
    text = bound
  type is (integer(int8))
    write (number, '(i0)') bound
  type is (integer(int16))
    write (number, '(i0)') bound
  type is (integer(int32))
    write (number, '(i0)') bound
  type is (integer(int64))
    write (number, '(i0)') bound
  type is (real(real32))
    call write_exactly(real(bound, real64), number)
  type is (real(real64))
    call write_exactly(bound, number)
  end select
  if (number /= '') text = number
  is_bound = holds(allocated(text), ISOROOT_ERROR_ARGUMENT, name//' is not text, an integer, a real32 or a real64', &
    stat, errmsg)
  if (is_bound) is_bound = holds(number /= 'nan', ISOROOT_ERROR_NOT_FINITE, name//' is NaN', stat, errmsg)
end function

subroutine adopt_region(self, made)
  class(isoroot_region), intent(inout) :: self
  type(c_ptr), intent(in) :: made
  type(c_ptr) :: image
  if (succeeded(isoroot_image_from_region(made, image))) call adopt(self, image)
  call isoroot_region_free(made)
end subroutine

subroutine region_interval(self, low, high, stat, errmsg)
  class(isoroot_region), intent(inout) :: self
  class(*), intent(in) :: low, high
  integer, intent(out), optional :: stat
  character(*), intent(inout), optional :: errmsg
  character(:), allocatable :: a, b
  type(c_ptr) :: made
  integer(c_int) :: status
  if (.not. is_bound(low, 'low', a, stat, errmsg)) return
  if (.not. is_bound(high, 'high', b, stat, errmsg)) return
  status = isoroot_region_new_interval(c_text(a), c_text(b), made)
  if (succeeded(status, stat, errmsg)) call adopt_region(self, made)
end subroutine

subroutine region_rectangle(self, re_low, re_high, im_low, im_high, stat, errmsg)
  class(isoroot_region), intent(inout) :: self
  class(*), intent(in) :: re_low, re_high, im_low, im_high
  integer, intent(out), optional :: stat
  character(*), intent(inout), optional :: errmsg
  character(:), allocatable :: a, b, c, d
  type(c_ptr) :: made
  integer(c_int) :: status
  if (.not. is_bound(re_low, 're_low', a, stat, errmsg)) return
  if (.not. is_bound(re_high, 're_high', b, stat, errmsg)) return
  if (.not. is_bound(im_low, 'im_low', c, stat, errmsg)) return
  if (.not. is_bound(im_high, 'im_high', d, stat, errmsg)) return
  status = isoroot_region_new_rectangle(c_text(a), c_text(b), c_text(c), c_text(d), made)
  if (succeeded(status, stat, errmsg)) call adopt_region(self, made)
end subroutine

subroutine region_disk(self, re, im, radius, stat, errmsg)
  class(isoroot_region), intent(inout) :: self
  class(*), intent(in) :: re, im, radius
  integer, intent(out), optional :: stat
  character(*), intent(inout), optional :: errmsg
  character(:), allocatable :: a, b, c
  type(c_ptr) :: made
  integer(c_int) :: status
  if (.not. is_bound(re, 're', a, stat, errmsg)) return
  if (.not. is_bound(im, 'im', b, stat, errmsg)) return
  if (.not. is_bound(radius, 'radius', c, stat, errmsg)) return
  status = isoroot_region_new_disk(c_text(a), c_text(b), c_text(c), made)
  if (succeeded(status, stat, errmsg)) call adopt_region(self, made)
end subroutine
