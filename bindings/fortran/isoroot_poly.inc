! Part of the module isoroot: making a polynomial, and the questions that it answers.

subroutine adopt_poly(self, made)
  class(isoroot_poly), intent(inout) :: self
  type(c_ptr), intent(in) :: made
  type(c_ptr) :: image
  if (succeeded(isoroot_image_from_poly(made, image))) call adopt(self, image)
  call isoroot_poly_free(made)
end subroutine

subroutine poly_from_text(self, text, stat, errmsg)
  class(isoroot_poly), intent(inout) :: self
  character(*), intent(in) :: text
  integer, intent(out), optional :: stat
  character(*), intent(inout), optional :: errmsg
  type(c_ptr) :: made
  integer(c_int) :: status
  status = isoroot_poly_parse(c_text(text), made)
  if (succeeded(status, stat, errmsg)) call adopt_poly(self, made)
end subroutine

subroutine poly_from_integers(self, coefficients, stat, errmsg)
  class(isoroot_poly), intent(inout) :: self
  integer(int32), intent(in) :: coefficients(:)
  integer, intent(out), optional :: stat
  character(*), intent(inout), optional :: errmsg
  type(c_ptr) :: made
  integer(c_int) :: status
  status = isoroot_poly_from_int64(int(coefficients, c_int64_t), size(coefficients, kind=c_size_t), made)
  if (succeeded(status, stat, errmsg)) call adopt_poly(self, made)
end subroutine

subroutine poly_from_int64(self, coefficients, stat, errmsg)
  class(isoroot_poly), intent(inout) :: self
  integer(int64), intent(in) :: coefficients(:)
  integer, intent(out), optional :: stat
  character(*), intent(inout), optional :: errmsg
  type(c_ptr) :: made
  integer(c_int) :: status
  status = isoroot_poly_from_int64(coefficients, size(coefficients, kind=c_size_t), made)
  if (succeeded(status, stat, errmsg)) call adopt_poly(self, made)
end subroutine

subroutine poly_from_reals(self, coefficients, stat, errmsg)
  class(isoroot_poly), intent(inout) :: self
  real(real64), intent(in) :: coefficients(:)
  integer, intent(out), optional :: stat
  character(*), intent(inout), optional :: errmsg
  type(c_ptr) :: made
  integer(c_int) :: status
  status = isoroot_poly_from_double(coefficients, size(coefficients, kind=c_size_t), made)
  if (succeeded(status, stat, errmsg)) call adopt_poly(self, made)
end subroutine

subroutine poly_from_complex(self, coefficients, stat, errmsg)
  class(isoroot_poly), intent(inout) :: self
  complex(real64), intent(in) :: coefficients(:)
  integer, intent(out), optional :: stat
  character(*), intent(inout), optional :: errmsg
  type(c_ptr) :: made
  integer(c_int) :: status
  status = isoroot_poly_from_complex(transfer(coefficients, [0.0_real64]), size(coefficients, kind=c_size_t), made)
  if (succeeded(status, stat, errmsg)) call adopt_poly(self, made)
end subroutine

integer function poly_degree(self)
  class(isoroot_poly), intent(in) :: self
  poly_degree = size_of(self, 'poly')
end function

subroutine poly_solve(self, real_only, roots, options, region, stat, errmsg)
  class(isoroot_poly), intent(in), target :: self
  logical(c_bool), intent(in) :: real_only
  type(isoroot_roots), intent(inout) :: roots
  type(isoroot_options), intent(in), optional, target :: options
  type(isoroot_region), intent(in), optional, target :: region
  integer, intent(out), optional :: stat
  character(*), intent(inout), optional :: errmsg
  type(c_ptr) :: within, image
  integer(c_int) :: status
  within = c_null_ptr
  if (present(region)) then
    within = image_of(region)
    if (.not. holds(c_associated(within), ISOROOT_ERROR_NULL, 'region is null', stat, errmsg)) return
  end if
  status = isoroot_image_solve(image_of(self), within, image_or_default(options), real_only, image)
  if (succeeded(status, stat, errmsg)) call adopt(roots, image)
end subroutine

