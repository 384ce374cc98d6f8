// led, 5 of 6: one LED's mask as the face's pixels see it, on a target of tileSize. Seen square-on,
// every LED has the same. Define the shape as led-mask.glsl says.

vec4 coverageMap(vec2 uv); // led-coverage.glsl
#ifdef LED_PICTURE
vec4 maskMap(vec2 uv); // bilinear: one lit LED
#endif

#include "../lib/srgb.glsl"
#include "../lib/dot.glsl"
#include "../lib/led-shape.glsl"
#include "../lib/led-mask.glsl"
#include "../lib/led-filter.glsl"
#include "../lib/led-grid.glsl"

uniform vec2 sourceSize, outputSize, tileSize;
uniform float pixelSize, columns, rows, pixelRadius, tolerance;

vec4 shade(vec2 uv)
{
    vec2 cells = ledCells(sourceSize, pixelSize, vec2(columns, rows));
    vec4 window = ledTileWindow(outputSize / cells, cells, tileSize);
    vec2 inCell = (uv - window.zw) / window.xy;
    vec3 root = coverageMap(vec2(0.5)).rgb;
    return vec4(sqrt(ledMaskFlat(inCell, cells / outputSize, root * root, dotRim(pixelRadius, tolerance))), 1.0);
}
