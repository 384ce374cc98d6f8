// led in its plainest form, straight after led-colors.glsl: every pixel filters the mask and visits
// the LEDs that it sees. It is slow, and the other faces are judged by it.
// Define the shape as led-mask.glsl says, and PERSPECTIVE unless the wall fills outputSize.

vec4 ledColors(vec2 uv);   // nearest: led-colors.glsl
vec4 coverageMap(vec2 uv); // led-coverage.glsl
#ifdef LED_PICTURE
vec4 maskMap(vec2 uv); // bilinear: one lit LED
#endif

#include "../lib/srgb.glsl"
#include "../lib/dot.glsl"
#include "../lib/led-shape.glsl"
#include "../lib/led-mask.glsl"
#include "../lib/led-filter.glsl"

vec3 ledLight(vec2 uv)
{
    vec3 root = ledColors(uv).rgb;
    return root * root;
}

#include "../lib/led-grid.glsl"
#include "../lib/led-field.glsl"
#include "../lib/led-surface.glsl"

uniform vec2 sourceSize, outputSize, gridSize;
uniform float pixelSize, columns, rows, pixelRadius, tolerance, glow;
uniform vec3 gapColor, unlitColor;

vec4 shade(vec2 uv)
{
    vec2 cells = ledCells(sourceSize, pixelSize, vec2(columns, rows));
    vec2 place = uv * cells;
    vec2 rim = dotRim(pixelRadius, tolerance);
    vec3 coverage = coverageMap(vec2(0.5)).rgb;
    coverage *= coverage;

#ifdef PERSPECTIVE
    vec2 across = dFdx(place), up = dFdy(place);
    vec2 footprint = sqrt(across * across + up * up);
    vec3 mask = ledMaskSlanted(place, across, up, coverage, rim);
#else
    vec2 footprint = cells / outputSize;
    vec3 mask = ledMaskFlat(place, footprint, coverage, rim);
#endif

    vec3 lens = ledField(place, footprint, 0.0, gridSize, 1.0 / gridSize);
    vec3 light = ledSurface(lens, mask, toLight(gapColor));
    if (glow > 0.0) {
        vec3 spill = ledSpill(place, footprint, gridSize, 1.0 / gridSize);
        light += ledGlow(lens, mask, spill, coverage, toLight(unlitColor), glow);
    }
    return vec4(toStored(light), 1.0);
}
