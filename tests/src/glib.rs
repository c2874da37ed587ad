//! The real GLib, loaded at run time.

#![expect(unsafe_code, reason = "GLib is a C library")]

use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::ptr::{self, NonNull};

use libloading::Library;

type Pointer = *mut c_void;

#[repr(C)]
struct GError {
    domain: u32,
    code: c_int,
    message: *const c_char,
}

/// The functions of `libglib-2.0.so.0` that parse and print GVariant text.
#[derive(Debug)]
pub struct GLib {
    parse: unsafe extern "C" fn(
        *const c_char,
        *const c_char,
        *const c_char,
        *mut *const c_char,
        *mut *mut GError,
    ) -> Pointer,
    print: unsafe extern "C" fn(Pointer, c_int) -> *mut c_char,
    type_string: unsafe extern "C" fn(Pointer) -> *const c_char,
    type_string_is_valid: unsafe extern "C" fn(*const c_char) -> c_int,
    equal: unsafe extern "C" fn(Pointer, Pointer) -> c_int,
    unref: unsafe extern "C" fn(Pointer),
    free: unsafe extern "C" fn(*mut c_char),
    error_free: unsafe extern "C" fn(*mut GError),
}

impl GLib {
    /// Loads the library, which then stays loaded.
    pub fn load() -> Result<Self, libloading::Error> {
        // SAFETY: GLib's initialisers are safe to run, each field has the prototype in its
        // headers, and the library is never unloaded, so the pointers stay valid.
        unsafe {
            let library = Box::leak(Box::new(Library::new("libglib-2.0.so.0")?));
            Ok(GLib {
                parse: *library.get("g_variant_parse")?,
                print: *library.get("g_variant_print")?,
                type_string: *library.get("g_variant_get_type_string")?,
                type_string_is_valid: *library.get("g_variant_type_string_is_valid")?,
                equal: *library.get("g_variant_equal")?,
                unref: *library.get("g_variant_unref")?,
                free: *library.get("g_free")?,
                error_free: *library.get("g_error_free")?,
            })
        }
    }

    /// Parses `text`, as the definite type `signature` if one is given. An error is GLib's message.
    pub fn parse(&self, text: &str, signature: Option<&str>) -> Result<GVariant<'_>, String> {
        let text = CString::new(text).map_err(|error| error.to_string())?;
        let signature = signature.map(|signature| self.definite_type(signature)).transpose()?;
        let signature = signature.as_deref().map_or(ptr::null(), CStr::as_ptr);
        let mut error = ptr::null_mut();
        // SAFETY: both strings end with NUL and outlive the call, and a valid type string is a
        // `GVariantType`. The limit and the end pointer may be null.
        let value = unsafe {
            (self.parse)(signature, text.as_ptr(), ptr::null(), ptr::null_mut(), &raw mut error)
        };
        match NonNull::new(value) {
            Some(pointer) => Ok(GVariant { glib: self, pointer }),
            None if error.is_null() => Err("GLib gave neither a value nor an error".to_owned()),
            // SAFETY: the error is ours, has a message, and is freed once that has been copied.
            None => Err(unsafe {
                let message = copy((*error).message);
                (self.error_free)(error);
                message
            }),
        }
    }

    fn definite_type(&self, signature: &str) -> Result<CString, String> {
        CString::new(signature)
            .ok()
            // SAFETY: the string ends with NUL.
            .filter(|text| unsafe { (self.type_string_is_valid)(text.as_ptr()) } != 0)
            .filter(|_| !signature.contains(['*', '?', 'r']))
            .ok_or_else(|| format!("`{signature}` is not a definite type"))
    }
}

/// # Safety
///
/// `text` must point to a string that ends with NUL.
unsafe fn copy(text: *const c_char) -> String {
    // SAFETY: the caller says so.
    unsafe { CStr::from_ptr(text) }.to_string_lossy().into_owned()
}

/// One reference to a value of GLib's.
#[derive(Debug)]
pub struct GVariant<'g> {
    glib: &'g GLib,
    pointer: NonNull<c_void>,
}

impl GVariant<'_> {
    /// Its type.
    pub fn type_string(&self) -> String {
        // SAFETY: the value is alive, and owns the string.
        unsafe { copy((self.glib.type_string)(self.pointer.as_ptr())) }
    }

    /// `g_variant_print`.
    pub fn print(&self, annotate: bool) -> String {
        // SAFETY: the value is alive. The string is ours, and is freed once it has been copied.
        unsafe {
            let text = (self.glib.print)(self.pointer.as_ptr(), annotate.into());
            let printed = copy(text);
            (self.glib.free)(text);
            printed
        }
    }
}

impl PartialEq for GVariant<'_> {
    fn eq(&self, other: &Self) -> bool {
        // SAFETY: both values are alive.
        unsafe { (self.glib.equal)(self.pointer.as_ptr(), other.pointer.as_ptr()) != 0 }
    }
}

impl Drop for GVariant<'_> {
    fn drop(&mut self) {
        // SAFETY: `g_variant_parse` gave us this reference, and it is given up once.
        unsafe { (self.glib.unref)(self.pointer.as_ptr()) }
    }
}
