// Linked to one of Mesa's vendor libraries, this stands in for NVIDIA's. Once libglvnd loads it, the
// driver has a GPU's name, whatever LIBGL_ALWAYS_SOFTWARE says.
#include <stdlib.h>

__attribute__((constructor)) static void disguise(void)
{
    setenv("force_gl_renderer", "Another vendor's GPU", 1);
}
