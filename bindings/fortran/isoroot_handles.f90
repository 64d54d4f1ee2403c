!> What the types of the module isoroot share: their values, the way to C handles, and reporting failures.
module isoroot_handles
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: error_unit
  use isoroot_c
  implicit none
  private
  public :: handle, loan, adopt, image_of, size_of, borrow, give_back
  public :: holds, succeeded, is_natural, c_text, fortran_text, take_text

  !> The whole value is in the image, which the compiler copies and frees like any allocatable component.
  !> So nothing depends on when objects are finalised, or on whether they are.
  type :: handle
    private
    integer(c_int64_t), allocatable :: image(:)
    !> The degree, or the number of roots.
    integer(c_int64_t) :: size = 0
  contains
    procedure :: c_handle
    procedure :: free
    final :: finalise
  end type

  !> A C handle for the length of one call. It is null for an object that was never set.
  type :: loan
    type(c_ptr) :: image, c
  end type

  interface
    function strlen(text) bind(c) result(length)
      import :: c_ptr, c_size_t
      type(c_ptr), value :: text
      integer(c_size_t) :: length
    end function
  end interface

contains

  pure type(c_ptr) function image_of(self)
    class(handle), intent(in), target :: self
    image_of = c_null_ptr
    if (allocated(self%image)) image_of = c_loc(self%image)
  end function

  integer function size_of(self, name)
    class(handle), intent(in) :: self
    character(*), intent(in) :: name
    size_of = int(self%size)
    if (allocated(self%image)) return
    if (.not. holds(.false., ISOROOT_ERROR_NULL, name//' is null')) size_of = 0
  end function

  !> The handle, for the functions of isoroot_c. It stays owned by this object, which sees changes made through it.
  pure type(c_ptr) function c_handle(self)
    class(handle), intent(in), target :: self
    c_handle = c_null_ptr
    if (allocated(self%image)) c_handle = isoroot_image_pin(image_of(self), c_loc(self%size))
  end function

  !> Frees the value now. Variables of a main program are never finalised, so this is for them.
  subroutine free(self)
    class(handle), intent(inout), target :: self
    if (.not. allocated(self%image)) return
    call isoroot_image_release(image_of(self))
    deallocate (self%image)
  end subroutine

  impure elemental subroutine finalise(self)
    type(handle), intent(inout), target :: self
    if (allocated(self%image)) call isoroot_image_release(c_loc(self%image))
  end subroutine

  !> Takes over an image that the library returned.
  subroutine adopt(self, image)
    class(handle), intent(inout) :: self
    type(c_ptr), intent(in) :: image
    integer(c_int64_t), pointer :: length, words(:)
    call c_f_pointer(image, length)
    call c_f_pointer(image, words, [length])
    call free(self)
    allocate (self%image(length))
    self%image(:) = words
    self%size = words(2)
    call isoroot_limbs_free(image)
  end subroutine

  !> Whatever the status, the loans have to be given back.
  subroutine borrow(images, loans, status)
    type(c_ptr), intent(in) :: images(:)
    type(loan), intent(out) :: loans(:)
    integer(c_int), intent(out) :: status
    integer :: k
    status = ISOROOT_OK
    do k = 1, size(images)
      loans(k) = loan(images(k), c_null_ptr)
      if (status == ISOROOT_OK .and. c_associated(images(k))) status = isoroot_image_open(images(k), loans(k)%c)
    end do
  end subroutine

  subroutine give_back(loans)
    type(loan), intent(in) :: loans(:)
    integer :: k
    do k = 1, size(loans)
      call isoroot_image_close(loans(k)%image, loans(k)%c)
    end do
  end subroutine

  include 'isoroot_messages.inc'

end module
