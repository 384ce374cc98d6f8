// led, 6 of 6: the wall seen square-on, on a target of outputSize.
// Define the shape as led-mask.glsl says. Three defines save work where they hold: NO_GLOW;
// WHOLE_PIXELS if the pitch is a whole number of pixels and the tile has just that size; and
// LED_PLAIN if core and seam are 0, emission is 1 and the shape is not smd.

#include "../lib/srgb.glsl"
#include "../lib/led-grid.glsl"
#include "../lib/led-surface.glsl"
#include "../lib/led-pixel.glsl"

vec4 lenses(vec2 uv);   // nearest: led-lenses.glsl
vec4 spill(vec2 uv);    // bilinear: led-spill.glsl
vec4 maskTile(vec2 uv); // bilinear, or nearest with WHOLE_PIXELS: led-tile.glsl
#ifdef LED_PICTURE
vec4 coverageMap(vec2 uv); // led-coverage.glsl
#endif

uniform vec2 sourceSize, outputSize, lensesSize, tileSize;
uniform float pixelSize, columns, rows, pixelRadius, core, moduleSize, seam, emission;
uniform vec3 gapColor, unlitColor;

varying vec2 inTile;   // in repeats of the tile
varying vec4 window;   // from there to the tile
varying vec4 inLenses; // the place, and then a pixel's footprint, in texels of lenses
varying vec2 texel;    // one of those, in texture coordinates
varying vec3 gap, unlit;
#ifndef LED_PLAIN
varying vec4 inCells;  // the place and the footprint in cells
#endif

void setup(vec2 uv)
{
    vec2 cells = ledCells(sourceSize, pixelSize, vec2(columns, rows));
    vec2 texels = cells / ledsPerTexel(cells, lensesSize);
    inTile = uv * ledTileRepeats(cells, outputSize, tileSize);
    window = ledTileWindow(cells, outputSize, tileSize);
    inLenses = vec4(uv * texels, texels / outputSize);
    texel = 1.0 / lensesSize;
    gap = toLight(gapColor);
    unlit = toLight(unlitColor);
#ifndef LED_PLAIN
    inCells = vec4(uv * cells, cells / outputSize);
#endif
}

vec3 squared(vec4 root)
{
    return root.rgb * root.rgb;
}

// Returns the halos at this pixel, and gives the light in its dots. The texture unit cannot blend
// the lenses, as they are square roots.
vec3 halosAndDots(vec2 place, vec2 footprint, out vec3 dots)
{
    vec2 cell = floor(place), own = (cell + 0.5) * texel;
    vec4 a = lenses(own);
#ifdef WHOLE_PIXELS
    vec4 next = lenses((ledNextCell(place) + 0.5) * texel);
    vec3 centres = squared(a), halos = centres * a.a;
    footprint = vec2(1.0e-6); // gives the same share, for less work
#else
    vec2 other = own + sign(place - cell - 0.5) * texel;
    vec4 b = lenses(vec2(other.x, own.y)), c = lenses(vec2(own.x, other.y)), d = lenses(other);
    vec4 next = ledNextCell(place).y == cell.y ? b : c;

    vec2 past = ledPast(place, footprint);
    vec4 shares = vec4((1.0 - past.x) * (1.0 - past.y), past * (1.0 - past.yx), past.x * past.y);
    mat4 leds = mat4(a * a, b * b, c * c, d * d);
    vec3 centres = (leds * shares).rgb, halos = (leds * (shares * vec4(a.a, b.a, c.a, d.a))).rgb;
#endif
    dots = centres - halos;
    return mix(halos, squared(next) * next.a, ledNextShare(place, footprint));
}

vec4 shade(vec2 uv)
{
#ifdef WHOLE_PIXELS
    vec4 tile = maskTile(fract(inTile));
#else
    vec4 tile = maskTile(fract(inTile) * window.xy + window.zw);
#endif
    vec3 dots, halos = halosAndDots(inLenses.xy, inLenses.zw, dots), glowLight = vec3(0.0);
#ifdef LED_PICTURE
    vec3 coverage = squared(coverageMap(vec2(0.5)));
    halos *= coverage / max(ledPeak(coverage), 1.0e-6);
#endif
#ifndef NO_GLOW
    glowLight = squared(spill(uv));
#endif

#ifdef LED_PLAIN
    vec3 light = ledSurface(unlit + dots, squared(tile), gap) + halos * tile.a + glowLight;
#else
    vec3 light = ledPixel(dots, halos, glowLight, emission, squared(tile), inCells.xy, inCells.zw,
                          unlit, gap, pixelRadius, core, moduleSize, seam);
#endif
    return vec4(toStored(light), 1.0);
}
