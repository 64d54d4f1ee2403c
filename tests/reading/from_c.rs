//! The reader, through the functions that C calls.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr::{null, null_mut};

type Handle = *mut c_void;

unsafe extern "C" {
    fn isoroot_reader_new(out: &mut Handle) -> c_int;
    fn isoroot_reader_clone(reader: Handle, out: &mut Handle) -> c_int;
    fn isoroot_reader_free(reader: Handle);
    fn isoroot_reader_set_format(reader: Handle, format: c_int) -> c_int;
    fn isoroot_reader_set_doubles(reader: Handle, doubles: c_int) -> c_int;
    fn isoroot_reader_set_column(reader: Handle, column: *const c_char) -> c_int;
    fn isoroot_reader_read(
        reader: Handle,
        bytes: *const u8,
        size: usize,
        options: Handle,
        warnings: *mut *mut c_char,
        out: &mut Handle,
    ) -> c_int;
    fn isoroot_options_new(out: &mut Handle) -> c_int;
    fn isoroot_options_set_memory_limit(options: Handle, bytes: u64) -> c_int;
    fn isoroot_options_free(options: Handle);
    fn isoroot_poly_to_string(poly: Handle, out: &mut *mut c_char) -> c_int;
    fn isoroot_poly_free(poly: Handle);
    fn isoroot_string_free(string: *mut c_char);
}

unsafe fn read(reader: Handle, text: &str, options: Handle) -> Option<String> {
    let (mut poly, mut string) = (null_mut(), null_mut());
    unsafe {
        if isoroot_reader_read(reader, text.as_ptr(), text.len(), options, null_mut(), &mut poly) != 0 {
            assert!(poly.is_null());
            return None;
        }
        assert_eq!(isoroot_poly_to_string(poly, &mut string), 0);
        let printed = CStr::from_ptr(string).to_str().unwrap().to_owned();
        isoroot_string_free(string);
        isoroot_poly_free(poly);
        Some(printed)
    }
}

#[test]
fn settings_and_options_reach_the_reading() {
    let [mut reader, mut copy, mut options] = [null_mut(); 3];
    let table = "a,b\n7,0.1\n8,1";
    unsafe {
        assert_eq!(read(null_mut(), "poly1d([1, -2])", null_mut()).unwrap(), "x - 2");
        assert_eq!([isoroot_reader_new(&mut reader), isoroot_options_new(&mut options)], [0; 2]);
        assert_ne!(isoroot_reader_set_format(reader, 3), 0);
        assert_eq!(
            [isoroot_reader_set_format(reader, 1), isoroot_reader_set_column(reader, c"b".as_ptr())],
            [0; 2]
        );
        assert_eq!([isoroot_reader_clone(reader, &mut copy), isoroot_reader_set_doubles(copy, 1)], [0; 2]);
        assert_eq!(read(reader, table, options).unwrap(), "x + 1/10");
        assert_eq!(read(copy, table, options).unwrap(), "x + 3602879701896397/36028797018963968");
        assert_eq!(
            [isoroot_reader_set_column(reader, null()), isoroot_options_set_memory_limit(options, 10)],
            [0; 2]
        );
        assert_eq!([read(reader, table, null_mut()), read(copy, table, options)], [None, None]);
        [reader, copy].into_iter().for_each(|reader| isoroot_reader_free(reader));
        isoroot_options_free(options);
    }
}
