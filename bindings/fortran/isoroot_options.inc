! Part of the module isoroot_settings: options.

type(c_ptr) function image_or_default(options)
  type(isoroot_options), intent(in), optional, target :: options
  image_or_default = c_null_ptr
  if (present(options)) image_or_default = image_of(options)
end function

!> Changes the options that are given, and leaves the others.
subroutine options_set(self, bits, width, method, threads, timeout, stat, errmsg, memory_limit, precision_cap)
  class(isoroot_options), intent(inout), target :: self
  integer, intent(in), optional :: bits, method, threads, precision_cap
  character(*), intent(in), optional :: width
  real(real64), intent(in), optional :: timeout
  integer, intent(out), optional :: stat
  character(*), intent(inout), optional :: errmsg
  !> In bytes.
  integer(int64), intent(in), optional :: memory_limit
  type(loan) :: loans(1)
  type(c_ptr) :: image, c
  integer(c_int) :: status
  if (.not. is_natural(bits, 'bits', stat, errmsg)) return
  if (.not. is_natural(threads, 'threads', stat, errmsg)) return
  if (.not. is_natural(precision_cap, 'precision_cap', stat, errmsg)) return
  if (present(memory_limit)) then
    if (.not. holds(memory_limit >= 0, ISOROOT_ERROR_ARGUMENT, 'memory_limit is negative', stat, errmsg)) return
  end if
  if (.not. c_associated(image_of(self))) then
    if (succeeded(isoroot_image_from_options(c_null_ptr, image))) call adopt(self, image)
  end if
  call borrow([image_of(self)], loans, status)
  c = loans(1)%c
  if (status == ISOROOT_OK .and. present(bits)) status = isoroot_options_set_bits(c, int(bits, c_int32_t))
  if (status == ISOROOT_OK .and. present(width)) status = isoroot_options_set_width(c, c_text(width))
  if (status == ISOROOT_OK .and. present(method)) status = isoroot_options_set_method(c, int(method, c_int))
  if (status == ISOROOT_OK .and. present(threads)) status = isoroot_options_set_threads(c, int(threads, c_int32_t))
  if (status == ISOROOT_OK .and. present(timeout)) status = isoroot_options_set_timeout(c, timeout)
  if (status == ISOROOT_OK .and. present(memory_limit)) status = isoroot_options_set_memory_limit(c, memory_limit)
  if (status == ISOROOT_OK .and. present(precision_cap)) then
    status = isoroot_options_set_precision_cap(c, int(precision_cap, c_int32_t))
  end if
  call give_back(loans)
  if (succeeded(status, stat, errmsg)) return
end subroutine
