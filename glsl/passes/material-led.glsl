// led as a material: one pass, on any surface, filtered by the derivatives of uv. It gives linear
// light, which may exceed 1. Define the shape as led-mask.glsl says.

vec4 scene(vec2 uv); // trilinear, at the mipmap `level`
#ifdef LED_PICTURE
vec4 maskMap(vec2 uv); // bilinear: one lit LED
uniform vec3 maskMean; // its mean light
#endif

uniform vec2 sourceSize;
uniform float facing;       // the cosine of the viewing angle, or -1 to judge that by foreshortening
uniform float isSeeThrough; // 1 to give each LED its cell's alpha, and 0 to lay the picture over black
uniform float pixelSize, columns, rows, pixelRadius, tolerance, glow;
uniform float luminanceSteps, luminanceBoost, monochrome, compensation, swell;
uniform float dead, stuck, channelOut, seed;
uniform float core, moduleSize, seam, moduleVariation, falloff, emission;
uniform vec3 ledColor, gapColor, unlitColor;

// A function sets these for those that it calls.
vec2 cells;    // LEDs across and up
vec2 origin;   // of this repeat of the picture, in uv
vec3 litShare; // of a cell
vec3 ambient;  // what a cell gives when it is off
float group;   // LEDs a side that one tap stands for
vec4 moreTaps; // the mean of some on the pixel's own LED
float more;    // and how much those count
float level;

#include "../lib/led-mask.glsl"
#include "../lib/led-filter.glsl"
#include "../lib/led-mean.glsl"
#include "../lib/led-spectrum.glsl"
#include "../lib/led-mipmap.glsl"
#include "../lib/led-grid.glsl"
#include "../lib/led-drive.glsl"
#include "../lib/led-beam.glsl"
#include "../lib/led-pixel.glsl"

vec4 ledPicture(vec2 place)
{
    vec2 pitch = sourceSize / cells;
    vec4 color = scene(origin + ledTapInside(ledTap(place * pitch, 0.5 * pitch), level, sourceSize));
    return vec4(toLight(color.rgb * mix(color.a, 1.0, isSeeThrough)), color.a);
}

// Faults fade to their mean where a tap stands for many LEDs.
vec4 ledDrive(vec4 color, vec2 cell)
{
    color = mix(color, moreTaps, more);
    vec3 hue = toLight(ledColor), light = tintLed(stepLed(color.rgb, luminanceSteps, luminanceBoost), hue, monochrome);
    float ceiling = ledCeiling(litShare, pixelRadius, swell);
    light = driveLed(light, litShare, ambient, compensation, swell, ceiling);
    if (dead + stuck + channelOut > 0.0) {
        vec3 full = hue * driveLed(vec3(1.0), litShare, ambient, compensation, swell, ceiling);
        vec3 own = applyFaults(light, full, ledTicket(cell, seed), dead, stuck, channelOut);
        vec3 mean = light * (1.0 - dead - stuck - channelOut / 3.0) + full * stuck;
        light = mix(mean, own, 1.0 / (group * group));
    }
    return vec4(light * ledModuleGain(cell + 0.5, group, moduleSize, seam, moduleVariation, seed), color.a);
}

#include "../lib/led-taps.glsl"

// The LEDs' light under a bell that is three cells wide. One wide tap serves, unless neighbours can
// differ sharply, as on a sign or with steps or faults. Then it visits each of the 4x4.
vec3 lightAround(vec2 place, vec2 pitch, float texels)
{
    bool isSharp = min(pitch.x, pitch.y) <= 1.5 || luminanceSteps + abs(luminanceBoost) + dead + stuck + channelOut > 0.0;
    level = max(isSharp ? floor(log2(texels) - 0.5) : log2(1.5 * texels), 0.0);
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 64; i++) {
        vec2 cell = floor(place - 1.5) + vec2(mod(float(i), 4.0), floor(float(i) / 4.0));
        vec2 share = smoothstep(-1.5, 1.5, cell + 1.0 - place) - smoothstep(-1.5, 1.5, cell - place);
        cell = clamp(isSharp ? cell : place - 0.5, vec2(0.0), ceil(cells - 1.001));
        sum += (isSharp ? share.x * share.y : 1.0) * ledDrive(ledPicture(cell + 0.5), cell).rgb;
        if (!isSharp || i == 15)
            break;
    }
    return sum;
}

