/*{
  "ISFVSN": "2",
  "DESCRIPTION": "ledwall: led",
  "CREDIT": "ledwall, after Jason Gorski and thatgamedevahmedcg.blogspot.com",
  "CATEGORIES": [
    "Stylize"
  ],
  "INPUTS": [
    {
      "NAME": "inputImage",
      "TYPE": "image"
    },
    {
      "NAME": "pixelSize",
      "DESCRIPTION": "Side of one LED's cell, in pixels of the source picture. Fractions are fine.",
      "TYPE": "float",
      "DEFAULT": 8.0,
      "MIN": 1.0,
      "MAX": 64.0
    },
    {
      "NAME": "columns",
      "DESCRIPTION": "LEDs across, in place of pixelSize. 0 leaves it to rows or pixelSize.",
      "TYPE": "float",
      "DEFAULT": 0.0,
      "MIN": 0.0,
      "MAX": 320.0
    },
    {
      "NAME": "rows",
      "DESCRIPTION": "LEDs up, in place of pixelSize. 0 leaves it to columns or pixelSize.",
      "TYPE": "float",
      "DEFAULT": 0.0,
      "MIN": 0.0,
      "MAX": 320.0
    },
    {
      "NAME": "pixelRadius",
      "DESCRIPTION": "Radius of the dot, in cells. At 0.5 neighbours touch; 1 fills the square.",
      "TYPE": "float",
      "DEFAULT": 0.43,
      "MIN": 0.25,
      "MAX": 1.0
    },
    {
      "NAME": "tolerance",
      "DESCRIPTION": "Softness of the dot's rim. 0 is a hard edge.",
      "TYPE": "float",
      "DEFAULT": 0.1,
      "MIN": 0.0,
      "MAX": 0.3
    },
    {
      "NAME": "luminanceSteps",
      "DESCRIPTION": "How many shades lie between off and full. 0 is smooth.",
      "TYPE": "float",
      "DEFAULT": 0.0,
      "MIN": 0.0,
      "MAX": 64.0
    },
    {
      "NAME": "luminanceBoost",
      "DESCRIPTION": "Added to the luminance of every lit LED. Raise it for night.",
      "TYPE": "float",
      "DEFAULT": 0.0,
      "MIN": -0.25,
      "MAX": 0.5
    },
    {
      "NAME": "compensation",
      "DESCRIPTION": "How fully to make up for the dark between LEDs. At 1, the wall is as bright as the picture.",
      "TYPE": "float",
      "DEFAULT": 1.0,
      "MIN": 0.0,
      "MAX": 1.0
    },
    {
      "NAME": "swell",
      "DESCRIPTION": "How far a bright LED spreads into its gaps, as in a photograph. At 0, white keeps about half its light.",
      "TYPE": "float",
      "DEFAULT": 1.0,
      "MIN": 0.0,
      "MAX": 1.0
    },
    {
      "NAME": "glow",
      "DESCRIPTION": "How much of each LED's light spills onto its gaps and neighbours.",
      "TYPE": "float",
      "DEFAULT": 0.0,
      "MIN": 0.0,
      "MAX": 1.0
    },
    {
      "NAME": "ledColor",
      "DESCRIPTION": "The colour of a fully lit LED.",
      "TYPE": "color",
      "DEFAULT": [
        1.0,
        1.0,
        1.0,
        1.0
      ]
    },
    {
      "NAME": "monochrome",
      "DESCRIPTION": "At 1 every LED shows only ledColor, as on an amber or red sign.",
      "TYPE": "float",
      "DEFAULT": 0.0,
      "MIN": 0.0,
      "MAX": 1.0
    },
    {
      "NAME": "gapColor",
      "DESCRIPTION": "The colour between LEDs.",
      "TYPE": "color",
      "DEFAULT": [
        0.101960786,
        0.101960786,
        0.101960786,
        1.0
      ]
    },
    {
      "NAME": "unlitColor",
      "DESCRIPTION": "The colour of an LED that is off.",
      "TYPE": "color",
      "DEFAULT": [
        0.0,
        0.0,
        0.0,
        1.0
      ]
    },
    {
      "NAME": "dead",
      "DESCRIPTION": "The share of LEDs that never light.",
      "TYPE": "float",
      "DEFAULT": 0.0,
      "MIN": 0.0,
      "MAX": 0.25
    },
    {
      "NAME": "stuck",
      "DESCRIPTION": "The share of LEDs that are stuck fully on.",
      "TYPE": "float",
      "DEFAULT": 0.0,
      "MIN": 0.0,
      "MAX": 0.25
    },
    {
      "NAME": "channelOut",
      "DESCRIPTION": "The share of LEDs that have lost one of red, green and blue.",
      "TYPE": "float",
      "DEFAULT": 0.0,
      "MIN": 0.0,
      "MAX": 0.25
    },
    {
      "NAME": "seed",
      "DESCRIPTION": "Picks which LEDs are faulty, and how the modules differ.",
      "TYPE": "float",
      "DEFAULT": 1.0,
      "MIN": 0.0,
      "MAX": 999999.0
    },
    {
      "NAME": "core",
      "DESCRIPTION": "How far each LED's light gathers in a hot core under its lens.",
      "TYPE": "float",
      "DEFAULT": 0.0,
      "MIN": 0.0,
      "MAX": 1.0
    },
    {
      "NAME": "moduleSize",
      "DESCRIPTION": "LEDs along the side of a module, for seam and moduleVariation.",
      "TYPE": "float",
      "DEFAULT": 16.0,
      "MIN": 2.0,
      "MAX": 64.0
    },
    {
      "NAME": "seam",
      "DESCRIPTION": "How dark the joints between modules are.",
      "TYPE": "float",
      "DEFAULT": 0.0,
      "MIN": 0.0,
      "MAX": 1.0
    },
    {
      "NAME": "moduleVariation",
      "DESCRIPTION": "The most that a module may be dimmer than it should be. Each has a slight tint too.",
      "TYPE": "float",
      "DEFAULT": 0.0,
      "MIN": 0.0,
      "MAX": 0.5
    },
    {
      "NAME": "emission",
      "DESCRIPTION": "Multiplies the LEDs' light. A material gives its host light above 1; elsewhere that is clipped.",
      "TYPE": "float",
      "DEFAULT": 1.0,
      "MIN": 0.25,
      "MAX": 4.0
    }
  ],
  "PASSES": [
    {
      "TARGET": "target1"
    },
    {
      "TARGET": "target2"
    },
    {
      "TARGET": "target3"
    },
    {
      "TARGET": "target4"
    },
    {
      "TARGET": "target5"
    },
    {}
  ]
}*/

// A filter for ISF hosts.
// Exported by ledwall from the chain
//     led
//
// The billboard shaders follow Jason Gorski's LED Shader Tutorial,
// http://www.lighthouse3d.com/opengl/ledshader. Levels, brightness/contrast, curves and bloom follow
// the 2013 post-processing series at https://thatgamedevahmedcg.blogspot.com.
// The code is ledwall's, under the MIT or Apache-2.0 licence.

#if defined(GL_ES) && defined(GL_FRAGMENT_PRECISION_HIGH)
precision highp float;
precision highp int;
precision highp sampler2D;
#elif defined(GL_ES)
precision mediump float;
#endif

// main() sets these.
vec2 sourceSize, outputSize;
vec2 coverageSize;
vec2 gridSize;
vec2 lensesSize;
vec2 spillSize;
vec2 tileSize;
float columnsValue;
float rowsValue;
float luminanceStepsValue;
vec3 ledColorValue;
vec3 gapColorValue;
vec3 unlitColorValue;
float seedValue;
float moduleSizeValue;

// Where to sample a picture of this size, in its pixels. The host's filter is bilinear, and at a
// pixel's centre that blends nothing.
vec2 ledwall_linearAt(vec2 uv, vec2 size)
{
    return clamp(uv * size, vec2(0.5), size - 0.5);
}

vec2 ledwall_nearestAt(vec2 uv, vec2 size)
{
    return clamp(floor(uv * size), vec2(0.0), size - 1.0) + 0.5;
}

// Pass 1: LED coverage.

// A dot's rim as a straight line in the squared distance from its centre: slope, then offset.
// Lengths are in cells, and tolerance is in squared cells.
vec2 ledwall1_dotRim(float pixelRadius, float tolerance)
{
    float slope = -0.5 / max(tolerance, 1.0e-7);
    return vec2(slope, 0.5 - slope * pixelRadius * pixelRadius);
}

// 1 inside a dot and 0 outside it: one minus the tutorial's gradient.
float ledwall1_dotLit(float distanceSqrd, vec2 rim)
{
    float t = clamp(distanceSqrd * rim.x + rim.y, 0.0, 1.0);
    return t * t * (3.0 - 2.0 * t);
}

// The billboard's soft dot, which fades in stored values, as linear light.
float ledwall1_ledProfile(float distanceSqrd, vec2 rim)
{
    float lit = ledwall1_dotLit(distanceSqrd, rim);
    return lit * lit;
}

