// led, 1 of 6: the share of a cell that is lit, on a target of one texel.
// Define the shape as led-mask.glsl says.
//
// Like every result of led's passes but the last, it is kept as a square root, so that even an
// 8-bit target tells dark values apart.

#ifdef LED_PICTURE
vec4 maskMap(vec2 uv); // bilinear: one lit LED
#endif

#include "../lib/srgb.glsl"
#include "../lib/dot.glsl"
#include "../lib/led-shape.glsl"
#include "../lib/led-mask.glsl"
#include "../lib/led-filter.glsl"

uniform float pixelRadius, tolerance;

vec4 shade(vec2 uv)
{
    return vec4(sqrt(ledCoverage(dotRim(pixelRadius, tolerance))), 1.0);
}
