// led in perspective, last pass: the wall on any surface, filtered by the derivatives of uv.
// Define the shape as led-mask.glsl says, and NO_GLOW to save work where that holds.

vec4 pyramid(vec2 uv);     // bilinear: led-pyramid.glsl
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
    return pyramid(uv).rgb;
}

#include "../lib/led-grid.glsl"
#include "../lib/led-field.glsl"
#include "../lib/led-pyramid.glsl"
#include "../lib/led-surface.glsl"

uniform vec2 sourceSize, gridSize, pyramidSize;
uniform float pixelSize, columns, rows, pixelRadius, tolerance, glow;
uniform vec3 gapColor, unlitColor;

varying vec2 place; // in cells

void setup(vec2 uv)
{
    place = uv * ledCells(sourceSize, pixelSize, vec2(columns, rows));
}

vec4 shade(vec2 uv)
{
    vec2 across = dFdx(place), up = dFdy(place);
    vec2 footprint = sqrt(across * across + up * up);

    vec3 coverage = coverageMap(vec2(0.5)).rgb;
    coverage *= coverage;
    vec3 mask = ledMaskSlanted(place, across, up, coverage, dotRim(pixelRadius, tolerance));

    vec3 lens = pyramidField(place, footprint, 0.0, gridSize, pyramidSize);
    vec3 light = ledSurface(lens, mask, toLight(gapColor));
#ifndef NO_GLOW
    vec3 spill = pyramidField(place, max(footprint, 3.0), 1.0, gridSize, pyramidSize);
    light += ledGlow(lens, mask, spill, coverage, toLight(unlitColor), glow);
#endif
    return vec4(toStored(light), 1.0);
}