vec3 ledwall1_roundLed(vec2 inCell, vec2 rim)
{
    vec2 p = inCell - 0.5;
    return vec3(ledwall1_ledProfile(dot(p, p), rim));
}

vec3 ledwall1_ledShape(vec2 inCell, vec2 rim)
{
    return ledwall1_roundLed(inCell, rim);
}

// The share of a whole cell that is lit, per channel.
vec3 ledwall1_ledCoverage(vec2 rim)
{
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 987; i++)
        sum += ledwall1_ledShape(fract((vec2(1.0, 610.0) * float(i) + 0.5) / 987.0), rim);
    return sum / 987.0;
}

// How many bands lie below x. Each is centred on a whole number. A soft one is the bell
// (1 - t * t)^5, which is so near a Gaussian that two of them, crossed, make a round spot.
vec3 ledwall1_bandsBelow(vec3 x, float width, float soft)
{
    vec3 nearest = floor(x + 0.5);
    vec3 t = clamp(2.0 * (x - nearest) / width, -1.0, 1.0), s = t * t;
    vec3 bell = t * (693.0 + s * (-1155.0 + s * (1386.0 + s * (-990.0 + s * (385.0 - 63.0 * s))))) / 256.0;
    return nearest + 0.5 * mix(t, bell, soft);
}

// The mean of those bands under a pixel, at three places. They are 1 at their centres, and flat,
// or with `soft` at 1 bell-shaped. Under two pixels apart they fade, as ledFade() has the mask do.
vec3 ledwall1_ledBands(vec3 x, float footprint, float width, float soft)
{
    width = clamp(width, 1.0e-6, 1.0);
    float reach = 0.5 * max(footprint, 0.01 * width);
    x -= floor(x + 0.5);
    vec3 density = (ledwall1_bandsBelow(x + reach, width, soft) - ledwall1_bandsBelow(x - reach, width, soft)) / (2.0 * reach);
    return mix(density, vec3(1.0), smoothstep(0.5, 0.8, footprint)) * width / mix(1.0, 693.0 / 256.0, soft);
}

// A spot in each cell for each of red, green and blue. Green's is central, and `apart` leads from
// one to the next.
vec3 ledwall1_ledSpots(vec2 place, vec2 footprint, vec2 size, vec2 apart, float soft)
{
    vec2 fromCentre = fract(place) - 0.5;
    vec3 order = vec3(-1.0, 0.0, 1.0);
    return ledwall1_ledBands(fromCentre.x - order * apart.x, footprint.x, size.x, soft) *
           ledwall1_ledBands(fromCentre.y - order * apart.y, footprint.y, size.y, soft);
}

// The lens gathers light around each die, and there it burns out towards white.
vec3 ledwall1_ledHotCore(vec3 lit, vec3 halo, vec3 mask, vec2 place, vec2 footprint, float radius, float core)
{
    vec2 apart = vec2(0.0), size = vec2(2.3 * radius);
    vec3 gathered = mix(mask, ledwall1_ledSpots(place, footprint, size, apart, 1.0), 0.7 * core);
    vec3 hot = core * (lit + halo) * ledwall1_ledSpots(place, footprint, 0.5 * size, apart, 1.0);
    float white = apart == vec2(0.0) ? max(hot.r, max(hot.g, hot.b)) : hot.r + hot.g + hot.b;
    return lit * gathered + 0.8 * (white - hot);
}

// The light that an LED gives to a pixel, when `lit` is what it would give through all of its mask.
// Its `halo` is not part of that, but heats the core too.
vec3 ledwall1_ledShine(vec3 lit, vec3 halo, vec3 mask, vec2 place, vec2 footprint, float pixelRadius, float core)
{
    float radius = min(pixelRadius, 0.5);
    if (core <= 0.0)
        return lit * mask;
    return ledwall1_ledHotCore(lit, halo, mask, place, footprint, radius, core);
}

vec4 ledwall1_shade(vec2 uv)
{
    vec3 coverage = ledwall1_ledCoverage(ledwall1_dotRim(pixelRadius, tolerance));
    vec3 shine = ledwall1_ledShine(vec3(1.0), vec3(0.0), coverage, vec2(0.0), vec2(1.0), pixelRadius, core);
    return vec4(sqrt(coverage), min((shine.g + 1.0e-6) / (coverage.g + 1.0e-6), 1.0));
}

vec4 ledwall1_pass(vec2 uv)
{
    return ledwall1_shade(uv);
}

// Pass 2: LED colours.

vec4 ledwall2_scene(vec2 uv)
{
    uv = ledwall_nearestAt(uv, sourceSize) / sourceSize;
    return IMG_NORM_PIXEL(inputImage, uv);
}

vec4 ledwall2_coverageMap(vec2 uv)
{
    uv = ledwall_nearestAt(uv, coverageSize) / outputSize;
    return IMG_NORM_PIXEL(target1, uv);
}

vec3 ledwall2_toLight(vec3 c)
{
    c = clamp(c, 0.0, 1.0);
    vec3 curve = 0.001061 + c * (0.027955 + c * (0.563823 + c * (0.518292 - c * 0.111131)));
    vec3 line = c * (1.0 / 12.92);
    return vec3(c.r > 0.04045 ? curve.r : line.r, c.g > 0.04045 ? curve.g : line.g, c.b > 0.04045 ? curve.b : line.b);
}

vec3 ledwall2_toStored(vec3 light)
{
    light = clamp(light, 0.0, 1.0);
    vec3 s = sqrt(light);
    vec3 curve = (-0.036766 + 1.443224 * s) + light * ((-0.921058 - 0.286375 * light) + 0.800975 * s);
    return min(12.92 * light, max(curve, 0.04045));
}

vec3 ledwall2_lightAt(vec2 uv)
{
    vec4 color = ledwall2_scene(uv);
    return ledwall2_toLight(color.rgb * color.a);
}

// llvmpipe cuts loops short after 65,535 rounds in all. A cell with more pixels a side than this
// is sampled this many times.
const float ledwall2_LED_MAX_TAPS = 448.0;

// The mean over one cell, out of so many cells across a picture of so many pixels. The last cell
// of a row or column may be cut off.
vec3 ledwall2_meanLight(vec2 cell, vec2 cells, vec2 pixels)
{
    vec2 taps = min(pixels, cells * ledwall2_LED_MAX_TAPS);
    vec2 from = cell * (taps / cells);
    vec2 to = min((cell + 1.0) * (taps / cells), taps);
    vec2 first = floor(from);
    vec2 texel = 1.0 / taps;

    vec3 sum = vec3(0.0);
    // Four columns at a time: their fetches can then overlap.
    for (int i = 0; i < 452; i += 4) {
        vec4 x = first.x + float(i) + vec4(0.0, 1.0, 2.0, 3.0);
        vec4 across = max(min(x + 1.0, to.x) - max(x, from.x), 0.0);
        vec4 u = (x + 0.5) * texel.x;
        for (int j = 0; j < 450; j++) {
            float y = first.y + float(j);
            float v = (y + 0.5) * texel.y;
            vec3 row = across.x * ledwall2_lightAt(vec2(u.x, v)) + across.y * ledwall2_lightAt(vec2(u.y, v)) +
                       across.z * ledwall2_lightAt(vec2(u.z, v)) + across.w * ledwall2_lightAt(vec2(u.w, v));
            sum += (min(y + 1.0, to.y) - max(y, from.y)) * row;
            if (y + 1.0 >= to.y)
                break;
        }
        if (x.w + 1.0 >= to.x)
            break;
    }
    return sum / max((to.x - from.x) * (to.y - from.y), 1.0e-12);
}

// LEDs across and up. The last of each may be partial. A count of 0 in columnsRows leaves that
// axis to follow the other with square cells, and two leave both to pixelSize.
vec2 ledwall2_ledCells(vec2 sourceSize, float pixelSize, vec2 columnsRows)
{
    vec2 given = sourceSize / max(columnsRows, 1.0);
    float pitch = columnsRows.x > 0.0 ? given.x : columnsRows.y > 0.0 ? given.y : pixelSize;
    return mix(sourceSize / pitch, columnsRows, step(0.5, columnsRows));
}

// Whole LEDs across and up, counting the partial ones but no sliver left by rounding.
vec2 ledwall2_ledCount(vec2 cells)
{
    return max(ceil(cells - 0.001), 1.0);
}

// The layout of a buffer that has a texel for each LED: how many LEDs a texel stands for. That is
// 1, unless the buffer is too small, when its texels share the wall out evenly.
vec2 ledwall2_ledsPerTexel(vec2 cells, vec2 bufferSize)
{
    return mix(cells / bufferSize, vec2(1.0), step(ledwall2_ledCount(cells), bufferSize));
}

