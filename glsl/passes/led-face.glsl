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

uniform vec2 sourceSize, outputSize, lensesSize, tileSize;
uniform float pixelSize, columns, rows, pixelRadius, core, moduleSize, seam, emission;
uniform vec3 gapColor, unlitColor;

varying vec2 inTile;    // in repeats of the tile
varying vec4 window;    // from there to the tile
varying vec2 inLenses;  // in texels of lenses
varying vec2 texel;     // one of those, in texture coordinates
varying vec2 pixels;    // and in pixels of the face
varying vec3 gap;
#ifndef LED_PLAIN
varying vec4 inCells;   // the place, and then a pixel's footprint
varying vec3 unlit;
#endif

void setup(vec2 uv)
{
    vec2 cells = ledCells(sourceSize, pixelSize, vec2(columns, rows));
    vec2 texels = cells / ledsPerTexel(cells, lensesSize);
    inTile = uv * ledTileRepeats(cells, outputSize, tileSize);
    window = ledTileWindow(cells, outputSize, tileSize);
    inLenses = uv * texels;
    texel = 1.0 / lensesSize;
    pixels = outputSize / texels;
    gap = toLight(gapColor);
#ifndef LED_PLAIN
    inCells = vec4(uv * cells, cells / outputSize);
    unlit = toLight(unlitColor);
#endif
}

vec3 squared(vec4 root)
{
    return root.rgb * root.rgb;
}

// The mean lens under this pixel. The texture unit cannot blend them, as they are square roots.
vec3 lensUnderPixel()
{
#ifdef WHOLE_PIXELS
    return squared(lenses(inLenses * texel));
#else
    // The nearest corner where four meet, and the share of the pixel that lies past it.
    vec2 corner = floor(inLenses + 0.5);
    vec2 past = clamp((inLenses - corner) * pixels + 0.5, 0.0, 1.0);
    vec2 low = (corner - 0.5) * texel;
    vec2 high = low + texel;
    return mix(mix(squared(lenses(low)), squared(lenses(vec2(high.x, low.y))), past.x),
               mix(squared(lenses(vec2(low.x, high.y))), squared(lenses(high)), past.x), past.y);
#endif
}

vec4 shade(vec2 uv)
{
#ifdef WHOLE_PIXELS
    vec3 mask = squared(maskTile(fract(inTile)));
#else
    vec3 mask = squared(maskTile(fract(inTile) * window.xy + window.zw));
#endif
    vec3 glowLight = vec3(0.0);
#ifndef NO_GLOW
    glowLight = squared(spill(uv));
#endif

#ifdef LED_PLAIN
    return vec4(toStored(ledSurface(lensUnderPixel(), mask, gap) + glowLight), 1.0);
#else
    vec3 light = ledPixel(lensUnderPixel() - unlit, glowLight, emission, mask, inCells.xy, inCells.zw,
                          unlit, gap, pixelRadius, core, moduleSize, seam);
    return vec4(toStored(light), 1.0);
#endif
}
