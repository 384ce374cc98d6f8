// An LED billboard, and bloom by FBO ping-pong, on GLFW and OpenGL 3.3 core.
//
//   picture --billboard3--> scene --extract--> ping --blur across--> pong --blur up--> ping
//                             |                                                         |
//                             +-------------------> composite <-------------------------+
//
// It draws what `ledwall render PICTURE -e billboard3 -e bloom` does, with the files of
// glsl/ready/glsl330/ as they are. README.md, beside this file, has the command that builds it.
//
// The shaders follow Jason Gorski's LED Shader Tutorial at Lighthouse3d, and the 2013 series at
// thatgamedevahmedcg.blogspot.com.

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Linux and macOS link every GL function. On Windows, include a loader such as glad instead.
#define GL_GLEXT_PROTOTYPES
#define GL_SILENCE_DEPRECATION
#define GLFW_INCLUDE_GLCOREARB
#include <GLFW/glfw3.h>

// stb calls sprintf, which macOS deprecates.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_WRITE_IMPLEMENTATION
#include <stb/stb_image.h>
#include <stb/stb_image_write.h>
#pragma GCC diagnostic pop

// From the folder that the program is run in.
#define SHADERS "glsl/ready/glsl330/"
#define DEFAULT_PICTURE "tests/reference/card.png"

// How far the glow spreads, in pixels.
#define SIGMA 4.0f

// A texture, and the framebuffer that draws to it.
typedef struct {
    GLuint texture, framebuffer;
} Fbo;

typedef struct {
    int width, height;
    GLuint picture;
    GLuint billboard, extract, blur, composite;
    Fbo scene, ping, pong, result;
} Renderer;

static _Noreturn void fail(const char *what, const char *why)
{
    fprintf(stderr, "error: %s: %s\n", what, why);
    exit(2);
}

// Where a uniform of the current program is. For one that the driver has dropped this is -1, and
// setting that does nothing.
static GLint at(const char *name)
{
    GLint program;
    glGetIntegerv(GL_CURRENT_PROGRAM, &program);
    return glGetUniformLocation(program, name);
}

static void begin(GLuint program, Fbo target)
{
    glBindFramebuffer(GL_FRAMEBUFFER, target.framebuffer);
    glUseProgram(program);
}

static void sample(const char *sampler, int unit, GLuint texture)
{
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_2D, texture);
    glUniform1i(at(sampler), unit);
}

static void draw_quad(void)
{
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

static void blur(const Renderer *r, Fbo from, Fbo to, float x, float y)
{
    begin(r->blur, to);
    sample("highlights", 0, from.texture);
    glUniform2f(at("direction"), x / r->width, y / r->height);
    glUniform1f(at("sigma"), SIGMA);
    glUniform1f(at("radius"), ceilf(3.0f * SIGMA));
    glUniform1i(at("box"), GL_FALSE);
    draw_quad();
}

// One frame. Every pass is the same quad, with another shader, other inputs and another target.
static void draw(const Renderer *r)
{
    // A new context has both off, but an engine's may not.
    glDisable(GL_BLEND);
    glDisable(GL_FRAMEBUFFER_SRGB);
    glViewport(0, 0, r->width, r->height);

    // The picture as a wall of LEDs. Mind that three of these uniforms are integers.
    begin(r->billboard, r->scene);
    sample("billboardTexture", 0, r->picture);
    glUniform2i(at("billboardSize"), r->width, r->height);
    glUniform1i(at("pixelSize"), 8);
    glUniform1f(at("pixelRadius"), 0.45f);
    glUniform1f(at("tolerance"), 0.1f);
    glUniform1i(at("luminanceSteps"), 12);
    glUniform1f(at("luminanceBoost"), 0.0f);
    draw_quad();

    // Bloom, step 1: keep the highlights.
    begin(r->extract, r->ping);
    sample("scene", 0, r->scene.texture);
    glUniform1f(at("threshold"), 0.6f);
    draw_quad();

    // Step 2: blur them, one axis at a time. A pass cannot read the texture that it draws to, so
    // they go to pong and back.
    blur(r, r->ping, r->pong, 1.0f, 0.0f);
    blur(r, r->pong, r->ping, 0.0f, 1.0f);

    // Step 3: lay them over the scene.
    begin(r->composite, r->result);
    sample("scene", 0, r->scene.texture);
    sample("highlights", 1, r->ping.texture);
    glUniform1f(at("intensity"), 1.0f);
    glUniform1i(at("screen"), GL_FALSE);
    draw_quad();
}

static GLuint new_texture(int width, int height, GLint format, const unsigned char *pixels)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, format, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    if (glGetError() != GL_NO_ERROR)
        fail("the picture", "it is too large for this driver");

    // GL's defaults would want mipmaps, and would wrap the glow round to the opposite edge.
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    return texture;
}

static Fbo new_fbo(int width, int height, GLint format)
{
    Fbo fbo = {.texture = new_texture(width, height, format, NULL)};
    glGenFramebuffers(1, &fbo.framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, fbo.framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, fbo.texture, 0);
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE)
        fail("a framebuffer", "this driver cannot draw to it");
    return fbo;
}

static GLuint compile(GLenum stage, const char *path)
{
    static char text[1 << 16];
    FILE *file = fopen(path, "rb");
    if (!file)
        fail(path, "cannot open it. Run this program from the repository's root");
    GLint length = (GLint)fread(text, 1, sizeof text, file);
    if (!feof(file))
        fail(path, "cannot read all of it");
    fclose(file);

    GLuint shader = glCreateShader(stage);
    GLint compiled;
    glShaderSource(shader, 1, &(const char *){text}, &length);
    glCompileShader(shader);
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (!compiled) {
        glGetShaderInfoLog(shader, sizeof text, NULL, text);
        fail(path, text);
    }
    return shader;
}