// The result may exceed 1. Black stays black.
vec3 ledwall2_stepLuminance(vec3 color, float luminanceSteps, float luminanceBoost)
{
    float luminance = (color.r + color.g + color.b) / 3.0;
    float stepSize = 1.0 / luminanceSteps;
    float stepped = ceil(luminance / stepSize) * stepSize + luminanceBoost;
    return luminance > 0.0 ? stepped * (color / luminance) : vec3(0.0);
}

// No LED gives more light than this.
const float ledwall2_LED_MOST_LIGHT = 8.0;

float ledwall2_ledPeak(vec3 light)
{
    return max(light.r, max(light.g, light.b));
}

// The light of a white LED. At a swell of 1 it is just over three quarters of a white cell's. A dot
// that is smaller than usual has less, in proportion to its area.
float ledwall2_ledCeiling(vec3 coverage, float pixelRadius, float swell)
{
    float white = 0.77 * min(pixelRadius * pixelRadius / 0.18, 1.0);
    return mix(1.0, clamp(white / max(ledwall2_ledPeak(coverage), 1.0e-3), 1.0, ledwall2_LED_MOST_LIGHT), swell);
}

// The billboard's stepping, which works on stored values. With no steps only the boost is left.
vec3 ledwall2_stepLed(vec3 light, float luminanceSteps, float luminanceBoost)
{
    if (luminanceSteps < 0.5 && luminanceBoost == 0.0)
        return light;
    float steps = luminanceSteps < 0.5 ? 1.0e6 : luminanceSteps;
    return ledwall2_toLight(clamp(ledwall2_stepLuminance(ledwall2_toStored(light), steps, luminanceBoost), 0.0, 1.0));
}

// A single-colour sign: every LED has the one hue, as bright as the picture is there.
vec3 ledwall2_tintLed(vec3 light, vec3 hue, float monochrome)
{
    return hue * mix(light, vec3(dot(light, vec3(0.2126, 0.7152, 0.0722))), monochrome);
}

// Drives an LED harder by the share of its cell that is dark, so that the wall is as bright as the
// picture. The result is in full dots, and white just reaches the `ceiling` of led-swell.glsl.
vec3 ledwall2_driveLed(vec3 light, vec3 coverage, vec3 ambient, float compensation, float swell, float ceiling)
{
    // `ambient` is what the gaps and the unlit LED give anyway. With swell it is taken off every
    // tone, and with none the gain allows for it at mid-grey. No LED is dimmer than its picture.
    vec3 wanted = (1.0 - (1.0 - swell) * ambient / 0.214) / max(coverage, 1.0e-3);
    float gain = mix(1.0, max((wanted.r + wanted.g + wanted.b) / 3.0, 1.0), compensation);
    light = max(light - swell * compensation * ambient, light * (1.0 / gain));

    // Past the knee, half a straight line and half a hyperbola. Together they leave it at a slope of
    // 1, and end at `white` still steep enough to keep highlights apart. They go by the brightest
    // channel, so hue is kept.
    float white = min(ceiling / gain, 1.0), knee = min(max(0.7 * swell * white, 0.25), 0.95 * white);
    float peak = max(ledwall2_ledPeak(light), knee), t = (peak - knee) * (1.0 / (1.0 - knee));
    float bend = 2.0 * (1.0 - knee) / (white - knee) - 1.0, under = 1.0 + (bend - 1.0) * t;
    return light * (gain * (knee * under + 0.5 * (white - knee) * t * (under + bend)) / (under * peak));
}

// How many bands lie below x. Each is centred on a whole number. A soft one is the bell
// (1 - t * t)^5, which is so near a Gaussian that two of them, crossed, make a round spot.
vec3 ledwall2_bandsBelow(vec3 x, float width, float soft)
{
    vec3 nearest = floor(x + 0.5);
    vec3 t = clamp(2.0 * (x - nearest) / width, -1.0, 1.0), s = t * t;
    vec3 bell = t * (693.0 + s * (-1155.0 + s * (1386.0 + s * (-990.0 + s * (385.0 - 63.0 * s))))) / 256.0;
    return nearest + 0.5 * mix(t, bell, soft);
}

// The mean of those bands under a pixel, at three places. They are 1 at their centres, and flat,
// or with `soft` at 1 bell-shaped. Under two pixels apart they fade, as ledFade() has the mask do.
vec3 ledwall2_ledBands(vec3 x, float footprint, float width, float soft)
{
    width = clamp(width, 1.0e-6, 1.0);
    float reach = 0.5 * max(footprint, 0.01 * width);
    x -= floor(x + 0.5);
    vec3 density = (ledwall2_bandsBelow(x + reach, width, soft) - ledwall2_bandsBelow(x - reach, width, soft)) / (2.0 * reach);
    return mix(density, vec3(1.0), smoothstep(0.5, 0.8, footprint)) * width / mix(1.0, 693.0 / 256.0, soft);
}

// The share of a pixel that has the unlit colour, and not the gap's.
vec3 ledwall2_ledBody(vec3 mask, vec2 place, vec2 footprint, float pixelRadius)
{
    return mask;
}

// A prime small enough that every product below is a whole number that a float holds exactly,
// so all drivers pick the same LEDs. The pattern repeats after this many.
const float ledwall2_LED_PRIME = 1021.0;

float ledwall2_ledModulo(float x)
{
    return x - ledwall2_LED_PRIME * floor((x + 0.5) / ledwall2_LED_PRIME);
}

// A random number in 0..1 for each cell. A Feistel network permutes the cells, so no two get the same.
float ledwall2_ledTicket(vec2 cell, float seed)
{
    seed = floor(seed + 0.5);
    float low = ledwall2_ledModulo(seed), high = floor((seed + 0.5) / ledwall2_LED_PRIME);
    float a = ledwall2_ledModulo(cell.x), b = ledwall2_ledModulo(cell.y);
    for (int i = 0; i < 3; i++) {
        a = ledwall2_ledModulo(a + b * b + 389.0 * float(i) + low + 17.0);
        b = ledwall2_ledModulo(b + a * a + 613.0 * float(i) + high + 71.0);
    }
    return (a + (b + 0.5) / ledwall2_LED_PRIME) / ledwall2_LED_PRIME;
}

// Dead LEDs take the lowest of those numbers and stuck ones the highest, so that changing
// either share leaves the other's LEDs where they are. `full` is the light of an LED that is stuck on.
vec3 ledwall2_applyFaults(vec3 light, vec3 full, float ticket, float dead, float stuck, float channelOut)
{
    if (ticket < dead)
        return vec3(0.0);
    if (ticket >= 1.0 - stuck && stuck > 0.0)
        return full;
    float channel = floor(3.0 * (ticket - dead) / max(channelOut, 1.0e-9));
    return light * vec3(notEqual(vec3(channel), vec3(0.0, 1.0, 2.0)));
}

// How much light a pixel keeps, where the lines between modules are `width` cells wide and take
// away `depth` of the light on them. `footprint` is the pixel's size in cells.
float ledwall2_offSeams(vec2 place, vec2 footprint, float moduleSize, float width, float depth)
{
    vec2 at = place / moduleSize, span = footprint / moduleSize;
    return (1.0 - depth * ledwall2_ledBands(at.xxx, span.x, width / moduleSize, 0.0).x) *
           (1.0 - depth * ledwall2_ledBands(at.yyy, span.y, width / moduleSize, 0.0).x);
}

// What is left of the light of a square of LEDs, `side` cells wide and centred on `place`. Each
// module is a little dimmer, and warmer or cooler. Those LEDs that line a seam are dimmer still,
// which is how a seam shows from afar.
vec3 ledwall2_ledModuleGain(vec2 place, float side, float moduleSize, float seam, float moduleVariation, float seed)
{
    vec3 gain = vec3(1.0);
    if (moduleVariation > 0.0) {
        float ticket = ledwall2_ledTicket(floor(place / moduleSize), seed);
        float warmth = fract(ticket * ledwall2_LED_PRIME);
        vec3 loss = 0.7 * ticket + 0.3 * vec3(1.0 - warmth, 0.5, warmth);
        gain -= moduleVariation * mix(loss, vec3(0.5), smoothstep(0.5, 2.0, side / moduleSize));
    }
    if (seam > 0.0)
        gain *= ledwall2_offSeams(place, vec2(side), moduleSize, 2.0, 0.3 * seam);
    return gain;
}

// The gap shows between the lenses.
vec3 ledwall2_ledSurface(vec3 lens, vec3 mask, vec3 gap)
{
    return mix(gap, lens, mask);
}

