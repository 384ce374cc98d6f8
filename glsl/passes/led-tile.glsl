// led, 5 of 6: the mask as the face's pixels see it, on a target of tileSize. Seen square-on, it
// repeats; led-grid.glsl has the layout. Define the shape as led-mask.glsl says.
// Alpha is the halos' shape. The picture has no part in it, so it need not be drawn for each frame.

vec4 coverageMap(vec2 uv); // led-coverage.glsl
#ifdef LED_PICTURE
vec4 maskMap(vec2 uv); // bilinear: one lit LED
#endif

#include "../lib/led-mask.glsl"
#include "../lib/led-filter.glsl"
#include "../lib/dot.glsl"
#include "../lib/led-grid.glsl"
#include "../lib/led-swell.glsl"

uniform vec2 sourceSize, outputSize, tileSize;
uniform float pixelSize, columns, rows, pixelRadius, tolerance;

vec4 shade(vec2 uv)
{
    vec2 cells = ledCells(sourceSize, pixelSize, vec2(columns, rows));
    vec4 window = ledTileWindow(cells, outputSize, tileSize);
    vec2 place = (uv - window.zw) / window.xy * cells / ledTileRepeats(cells, outputSize, tileSize);
    vec3 root = coverageMap(vec2(0.5)).rgb;
    vec3 mask = ledMaskFlat(place, cells / outputSize, root * root, dotRim(pixelRadius, tolerance));
    return vec4(sqrt(mask), ledHaloShape(place, cells / outputSize));
}
