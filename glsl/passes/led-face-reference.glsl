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
#include "../lib/led-mask.glsl"
#include "../lib/led-filter.glsl"
#include "../lib/led-light.glsl"
#include "../lib/led-grid.glsl"
#include "../lib/led-field.glsl"
#include "../lib/led-surface.glsl"
#include "../lib/led-pixel.glsl"
#include "../lib/led-beam.glsl"

uniform vec2 sourceSize, outputSize, gridSize;
uniform float pixelSize, columns, rows, pixelRadius, tolerance, glow;
uniform float core, moduleSize, seam, falloff, emission;
uniform vec3 gapColor, unlitColor;

vec3 ledAt(vec2 cell)
{
    return ledLight((cell + 0.5) / gridSize);
}

#include "../lib/led-halos.glsl"

vec4 shade(vec2 uv)
{
    vec2 cells = ledCells(sourceSize, pixelSize, vec2(columns, rows));
    vec2 place = uv * cells;
    vec2 rim = dotRim(pixelRadius, tolerance);
    vec4 root = coverageMap(vec2(0.5));
    vec3 coverage = root.rgb * root.rgb;

#ifdef PERSPECTIVE
    vec2 across = dFdx(place), up = dFdy(place);
    vec2 footprint = sqrt(across * across + up * up);
    vec3 mask = ledMaskSlanted(place, across, up, coverage, rim);
    float power = emission * ledBeam(ledFacing(across * sourceSize / cells, up * sourceSize / cells), falloff);
#else
    vec2 footprint = cells / outputSize;
    vec3 mask = ledMaskFlat(place, footprint, coverage, rim);
    float power = emission;
#endif

    vec3 dots = ledField(place, footprint, 0.0, gridSize, 1.0 / gridSize);
    vec3 halos = ledHalos(dots, place, footprint, coverage * root.a);
    vec3 unlit = toLight(unlitColor), kept = ledKept(vec3(1.0), unlit, glow), glowLight = vec3(0.0);
    if (glow > 0.0) {
        vec3 spill = ledSpill(place, footprint, gridSize, 1.0 / gridSize);
        glowLight = ledAir(ledLens(spill, unlit), coverage * root.a, unlit, glow);
    }

    vec3 light = ledPixel(kept * dots, kept * halos, glowLight, power, mask, place, footprint,
                          unlit, toLight(gapColor), pixelRadius, core, moduleSize, seam);
    return vec4(toStored(light), 1.0);
}