// The LED at a place in cells: the picture's mean there, stepped, tinted, made up for the gaps, and
// then dimmed by any fault.
vec3 ledwall2_ledLight(vec2 place)
{
    vec2 cell = floor(place);
    vec3 light = ledwall2_meanLight(cell, ledwall2_ledCells(sourceSize, pixelSize, vec2(columnsValue, rowsValue)), sourceSize);

    vec3 hue = ledwall2_toLight(ledColorValue);
    light = ledwall2_tintLed(ledwall2_stepLed(light, luminanceStepsValue, luminanceBoost), hue, monochrome);

    vec4 root = ledwall2_coverageMap(vec2(0.5));
    vec3 coverage = root.rgb * root.rgb;
    vec3 ambient = ledwall2_ledSurface(ledwall2_toLight(unlitColorValue), ledwall2_ledBody(coverage, place, vec2(1.0), pixelRadius), ledwall2_toLight(gapColorValue));
    float ceiling = ledwall2_ledCeiling(coverage * root.a, pixelRadius, swell);
    light = ledwall2_driveLed(light, coverage * root.a, ambient, compensation, swell, ceiling);
    vec3 full = hue * ledwall2_driveLed(vec3(1.0), coverage * root.a, ambient, compensation, swell, ceiling);

    light = ledwall2_applyFaults(light, full, ledwall2_ledTicket(cell, seedValue), dead, stuck, channelOut);
    return light * ledwall2_ledModuleGain(cell + 0.5, 1.0, moduleSizeValue, seam, moduleVariation, seedValue);
}

// How much of a kernel lies before each t, which runs from 0 to 1 across it. The kernel is a box,
// or with `bell` at 1 a parabola.
vec4 ledwall2_ledShares(vec4 t, float bell)
{
    t = clamp(t, 0.0, 1.0);
    return mix(t, t * t * (3.0 - 2.0 * t), bell);
}

// The mean light of the LEDs under that kernel at `place`, out of `count` across and up.
// texel is one LED in the coordinates of ledLight().
vec3 ledwall2_ledField(vec2 place, vec2 width, float bell, vec2 count, vec2 texel)
{
    width = clamp(width, 1.0e-4, 63.0);
    vec2 start = place - 0.5 * width, first = floor(start), perCell = 1.0 / width;
    // The bell of glow usually covers four columns, and one round for all of them saves time.
    float columns = bell > 0.0 ? 4.0 : 1.0;

    vec3 sum = vec3(0.0);
    for (int i = 0; i < 64; i++) {
        vec4 x = first.x + columns * float(i) + vec4(0.0, 1.0, 2.0, 3.0);
        vec4 u = min(x + 0.5, count.x - 0.5) * texel.x;
        vec4 across = ledwall2_ledShares((x + 1.0 - start.x) * perCell.x, bell) - ledwall2_ledShares((x - start.x) * perCell.x, bell);
        float below = 0.0;
        for (int j = 0; j < 64; j++) {
            float y = first.y + float(j), v = min(y + 0.5, count.y - 0.5) * texel.y;
            vec3 row = vec3(0.0);
            for (int k = 0; k < 4; k++) {
                row += across[k] * ledwall2_ledLight(vec2(u[k], v));
                if (columns == 1.0)
                    break;
            }
            float upTo = ledwall2_ledShares(vec4((y + 1.0 - start.y) * perCell.y), bell).x;
            sum += (upTo - below) * row;
            below = upTo;
            if (upTo >= 1.0)
                break;
        }
        if ((x.x + columns - start.x) * perCell.x >= 1.0)
            break;
    }
    return sum;
}

// A texel is one LED. Only where the host has no target that large is it the mean of several.
vec4 ledwall2_shade(vec2 uv)
{
    vec2 cells = ledwall2_ledCells(sourceSize, pixelSize, vec2(columnsValue, rowsValue));
    vec2 leds = ledwall2_ledsPerTexel(cells, gridSize);
    vec2 place = (floor(uv * gridSize) + 0.5) * leds;
    vec3 light = ledwall2_ledField(place, leds, 0.0, ledwall2_ledCount(cells), vec2(1.0));
    float scale = 1.0 / max(ledwall2_ledPeak(light), 1.0);
    return vec4(sqrt(light * scale), scale);
}

vec4 ledwall2_pass(vec2 uv)
{
    return ledwall2_shade(uv);
}

// Pass 3: LED lenses.

vec4 ledwall3_ledColors(vec2 uv)
{
    uv = ledwall_nearestAt(uv, gridSize) / outputSize;
    return IMG_NORM_PIXEL(target2, uv);
}

vec4 ledwall3_coverageMap(vec2 uv)
{
    uv = ledwall_nearestAt(uv, coverageSize) / outputSize;
    return IMG_NORM_PIXEL(target1, uv);
}

vec3 ledwall3_ledLight(vec2 uv)
{
    vec4 texel = ledwall3_ledColors(uv);
    return texel.rgb * texel.rgb * (1.0 / texel.a);
}

vec3 ledwall3_toLight(vec3 c)
{
    c = clamp(c, 0.0, 1.0);
    vec3 curve = 0.001061 + c * (0.027955 + c * (0.563823 + c * (0.518292 - c * 0.111131)));
    vec3 line = c * (1.0 / 12.92);
    return vec3(c.r > 0.04045 ? curve.r : line.r, c.g > 0.04045 ? curve.g : line.g, c.b > 0.04045 ? curve.b : line.b);
}

// LEDs across and up. The last of each may be partial. A count of 0 in columnsRows leaves that
// axis to follow the other with square cells, and two leave both to pixelSize.
vec2 ledwall3_ledCells(vec2 sourceSize, float pixelSize, vec2 columnsRows)
{
    vec2 given = sourceSize / max(columnsRows, 1.0);
    float pitch = columnsRows.x > 0.0 ? given.x : columnsRows.y > 0.0 ? given.y : pixelSize;
    return mix(sourceSize / pitch, columnsRows, step(0.5, columnsRows));
}

// Whole LEDs across and up, counting the partial ones but no sliver left by rounding.
vec2 ledwall3_ledCount(vec2 cells)
{
    return max(ceil(cells - 0.001), 1.0);
}

// The layout of a buffer that has a texel for each LED: how many LEDs a texel stands for. That is
// 1, unless the buffer is too small, when its texels share the wall out evenly.
vec2 ledwall3_ledsPerTexel(vec2 cells, vec2 bufferSize)
{
    return mix(cells / bufferSize, vec2(1.0), step(ledwall3_ledCount(cells), bufferSize));
}

// How much of a kernel lies before each t, which runs from 0 to 1 across it. The kernel is a box,
// or with `bell` at 1 a parabola.
vec4 ledwall3_ledShares(vec4 t, float bell)
{
    t = clamp(t, 0.0, 1.0);
    return mix(t, t * t * (3.0 - 2.0 * t), bell);
}

// The mean light of the LEDs under that kernel at `place`, out of `count` across and up.
// texel is one LED in the coordinates of ledLight().
vec3 ledwall3_ledField(vec2 place, vec2 width, float bell, vec2 count, vec2 texel)
{
    width = clamp(width, 1.0e-4, 63.0);
    vec2 start = place - 0.5 * width, first = floor(start), perCell = 1.0 / width;
    // The bell of glow usually covers four columns, and one round for all of them saves time.
    float columns = bell > 0.0 ? 4.0 : 1.0;

    vec3 sum = vec3(0.0);
    for (int i = 0; i < 64; i++) {
        vec4 x = first.x + columns * float(i) + vec4(0.0, 1.0, 2.0, 3.0);
        vec4 u = min(x + 0.5, count.x - 0.5) * texel.x;
        vec4 across = ledwall3_ledShares((x + 1.0 - start.x) * perCell.x, bell) - ledwall3_ledShares((x - start.x) * perCell.x, bell);
        float below = 0.0;
        for (int j = 0; j < 64; j++) {
            float y = first.y + float(j), v = min(y + 0.5, count.y - 0.5) * texel.y;
            vec3 row = vec3(0.0);
            for (int k = 0; k < 4; k++) {
                row += across[k] * ledwall3_ledLight(vec2(u[k], v));
                if (columns == 1.0)
                    break;
            }
            float upTo = ledwall3_ledShares(vec4((y + 1.0 - start.y) * perCell.y), bell).x;
            sum += (upTo - below) * row;
            below = upTo;
            if (upTo >= 1.0)
                break;
        }
        if ((x.x + columns - start.x) * perCell.x >= 1.0)
            break;
    }
    return sum;
}

// Glow moves up to half of the LEDs' light out of their dots, and adds none. This is what stays.
// For a lens of 1, it is the factor for any LED's light.
vec3 ledwall3_ledKept(vec3 lens, vec3 unlit, float glow)
{
    return (1.0 - 0.5 * glow) * (lens - unlit);
}

float ledwall3_ledPeak(vec3 light)
{
    return max(light.r, max(light.g, light.b));
}

// The sum of equal halos under a pixel: 1, with a dip where four cells meet. Along each axis the dip
// is the square of a wave: its mean, that wave and an overtone. Both fade before they can alias.
// A footprint of 1 gives the mean.
float ledwall3_ledHaloShape(vec2 place, vec2 footprint)
{
    vec2 wave = smoothstep(0.0, 0.5, abs(fract(place) - 0.5)), overtone = wave * wave - wave + 9.0 / 70.0;
    vec2 dip = 13.0 / 35.0 + (wave - 0.5) * clamp(1.2 - 1.6 * footprint, 0.0, 1.0) + overtone * clamp(1.2 - 3.2 * footprint, 0.0, 1.0);
    return 1.0 - 0.75 * dip.x * dip.y;
}

