// led, 3 of 6: the light that stays in each LED's dot, on a target of lensesSize. That has a texel
// for each LED, or for each pixel of the face if those are fewer. So no pixel sees over 2x2 texels.

vec4 ledColors(vec2 uv); // nearest: led-colors.glsl

#include "../lib/led-light.glsl"
#include "../lib/srgb.glsl"
#include "../lib/led-grid.glsl"
#include "../lib/led-field.glsl"
#include "../lib/led-surface.glsl"

uniform vec2 sourceSize, gridSize, lensesSize;
uniform float pixelSize, columns, rows, glow;
uniform vec3 unlitColor;

vec4 shade(vec2 uv)
{
    vec2 cells = ledCells(sourceSize, pixelSize, vec2(columns, rows));
    vec2 width = ledsPerTexel(cells, lensesSize) / ledsPerTexel(cells, gridSize);
    vec3 lens = ledField((floor(uv * lensesSize) + 0.5) * width, width, 0.0, gridSize, 1.0 / gridSize);

    vec3 unlit = toLight(unlitColor);
    return vec4(sqrt(max(unlit + ledKept(lens, unlit, glow), 0.0)), 1.0);
}
