! Part of the module isoroot: reading and refining roots.

integer function roots_count(self)
  class(isoroot_roots), intent(in) :: self
  roots_count = size_of(self, 'roots')
end function

!> Checks an index here, where the message can count from 1. Roots that were never set are left to C.
logical function has_root(self, index, stat, errmsg)
  class(isoroot_roots), intent(in), target :: self
  integer, intent(in) :: index
  integer, intent(out), optional :: stat
  character(*), intent(inout), optional :: errmsg
  character(100) :: message
  has_root = .true.
  if (.not. c_associated(image_of(self))) return
  if (index >= 1 .and. index <= roots_count(self)) return
  write (message, '(a, i0, a, i0, a)') 'index ', index, ' is out of range: there are ', roots_count(self), &
    ' roots, counted from 1'
  has_root = holds(.false., ISOROOT_ERROR_INDEX, trim(message), stat, errmsg)
end function

pure integer(c_size_t) function from_zero(index)
  integer, intent(in) :: index
  from_zero = int(index, c_size_t) - 1
end function

!> Gives what is asked for of one root, counted from 1.
subroutine roots_get(self, index, nearest, multiplicity, is_real, is_exact, lower, upper, stat, errmsg)
  class(isoroot_roots), intent(in), target :: self
  integer, intent(in) :: index
  complex(real64), intent(out), optional :: nearest
  integer, intent(out), optional :: multiplicity
  logical, intent(out), optional :: is_real, is_exact
  !> The corners of the enclosure, rounded outwards.
  complex(real64), intent(out), optional :: lower, upper
  integer, intent(out), optional :: stat
  character(*), intent(inout), optional :: errmsg
  type(loan) :: loans(1)
  type(c_ptr) :: c
  real(c_double) :: re(2), im(2)
  integer(c_size_t) :: at, times
  integer(c_int) :: status
  logical(c_bool) :: real_flag, exact_flag
  if (.not. has_root(self, index, stat, errmsg)) return
  call borrow([image_of(self)], loans, status)
  c = loans(1)%c
  at = from_zero(index)
  if (status == ISOROOT_OK) status = isoroot_roots_get_multiplicity(c, at, times)
  if (status == ISOROOT_OK) status = isoroot_roots_is_real(c, at, real_flag)
  if (status == ISOROOT_OK) status = isoroot_roots_is_exact(c, at, exact_flag)
  if (status == ISOROOT_OK) status = isoroot_roots_get_bounds(c, at, ISOROOT_RE, re(1), re(2))
  if (status == ISOROOT_OK) status = isoroot_roots_get_bounds(c, at, ISOROOT_IM, im(1), im(2))
  if (status == ISOROOT_OK) then
    if (present(multiplicity)) multiplicity = int(times)
    if (present(is_real)) is_real = real_flag
    if (present(is_exact)) is_exact = exact_flag
    if (present(lower)) lower = cmplx(re(1), im(1), real64)
    if (present(upper)) upper = cmplx(re(2), im(2), real64)
    if (present(nearest)) status = isoroot_roots_get_double(c, at, re(1), im(1))
  end if
  call give_back(loans)
  if (.not. succeeded(status, stat, errmsg)) return
  if (present(nearest)) nearest = cmplx(re(1), im(1), real64)
end subroutine

!> `part` is ISOROOT_RE or ISOROOT_IM.
subroutine roots_decimal(self, index, part, digits, text, stat, errmsg)
  class(isoroot_roots), intent(in), target :: self
  integer, intent(in) :: index, part, digits
  character(:), allocatable, intent(out) :: text
  integer, intent(out), optional :: stat
  character(*), intent(inout), optional :: errmsg
  type(loan) :: loans(1)
  type(c_ptr) :: made
  integer(c_int) :: status
  if (.not. has_root(self, index, stat, errmsg)) return
  if (.not. is_natural(digits, 'digits', stat, errmsg)) return
  call borrow([image_of(self)], loans, status)
  if (status == ISOROOT_OK) then
    status = isoroot_roots_get_decimal(loans(1)%c, from_zero(index), int(part, c_int), int(digits, c_size_t), made)
  end if
  call give_back(loans)
  if (succeeded(status, stat, errmsg)) call take_text(made, text)
end subroutine

subroutine roots_ends(self, index, part, low, high, stat, errmsg)
  class(isoroot_roots), intent(in), target :: self
  integer, intent(in) :: index, part
  character(:), allocatable, intent(out) :: low, high
  integer, intent(out), optional :: stat
  character(*), intent(inout), optional :: errmsg
  type(loan) :: loans(1)
  type(c_ptr) :: first, second
  integer(c_int) :: status
  if (.not. has_root(self, index, stat, errmsg)) return
  call borrow([image_of(self)], loans, status)
  if (status == ISOROOT_OK) status = isoroot_roots_get_ends(loans(1)%c, from_zero(index), int(part, c_int), first, second)
  call give_back(loans)
  if (.not. succeeded(status, stat, errmsg)) return
  call take_text(first, low)
  call take_text(second, high)
end subroutine

subroutine roots_json(self, text, stat, errmsg)
  class(isoroot_roots), intent(in), target :: self
  character(:), allocatable, intent(out) :: text
  integer, intent(out), optional :: stat
  character(*), intent(inout), optional :: errmsg
  type(loan) :: loans(1)
  type(c_ptr) :: made
  integer(c_int) :: status
  call borrow([image_of(self)], loans, status)
  if (status == ISOROOT_OK) status = isoroot_roots_to_json(loans(1)%c, made)
  call give_back(loans)
  if (succeeded(status, stat, errmsg)) call take_text(made, text)
end subroutine

!> Narrows the root at `index`, or all of them.
subroutine roots_refine(self, options, index, stat, errmsg)
  class(isoroot_roots), intent(inout), target :: self
  type(isoroot_options), intent(in), target :: options
  integer, intent(in), optional :: index
  integer, intent(out), optional :: stat
  character(*), intent(inout), optional :: errmsg
  type(loan) :: loans(2)
  integer(c_int) :: status
  if (present(index)) then
    if (.not. has_root(self, index, stat, errmsg)) return
  end if
  ! Borrowed roots are shared with copies, so they only show that the object's own handle can be made.
  call borrow([image_of(self), image_of(options)], loans, status)
  if (status == ISOROOT_OK .and. present(index)) then
    status = isoroot_roots_refine(self%c_handle(), from_zero(index), loans(2)%c)
  else if (status == ISOROOT_OK) then
    status = isoroot_roots_refine_all(self%c_handle(), loans(2)%c)
  end if
  call give_back(loans)
  if (succeeded(status, stat, errmsg)) return
end subroutine
