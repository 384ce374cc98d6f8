// A billboard as a material: one pass, on any surface, filtered by the derivatives of uv. It gives
// linear light. Define DOTS from part II on, STEPS from part III on, and WEAR for part IV.
// After Jason Gorski's LED Shader Tutorial, http://www.lighthouse3d.com/opengl/ledshader

vec4 scene(vec2 uv); // trilinear, at the mipmap `level`
#ifdef WEAR
vec4 noiseMap(vec2 uv); // nearest: black where LEDs are burnt out, and otherwise white
#endif

uniform vec2 sourceSize;
uniform float pixelSize;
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
vec2 origin; // of this repeat of the picture, in uv
vec3 shades; // two values of dotLit() that stand for all in this pixel, and the second's share
float group; // LEDs a side that are taken as one
float level;

#include "../lib/srgb.glsl"
#include "../lib/dot.glsl"
#include "../lib/cell-mean.glsl"
#include "../lib/stepping.glsl"
#include "../lib/wear.glsl"
#include "../lib/led-mean.glsl"
#include "../lib/led-mipmap.glsl"

// The dot, its square and nothing. Filtered, those tell how much the dot varies within a pixel.
vec3 ledShape(vec2 inCell, vec2 rim)
{
    float lit = roundDotLit(inCell, rim);
    return vec3(lit, lit * lit, 0.0);
}

#include "../lib/led-filter.glsl"

// The light that this pixel gets from the LED, or the group, that is centred on a place in cells.
vec3 ledLight(vec2 place)
{
    vec2 cell = max(floor(place / group), 0.0);
    vec2 cellSize = group * pixelSize / sourceSize;
    level = min(group - 1.0, 1.0) * ledLevelFor(vec2(group * pixelSize / 3.0));
    vec3 color = vec3(0.0);
    for (int j = 2; j >= 0; j--)
        for (int i = 0; i < 3; i++) {
            vec2 tap = cellSample(cell, cellSize, float(i), float(j)) * sourceSize;
            vec4 texel = scene(origin + ledTapInside(tap, level, sourceSize));
            color += texel.rgb * texel.a;
        }
    color /= 9.0;

#ifdef STEPS
    color = stepLuminance(color, luminanceSteps, luminanceBoost);
#endif
#ifdef WEAR
    if (noiseMap(cellSample(cell, cellSize, 1.0, 1.0) + TIE_BREAK).r < 0.5)
        return toLight(burntOutColor(tolerance, luminanceBoost));
    color = boostColor(color, colorBoost);
#endif
#ifdef DOTS
    return mix(toLight(mix(vec3(0.1), color, shades.x)), toLight(mix(vec3(0.1), color, shades.y)), shades.z);
#else
    return toLight(color);
#endif
}

#include "../lib/led-gather.glsl"

// The dot is mixed in stored values, but a pixel gathers light. So the dot is stood for by two
// values with its mean and variance: its own up close, and nearly 0 and 1 far away.
vec3 twoShades(vec2 moments)
{
    float mean = moments.x;
    float spread = sqrt(clamp((moments.y - mean * mean) / max(mean - mean * mean, 1.0e-4), 0.0, 1.0));
    return vec3(mix(vec2(mean), vec2(0.0, 1.0), spread), mean);
}

vec4 shade(vec2 uv)
{
    vec2 cells = sourceSize / pixelSize;
    origin = floor(uv);
    vec2 place = (uv - origin) * cells;
    vec2 across = dFdx(uv) * cells, up = dFdy(uv) * cells;
    vec2 footprint = max(sqrt(across * across + up * up), 1.0e-6);

#ifdef DOTS
    // Square-on at a whole pitch nothing can beat. So at the picture's own size or larger, and with
    // enough pixels to keep its light, the dot is the tutorial's, unfiltered.
    float pitch = 1.0 / footprint.x;
    float whole = 1.0 - smoothstep(0.01, 0.05, abs(pitch - max(floor(pitch + 0.5), max(pixelSize, 3.0))));
    float narrower = 1.0 - whole * ledSquareOn(across, up);
    vec2 rim = dotRim(pixelRadius, tolerance);
    shades = twoShades(ledMaskSlanted(place, across * narrower, up * narrower, vec3(ledMeanLit(rim), 0.0), rim).xy);
#endif

    vec3 pieces = ledPieces(across, up);
    vec2 width = ledPieceWidth(footprint, pieces);
    group = ledGroupSide(width, pieces.z);
    return vec4(ledGather(place, pieces, width, 0.0, group, cells), 1.0);
}
