// A libEGL.so.1 that is the one at the path REAL, except that each function with REFUSED in its
// name fails. Some drivers open a display like this, and then give no surface or no context.
#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

static void *refuse(void)
{
    fputs("EGL refuses\n", stderr);
    return NULL;
}

static int bad_alloc(void)
{
    return 0x3003;
}

void *eglGetProcAddress(const char *name)
{
    if (strstr(name, REFUSED))
        return refuse;
    if (strcmp(name, "eglGetError") == 0)
        return bad_alloc;
    void *(*real)(const char *) = dlsym(dlopen(REAL, RTLD_LAZY), "eglGetProcAddress");
    return real(name);
}
