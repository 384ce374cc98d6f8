// Times movit's GlowEffect for the benchmark, which compiles this file if movit is installed.
// Usage: movit WIDTH HEIGHT FRAMES SHADER_FOLDER. Prints the milliseconds that a frame takes.

#include <epoxy/egl.h>
#include <epoxy/gl.h>

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <vector>

#include <effect_chain.h>
#include <flat_input.h>
#include <glow_effect.h>
#include <init.h>

static bool makeContext()
{
    EGLDisplay display = eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr);
    if (!eglInitialize(display, nullptr, nullptr) || !eglBindAPI(EGL_OPENGL_API))
        return false;
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, nullptr);
    return context && eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context);
}

static GLuint makeTarget(int width, int height)
{
    GLuint texture, framebuffer;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    return framebuffer;
}

int main(int count, char **arguments)
{
    using namespace movit;
    if (count != 5 || !makeContext() || !init_movit(arguments[4], MOVIT_DEBUG_OFF)) {
        std::fputs("no GL context for movit\n", stderr);
        return 1;
    }
    int width = std::atoi(arguments[1]), height = std::atoi(arguments[2]), frames = std::atoi(arguments[3]);
    std::vector<unsigned char> pixels(4 * width * height);
    for (auto &level : pixels)
        level = std::rand();

    // Called linear, the pixels are blurred as they are stored, as ours are. They are uploaded once.
    ImageFormat format = {COLORSPACE_sRGB, GAMMA_LINEAR};
    auto *input = new FlatInput(format, FORMAT_RGBA_PREMULTIPLIED_ALPHA, GL_UNSIGNED_BYTE, width, height);
    input->set_pixel_data(pixels.data());
    EffectChain chain(width, height);
    chain.add_input(input);
    Effect *glow = chain.add_effect(new GlowEffect());
    if (!glow->set_float("radius", 8.0f) || !glow->set_float("highlight_cutoff", 0.6f))
        return 1;
    chain.add_output(format, OUTPUT_ALPHA_FORMAT_PREMULTIPLIED);
    chain.finalize();

    GLuint target = makeTarget(width, height);
    auto draw = [&] {
        chain.render_to_fbo(target, width, height);
        glFinish();
    };
    draw();
    auto start = std::chrono::steady_clock::now();
    for (int frame = 0; frame < frames; frame++)
        draw();
    std::chrono::duration<double, std::milli> taken = std::chrono::steady_clock::now() - start;
    std::printf("%f\n", taken.count() / frames);
}
