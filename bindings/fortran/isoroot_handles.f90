!> What the types of the module isoroot share: ownership of a C handle, strings, and reporting failures.
module isoroot_handles
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: error_unit
  use isoroot_c
  implicit none
  private
  public :: handle, adopt, succeeded, c_text, fortran_text, take_text

  integer, parameter, public :: poly_kind = 1, options_kind = 2, region_kind = 3, roots_kind = 4

  !> Frees its C handle when it goes out of scope. Assignment makes an independent copy.
  type :: handle
    private
    type(c_ptr) :: address = c_null_ptr
    !> Where the owner is. A copy made behind our back, as by SOURCE= or FIRSTPRIVATE, only borrows.
    type(c_ptr) :: owner = c_null_ptr
    integer :: kind = 0
  contains
    procedure :: c_handle
    procedure :: free
    procedure, private :: assign
    generic :: assignment(=) => assign
    final :: finalise
  end type

  interface
    function strlen(text) bind(c) result(length)
      import :: c_ptr, c_size_t
      type(c_ptr), value :: text
      integer(c_size_t) :: length
    end function
  end interface

contains

  !> The handle, for the functions of isoroot_c. It stays owned by this object.
  pure type(c_ptr) function c_handle(self)
    class(handle), intent(in) :: self
    c_handle = self%address
  end function

  !> Frees the handle now. Variables of a main program are never finalised, so this is for them.
  subroutine free(self)
    class(handle), intent(inout), target :: self
    if (c_associated(self%owner, c_loc(self%address))) then
      select case (self%kind)
      case (poly_kind)
        call isoroot_poly_free(self%address)
      case (options_kind)
        call isoroot_options_free(self%address)
      case (region_kind)
        call isoroot_region_free(self%address)
      case (roots_kind)
        call isoroot_roots_free(self%address)
      end select
    end if
    self%address = c_null_ptr
    self%owner = c_null_ptr
    self%kind = 0
  end subroutine

  impure elemental subroutine finalise(self)
    type(handle), intent(inout), target :: self
    call free(self)
  end subroutine

  subroutine adopt(self, address, kind)
    class(handle), intent(inout), target :: self
    type(c_ptr), value :: address
    integer, value :: kind
    call free(self)
    self%address = address
    self%owner = c_loc(self%address)
    self%kind = kind
  end subroutine

  impure elemental subroutine assign(self, other)
    class(handle), intent(inout) :: self
    class(handle), intent(in) :: other
    type(c_ptr) :: copy
    integer(c_int) :: status
    if (.not. same_type_as(self, other)) error stop 'isoroot: assignment between different types'
    copy = c_null_ptr
    select case (other%kind)
    case (poly_kind)
      status = isoroot_poly_clone(other%address, copy)
    case (options_kind)
      status = isoroot_options_clone(other%address, copy)
    case (region_kind)
      status = isoroot_region_clone(other%address, copy)
    case (roots_kind)
      status = isoroot_roots_clone(other%address, copy)
    case default
      status = ISOROOT_OK
    end select
    if (succeeded(status)) call adopt(self, copy, other%kind)
  end subroutine

  !> Hands a status on as ALLOCATE does: without `stat`, a failure stops the program.
  logical function succeeded(status, stat, errmsg)
    integer(c_int), intent(in) :: status
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: message
    succeeded = status == ISOROOT_OK
    if (present(stat)) stat = status
    if (succeeded) return
    call fortran_text(isoroot_last_error(), message)
    if (present(errmsg)) errmsg = message
    if (present(stat)) return
    write (error_unit, '(2a)') 'isoroot: ', message
    error stop 1
  end function

  pure function c_text(text)
    character(*), intent(in) :: text
    character(len=len(text) + 1, kind=c_char) :: c_text
    c_text = text//c_null_char
  end function

  ! Subroutines, because gfortran keeps the length of an allocatable result in a variable that threads share.
  subroutine fortran_text(address, text)
    type(c_ptr), intent(in) :: address
    character(:), allocatable, intent(out) :: text
    character(kind=c_char), pointer :: characters(:)
    integer :: k
    call c_f_pointer(address, characters, [strlen(address)])
    allocate (character(size(characters)) :: text)
    do k = 1, size(characters)
      text(k:k) = characters(k)
    end do
  end subroutine

  !> Copies a string that the library returned, and frees it.
  subroutine take_text(address, text)
    type(c_ptr), intent(in) :: address
    character(:), allocatable, intent(out) :: text
    call fortran_text(address, text)
    call isoroot_string_free(address)
  end subroutine

end module
