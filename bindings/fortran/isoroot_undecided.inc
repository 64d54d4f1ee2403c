! Part of the module isoroot: what ranges or irrational coefficients leave open.

!> Each column has the counts inside, on the boundary and outside: of distinct roots, then with multiplicity.
subroutine poly_count_bounds_in(self, region, least, most, options, stat, errmsg)
  class(isoroot_poly), intent(in), target :: self
  type(isoroot_region), intent(in), target :: region
  integer, intent(out) :: least(3, 2), most(3, 2)
  type(isoroot_options), intent(in), optional, target :: options
  integer, intent(out), optional :: stat
  character(*), intent(inout), optional :: errmsg
  type(loan) :: loans(3)
  integer(c_size_t) :: low(3, 2), high(3, 2)
  integer(c_int) :: status
  call borrow([image_of(self), image_of(region), image_or_default(options)], loans, status)
  if (status == ISOROOT_OK) status = isoroot_count_bounds_in(loans(1)%c, loans(2)%c, loans(3)%c, low, high)
  call give_back(loans)
  if (.not. succeeded(status, stat, errmsg)) return
  least = int(low)
  most = int(high)
end subroutine

!> The number of enclosures in which the roots are open. No root that is not listed lies elsewhere.
integer function roots_undecided_count(self)
  class(isoroot_roots), intent(in), target :: self
  type(loan) :: loans(1)
  integer(c_size_t) :: found
  integer(c_int) :: status
  roots_undecided_count = 0
  call borrow([image_of(self)], loans, status)
  if (status == ISOROOT_OK) status = isoroot_roots_get_undecided_count(loans(1)%c, found)
  call give_back(loans)
  if (succeeded(status)) roots_undecided_count = int(found)
end function

!> Gives the corners of one, rounded outwards, and how many roots it may hold, counted with multiplicity.
subroutine roots_undecided(self, index, lower, upper, least, most, stat, errmsg)
  class(isoroot_roots), intent(in), target :: self
  integer, intent(in) :: index
  complex(real64), intent(out), optional :: lower, upper
  integer, intent(out), optional :: least, most
  integer, intent(out), optional :: stat
  character(*), intent(inout), optional :: errmsg
  type(loan) :: loans(1)
  real(c_double) :: re(2), im(2)
  integer(c_size_t) :: at, counts(2)
  integer(c_int) :: status
  at = from_zero(index)
  call borrow([image_of(self)], loans, status)
  if (status == ISOROOT_OK) status = isoroot_roots_get_undecided_bounds(loans(1)%c, at, ISOROOT_RE, re(1), re(2))
  if (status == ISOROOT_OK) status = isoroot_roots_get_undecided_bounds(loans(1)%c, at, ISOROOT_IM, im(1), im(2))
  if (status == ISOROOT_OK) status = isoroot_roots_get_undecided_multiplicity(loans(1)%c, at, counts(1), counts(2))
  call give_back(loans)
  if (.not. holds(status /= ISOROOT_ERROR_INDEX, status, 'index is not from 1 to undecided_count()', stat, errmsg)) return
  if (.not. succeeded(status, stat, errmsg)) return
  if (present(lower)) lower = cmplx(re(1), im(1), real64)
  if (present(upper)) upper = cmplx(re(2), im(2), real64)
  if (present(least)) least = int(counts(1))
  if (present(most)) most = int(counts(2))
end subroutine