// How much that cell counts in a pixel's halos, beyond what the pixel covers of it. It is 0 where
// another cell becomes the next, and from afar.
float ledwall3_ledNextShare(vec2 place, vec2 footprint)
{
    vec2 edges = 0.5 - abs(fract(place) - 0.5), clear = clamp(2.0 * edges / footprint, 0.0, 1.0);
    float reach = clamp(1.0 - min(edges.x, edges.y) / clamp(max(edges.x, edges.y), 1.0e-6, 0.35), 0.0, 1.0);
    return reach * reach * (0.75 - 0.25 * reach) * clear.x * clear.y * clamp((0.8 - max(footprint.x, footprint.y)) / 0.3, 0.0, 1.0);
}

// The part of an LED's light that lies above full, in its own hue.
vec3 ledwall3_ledExcess(vec3 light)
{
    return light * clamp(1.0 - 1.0 / (ledwall3_ledPeak(light) + 1.0e-9), 0.0, 1.0);
}

// Parts the mean `light` of the LEDs under a pixel: it keeps what stays in their dots, and the halos
// are returned. `excess` is the mean of theirs, and `next` that of the LED in ledNextCell(). An excess
// takes some of the dot's light with it, so that dot and halo together make just full.
vec3 ledwall3_ledSwell(inout vec3 light, vec3 excess, vec3 next, vec2 place, vec2 footprint, vec3 coverage)
{
    float mean = ledwall3_ledHaloShape(place, vec2(1.0)), gain = 1.0 / max(mean - ledwall3_ledPeak(coverage), 0.1);
    light -= excess * (gain * mean);
    return mix(excess, next, ledwall3_ledNextShare(place, footprint)) * (gain * coverage);
}

vec4 ledwall3_shade(vec2 uv)
{
    vec2 cells = ledwall3_ledCells(sourceSize, pixelSize, vec2(columnsValue, rowsValue));
    vec2 width = ledwall3_ledsPerTexel(cells, lensesSize) / ledwall3_ledsPerTexel(cells, gridSize);
    vec3 light = ledwall3_ledField((floor(uv * lensesSize) + 0.5) * width, width, 0.0, gridSize, 1.0 / gridSize);

    vec4 root = ledwall3_coverageMap(vec2(0.5));
    vec3 excess = ledwall3_ledExcess(light), centre = light - excess;
    vec3 halo = ledwall3_ledSwell(light, excess, excess, vec2(0.5), vec2(1.0), vec3(ledwall3_ledPeak(root.rgb * root.rgb) * root.a));
    return vec4(sqrt(centre * ledwall3_ledKept(vec3(1.0), ledwall3_toLight(unlitColorValue), glow)), ledwall3_ledPeak(halo));
}

vec4 ledwall3_pass(vec2 uv)
{
    return ledwall3_shade(uv);
}

// Pass 4: LED spill.

vec4 ledwall4_ledColors(vec2 uv)
{
    uv = ledwall_nearestAt(uv, gridSize) / outputSize;
    return IMG_NORM_PIXEL(target2, uv);
}

vec4 ledwall4_coverageMap(vec2 uv)
{
    uv = ledwall_nearestAt(uv, coverageSize) / outputSize;
    return IMG_NORM_PIXEL(target1, uv);
}

vec2 ledwall4_place;
vec2 ledwall4_footprint;
vec2 ledwall4_texel;
vec3 ledwall4_unlit;

vec3 ledwall4_ledLight(vec2 uv)
{
    vec4 texel = ledwall4_ledColors(uv);
    return texel.rgb * texel.rgb * (1.0 / texel.a);
}

vec3 ledwall4_toLight(vec3 c)
{
    c = clamp(c, 0.0, 1.0);
    vec3 curve = 0.001061 + c * (0.027955 + c * (0.563823 + c * (0.518292 - c * 0.111131)));
    vec3 line = c * (1.0 / 12.92);
    return vec3(c.r > 0.04045 ? curve.r : line.r, c.g > 0.04045 ? curve.g : line.g, c.b > 0.04045 ? curve.b : line.b);
}

// LEDs across and up. The last of each may be partial. A count of 0 in columnsRows leaves that
// axis to follow the other with square cells, and two leave both to pixelSize.
vec2 ledwall4_ledCells(vec2 sourceSize, float pixelSize, vec2 columnsRows)
{
    vec2 given = sourceSize / max(columnsRows, 1.0);
    float pitch = columnsRows.x > 0.0 ? given.x : columnsRows.y > 0.0 ? given.y : pixelSize;
    return mix(sourceSize / pitch, columnsRows, step(0.5, columnsRows));
}

// Whole LEDs across and up, counting the partial ones but no sliver left by rounding.
vec2 ledwall4_ledCount(vec2 cells)
{
    return max(ceil(cells - 0.001), 1.0);
}

// The layout of a buffer that has a texel for each LED: how many LEDs a texel stands for. That is
// 1, unless the buffer is too small, when its texels share the wall out evenly.
vec2 ledwall4_ledsPerTexel(vec2 cells, vec2 bufferSize)
{
    return mix(cells / bufferSize, vec2(1.0), step(ledwall4_ledCount(cells), bufferSize));
}

// How much of a kernel lies before each t, which runs from 0 to 1 across it. The kernel is a box,
// or with `bell` at 1 a parabola.
vec4 ledwall4_ledShares(vec4 t, float bell)
{
    t = clamp(t, 0.0, 1.0);
    return mix(t, t * t * (3.0 - 2.0 * t), bell);
}

// The mean light of the LEDs under that kernel at `place`, out of `count` across and up.
// texel is one LED in the coordinates of ledLight().
vec3 ledwall4_ledField(vec2 place, vec2 width, float bell, vec2 count, vec2 texel)
{
    width = clamp(width, 1.0e-4, 63.0);
    vec2 start = place - 0.5 * width, first = floor(start), perCell = 1.0 / width;
    // The bell of glow usually covers four columns, and one round for all of them saves time.
    float columns = bell > 0.0 ? 4.0 : 1.0;

    vec3 sum = vec3(0.0);
    for (int i = 0; i < 64; i++) {
        vec4 x = first.x + columns * float(i) + vec4(0.0, 1.0, 2.0, 3.0);
        vec4 u = min(x + 0.5, count.x - 0.5) * texel.x;
        vec4 across = ledwall4_ledShares((x + 1.0 - start.x) * perCell.x, bell) - ledwall4_ledShares((x - start.x) * perCell.x, bell);
        float below = 0.0;
        for (int j = 0; j < 64; j++) {
            float y = first.y + float(j), v = min(y + 0.5, count.y - 0.5) * texel.y;
            vec3 row = vec3(0.0);
            for (int k = 0; k < 4; k++) {
                row += across[k] * ledwall4_ledLight(vec2(u[k], v));
                if (columns == 1.0)
                    break;
            }
            float upTo = ledwall4_ledShares(vec4((y + 1.0 - start.y) * perCell.y), bell).x;
            sum += (upTo - below) * row;
            below = upTo;
            if (upTo >= 1.0)
                break;
        }
        if ((x.x + columns - start.x) * perCell.x >= 1.0)
            break;
    }
    return sum;
}

// What an LED's lens shows: its light, over the dull colour that it has when it is off.
vec3 ledwall4_ledLens(vec3 light, vec3 unlit)
{
    return unlit + light * (1.0 - unlit);
}

// And this is what lies around them. `spill` is the mean of ledLens() nearby.
vec3 ledwall4_ledAir(vec3 spill, vec3 coverage, vec3 unlit, float glow)
{
    return 0.5 * glow * (spill - unlit) * coverage;
}

void ledwall4_setup(vec2 uv)
{
    vec2 cells = ledwall4_ledCells(sourceSize, pixelSize, vec2(columnsValue, rowsValue));
    vec2 leds = ledwall4_ledsPerTexel(cells, gridSize);
    ledwall4_place = uv * cells / leds;
    ledwall4_footprint = max(cells / outputSize, 3.0) / leds;
    ledwall4_texel = 1.0 / gridSize;
    ledwall4_unlit = ledwall4_toLight(unlitColorValue);
}

vec4 ledwall4_shade(vec2 uv)
{
    vec3 around = ledwall4_ledLens(ledwall4_ledField(ledwall4_place, ledwall4_footprint, 1.0, gridSize, ledwall4_texel), ledwall4_unlit);
    vec4 root = ledwall4_coverageMap(vec2(0.5));
    return vec4(sqrt(max(ledwall4_ledAir(around, root.rgb * root.rgb * root.a, ledwall4_unlit, glow), 0.0)), 1.0);
}

vec4 ledwall4_pass(vec2 uv)
{
    ledwall4_setup(uv);
    return ledwall4_shade(uv);
}

// Pass 5: LED mask.

vec4 ledwall5_coverageMap(vec2 uv)
{
    uv = ledwall_nearestAt(uv, coverageSize) / outputSize;
    return IMG_NORM_PIXEL(target1, uv);
}

