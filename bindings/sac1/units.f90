! What libsac1 needs from Fortran: the COMMON blocks, the size of an INTEGER, and the program's own units.
! A status is 0 for success, negative at the end of a file, and positive for an error.
module sac1_units
  use, intrinsic :: iso_c_binding, only: c_char, c_int, c_loc, c_null_ptr, c_ptr
  implicit none
  private

  ! Declared here in full, so that a program may declare only some, or only their start.
  integer, target :: tr1(74), tr2, tr3, tr4(2), tr6(2), tr8(2)
  common /tr1/ tr1 /tr2/ tr2 /tr3/ tr3 /tr4/ tr4 /tr6/ tr6 /tr8/ tr8

contains

  integer(c_int) function integer_bits() bind(c, name='sac1_integer_bits')
    integer_bits = int(storage_size(0), c_int)
  end function

  type(c_ptr) function common_block(n) result(address) bind(c, name='sac1_common_block')
    integer(c_int), value :: n
    address = c_null_ptr
    if (n == 1) address = c_loc(tr1)
    if (n == 2) address = c_loc(tr2)
    if (n == 3) address = c_loc(tr3)
    if (n == 4) address = c_loc(tr4)
    if (n == 6) address = c_loc(tr6)
  end function

  integer(c_int) function read_record(unit, text, length) result(status) bind(c, name='sac1_read_record')
    integer(c_int), value :: unit, length
    character(kind=c_char), intent(out) :: text(length)
    character(len=length) :: record
    record = ''
    read (unit, '(a)', iostat=status) record
    text = transfer(record, text)
  end function

  integer(c_int) function write_record(unit, text, length) result(status) bind(c, name='sac1_write_record')
    integer(c_int), value :: unit, length
    character(kind=c_char), intent(in) :: text(length)
    write (unit, '(*(a))', iostat=status) text
  end function

  integer(c_int) function open_unit(unit, name, length, writing) result(status) bind(c, name='sac1_open_unit')
    integer(c_int), value :: unit, length, writing
    character(kind=c_char), intent(in) :: name(length)
    character(len=length) :: file
    file = transfer(name, file)
    close (unit, iostat=status)
    if (writing /= 0) then
      open (unit, file=file, action='write', status='replace', iostat=status)
    else
      open (unit, file=file, action='read', status='old', iostat=status)
    end if
  end function

end module
