// led as a material: one pass, on any surface, filtered by the derivatives of uv. It gives linear
// light, which may exceed 1. Define the shape as led-mask.glsl says.

vec4 scene(vec2 uv); // trilinear, at the mipmap `level`
#ifdef LED_PICTURE
vec4 maskMap(vec2 uv); // bilinear: one lit LED
uniform vec3 maskMean; // its mean light
#endif

uniform vec2 sourceSize;
uniform float facing; // the cosine of the viewing angle, or -1 to judge that by foreshortening
uniform float pixelSize, columns, rows, pixelRadius, tolerance, glow;
uniform float luminanceSteps, luminanceBoost, monochrome, compensation;
uniform float dead, stuck, channelOut, seed;
uniform float core, moduleSize, seam, moduleVariation, falloff, emission;
uniform vec3 ledColor, gapColor, unlitColor;

// A function sets these for those that it calls.
vec2 cells;    // LEDs across and up
vec2 origin;   // of this repeat of the picture, in uv
vec3 litShare; // of a cell
vec3 ambient;  // what a cell gives when it is off
float group;   // LEDs a side that are taken as one
float maxTaps; // a side, for each of those
float level;

#include "../lib/srgb.glsl"
#include "../lib/dot.glsl"
#include "../lib/led-mask.glsl"
#include "../lib/led-filter.glsl"
#include "../lib/led-mean.glsl"
#include "../lib/led-mipmap.glsl"
#include "../lib/led-grid.glsl"
#include "../lib/led-drive.glsl"
#include "../lib/led-faults.glsl"
#include "../lib/led-surface.glsl"
#include "../lib/led-close-up.glsl"
#include "../lib/led-modules.glsl"
#include "../lib/led-beam.glsl"
#include "../lib/led-pixel.glsl"

// The picture's mean light in a box, in texels. Mipmaps are means of stored values, which are too
// dark, so the box is split among a few taps.
vec3 lightOver(vec2 low, vec2 high)
{
    vec2 taps = clamp(ceil(high - low - 0.01), 1.0, maxTaps);
    vec2 width = (high - low) / taps;
    level = ledLevelFor(width);
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 64; i++) {
        float row = floor((float(i) + 0.5) / taps.x);
        vec2 centre = low + (vec2(float(i) - row * taps.x, row) + 0.5) * width;
        vec4 color = scene(origin + ledTapInside(ledTap(centre, width), level, sourceSize));
        sum += toLight(color.rgb * color.a);
        if (float(i) + 1.5 > taps.x * taps.y)
            break;
    }
    return sum / (taps.x * taps.y);
}

// The light of the LED, or the group, that is centred on a place in cells.
vec3 ledLight(vec2 place)
{
    place = max(place, 0.5 * group);
    vec2 pitch = sourceSize / cells;
    vec3 light = lightOver((place - 0.5 * group) * pitch, min((place + 0.5 * group) * pitch, sourceSize));

    vec3 hue = toLight(ledColor);
    light = tintLed(stepLed(light, luminanceSteps, luminanceBoost), hue, monochrome);
    light = compensateLed(light, litShare, ambient, compensation);
    if (dead + stuck + channelOut > 0.0) {
        vec3 own = applyFaults(light, hue, ledTicket(floor(place), seed), dead, stuck, channelOut);
        vec3 mean = light * (1.0 - dead - stuck - channelOut / 3.0) + hue * stuck;
        light = mix(mean, own, 1.0 / (group * group));
    }
    return light * ledModuleGain(place, group, moduleSize, seam, moduleVariation, seed);
}

#include "../lib/led-gather.glsl"

vec4 shade(vec2 uv)
{
    cells = ledCells(sourceSize, pixelSize, vec2(columns, rows));
    origin = floor(uv);
    vec2 place = (uv - origin) * cells;
    vec2 across = dFdx(uv), up = dFdy(uv);
    float squareOn = ledSquareOn(across * sourceSize, up * sourceSize);
    float cosine = facing < 0.0 ? ledFacing(across * sourceSize, up * sourceSize) : facing;
    across *= cells;
    up *= cells;
    vec2 footprint = max(sqrt(across * across + up * up), 1.0e-6);

    vec2 rim = dotRim(pixelRadius, tolerance);
#ifdef LED_PICTURE
    vec3 coverage = maskMean;
#else
    vec3 coverage = ledMeanMask(rim);
#endif
    vec2 wider = mix(vec2(1.0), ledEvenWidth(footprint) / footprint, squareOn);
    vec3 mask = ledMaskSlanted(place, across * wider, up * wider, coverage, rim);

    vec3 unlit = toLight(unlitColor), gap = toLight(gapColor);
    litShare = ledShine(vec3(1.0), coverage, vec2(0.0), vec2(1.0), pixelRadius, core);
    ambient = ledSurface(unlit, ledBody(coverage, vec2(0.0), vec2(1.0), pixelRadius), gap);

    // The more LEDs a pixel sees, the fewer taps each gets.
    vec3 pieces = ledPieces(across, up);
    vec2 width = ledPieceWidth(footprint, pieces);
    group = ledGroupSide(width, pieces.z);
    maxTaps = clamp(floor(12.0 / sqrt((width.x + 1.0) * (width.y + 1.0) * pieces.z)), 2.0, 4.0);
    vec3 lens = ledLens(ledGather(place, pieces, width, 0.0, group, cells), unlit);

    vec3 glowLight = vec3(0.0);
    if (glow > 0.0) {
        width = max(footprint, 3.0);
        group = ledGroupSide(width, 1.0);
        maxTaps = 1.0;
        vec3 spill = ledLens(ledGather(place, vec3(0.0, 0.0, 1.0), width, 1.0, group, cells), unlit);
        glowLight = ledAir(spill, litShare, unlit, glow);
    }

    float power = emission * ledBeam(cosine, falloff);
    vec3 light = ledPixel(ledKept(lens, unlit, glow), glowLight, power, mask, place, footprint,
                          unlit, gap, pixelRadius, core, moduleSize, seam);
    return vec4(light, 1.0);
}
