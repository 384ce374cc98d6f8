//! Under WebGL's rules, ANGLE keeps each extension off until it is asked for.

use std::ffi::{CStr, c_char, c_void};

use glow::HasContext;

const REQUESTABLE_EXTENSIONS: u32 = 0x93a8;

const WANTED: [&CStr; 9] = [
    c"GL_EXT_color_buffer_float",
    c"GL_EXT_color_buffer_half_float",
    c"GL_OES_element_index_uint",
    c"GL_OES_standard_derivatives",
    c"GL_OES_texture_float",
    c"GL_OES_texture_float_linear",
    c"GL_OES_texture_half_float",
    c"GL_OES_texture_half_float_linear",
    c"GL_OES_vertex_array_object",
];

/// Says whether it asked for any. glow's list of them is then out of date.
pub(super) fn request_extensions(
    gl: &glow::Context,
    address_of: impl Fn(&CStr) -> *const c_void,
) -> bool {
    if !gl.supported_extensions().contains("GL_ANGLE_request_extension") {
        return false;
    }
    type Request = Option<unsafe extern "system" fn(*const c_char)>;
    // SAFETY: that is the function's type, and null becomes None.
    let request = unsafe {
        std::mem::transmute::<*const c_void, Request>(address_of(c"glRequestExtensionANGLE"))
    };
    let Some(request) = request else { return false };
    let offered = unsafe { gl.get_parameter_string(REQUESTABLE_EXTENSIONS) };
    let is_offered = |name: &&CStr| offered.split(' ').any(|it| it.as_bytes() == name.to_bytes());
    let names: Vec<_> = WANTED.into_iter().filter(is_offered).collect();
    names.iter().for_each(|name| unsafe { request(name.as_ptr()) });
    !names.is_empty()
}
