// led, 4 of 6: the light that glow spreads around the LEDs. It is smooth, so a target with two
// texels to an LED is fine enough.

vec4 ledColors(vec2 uv);   // nearest: led-colors.glsl
vec4 coverageMap(vec2 uv); // led-coverage.glsl

#include "../lib/led-light.glsl"
#include "../lib/srgb.glsl"
#include "../lib/led-grid.glsl"
#include "../lib/led-field.glsl"
#include "../lib/led-surface.glsl"

uniform vec2 sourceSize, outputSize, gridSize;
uniform float pixelSize, columns, rows, glow;
uniform vec3 unlitColor;

varying vec2 place, footprint; // in texels of ledColors
varying vec2 texel;
varying vec3 unlit;

void setup(vec2 uv)
{
    vec2 cells = ledCells(sourceSize, pixelSize, vec2(columns, rows));
    vec2 leds = ledsPerTexel(cells, gridSize);
    place = uv * cells / leds;
    footprint = max(cells / outputSize, 3.0) / leds;
    texel = 1.0 / gridSize;
    unlit = toLight(unlitColor);
}

vec4 shade(vec2 uv)
{
    vec3 around = ledLens(ledField(place, footprint, 1.0, gridSize, texel), unlit);
    vec4 root = coverageMap(vec2(0.5));
    return vec4(sqrt(max(ledAir(around, root.rgb * root.rgb * root.a, unlit, glow), 0.0)), 1.0);
}