// A program of this fragment shader, and the vertex shader that they all share.
static GLuint new_program(const char *path)
{
    GLuint program = glCreateProgram();
    GLint linked;
    glAttachShader(program, compile(GL_VERTEX_SHADER, SHADERS "quad.vert"));
    glAttachShader(program, compile(GL_FRAGMENT_SHADER, path));
    glBindAttribLocation(program, 0, "corner");
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked) {
        char log[1024] = "";
        glGetProgramInfoLog(program, sizeof log, NULL, log);
        fail(path, log);
    }
    return program;
}

// Feeds the attribute `corner`. A core context draws nothing without a vertex array.
static void bind_quad(void)
{
    const float corners[] = {-1, -1, 1, -1, -1, 1, 1, 1};
    GLuint array, buffer;
    glGenVertexArrays(1, &array);
    glBindVertexArray(array);
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(0);
}

// Its GL objects live as long as the context, which takes them with it.
static Renderer new_renderer(int width, int height, const unsigned char *pixels)
{
    bind_quad();
    return (Renderer){
        .width = width,
        .height = height,
        // Not GL_SRGB8_ALPHA8: the shaders work on the values as they are stored.
        .picture = new_texture(width, height, GL_RGBA8, pixels),
        .billboard = new_program(SHADERS "billboard3.frag"),
        .extract = new_program(SHADERS "bloom-extract.frag"),
        .blur = new_program(SHADERS "bloom-blur.frag"),
        .composite = new_program(SHADERS "bloom-composite.frag"),
        // With 8 bits a faint glow would show bands, and floats would not clamp the LEDs to 1.
        .scene = new_fbo(width, height, GL_RGBA16),
        .ping = new_fbo(width, height, GL_RGBA16),
        .pong = new_fbo(width, height, GL_RGBA16),
        .result = new_fbo(width, height, GL_RGBA8),
    };
}

// The picture as the billboard wants it: with its bottom row first, and black where transparent.
static unsigned char *load(const char *path, int *width, int *height)
{
    stbi_set_flip_vertically_on_load(1);
    unsigned char *pixels = stbi_load(path, width, height, NULL, 4);
    if (!pixels)
        fail(path, stbi_failure_reason());
    for (size_t i = 0; i < (size_t)*width * *height * 4; i += 4)
        for (int channel = 0; channel < 3; channel++)
            pixels[i + channel] = (pixels[i + channel] * pixels[i + 3] + 127) / 255;
    return pixels;
}

static void append(void *file, void *bytes, int count)
{
    fwrite(bytes, 1, count, file);
}

// `pixels` is room for the result.
static void save(const Renderer *r, const char *path, unsigned char *pixels)
{
    glBindFramebuffer(GL_READ_FRAMEBUFFER, r->result.framebuffer);
    glReadPixels(0, 0, r->width, r->height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    stbi_flip_vertically_on_write(1);
    FILE *file = fopen(path, "wb");
    if (!file || !stbi_write_png_to_func(append, file, r->width, r->height, 4, pixels, 0) ||
        ferror(file) || fclose(file))
        fail(path, strerror(errno));
}

// Shows the result in the middle of the window, pixel for pixel, since scaling would add moire.
static void show(const Renderer *r, GLFWwindow *window)
{
    glBindFramebuffer(GL_READ_FRAMEBUFFER, r->result.framebuffer);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glfwSetInputMode(window, GLFW_STICKY_KEYS, GLFW_TRUE);
    glfwShowWindow(window);
    while (!glfwWindowShouldClose(window) && !glfwGetKey(window, GLFW_KEY_ESCAPE)) {
        int width, height;
        glfwGetFramebufferSize(window, &width, &height);
        int x = (width - r->width) / 2, y = (height - r->height) / 2;
        glClear(GL_COLOR_BUFFER_BIT);
        glBlitFramebuffer(0, 0, r->width, r->height, x, y, x + r->width, y + r->height,
                          GL_COLOR_BUFFER_BIT, GL_NEAREST);
        glfwSwapBuffers(window);
        glfwWaitEvents();
    }
}

// A hidden window, with its context current.
static GLFWwindow *open_window(int width, int height)
{
    GLFWwindow *window = NULL;
    if (glfwInit()) {
        glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
        glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
        glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
        glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
        glfwWindowHint(GLFW_COCOA_RETINA_FRAMEBUFFER, GLFW_FALSE);
        glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
        window = glfwCreateWindow(width, height, "ping-pong", NULL, NULL);
    }
    if (!window) {
        const char *why;
        fail("no window with OpenGL 3.3", glfwGetError(&why) ? why : "GLFW gives no reason");
    }
    glfwMakeContextCurrent(window);
    return window;
}

int main(int argc, char **argv)
{
    const char *input = argc > 1 ? argv[1] : DEFAULT_PICTURE;
    const char *output = argc == 4 && !strcmp(argv[2], "-o") ? argv[3] : NULL;
    if (input[0] == '-' || (argc > 2 && !output))
        fail("usage", "ping_pong [PICTURE [-o OUTPUT.png]]");

    int width, height;
    unsigned char *pixels = load(input, &width, &height);
    GLFWwindow *window = open_window(width < 1280 ? width : 1280, height < 720 ? height : 720);
    Renderer renderer = new_renderer(width, height, pixels);

    draw(&renderer);
    if (output)
        save(&renderer, output, pixels);
    else
        show(&renderer, window);

    stbi_image_free(pixels);
    glfwTerminate();
    return 0;
}
