// led in perspective, last pass: the wall on any surface, filtered by the derivatives of uv.
// Define the shape as led-mask.glsl says. Two defines save work where they hold: NO_GLOW, and
// LED_PLAIN if core and seam are 0.

vec4 pyramid(vec2 uv);     // bilinear: led-pyramid.glsl
vec4 coverageMap(vec2 uv); // led-coverage.glsl
#ifdef LED_PICTURE
vec4 maskMap(vec2 uv); // bilinear: one lit LED
#endif

#include "../lib/srgb.glsl"
#include "../lib/dot.glsl"
#include "../lib/led-mask.glsl"
#include "../lib/led-filter.glsl"
#include "../lib/led-swell.glsl"

vec3 ledLight(vec2 uv)
{
    return pyramid(uv).rgb * LED_MOST_LIGHT;
}

#include "../lib/led-grid.glsl"
#include "../lib/led-pyramid.glsl"
#include "../lib/led-surface.glsl"
#include "../lib/led-pixel.glsl"
#include "../lib/led-beam.glsl"

uniform vec2 sourceSize, gridSize, pyramidSize;
uniform float pixelSize, columns, rows, pixelRadius, tolerance, glow;
uniform float core, moduleSize, seam, falloff, emission;
uniform vec3 gapColor, unlitColor;

varying vec2 place; // in cells
varying vec2 pitch; // a cell, in pixels of the source

vec3 ledAt(vec2 cell)
{
    return ledLight((clamp(cell, vec2(0.0), gridSize - 1.0) + 0.5) / pyramidSize);
}

#include "../lib/led-halos.glsl"

void setup(vec2 uv)
{
    vec2 cells = ledCells(sourceSize, pixelSize, vec2(columns, rows));
    place = uv * cells;
    pitch = sourceSize / cells;
}

vec4 shade(vec2 uv)
{
    vec2 across = dFdx(place), up = dFdy(place);
    vec2 footprint = sqrt(across * across + up * up);
    float power = emission * ledBeam(ledFacing(across * pitch, up * pitch), falloff);

    vec4 root = coverageMap(vec2(0.5));
    vec3 coverage = root.rgb * root.rgb;
    vec3 mask = ledMaskSlanted(place, across, up, coverage, dotRim(pixelRadius, tolerance));

    vec3 dots = pyramidField(place, footprint, 0.0, gridSize, pyramidSize);
    vec3 halos = ledHalos(dots, place, footprint, coverage * root.a);
    vec3 unlit = toLight(unlitColor), kept = ledKept(vec3(1.0), unlit, glow), glowLight = vec3(0.0);
#ifndef NO_GLOW
    vec3 spill = pyramidField(place, max(footprint, 3.0), 1.0, gridSize, pyramidSize);
    glowLight = ledAir(ledLens(spill, unlit), coverage * root.a, unlit, glow);
#endif

    vec3 light = ledPixel(kept * dots, kept * halos, glowLight, power, mask, place, footprint,
                          unlit, toLight(gapColor), pixelRadius, core, moduleSize, seam);
    return vec4(toStored(light), 1.0);
}
