// A billboard as a material: one pass, on any surface, filtered by the derivatives of uv. It gives
// linear light. Define DOTS from part II on, STEPS from part III on, and WEAR for part IV.
// After Jason Gorski's LED Shader Tutorial, http://www.lighthouse3d.com/opengl/ledshader

vec4 scene(vec2 uv); // trilinear, at the mipmap `level`
#ifdef WEAR
vec4 noiseMap(vec2 uv); // nearest: black where LEDs are burnt out, and otherwise white
#endif

uniform vec2 sourceSize;
uniform float isSeeThrough; // 1 to give each LED its cell's alpha, and 0 to lay the picture over black
uniform float pixelSize, columns;
#ifdef DOTS
uniform float pixelRadius, tolerance;
#endif
#ifdef STEPS
uniform float luminanceSteps, luminanceBoost;
#endif
#ifdef WEAR
uniform float colorBoost;
#endif

// A function sets these for those that it calls.
vec2 origin;   // of this repeat of the picture, in uv
vec3 parts;    // of this pixel: how lit the dot's rim is, the rim's share, and the fully lit share
vec2 ownCell;  // the one under the pixel's centre
vec4 ownColor; // its nine samples' mean
float side;    // of a cell, in pixels of the picture
float level;

#include "../lib/srgb.glsl"
#include "../lib/dot.glsl"
#include "../lib/cell-mean.glsl"
#include "../lib/stepping.glsl"
#include "../lib/wear.glsl"
#include "../lib/led-spectrum.glsl"
#include "../lib/led-mipmap.glsl"
#include "../lib/led-grid.glsl"

vec4 ledPicture(vec2 place)
{
    vec4 color = scene(origin + ledTapInside(place * side, level, sourceSize));
    return vec4(color.rgb * max(color.a, isSeeThrough), color.a);
}

// The light that this pixel gets from one LED.
vec4 ledDrive(vec4 tap, vec2 cell)
{
    tap = cell == ownCell ? ownColor : tap;
    vec3 color = tap.rgb;
#ifdef STEPS
    color = stepLuminance(color, luminanceSteps, luminanceBoost);
#endif
#ifdef WEAR
    if (noiseMap(cellSample(cell, side / sourceSize, 1.0, 1.0) + TIE_BREAK).r < 0.5)
        return vec4(toLight(burntOutColor(tolerance, luminanceBoost)), tap.a);
    color = boostColor(color, colorBoost);
#endif
#ifdef DOTS
    vec3 dark = toLight(vec3(0.1)), onRim = toLight(mix(vec3(0.1), color, parts.x));
    return vec4(max(dark + parts.y * (onRim - dark) + parts.z * (toLight(color) - dark), 0.0), tap.a);
#else
    return vec4(toLight(color), tap.a);
#endif
}

#include "../lib/led-taps.glsl"

// The dot is mixed in stored values, but a pixel gathers light. So the pixel is taken as three parts,
// which have the dot's mean and mean square: dark, fully lit, and a rim of one shade between those.
vec3 partsFor(float mean, float meanSquare)
{
    float rimLit = clamp(mean, 0.02, 0.98);
    float rimShare = (mean - meanSquare) / (rimLit - rimLit * rimLit);
    return vec3(rimLit, rimShare, mean - rimShare * rimLit);
}

vec4 shade(vec2 uv)
{
    vec2 cells = ledCells(sourceSize, pixelSize, vec2(columns, 0.0));
    side = columns > 0.0 ? sourceSize.x / columns : pixelSize;
    origin = floor(uv);
    vec2 place = (uv - origin) * cells;
    vec2 across = dFdx(uv) * cells, up = dFdy(uv) * cells;
    vec2 footprint = max(sqrt(across * across + up * up), 1.0e-6);
    float widest = max(footprint.x, footprint.y);

#ifdef DOTS
    // Square-on at a whole pitch nothing can beat. So at the picture's own size or larger, and with
    // enough pixels to keep its light, the dot is the tutorial's, unfiltered.
    float pitch = 1.0 / footprint.x;
    float whole = 1.0 - smoothstep(0.01, 0.05, abs(pitch - max(floor(pitch + 0.5), max(side, 3.0))));
    float narrower = 1.0 - whole * ledSquareOn(across, up);
    vec2 rim = dotRim(pixelRadius, tolerance);
    parts = partsFor(ledMaskAt(place, across * narrower, up * narrower, ledSpectrum(rim, 0.0), rim, 0.0),
                     ledMaskAt(place, across * narrower, up * narrower, ledSpectrum(rim, 1.0), rim, 1.0));
#endif

    // While single LEDs show, the pixel's own has the tutorial's samples, and so its step too.
    ownCell = vec2(-1.0);
    ownColor = vec4(0.0);
    if (widest <= 1.01) {
        ownCell = floor(place);
        level = 0.0;
        for (int j = 2; j >= 0; j--)
            for (int i = 0; i < 3; i++)
                ownColor += ledPicture(cellSample(ownCell, vec2(1.0), float(i), float(j)));
        ownColor /= 9.0;
    }
    // The four taps are left with its neighbours, each of which they must take in whole.
    level = ledTapsLevel(2.0 * side, 0.5 * widest);
    vec4 led = ledTaps(place, footprint, cells, vec2(side), false, false);
    return vec4(led.rgb, mix(1.0, led.a, isSeeThrough));
}
