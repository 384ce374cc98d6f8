// led, 3 of 6: the light at each LED's centre, and in alpha the halo's share of that. The target is
// of lensesSize. It has a texel for each LED, or for each pixel of the face if those are fewer, so no
// pixel sees over 2x2 texels.

vec4 ledColors(vec2 uv);   // nearest: led-colors.glsl
vec4 coverageMap(vec2 uv); // led-coverage.glsl

#include "../lib/led-light.glsl"
#include "../lib/srgb.glsl"
#include "../lib/led-grid.glsl"
#include "../lib/led-field.glsl"
#include "../lib/led-surface.glsl"
#include "../lib/led-swell.glsl"

uniform vec2 sourceSize, gridSize, lensesSize;
uniform float pixelSize, columns, rows, glow;
uniform vec3 unlitColor;

vec4 shade(vec2 uv)
{
    vec2 cells = ledCells(sourceSize, pixelSize, vec2(columns, rows));
    vec2 width = ledsPerTexel(cells, lensesSize) / ledsPerTexel(cells, gridSize);
    vec3 light = ledField((floor(uv * lensesSize) + 0.5) * width, width, 0.0, gridSize, 1.0 / gridSize);

    vec4 root = coverageMap(vec2(0.5));
    vec3 excess = ledExcess(light), centre = light - excess;
    vec3 halo = ledSwell(light, excess, excess, vec2(0.5), vec2(1.0), vec3(ledPeak(root.rgb * root.rgb) * root.a));
    return vec4(sqrt(centre * ledKept(vec3(1.0), toLight(unlitColor), glow)), ledPeak(halo));
}
