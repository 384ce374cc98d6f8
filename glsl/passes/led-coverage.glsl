// led, 1 of 6: the share of a cell that is lit, on a target of one texel. Alpha is the share of
// that light which is left by the dies and the core.
//
// Define the shape as led-mask.glsl says.
//
// Like every result of led's passes but the last, the colour is kept as a square root, so that
// even an 8-bit target tells dark values apart.

#ifdef LED_PICTURE
vec4 maskMap(vec2 uv); // bilinear: one lit LED
#endif

#include "../lib/led-mask.glsl"
#include "../lib/led-filter.glsl"
#include "../lib/dot.glsl"
#include "../lib/led-close-up.glsl"

uniform float pixelRadius, tolerance, core;

vec4 shade(vec2 uv)
{
    vec3 coverage = ledCoverage(dotRim(pixelRadius, tolerance));
    vec3 shine = ledShine(vec3(1.0), vec3(0.0), coverage, vec2(0.0), vec2(1.0), pixelRadius, core);
    return vec4(sqrt(coverage), min((shine.g + 1.0e-6) / (coverage.g + 1.0e-6), 1.0));
}