subroutine poly_real_roots(self, roots, options, region, stat, errmsg)
  class(isoroot_poly), intent(in), target :: self
  type(isoroot_roots), intent(inout) :: roots
  type(isoroot_options), intent(in), optional, target :: options
  type(isoroot_region), intent(in), optional, target :: region
  integer, intent(out), optional :: stat
  character(*), intent(inout), optional :: errmsg
  call poly_solve(self, .true._c_bool, roots, options, region, stat, errmsg)
end subroutine

subroutine poly_complex_roots(self, roots, options, region, stat, errmsg)
  class(isoroot_poly), intent(in), target :: self
  type(isoroot_roots), intent(inout) :: roots
  type(isoroot_options), intent(in), optional, target :: options
  type(isoroot_region), intent(in), optional, target :: region
  integer, intent(out), optional :: stat
  character(*), intent(inout), optional :: errmsg
  call poly_solve(self, .false._c_bool, roots, options, region, stat, errmsg)
end subroutine

subroutine poly_count_real(self, count, options, stat, errmsg)
  class(isoroot_poly), intent(in), target :: self
  integer, intent(out) :: count
  type(isoroot_options), intent(in), optional, target :: options
  integer, intent(out), optional :: stat
  character(*), intent(inout), optional :: errmsg
  type(loan) :: loans(2)
  integer(c_size_t) :: found
  integer(c_int) :: status
  call borrow([image_of(self), image_or_default(options)], loans, status)
  if (status == ISOROOT_OK) status = isoroot_count_real(loans(1)%c, loans(2)%c, found)
  call give_back(loans)
  if (succeeded(status, stat, errmsg)) count = int(found)
end subroutine

!> The counts are those inside, on the boundary and outside.
subroutine poly_count_in(self, region, distinct, with_multiplicity, options, stat, errmsg)
  class(isoroot_poly), intent(in), target :: self
  type(isoroot_region), intent(in), target :: region
  integer, intent(out), optional :: distinct(3), with_multiplicity(3)
  type(isoroot_options), intent(in), optional, target :: options
  integer, intent(out), optional :: stat
  character(*), intent(inout), optional :: errmsg
  type(loan) :: loans(3)
  integer(c_size_t) :: once(3), all(3)
  integer(c_int) :: status
  call borrow([image_of(self), image_of(region), image_or_default(options)], loans, status)
  if (status == ISOROOT_OK) status = isoroot_count_in(loans(1)%c, loans(2)%c, loans(3)%c, once, all)
  call give_back(loans)
  if (.not. succeeded(status, stat, errmsg)) return
  if (present(distinct)) distinct = int(once)
  if (present(with_multiplicity)) with_multiplicity = int(all)
end subroutine

subroutine poly_hurwitz_stability(self, stability, options, stat, errmsg)
  class(isoroot_poly), intent(in), target :: self
  integer, intent(out) :: stability
  type(isoroot_options), intent(in), optional, target :: options
  integer, intent(out), optional :: stat
  character(*), intent(inout), optional :: errmsg
  type(loan) :: loans(2)
  integer(c_int) :: found
  integer(c_int) :: status
  call borrow([image_of(self), image_or_default(options)], loans, status)
  if (status == ISOROOT_OK) status = isoroot_poly_get_hurwitz_stability(loans(1)%c, loans(2)%c, found)
  call give_back(loans)
  if (succeeded(status, stat, errmsg)) stability = int(found)
end subroutine

subroutine poly_schur_stability(self, stability, options, stat, errmsg)
  class(isoroot_poly), intent(in), target :: self
  integer, intent(out) :: stability
  type(isoroot_options), intent(in), optional, target :: options
  integer, intent(out), optional :: stat
  character(*), intent(inout), optional :: errmsg
  type(loan) :: loans(2)
  integer(c_int) :: found
  integer(c_int) :: status
  call borrow([image_of(self), image_or_default(options)], loans, status)
  if (status == ISOROOT_OK) status = isoroot_poly_get_schur_stability(loans(1)%c, loans(2)%c, found)
  call give_back(loans)
  if (succeeded(status, stat, errmsg)) stability = int(found)
end subroutine
