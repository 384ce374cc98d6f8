//!DESC ledwall: square pixels, by widening
//!HOOK MAIN
//!BIND HOOKED
//!WHEN OUTPUT.w NATIVE_CROPPED.w / OUTPUT.h NATIVE_CROPPED.h / / 1.02 >
//!WIDTH HOOKED.w OUTPUT.w NATIVE_CROPPED.w / OUTPUT.h NATIVE_CROPPED.h / / *

vec4 hook() { return HOOKED_tex(HOOKED_pos); }

//!DESC ledwall: square pixels, by heightening
//!HOOK MAIN
//!BIND HOOKED
//!WHEN OUTPUT.h NATIVE_CROPPED.h / OUTPUT.w NATIVE_CROPPED.w / / 1.02 >
//!HEIGHT HOOKED.h OUTPUT.h NATIVE_CROPPED.h / OUTPUT.w NATIVE_CROPPED.w / / *

vec4 hook() { return HOOKED_tex(HOOKED_pos); }