// A dot's rim as a straight line in the squared distance from its centre: slope, then offset.
// Lengths are in cells, and tolerance is in squared cells.
vec2 ledwall5_dotRim(float pixelRadius, float tolerance)
{
    float slope = -0.5 / max(tolerance, 1.0e-7);
    return vec2(slope, 0.5 - slope * pixelRadius * pixelRadius);
}

// 1 inside a dot and 0 outside it: one minus the tutorial's gradient.
float ledwall5_dotLit(float distanceSqrd, vec2 rim)
{
    float t = clamp(distanceSqrd * rim.x + rim.y, 0.0, 1.0);
    return t * t * (3.0 - 2.0 * t);
}

// The billboard's soft dot, which fades in stored values, as linear light.
float ledwall5_ledProfile(float distanceSqrd, vec2 rim)
{
    float lit = ledwall5_dotLit(distanceSqrd, rim);
    return lit * lit;
}

vec3 ledwall5_roundLed(vec2 inCell, vec2 rim)
{
    vec2 p = inCell - 0.5;
    return vec3(ledwall5_ledProfile(dot(p, p), rim));
}

vec3 ledwall5_ledShape(vec2 inCell, vec2 rim)
{
    return ledwall5_roundLed(inCell, rim);
}

// How much of the mask's contrast to give up, for a pixel that spans `footprint` cells. Under two
// pixels an LED cannot be drawn, and towards one its pattern turns into broad moire.
vec2 ledwall5_ledFade(vec2 footprint)
{
    return smoothstep(0.5, 0.8, footprint);
}

// The mean of the mask over the parallelogram at `place` whose sides are `across` and `up`, all
// in cells. An axis that has faded is averaged over one whole cell, while the other stays sharp.
vec3 ledwall5_ledMaskOver(vec2 place, vec2 across, vec2 up, vec2 fade, vec2 rim)
{
    across = mix(across, vec2(1.0, 0.0), fade);
    up = mix(up, vec2(0.0, 1.0), fade);
    vec2 inCell = fract(place);
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 34; i++) {
        vec2 tap = fract((vec2(1.0, 21.0) * float(i) + 0.5) / 34.0) - 0.5;
        sum += ledwall5_ledShape(fract(inCell + tap.x * across + tap.y * up), rim);
    }
    return sum / 34.0;
}

// What both axes have lost is a plain blend to the coverage. Only the rest widens the filter,
// since a filter between half a cell and a whole one lets the first overtone back in.
vec3 ledwall5_ledMaskFaded(vec2 place, vec2 across, vec2 up, vec2 fade, vec3 coverage, vec2 rim)
{
    float both = min(fade.x, fade.y);
    vec2 rest = (fade - both) / max(1.0 - both, 1.0e-6);
    return mix(ledwall5_ledMaskOver(place, across, up, rest, rim), coverage, both);
}

// How many cells to average over, square-on. Where an LED is a few pixels and a fraction, its first
// overtone beats against the pixels and makes the dots uneven. A mean over half a cell cancels it.
vec2 ledwall5_ledEvenWidth(vec2 footprint)
{
    vec2 fraction = step(0.01, abs(fract(1.0 / footprint + 0.5) - 0.5));
    return mix(footprint, max(footprint, 0.5), fraction * smoothstep(0.18, 0.28, footprint));
}

// The mask seen square-on, where a pixel spans `footprint` cells.
vec3 ledwall5_ledMaskFlat(vec2 place, vec2 footprint, vec3 coverage, vec2 rim)
{
    vec2 width = ledwall5_ledEvenWidth(footprint);
    return ledwall5_ledMaskFaded(place, vec2(width.x, 0.0), vec2(0.0, width.y), ledwall5_ledFade(footprint), coverage, rim);
}

// LEDs across and up. The last of each may be partial. A count of 0 in columnsRows leaves that
// axis to follow the other with square cells, and two leave both to pixelSize.
vec2 ledwall5_ledCells(vec2 sourceSize, float pixelSize, vec2 columnsRows)
{
    vec2 given = sourceSize / max(columnsRows, 1.0);
    float pitch = columnsRows.x > 0.0 ? given.x : columnsRows.y > 0.0 ? given.y : pixelSize;
    return mix(sourceSize / pitch, columnsRows, step(0.5, columnsRows));
}

// A tile holds the mask of a wall that is seen square-on. Along each axis it does so in the first
// of these ways that it can:
// 1. An LED is a whole number of pixels, and each of those has a texel.
// 2. The tile is as large as the wall, and holds all of it.
// 3. One LED runs from the first texel's centre to the last's, to be interpolated.
// The first two are exact. This gives the texels to an LED in the first, and otherwise 0.
vec2 ledwall5_ledWholePitch(vec2 cells, vec2 outputSize, vec2 tileSize)
{
    vec2 whole = floor(outputSize / cells + 0.5);
    return whole * step(abs(outputSize - whole * cells), vec2(0.01)) * step(whole, tileSize);
}

// How often the tile repeats across the wall.
vec2 ledwall5_ledTileRepeats(vec2 cells, vec2 outputSize, vec2 tileSize)
{
    vec2 holdsAll = step(outputSize, tileSize) * step(ledwall5_ledWholePitch(cells, outputSize, tileSize), vec2(0.0));
    return mix(cells, vec2(1.0), holdsAll);
}

// From a place in one repeat to texture coordinates: the scale, and then the offset.
vec4 ledwall5_ledTileWindow(vec2 cells, vec2 outputSize, vec2 tileSize)
{
    vec2 whole = ledwall5_ledWholePitch(cells, outputSize, tileSize);
    vec2 texels = mix(outputSize * step(outputSize, tileSize), whole, step(0.5, whole));
    vec2 interpolated = step(texels, vec2(0.0));
    return vec4(mix(texels, tileSize - 1.0, interpolated), 0.5 * interpolated) / tileSize.xyxy;
}

// The sum of equal halos under a pixel: 1, with a dip where four cells meet. Along each axis the dip
// is the square of a wave: its mean, that wave and an overtone. Both fade before they can alias.
// A footprint of 1 gives the mean.
float ledwall5_ledHaloShape(vec2 place, vec2 footprint)
{
    vec2 wave = smoothstep(0.0, 0.5, abs(fract(place) - 0.5)), overtone = wave * wave - wave + 9.0 / 70.0;
    vec2 dip = 13.0 / 35.0 + (wave - 0.5) * clamp(1.2 - 1.6 * footprint, 0.0, 1.0) + overtone * clamp(1.2 - 3.2 * footprint, 0.0, 1.0);
    return 1.0 - 0.75 * dip.x * dip.y;
}

vec4 ledwall5_shade(vec2 uv)
{
    vec2 cells = ledwall5_ledCells(sourceSize, pixelSize, vec2(columnsValue, rowsValue));
    vec4 window = ledwall5_ledTileWindow(cells, outputSize, tileSize);
    vec2 place = (uv - window.zw) / window.xy * cells / ledwall5_ledTileRepeats(cells, outputSize, tileSize);
    vec3 root = ledwall5_coverageMap(vec2(0.5)).rgb;
    vec3 mask = ledwall5_ledMaskFlat(place, cells / outputSize, root * root, ledwall5_dotRim(pixelRadius, tolerance));
    return vec4(sqrt(mask), ledwall5_ledHaloShape(place, cells / outputSize));
}

vec4 ledwall5_pass(vec2 uv)
{
    return ledwall5_shade(uv);
}

// Pass 6: led.

vec4 ledwall6_lenses(vec2 uv)
{
    uv = ledwall_nearestAt(uv, lensesSize) / outputSize;
    return IMG_NORM_PIXEL(target3, uv);
}

vec4 ledwall6_spill(vec2 uv)
{
    uv = ledwall_linearAt(uv, spillSize) / outputSize;
    return IMG_NORM_PIXEL(target4, uv);
}

vec4 ledwall6_maskTile(vec2 uv)
{
    uv = ledwall_linearAt(uv, tileSize) / outputSize;
    return IMG_NORM_PIXEL(target5, uv);
}

vec2 ledwall6_inTile;
vec4 ledwall6_window;
vec4 ledwall6_inLenses;
vec2 ledwall6_texel;
vec3 ledwall6_gap;
vec3 ledwall6_unlit;
vec4 ledwall6_inCells;

vec3 ledwall6_toLight(vec3 c)
{
    c = clamp(c, 0.0, 1.0);
    vec3 curve = 0.001061 + c * (0.027955 + c * (0.563823 + c * (0.518292 - c * 0.111131)));
    vec3 line = c * (1.0 / 12.92);
    return vec3(c.r > 0.04045 ? curve.r : line.r, c.g > 0.04045 ? curve.g : line.g, c.b > 0.04045 ? curve.b : line.b);
}