// The LEDs under a pixel, as ledTaps() gives them. `dots` and `halos` are the two parts of their light.
vec4 ledsUnder(vec2 place, vec2 footprint, vec2 pitch, float texels, out vec3 dots, out vec3 halos)
{
    // A wall of few LEDs shows each one large. With && for the ?:, Mesa fails to fold baked columns.
    float widest = max(footprint.x, footprint.y);
    bool isCoarse = cells.x < 56.0 ? cells.y < 56.0 && texels > 8.01 && widest < 0.25 : false;
    bool hasHalos = ledCeiling(litShare, pixelRadius, swell) > 1.0;
    bool isClose = isCoarse || (hasHalos && widest < 0.25), isFar = hasHalos && widest > 2.01;

    // The next LED lends its halo, and takes more taps the sparser the dot is. On a coarse wall it takes
    // eight, and the pixel's own LED as many more. Each tap has a row and a column of its own.
    vec2 cell = floor(place), nextCell = clamp(ledNextCell(place), vec2(0.0), ceil(cells - 1.001));
    float taps = isCoarse ? 8.0 : min(ceil(0.45 / ledPeak(litShare)), 3.0);
    level = taps > 1.0 ? ledTapsLevel(isCoarse ? 0.5 * texels : texels, widest) : max(floor(log2(texels) - 1.1), 0.0);
    vec2 stride = vec2(1.0 / taps, 0.375), at = 0.5 * (1.0 - taps) * stride + 0.5, spread = clamp(pitch - 1.0, 0.0, 1.0);
    vec4 sum = vec4(0.0), next = sum;
    for (float i = 1.0; i < 64.0; i++) {
        vec2 tapped = i > taps ? cell : nextCell;
        sum += ledPicture(tapped + (0.5 + (fract(at + (i - 1.0) * stride) - 0.5) * spread) * clamp(cells - tapped, 0.0, 1.0));
        next = i > taps ? next : sum;
        if (i >= (isCoarse ? 16.0 : taps))
            break;
    }

    // Far away, a coarse mipmap would dim the highlights, so more taps read a finer one.
    level = ledTapsLevel(texels, isFar ? 0.55 * widest : widest);
    moreTaps = (sum - next) / taps;
    more = isCoarse ? 0.75 : 0.0;
    vec4 led = ledTaps(place, isClose ? vec2(1.0e-6) : footprint, cells, pitch, !isClose && pixelRadius >= 0.5, isFar);
    more = 0.0;
    next = ledDrive(next / taps, nextCell);

    // Close by, a pixel on a border is made of just those two LEDs, so that halos show no line there.
    float share = widest < 0.8 ? dot(ledPast(place, footprint), abs(nextCell - cell)) : 0.0;
    vec4 own = isClose ? led : max(led - share * next, 0.0) / (1.0 - share);
    led = isClose ? mix(own, next, share) : led;
    vec3 lent = ledExcess(next.rgb), excess = mix(ledExcess(own.rgb), lent, share);
    dots = led.rgb;
    halos = hasHalos ? ledSwell(dots, excess, lent, place, footprint, litShare) : vec3(0.0);
    return led;
}

vec4 shade(vec2 uv)
{
    cells = ledCells(sourceSize, pixelSize, vec2(columns, rows));
    origin = floor(uv);
    vec2 place = (uv - origin) * cells, pitch = sourceSize / cells;
    vec2 across = dFdx(uv) * cells, up = dFdy(uv) * cells;
    vec2 footprint = max(sqrt(across * across + up * up), 1.0e-6);
    float widest = max(footprint.x, footprint.y);
    // A cell's size, as mipmaps see it. A long cell's would blur it into its neighbours.
    float texels = min(max(pitch.x, pitch.y), 2.0 * min(pitch.x, pitch.y));

    vec2 rim = dotRim(pixelRadius, tolerance);
    vec2 wider = mix(vec2(1.0), ledEvenWidth(footprint) / footprint, ledSquareOn(across * pitch, up * pitch));
#if defined(LED_PICTURE)
    // A picture has no closed form, nor have bars that are cut off where they meet. Those are sampled.
    vec3 coverage = maskMean, mask = ledMaskSlanted(place, across * wider, up * wider, coverage, rim);
#elif defined(LED_RGB)
    vec3 coverage = ledMeanMask(rim), mask = ledMaskSlanted(place, across * wider, up * wider, coverage, rim);
#else
    vec4 spectrum = ledSpectrum(rim, 1.0);
    vec3 coverage = spectrum.xxx, mask = vec3(ledMaskAt(place, across * wider, up * wider, spectrum, rim, 1.0));
#endif

    vec3 unlit = toLight(unlitColor), gap = toLight(gapColor), glowLight = vec3(0.0);
    litShare = ledShine(vec3(1.0), vec3(0.0), coverage, vec2(0.0), vec2(1.0), pixelRadius, core);
    ambient = ledSurface(unlit, ledBody(coverage, vec2(0.0), vec2(1.0), pixelRadius), gap);
    group = max(widest / 3.0, 1.0);
    vec3 dots, halos, kept = ledKept(vec3(1.0), unlit, glow);
    vec4 led = ledsUnder(place, footprint, pitch, texels, dots, halos);

    // From afar, a pixel is as wide as the glow.
    if (glow > 0.0) {
        vec3 around = widest < 1.5 ? mix(lightAround(place, pitch, texels), led.rgb, smoothstep(0.75, 1.5, widest)) : led.rgb;
        glowLight = ledAir(ledLens(around, unlit), litShare, unlit, glow);
    }
    float power = emission * ledBeam(facing < 0.0 ? ledFacing(across * pitch, up * pitch) : facing, falloff);
    vec3 light = ledPixel(kept * dots, kept * halos, glowLight, power, mask, place, footprint,
                          unlit, gap, pixelRadius, core, moduleSize, seam);
    return vec4(light, mix(1.0, led.a, isSeeThrough));
}
