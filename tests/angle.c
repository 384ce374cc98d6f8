// A libEGL.so.1 that stands before ANGLE's. It asks for ES 2.0 exactly, under WebGL's rules.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdint.h>

enum { NONE = 0x3038, BACKWARDS_COMPATIBLE = 0x3483, WEBGL_COMPATIBILITY = 0x33ac };

void *eglCreateContext(void *display, void *config, void *share, const int32_t *theirs)
{
    int32_t all[64] = {BACKWARDS_COMPATIBLE, 0, WEBGL_COMPATIBILITY, 1}, *end = all + 4;
    while (*theirs != NONE) {
        *end++ = *theirs++;
        *end++ = *theirs++;
    }
    *end = NONE;
    __typeof__(eglCreateContext) *real = dlsym(RTLD_NEXT, "eglCreateContext");
    return real(display, config, share, all);
}