vec3 ledwall6_toStored(vec3 light)
{
    light = clamp(light, 0.0, 1.0);
    vec3 s = sqrt(light);
    vec3 curve = (-0.036766 + 1.443224 * s) + light * ((-0.921058 - 0.286375 * light) + 0.800975 * s);
    return min(12.92 * light, max(curve, 0.04045));
}

// LEDs across and up. The last of each may be partial. A count of 0 in columnsRows leaves that
// axis to follow the other with square cells, and two leave both to pixelSize.
vec2 ledwall6_ledCells(vec2 sourceSize, float pixelSize, vec2 columnsRows)
{
    vec2 given = sourceSize / max(columnsRows, 1.0);
    float pitch = columnsRows.x > 0.0 ? given.x : columnsRows.y > 0.0 ? given.y : pixelSize;
    return mix(sourceSize / pitch, columnsRows, step(0.5, columnsRows));
}

// Whole LEDs across and up, counting the partial ones but no sliver left by rounding.
vec2 ledwall6_ledCount(vec2 cells)
{
    return max(ceil(cells - 0.001), 1.0);
}

// The layout of a buffer that has a texel for each LED: how many LEDs a texel stands for. That is
// 1, unless the buffer is too small, when its texels share the wall out evenly.
vec2 ledwall6_ledsPerTexel(vec2 cells, vec2 bufferSize)
{
    return mix(cells / bufferSize, vec2(1.0), step(ledwall6_ledCount(cells), bufferSize));
}

// A tile holds the mask of a wall that is seen square-on. Along each axis it does so in the first
// of these ways that it can:
// 1. An LED is a whole number of pixels, and each of those has a texel.
// 2. The tile is as large as the wall, and holds all of it.
// 3. One LED runs from the first texel's centre to the last's, to be interpolated.
// The first two are exact. This gives the texels to an LED in the first, and otherwise 0.
vec2 ledwall6_ledWholePitch(vec2 cells, vec2 outputSize, vec2 tileSize)
{
    vec2 whole = floor(outputSize / cells + 0.5);
    return whole * step(abs(outputSize - whole * cells), vec2(0.01)) * step(whole, tileSize);
}

// How often the tile repeats across the wall.
vec2 ledwall6_ledTileRepeats(vec2 cells, vec2 outputSize, vec2 tileSize)
{
    vec2 holdsAll = step(outputSize, tileSize) * step(ledwall6_ledWholePitch(cells, outputSize, tileSize), vec2(0.0));
    return mix(cells, vec2(1.0), holdsAll);
}

// From a place in one repeat to texture coordinates: the scale, and then the offset.
vec4 ledwall6_ledTileWindow(vec2 cells, vec2 outputSize, vec2 tileSize)
{
    vec2 whole = ledwall6_ledWholePitch(cells, outputSize, tileSize);
    vec2 texels = mix(outputSize * step(outputSize, tileSize), whole, step(0.5, whole));
    vec2 interpolated = step(texels, vec2(0.0));
    return vec4(mix(texels, tileSize - 1.0, interpolated), 0.5 * interpolated) / tileSize.xyxy;
}

// The gap shows between the lenses.
vec3 ledwall6_ledSurface(vec3 lens, vec3 mask, vec3 gap)
{
    return mix(gap, lens, mask);
}

// How many bands lie below x. Each is centred on a whole number. A soft one is the bell
// (1 - t * t)^5, which is so near a Gaussian that two of them, crossed, make a round spot.
vec3 ledwall6_bandsBelow(vec3 x, float width, float soft)
{
    vec3 nearest = floor(x + 0.5);
    vec3 t = clamp(2.0 * (x - nearest) / width, -1.0, 1.0), s = t * t;
    vec3 bell = t * (693.0 + s * (-1155.0 + s * (1386.0 + s * (-990.0 + s * (385.0 - 63.0 * s))))) / 256.0;
    return nearest + 0.5 * mix(t, bell, soft);
}

// The mean of those bands under a pixel, at three places. They are 1 at their centres, and flat,
// or with `soft` at 1 bell-shaped. Under two pixels apart they fade, as ledFade() has the mask do.
vec3 ledwall6_ledBands(vec3 x, float footprint, float width, float soft)
{
    width = clamp(width, 1.0e-6, 1.0);
    float reach = 0.5 * max(footprint, 0.01 * width);
    x -= floor(x + 0.5);
    vec3 density = (ledwall6_bandsBelow(x + reach, width, soft) - ledwall6_bandsBelow(x - reach, width, soft)) / (2.0 * reach);
    return mix(density, vec3(1.0), smoothstep(0.5, 0.8, footprint)) * width / mix(1.0, 693.0 / 256.0, soft);
}

// A spot in each cell for each of red, green and blue. Green's is central, and `apart` leads from
// one to the next.
vec3 ledwall6_ledSpots(vec2 place, vec2 footprint, vec2 size, vec2 apart, float soft)
{
    vec2 fromCentre = fract(place) - 0.5;
    vec3 order = vec3(-1.0, 0.0, 1.0);
    return ledwall6_ledBands(fromCentre.x - order * apart.x, footprint.x, size.x, soft) *
           ledwall6_ledBands(fromCentre.y - order * apart.y, footprint.y, size.y, soft);
}

// The share of a pixel that has the unlit colour, and not the gap's.
vec3 ledwall6_ledBody(vec3 mask, vec2 place, vec2 footprint, float pixelRadius)
{
    return mask;
}

// The lens gathers light around each die, and there it burns out towards white.
vec3 ledwall6_ledHotCore(vec3 lit, vec3 halo, vec3 mask, vec2 place, vec2 footprint, float radius, float core)
{
    vec2 apart = vec2(0.0), size = vec2(2.3 * radius);
    vec3 gathered = mix(mask, ledwall6_ledSpots(place, footprint, size, apart, 1.0), 0.7 * core);
    vec3 hot = core * (lit + halo) * ledwall6_ledSpots(place, footprint, 0.5 * size, apart, 1.0);
    float white = apart == vec2(0.0) ? max(hot.r, max(hot.g, hot.b)) : hot.r + hot.g + hot.b;
    return lit * gathered + 0.8 * (white - hot);
}

// The light that an LED gives to a pixel, when `lit` is what it would give through all of its mask.
// Its `halo` is not part of that, but heats the core too.
vec3 ledwall6_ledShine(vec3 lit, vec3 halo, vec3 mask, vec2 place, vec2 footprint, float pixelRadius, float core)
{
    float radius = min(pixelRadius, 0.5);
    if (core <= 0.0)
        return lit * mask;
    return ledwall6_ledHotCore(lit, halo, mask, place, footprint, radius, core);
}

// How much light a pixel keeps, where the lines between modules are `width` cells wide and take
// away `depth` of the light on them. `footprint` is the pixel's size in cells.
float ledwall6_offSeams(vec2 place, vec2 footprint, float moduleSize, float width, float depth)
{
    vec2 at = place / moduleSize, span = footprint / moduleSize;
    return (1.0 - depth * ledwall6_ledBands(at.xxx, span.x, width / moduleSize, 0.0).x) *
           (1.0 - depth * ledwall6_ledBands(at.yyy, span.y, width / moduleSize, 0.0).x);
}

// How much of the surface's colour and of the glow is left, where a thin seam parts the modules.
float ledwall6_ledGroove(vec2 place, vec2 footprint, float moduleSize, float seam)
{
    if (seam <= 0.0)
        return 1.0;
    return ledwall6_offSeams(place, footprint, moduleSize, 0.1, seam);
}

// The sum of equal halos under a pixel: 1, with a dip where four cells meet. Along each axis the dip
// is the square of a wave: its mean, that wave and an overtone. Both fade before they can alias.
// A footprint of 1 gives the mean.
float ledwall6_ledHaloShape(vec2 place, vec2 footprint)
{
    vec2 wave = smoothstep(0.0, 0.5, abs(fract(place) - 0.5)), overtone = wave * wave - wave + 9.0 / 70.0;
    vec2 dip = 13.0 / 35.0 + (wave - 0.5) * clamp(1.2 - 1.6 * footprint, 0.0, 1.0) + overtone * clamp(1.2 - 3.2 * footprint, 0.0, 1.0);
    return 1.0 - 0.75 * dip.x * dip.y;
}

// The share of a pixel that lies past the nearest border of its cell, along each axis.
vec2 ledwall6_ledPast(vec2 place, vec2 footprint)
{
    return clamp((abs(fract(place) - 0.5) - 0.5) / footprint + 0.5, 0.0, 1.0);
}

// The other cell whose halo may reach a place.
vec2 ledwall6_ledNextCell(vec2 place)
{
    vec2 off = fract(place) - 0.5;
    return floor(place) + (abs(off.x) > abs(off.y) ? vec2(sign(off.x), 0.0) : vec2(0.0, sign(off.y)));
}

// How much that cell counts in a pixel's halos, beyond what the pixel covers of it. It is 0 where
// another cell becomes the next, and from afar.
float ledwall6_ledNextShare(vec2 place, vec2 footprint)
{
    vec2 edges = 0.5 - abs(fract(place) - 0.5), clear = clamp(2.0 * edges / footprint, 0.0, 1.0);
    float reach = clamp(1.0 - min(edges.x, edges.y) / clamp(max(edges.x, edges.y), 1.0e-6, 0.35), 0.0, 1.0);
    return reach * reach * (0.75 - 0.25 * reach) * clear.x * clear.y * clamp((0.8 - max(footprint.x, footprint.y)) / 0.3, 0.0, 1.0);
}

// dotLight is what the LEDs under the pixel give through their dots, haloLight is the halos that reach
// it, and glowLight what has spread to it from further around. power scales all three, but not the
// colours of the wall itself.
vec3 ledwall6_ledPixel(vec3 dotLight, vec3 haloLight, vec3 glowLight, float power, vec3 mask, vec2 place, vec2 footprint,
              vec3 unlit, vec3 gap, float pixelRadius, float core, float moduleSize, float seam)
{
    vec3 emitted = ledwall6_ledShine(dotLight, haloLight, mask, place, footprint, pixelRadius, core);
    vec3 spread = haloLight * ledwall6_ledHaloShape(place, footprint) + glowLight;
    vec3 surface = ledwall6_ledSurface(unlit, ledwall6_ledBody(mask, place, footprint, pixelRadius), gap);
    return power * emitted + ledwall6_ledGroove(place, footprint, moduleSize, seam) * (surface + power * spread);
}

void ledwall6_setup(vec2 uv)
{
    vec2 cells = ledwall6_ledCells(sourceSize, pixelSize, vec2(columnsValue, rowsValue));
    vec2 texels = cells / ledwall6_ledsPerTexel(cells, lensesSize);
    ledwall6_inTile = uv * ledwall6_ledTileRepeats(cells, outputSize, tileSize);
    ledwall6_window = ledwall6_ledTileWindow(cells, outputSize, tileSize);
    ledwall6_inLenses = vec4(uv * texels, texels / outputSize);
    ledwall6_texel = 1.0 / lensesSize;
    ledwall6_gap = ledwall6_toLight(gapColorValue);
    ledwall6_unlit = ledwall6_toLight(unlitColorValue);
    ledwall6_inCells = vec4(uv * cells, cells / outputSize);
}

vec3 ledwall6_squared(vec4 root)
{
    return root.rgb * root.rgb;
}

// Returns the halos at this pixel, and gives the light in its dots. The texture unit cannot blend
// the lenses, as they are square roots.
vec3 ledwall6_halosAndDots(vec2 place, vec2 footprint, out vec3 dots)
{
    vec2 cell = floor(place), own = (cell + 0.5) * ledwall6_texel;
    vec4 a = ledwall6_lenses(own);
    vec2 other = own + sign(place - cell - 0.5) * ledwall6_texel;
    vec4 b = ledwall6_lenses(vec2(other.x, own.y)), c = ledwall6_lenses(vec2(own.x, other.y)), d = ledwall6_lenses(other);
    vec4 next = ledwall6_ledNextCell(place).y == cell.y ? b : c;

    vec2 past = ledwall6_ledPast(place, footprint);
    vec4 shares = vec4((1.0 - past.x) * (1.0 - past.y), past * (1.0 - past.yx), past.x * past.y);
    mat4 leds = mat4(a * a, b * b, c * c, d * d);
    vec3 centres = (leds * shares).rgb, halos = (leds * (shares * vec4(a.a, b.a, c.a, d.a))).rgb;
    dots = centres - halos;
    return mix(halos, ledwall6_squared(next) * next.a, ledwall6_ledNextShare(place, footprint));
}

vec4 ledwall6_shade(vec2 uv)
{
    vec4 tile = ledwall6_maskTile(fract(ledwall6_inTile) * ledwall6_window.xy + ledwall6_window.zw);
    vec3 dots, halos = ledwall6_halosAndDots(ledwall6_inLenses.xy, ledwall6_inLenses.zw, dots), glowLight = vec3(0.0);
    glowLight = ledwall6_squared(ledwall6_spill(uv));

    vec3 light = ledwall6_ledPixel(dots, halos, glowLight, emission, ledwall6_squared(tile), ledwall6_inCells.xy, ledwall6_inCells.zw,
                          ledwall6_unlit, ledwall6_gap, pixelRadius, core, moduleSizeValue, seam);
    return vec4(ledwall6_toStored(light), 1.0);
}

vec4 ledwall6_pass(vec2 uv)
{
    ledwall6_setup(uv);
    return ledwall6_shade(uv);
}

void main()
{
    outputSize = RENDERSIZE;
    sourceSize = IMG_SIZE(inputImage);
    // With no picture connected, a blur would be stretched until its loops hung the GPU.
    if (max(sourceSize.x, sourceSize.y) <= 1.0)
        sourceSize = outputSize;
    columnsValue = floor(columns + 0.5);
    rowsValue = floor(rows + 0.5);
    luminanceStepsValue = floor(luminanceSteps + 0.5);
    ledColorValue = ledColor.rgb;
    gapColorValue = gapColor.rgb;
    unlitColorValue = unlitColor.rgb;
    seedValue = floor(seed + 0.5);
    moduleSizeValue = floor(moduleSize + 0.5);
    coverageSize = min(outputSize, vec2(
        1.0,
        1.0));
    gridSize = min(outputSize, vec2(
        max(floor((columnsValue > 0.0 ? columnsValue : (rowsValue > 0.0 ? sourceSize.x * rowsValue / sourceSize.y : sourceSize.x / pixelSize)) + 0.999), 1.0),
        max(floor((rowsValue > 0.0 ? rowsValue : (columnsValue > 0.0 ? sourceSize.y * columnsValue / sourceSize.x : sourceSize.y / pixelSize)) + 0.999), 1.0)));
    lensesSize = min(outputSize, vec2(
        min(max(floor((columnsValue > 0.0 ? columnsValue : (rowsValue > 0.0 ? sourceSize.x * rowsValue / sourceSize.y : sourceSize.x / pixelSize)) + 0.999), 1.0), outputSize.x),
        min(max(floor((rowsValue > 0.0 ? rowsValue : (columnsValue > 0.0 ? sourceSize.y * columnsValue / sourceSize.x : sourceSize.y / pixelSize)) + 0.999), 1.0), outputSize.y)));
    spillSize = min(outputSize, vec2(
        min(max(max(floor((columnsValue > 0.0 ? columnsValue : (rowsValue > 0.0 ? sourceSize.x * rowsValue / sourceSize.y : sourceSize.x / pixelSize)) + 0.999), 1.0) * 2.0, 128.0), outputSize.x),
        min(max(max(floor((rowsValue > 0.0 ? rowsValue : (columnsValue > 0.0 ? sourceSize.y * columnsValue / sourceSize.x : sourceSize.y / pixelSize)) + 0.999), 1.0) * 2.0, 128.0), outputSize.y)));
    tileSize = min(outputSize, vec2(
        floor(min(max(min(outputSize.x / (columnsValue > 0.0 ? columnsValue : (rowsValue > 0.0 ? sourceSize.x * rowsValue / sourceSize.y : sourceSize.x / pixelSize)) + 256.0, outputSize.x / (columnsValue > 0.0 ? columnsValue : (rowsValue > 0.0 ? sourceSize.x * rowsValue / sourceSize.y : sourceSize.x / pixelSize)) * 5.0 + 64.0), 4.0 / max(tolerance, 1e-6)), outputSize.x) + 0.999),
        floor(min(max(min(outputSize.y / (rowsValue > 0.0 ? rowsValue : (columnsValue > 0.0 ? sourceSize.y * columnsValue / sourceSize.x : sourceSize.y / pixelSize)) + 256.0, outputSize.y / (rowsValue > 0.0 ? rowsValue : (columnsValue > 0.0 ? sourceSize.y * columnsValue / sourceSize.x : sourceSize.y / pixelSize)) * 5.0 + 64.0), 4.0 / max(tolerance, 1e-6)), outputSize.y) + 0.999)));

    vec2 pixel = floor(isf_FragNormCoord * outputSize) + 0.5;
    vec4 color = vec4(0.0);
    if (PASSINDEX == 0 && all(lessThan(pixel, coverageSize)))
        color = ledwall1_pass(pixel / coverageSize);
    if (PASSINDEX == 1 && all(lessThan(pixel, gridSize)))
        color = ledwall2_pass(pixel / gridSize);
    if (PASSINDEX == 2 && all(lessThan(pixel, lensesSize)))
        color = ledwall3_pass(pixel / lensesSize);
    if (PASSINDEX == 3 && all(lessThan(pixel, spillSize)))
        color = ledwall4_pass(pixel / spillSize);
    if (PASSINDEX == 4 && all(lessThan(pixel, tileSize)))
        color = ledwall5_pass(pixel / tileSize);
    if (PASSINDEX == 5 && all(lessThan(pixel, outputSize)))
        color = ledwall6_pass(pixel / outputSize);
    gl_FragColor = color;
}
