// An LED wall for Godot 4.
// Exported by ledwall from the chain
//     led
//
// The billboard shaders follow Jason Gorski's LED Shader Tutorial,
// http://www.lighthouse3d.com/opengl/ledshader. Levels, brightness/contrast, curves and bloom follow
// the 2013 post-processing series at https://thatgamedevahmedcg.blogspot.com.
// The code is ledwall's, under the MIT or Apache-2.0 licence.

shader_type spatial;
render_mode unshaded;

/** It needs mipmaps. With no source_color hint, every renderer gives its stored values. */
uniform sampler2D picture : hint_default_black, filter_linear_mipmap, repeat_enable;

group_uniforms led;
/** Side of one LED's cell, in pixels of the source picture. Fractions are fine. */
uniform float pixelSize : hint_range(1.0, 4096.0, 0.001) = 8.0;
/** LEDs across, in place of pixelSize. 0 leaves it to rows or pixelSize. */
uniform int columns : hint_range(0, 4096) = 0;
/** LEDs up, in place of pixelSize. 0 leaves it to columns or pixelSize. */
uniform int rows : hint_range(0, 4096) = 0;
/** Radius of the dot, in cells. At 0.5 neighbours touch; 1 fills the square. */
uniform float pixelRadius : hint_range(0.0, 1.0, 0.001) = 0.43;
/** Softness of the dot's rim. 0 is a hard edge. */
uniform float tolerance : hint_range(0.0, 1.0, 0.001) = 0.1;
/** How many shades lie between off and full. 0 is smooth. */
uniform int luminanceSteps : hint_range(0, 1024) = 0;
/** Added to the luminance of every lit LED. Raise it for night. */
uniform float luminanceBoost : hint_range(-1.0, 1.0, 0.001) = 0.0;
/** How fully to make up for the dark between LEDs. At 1, mid-grey keeps its light. */
uniform float compensation : hint_range(0.0, 1.0, 0.001) = 1.0;
/** How much of each LED's light spills onto its gaps and neighbours. */
uniform float glow : hint_range(0.0, 1.0, 0.001) = 0.0;
/** The colour of a fully lit LED. */
uniform vec3 ledColor : source_color = vec3(1.0, 1.0, 1.0);
/** At 1 every LED shows only ledColor, as on an amber or red sign. */
uniform float monochrome : hint_range(0.0, 1.0, 0.001) = 0.0;
/** The colour between LEDs. */
uniform vec3 gapColor : source_color = vec3(0.101960786, 0.101960786, 0.101960786);
/** The colour of an LED that is off. */
uniform vec3 unlitColor : source_color = vec3(0.0, 0.0, 0.0);
/** The share of LEDs that never light. */
uniform float dead : hint_range(0.0, 1.0, 0.001) = 0.0;
/** The share of LEDs that are stuck fully on. */
uniform float stuck : hint_range(0.0, 1.0, 0.001) = 0.0;
/** The share of LEDs that have lost one of red, green and blue. */
uniform float channelOut : hint_range(0.0, 1.0, 0.001) = 0.0;
/** Picks which LEDs are faulty, and how the modules differ. */
uniform int seed : hint_range(0, 999999) = 1;
/** How far each LED's light gathers in a hot core under its lens. */
uniform float core : hint_range(0.0, 1.0, 0.001) = 0.0;
/** LEDs along the side of a module, for seam and moduleVariation. */
uniform int moduleSize : hint_range(2, 1024) = 16;
/** How dark the joints between modules are. */
uniform float seam : hint_range(0.0, 1.0, 0.001) = 0.0;
/** The most that a module may be dimmer than it should be. Each has a slight tint too. */
uniform float moduleVariation : hint_range(0.0, 1.0, 0.001) = 0.0;
/** How much the wall dims when it is seen at a steep angle. */
uniform float falloff : hint_range(0.0, 1.0, 0.001) = 0.0;
/** Multiplies the LEDs' light. A material gives its host light above 1; elsewhere that is clipped. */
uniform float emission : hint_range(0.0, 64.0, 0.001) = 1.0;
group_uniforms;

struct LedwallSettings {
    float pixelSize_; // 1..4096. Side of one LED's cell, in pixels of the source picture. Fractions are fine.
    float columns_; // 0..4096. LEDs across, in place of pixelSize. 0 leaves it to rows or pixelSize.
    float rows_; // 0..4096. LEDs up, in place of pixelSize. 0 leaves it to columns or pixelSize.
    float pixelRadius_; // 0..1. Radius of the dot, in cells. At 0.5 neighbours touch; 1 fills the square.
    float tolerance_; // 0..1. Softness of the dot's rim. 0 is a hard edge.
    float luminanceSteps_; // 0..1024. How many shades lie between off and full. 0 is smooth.
    float luminanceBoost_; // -1..1. Added to the luminance of every lit LED. Raise it for night.
    float compensation_; // 0..1. How fully to make up for the dark between LEDs. At 1, mid-grey keeps its light.
    float glow_; // 0..1. How much of each LED's light spills onto its gaps and neighbours.
    vec3 ledColor_; // 0..1. The colour of a fully lit LED.
    float monochrome_; // 0..1. At 1 every LED shows only ledColor, as on an amber or red sign.
    vec3 gapColor_; // 0..1. The colour between LEDs.
    vec3 unlitColor_; // 0..1. The colour of an LED that is off.
    float dead_; // 0..1. The share of LEDs that never light.
    float stuck_; // 0..1. The share of LEDs that are stuck fully on.
    float channelOut_; // 0..1. The share of LEDs that have lost one of red, green and blue.
    float seed_; // 0..999999. Picks which LEDs are faulty, and how the modules differ.
    float core_; // 0..1. How far each LED's light gathers in a hot core under its lens.
    float moduleSize_; // 2..1024. LEDs along the side of a module, for seam and moduleVariation.
    float seam_; // 0..1. How dark the joints between modules are.
    float moduleVariation_; // 0..1. The most that a module may be dimmer than it should be. Each has a slight tint too.
    float falloff_; // 0..1. How much the wall dims when it is seen at a steep angle.
    float emission_; // 0..64. Multiplies the LEDs' light. A material gives its host light above 1; elsewhere that is clipped.
};

// What functions hand on to those that they call.
struct ledwall_State {
    float isLinear;
    vec2 sourceSize;
    float facing;
    vec2 cells;
    vec2 origin;
    vec3 litShare;
    vec3 ambient;
    float group;
    float maxTaps;
    float level;
};

vec4 ledwall_scene(sampler2D picture_, ledwall_State state, vec2 uv)
{
    return textureLod(picture_, vec2(uv.x, 1.0 - uv.y), state.level);
}

vec3 ledwall_toLight(vec3 c)
{
    c = clamp(c, 0.0, 1.0);
    vec3 curve = 0.001061 + c * (0.027955 + c * (0.563823 + c * (0.518292 - c * 0.111131)));
    vec3 line = c * (1.0 / 12.92);
    return vec3(c.r > 0.04045 ? curve.r : line.r, c.g > 0.04045 ? curve.g : line.g, c.b > 0.04045 ? curve.b : line.b);
}

vec3 ledwall_toStored(vec3 light)
{
    light = clamp(light, 0.0, 1.0);
    vec3 s = sqrt(light);
    vec3 curve = (-0.036766 + 1.443224 * s) + light * ((-0.921058 - 0.286375 * light) + 0.800975 * s);
    return min(12.92 * light, max(curve, 0.04045));
}

vec4 ledwall_shade_1(sampler2D picture_, ledwall_State state, vec2 uv)
{
    vec4 color = ledwall_scene(picture_, state, uv);
    return vec4(state.isLinear > 0.5 ? ledwall_toStored(color.rgb) : clamp(color.rgb, 0.0, 1.0), color.a);
}

// A dot's rim as a straight line in the squared distance from its centre: slope, then offset.
// Lengths are in cells, and tolerance is in squared cells.
vec2 ledwall_dotRim(float pixelRadius_, float tolerance_)
{
    float slope = -0.5 / max(tolerance_, 1.0e-7);
    return vec2(slope, 0.5 - slope * pixelRadius_ * pixelRadius_);
}

// 1 inside a dot and 0 outside it: one minus the tutorial's gradient.
float ledwall_dotLit(float distanceSqrd, vec2 rim)
{
    float t = clamp(distanceSqrd * rim.x + rim.y, 0.0, 1.0);
    return t * t * (3.0 - 2.0 * t);
}

// The billboard's soft dot, which fades in stored values, as linear light.
float ledwall_ledProfile(float distanceSqrd, vec2 rim)
{
    float lit = ledwall_dotLit(distanceSqrd, rim);
    return lit * lit;
}

vec3 ledwall_roundLed(vec2 inCell, vec2 rim)
{
    vec2 p = inCell - 0.5;
    return vec3(ledwall_ledProfile(dot(p, p), rim));
}

vec3 ledwall_ledShape(vec2 inCell, vec2 rim)
{
    return ledwall_roundLed(inCell, rim);
}

// How much of the mask's contrast to give up, for a pixel that spans `footprint` cells. Under two
// pixels an LED cannot be drawn, and towards one its pattern turns into broad moire.
vec2 ledwall_ledFade(vec2 footprint)
{
    return smoothstep(0.5, 0.8, footprint);
}

// The mean of the mask over the parallelogram at `place` whose sides are `across` and `up`, all
// in cells. An axis that has faded is averaged over one whole cell, while the other stays sharp.
vec3 ledwall_ledMaskOver(vec2 place, vec2 across, vec2 up, vec2 fade, vec2 rim)
{
    across = mix(across, vec2(1.0, 0.0), fade);
    up = mix(up, vec2(0.0, 1.0), fade);
    vec2 inCell = fract(place);
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 34; i++) {
        vec2 tap = fract((vec2(1.0, 21.0) * float(i) + 0.5) / 34.0) - 0.5;
        sum += ledwall_ledShape(fract(inCell + tap.x * across + tap.y * up), rim);
    }
    return sum / 34.0;
}

// What both axes have lost is a plain blend to the coverage. Only the rest widens the filter,
// since a filter between half a cell and a whole one lets the first overtone back in.
vec3 ledwall_ledMaskFaded(vec2 place, vec2 across, vec2 up, vec2 fade, vec3 coverage, vec2 rim)
{
    float both = min(fade.x, fade.y);
    vec2 rest = (fade - both) / max(1.0 - both, 1.0e-6);
    return mix(ledwall_ledMaskOver(place, across, up, rest, rim), coverage, both);
}

// The mask in perspective. across and up are how `place` changes from one pixel to the next.
vec3 ledwall_ledMaskSlanted(vec2 place, vec2 across, vec2 up, vec3 coverage, vec2 rim)
{
    // A pixel is the same with its sides swapped or reversed. Choose the way that is nearest to
    // the cell's own axes, or fading towards those would pass through a pixel of no size.
    bool turned = abs(across.x * up.y) < abs(across.y * up.x);
    vec2 first = turned ? up : across;
    vec2 second = turned ? across : up;
    first *= first.x < 0.0 ? -1.0 : 1.0;
    second *= second.y < 0.0 ? -1.0 : 1.0;

    // Near two pixels an LED, the first overtone would show as broad bands. A mean over half a
    // cell cancels it.
    vec2 width = vec2(first.x, second.y);
    width = mix(width, vec2(0.5), smoothstep(0.36, 0.44, width) * (1.0 - smoothstep(0.55, 0.62, width)));
    first.x = width.x;
    second.y = width.y;

    vec2 fade = ledwall_ledFade(sqrt(across * across + up * up));
    return ledwall_ledMaskFaded(place, first, second, fade, coverage, rim);
}

// How many cells to average over, square-on. Where an LED is a few pixels and a fraction, its first
// overtone beats against the pixels and makes the dots uneven. A mean over half a cell cancels it.
vec2 ledwall_ledEvenWidth(vec2 footprint)
{
    vec2 fraction = step(0.01, abs(fract(1.0 / footprint + 0.5) - 0.5));
    return mix(footprint, max(footprint, 0.5), fraction * smoothstep(0.18, 0.28, footprint));
}

// The share of a cell that is inside the shape, when that has this radius.
float ledwall_ledArea(float radius)
{
    // How much of the cell the shape fills when it touches its sides, and its radius at the corners.
    float touching = 0.7854, corner = 0.7071;
    float side = min(2.0 * radius, 1.0);
    float cornersLeft = clamp((corner - radius) / (corner - 0.5), 0.0, 1.0);
    return touching * side * side + (1.0 - touching) * (1.0 - pow(cornersLeft, 2.3));
}

// The means over a cell of dotLit() and of its square. A soft dot is a pile of hard ones.
vec2 ledwall_ledMeanLit(vec2 rim)
{
    vec2 sum = vec2(0.0), below = vec2(0.0);
    for (int i = 1; i <= 12; i++) {
        float lit = smoothstep(0.0, 12.0, float(i));
        float distanceSqrd = ((float(i) - 0.5) / 12.0 - rim.y) / rim.x;
        sum += (vec2(lit, lit * lit) - below) * ledwall_ledArea(sqrt(max(distanceSqrd, 0.0)));
        below = vec2(lit, lit * lit);
    }
    return sum;
}

vec3 ledwall_ledMeanMask(vec2 rim)
{
    return vec3(ledwall_ledMeanLit(rim).y);
}

// The mipmap level at which a bilinear tap is as wide as so many texels.
float ledwall_ledLevelFor(vec2 texels)
{
    return max(log2(0.5 * max(texels.x, texels.y)), 0.0);
}

// Where to tap for the mean of a box, in texels. In a box under a texel wide, the tap blends only
// what the box covers.
vec2 ledwall_ledTap(vec2 centre, vec2 width)
{
    vec2 corner = floor(centre + 0.5);
    return corner + clamp((centre - corner) / clamp(width, 1.0e-3, 1.0), -0.5, 0.5);
}

// A tap as uv, far enough in that a picture which repeats lends nothing from its other side.
vec2 ledwall_ledTapInside(vec2 tap, float level, vec2 pictureSize)
{
    vec2 margin = min(0.5 * exp2(level) / pictureSize, 0.5);
    return clamp(tap / pictureSize, margin, 1.0 - margin);
}

// 1 if the wall is upright and square-on, and 0 from a degree or so off. across and up are a
// pixel's sides, in pixels of the picture.
float ledwall_ledSquareOn(vec2 across, vec2 up)
{
    float size = max(abs(across.x) + abs(up.y), 1.0e-12);
    float skew = abs(across.y) + abs(up.x) + abs(abs(across.x) - abs(up.y));
    return 1.0 - smoothstep(0.005, 0.02, skew / size);
}

// LEDs across and up. The last of each may be partial. A count of 0 in columnsRows leaves that
// axis to follow the other with square cells, and two leave both to pixelSize.
vec2 ledwall_ledCells(vec2 sourceSize, float pixelSize_, vec2 columnsRows)
{
    vec2 given = sourceSize / max(columnsRows, 1.0);
    float pitch = columnsRows.x > 0.0 ? given.x : columnsRows.y > 0.0 ? given.y : pixelSize_;
    return mix(sourceSize / pitch, columnsRows, step(0.5, columnsRows));
}

// The result may exceed 1. Black stays black.
vec3 ledwall_stepLuminance(vec3 color, float luminanceSteps_, float luminanceBoost_)
{
    float luminance = (color.r + color.g + color.b) / 3.0;
    float stepSize = 1.0 / luminanceSteps_;
    float stepped = ceil(luminance / stepSize) * stepSize + luminanceBoost_;
    return luminance > 0.0 ? stepped * (color / luminance) : vec3(0.0);
}

// The billboard's stepping, which works on stored values. With no steps only the boost is left.
vec3 ledwall_stepLed(vec3 light, float luminanceSteps_, float luminanceBoost_)
{
    if (luminanceSteps_ < 0.5 && luminanceBoost_ == 0.0)
        return min(light, 1.0);
    float steps = luminanceSteps_ < 0.5 ? 1.0e6 : luminanceSteps_;
    return ledwall_toLight(clamp(ledwall_stepLuminance(ledwall_toStored(light), steps, luminanceBoost_), 0.0, 1.0));
}

// A single-colour sign: every LED has the one hue, as bright as the picture is there.
vec3 ledwall_tintLed(vec3 light, vec3 hue, float monochrome_)
{
    return hue * mix(light, vec3(dot(light, vec3(0.2126, 0.7152, 0.0722))), monochrome_);
}

// Drives an LED harder by the share of its cell that is dark, so that the wall is as bright as
// the picture. `ambient` is what the gaps and the unlit LED give anyway. No LED can exceed full,
// so above the middle tones the gain eases off, and white just reaches it.
vec3 ledwall_compensateLed(vec3 light, vec3 coverage, vec3 ambient, float compensation_)
{
    const float MID_GREY = 0.214;
    vec3 wanted = (MID_GREY - ambient) / (MID_GREY * max(coverage, 1.0e-3));
    float gain = mix(1.0, max((wanted.r + wanted.g + wanted.b) / 3.0, 1.0), compensation_);

    float peak = max(light.r, max(light.g, light.b));
    float knee = min(0.25, 0.95 / gain);
    if (peak <= knee)
        return gain * light;

    // Half a straight line and half a hyperbola. Together they leave the knee at the gain's slope,
    // and end at (1, 1) still steep enough to keep highlights apart.
    float room = 1.0 - gain * knee;
    float t = (peak - knee) / (1.0 - knee);
    float bend = 2.0 * gain * (1.0 - knee) / room - 1.0;
    float eased = 0.5 * (t + bend * t / (1.0 + (bend - 1.0) * t));
    return light / peak * (gain * knee + room * eased);
}

// A prime small enough that every product below is a whole number that a float holds exactly,
// so all drivers pick the same LEDs. The pattern repeats after this many.
const float ledwall_LED_PRIME = 1021.0;

float ledwall_ledModulo(float x)
{
    return x - ledwall_LED_PRIME * floor((x + 0.5) / ledwall_LED_PRIME);
}

// A random number in 0..1 for each cell. A Feistel network permutes the cells, so no two get the same.
float ledwall_ledTicket(vec2 cell, float seed_)
{
    seed_ = floor(seed_ + 0.5);
    float low = ledwall_ledModulo(seed_);
    float high = floor((seed_ + 0.5) / ledwall_LED_PRIME);
    float a = ledwall_ledModulo(cell.x);
    float b = ledwall_ledModulo(cell.y);
    for (int i = 0; i < 3; i++) {
        a = ledwall_ledModulo(a + b * b + 389.0 * float(i) + low + 17.0);
        b = ledwall_ledModulo(b + a * a + 613.0 * float(i) + high + 71.0);
    }
    return (a + (b + 0.5) / ledwall_LED_PRIME) / ledwall_LED_PRIME;
}

// Dead LEDs take the lowest of those numbers and stuck ones the highest, so that changing
// either share leaves the other's LEDs where they are. `full` is the light of an LED that is stuck on.
vec3 ledwall_applyFaults(vec3 light, vec3 full, float ticket, float dead_, float stuck_, float channelOut_)
{
    if (ticket < dead_)
        return vec3(0.0);
    if (ticket >= 1.0 - stuck_ && stuck_ > 0.0)
        return full;
    float channel = floor(3.0 * (ticket - dead_) / max(channelOut_, 1.0e-9));
    return light * vec3(notEqual(vec3(channel), vec3(0.0, 1.0, 2.0)));
}

// What an LED's lens shows: its light, over the dull colour that it has when it is off.
vec3 ledwall_ledLens(vec3 light, vec3 unlit)
{
    return unlit + light * (1.0 - unlit);
}

// The gap shows between the lenses.
vec3 ledwall_ledSurface(vec3 lens, vec3 mask, vec3 gap)
{
    return mix(gap, lens, mask);
}

// The two halves of that: the light that stays in a dot, and the light of the glow.
vec3 ledwall_ledKept(vec3 lens, vec3 unlit, float glow_)
{
    return (1.0 - 0.5 * glow_) * (lens - unlit);
}

vec3 ledwall_ledAir(vec3 spill, vec3 coverage, vec3 unlit, float glow_)
{
    return 0.5 * glow_ * (spill - unlit) * coverage;
}

// How many bands lie below x. Each is centred on a whole number. A soft one is the bell
// (1 - t * t)^5, which is so near a Gaussian that two of them, crossed, make a round spot.
vec3 ledwall_bandsBelow(vec3 x, float width, float soft)
{
    vec3 nearest = floor(x + 0.5);
    vec3 t = clamp(2.0 * (x - nearest) / width, -1.0, 1.0);
    vec3 s = t * t;
    vec3 bell = t * (693.0 + s * (-1155.0 + s * (1386.0 + s * (-990.0 + s * (385.0 - 63.0 * s))))) / 256.0;
    return nearest + 0.5 * mix(t, bell, soft);
}

// The mean of those bands under a pixel, at three places. They are 1 at their centres, and flat,
// or with `soft` at 1 bell-shaped. Under two pixels apart they fade, as ledFade() has the mask do.
vec3 ledwall_ledBands(vec3 x, float footprint, float width, float soft)
{
    width = clamp(width, 1.0e-6, 1.0);
    float reach = 0.5 * max(footprint, 0.01 * width);
    x -= floor(x + 0.5);
    vec3 density = (ledwall_bandsBelow(x + reach, width, soft) - ledwall_bandsBelow(x - reach, width, soft)) / (2.0 * reach);
    return mix(density, vec3(1.0), smoothstep(0.5, 0.8, footprint)) * width / mix(1.0, 693.0 / 256.0, soft);
}

// A spot in each cell for each of red, green and blue. Green's is central, and `apart` leads from
// one to the next.
vec3 ledwall_ledSpots(vec2 place, vec2 footprint, vec2 size, vec2 apart, float soft)
{
    vec2 fromCentre = fract(place) - 0.5;
    vec3 order = vec3(-1.0, 0.0, 1.0);
    return ledwall_ledBands(fromCentre.x - order * apart.x, footprint.x, size.x, soft) *
           ledwall_ledBands(fromCentre.y - order * apart.y, footprint.y, size.y, soft);
}

// The share of a pixel that has the unlit colour, and not the gap's.
vec3 ledwall_ledBody(vec3 mask, vec2 place, vec2 footprint, float pixelRadius_)
{
    return mask;
}

// The lens gathers light around each die, and there it burns out towards white.
vec3 ledwall_ledHotCore(vec3 lit, vec3 mask, vec2 place, vec2 footprint, float radius, float core_)
{
    vec2 apart = vec2(0.0), size = vec2(2.3 * radius);
    vec3 gathered = mix(mask, ledwall_ledSpots(place, footprint, size, apart, 1.0), 0.7 * core_);
    vec3 hot = core_ * lit * ledwall_ledSpots(place, footprint, 0.5 * size, apart, 1.0);
    float white = apart == vec2(0.0) ? max(hot.r, max(hot.g, hot.b)) : hot.r + hot.g + hot.b;
    return lit * gathered + 0.8 * (white - hot);
}

// The light that an LED gives to a pixel, when `lit` is what it would give through all of its mask.
vec3 ledwall_ledShine(vec3 lit, vec3 mask, vec2 place, vec2 footprint, float pixelRadius_, float core_)
{
    float radius = min(pixelRadius_, 0.5);
    return ledwall_ledHotCore(lit, mask, place, footprint, radius, core_);
}

// How much light a pixel keeps, where the lines between modules are `width` cells wide and take
// away `depth` of the light on them. `footprint` is the pixel's size in cells.
float ledwall_offSeams(vec2 place, vec2 footprint, float moduleSize_, float width, float depth)
{
    vec2 at = place / moduleSize_;
    vec2 span = footprint / moduleSize_;
    return (1.0 - depth * ledwall_ledBands(at.xxx, span.x, width / moduleSize_, 0.0).x) *
           (1.0 - depth * ledwall_ledBands(at.yyy, span.y, width / moduleSize_, 0.0).x);
}

// How much of the surface's colour and of the glow is left, where a thin seam parts the modules.
float ledwall_ledGroove(vec2 place, vec2 footprint, float moduleSize_, float seam_)
{
    return ledwall_offSeams(place, footprint, moduleSize_, 0.1, seam_);
}

// What is left of the light of a square of LEDs, `side` cells wide and centred on `place`. Each
// module is a little dimmer, and warmer or cooler. Those LEDs that line a seam are dimmer still,
// which is how a seam shows from afar.
vec3 ledwall_ledModuleGain(vec2 place, float side, float moduleSize_, float seam_, float moduleVariation_, float seed_)
{
    vec3 gain = vec3(1.0);
    if (moduleVariation_ > 0.0) {
        float ticket = ledwall_ledTicket(floor(place / moduleSize_), seed_);
        float warmth = fract(ticket * ledwall_LED_PRIME);
        vec3 loss = 0.7 * ticket + 0.3 * vec3(1.0 - warmth, 0.5, warmth);
        gain -= moduleVariation_ * mix(loss, vec3(0.5), smoothstep(0.5, 2.0, side / moduleSize_));
    }
    if (seam_ > 0.0)
        gain *= ledwall_offSeams(place, vec2(side), moduleSize_, 2.0, 0.3 * seam_);
    return gain;
}

// The cosine of the angle that a surface is seen at, judged by how far it is foreshortened. across
// and up are a pixel's sides, in units that are square on the surface.
float ledwall_ledFacing(vec2 across, vec2 up)
{
    float turned = length(vec2(across.x + up.y, across.y - up.x));
    float mirrored = length(vec2(across.x - up.y, across.y + up.x));
    return (abs(turned - mirrored) + 1.0e-12) / (turned + mirrored + 1.0e-12);
}

// The share of the light that is seen at that angle. At a falloff of 1, a quarter is lost at 60 degrees.
float ledwall_ledBeam(float facing, float falloff_)
{
    return 1.0 - falloff_ * (1.0 - facing) * (1.0 - facing);
}

// dotLight is what the LEDs under the pixel give through their dots, and glowLight what has spread
// to it from those around. power scales both, but not the colours of the wall itself.
vec3 ledwall_ledPixel(vec3 dotLight, vec3 glowLight, float power, vec3 mask, vec2 place, vec2 footprint,
              vec3 unlit, vec3 gap, float pixelRadius_, float core_, float moduleSize_, float seam_)
{
    vec3 emitted = ledwall_ledShine(dotLight, mask, place, footprint, pixelRadius_, core_);
    vec3 surface = ledwall_ledSurface(unlit, ledwall_ledBody(mask, place, footprint, pixelRadius_), gap);
    float offSeam = ledwall_ledGroove(place, footprint, moduleSize_, seam_);
    return offSeam * surface + power * (emitted + offSeam * glowLight);
}

// The picture's mean light in a box, in texels. Mipmaps are means of stored values, which are too
// dark, so the box is split among a few taps.
vec3 ledwall_lightOver(sampler2D picture_, ledwall_State state, vec2 low, vec2 high)
{
    vec2 taps = clamp(ceil(high - low - 0.01), 1.0, state.maxTaps);
    vec2 width = (high - low) / taps;
    state.level = ledwall_ledLevelFor(width);
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 64; i++) {
        float row = floor((float(i) + 0.5) / taps.x);
        vec2 centre = low + (vec2(float(i) - row * taps.x, row) + 0.5) * width;
        vec4 color = ledwall_shade_1(picture_, state, state.origin + ledwall_ledTapInside(ledwall_ledTap(centre, width), state.level, state.sourceSize));
        sum += ledwall_toLight(color.rgb * color.a);
        if (float(i) + 1.5 > taps.x * taps.y)
            break;
    }
    return sum / (taps.x * taps.y);
}

// The light of the LED, or the group, that is centred on a place in cells.
vec3 ledwall_ledLight(sampler2D picture_, LedwallSettings settings, ledwall_State state, vec2 place)
{
    place = max(place, 0.5 * state.group);
    vec2 pitch = state.sourceSize / state.cells;
    vec3 light = ledwall_lightOver(picture_, state, (place - 0.5 * state.group) * pitch, min((place + 0.5 * state.group) * pitch, state.sourceSize));

    vec3 hue = ledwall_toLight(settings.ledColor_);
    light = ledwall_tintLed(ledwall_stepLed(light, settings.luminanceSteps_, settings.luminanceBoost_), hue, settings.monochrome_);
    light = ledwall_compensateLed(light, state.litShare, state.ambient, settings.compensation_);
    if (settings.dead_ + settings.stuck_ + settings.channelOut_ > 0.0) {
        vec3 own = ledwall_applyFaults(light, hue, ledwall_ledTicket(floor(place), settings.seed_), settings.dead_, settings.stuck_, settings.channelOut_);
        vec3 mean = light * (1.0 - settings.dead_ - settings.stuck_ - settings.channelOut_ / 3.0) + hue * settings.stuck_;
        light = mix(mean, own, 1.0 / (state.group * state.group));
    }
    return light * ledwall_ledModuleGain(place, state.group, settings.moduleSize_, settings.seam_, settings.moduleVariation_, settings.seed_);
}

// How much of a kernel `width` cells wide lies between two offsets from its centre. The kernel
// is a box, or with `bell` at 1 a parabola. Either way the shares of all cells add up to 1.
float ledwall_ledShare(float from, float to, float width, float bell)
{
    vec2 t = clamp(vec2(from, to) / width + 0.5, 0.0, 1.0);
    t = mix(t, t * t * (3.0 - 2.0 * t), bell);
    return t.y - t.x;
}

// The mean light of the LEDs under that kernel at `place`, out of `count` across and up.
// texel is one LED in the coordinates of ledLight().
vec3 ledwall_ledField(sampler2D picture_, LedwallSettings settings, ledwall_State state, vec2 place, vec2 width, float bell, vec2 count, vec2 texel)
{
    width = clamp(width, 1.0e-4, 63.0);
    vec2 first = floor(place - 0.5 * width);
    vec2 end = place + 0.5 * width;
    vec3 sum = vec3(0.0);
    for (int j = 0; j < 64; j++) {
        float y = first.y + float(j);
        float rowShare = ledwall_ledShare(y - place.y, y + 1.0 - place.y, width.y, bell);
        for (int i = 0; i < 64; i++) {
            float x = first.x + float(i);
            float share = rowShare * ledwall_ledShare(x - place.x, x + 1.0 - place.x, width.x, bell);
            sum += share * ledwall_ledLight(picture_, settings, state, min(vec2(x, y) + 0.5, count - 0.5) * texel);
            if (x + 1.0 >= end.x)
                break;
        }
        if (y + 1.0 >= end.y)
            break;
    }
    return sum;
}

// A pixel that lies aslant the rows is cut into up to four pieces, each of which a box fits better
// than it does the whole. across and up are its sides. Gives the step between pieces, and their number.
vec3 ledwall_ledPieces(vec2 across, vec2 up)
{
    vec2 box = max(sqrt(across * across + up * up), 0.5);
    float area = max(abs(across.x * up.y - across.y * up.x), 0.5 * max(box.x, box.y));
    float pieces = clamp(floor(box.x * box.y / area + 0.7), 1.0, 4.0);
    return vec3((length(across) > length(up) ? across : up) / pieces, pieces);
}

// The box of one piece.
vec2 ledwall_ledPieceWidth(vec2 footprint, vec3 pieces)
{
    return sqrt(max(footprint * footprint - pieces.xy * pieces.xy * (pieces.z * pieces.z - 1.0), 1.0e-12));
}

// How many LEDs a side to take as one, so that all pieces together span about 16 such groups at
// most. Down to a quarter of a pixel an LED, each stands alone.
float ledwall_ledGroupSide(vec2 width, float pieces)
{
    vec2 sides = max(width, 1.0);
    return max(1.0, max(0.25 * sqrt(sides.x * sides.y * pieces), max(sides.x, sides.y) / 16.0));
}

// The mean under the pieces, each a box or a bell. ledLight() gets the centres of groups.
vec3 ledwall_ledGather(sampler2D picture_, LedwallSettings settings, ledwall_State state, vec2 place, vec3 pieces, vec2 width, float bell, float group, vec2 cells)
{
    // The borders of groups are not those of LEDs, so they must be blended over.
    width = max(width / group, min(group - 1.0, 1.0));
    vec2 count = max(ceil(cells / group - 0.001), 1.0);
    vec3 sum = vec3(0.0);
    // With a bound of 4, compilers would write the LEDs' code out four times.
    for (int i = 0; i < 64; i++) {
        vec2 centre = place + pieces.xy * (float(i) - 0.5 * (pieces.z - 1.0));
        sum += ledwall_ledField(picture_, settings, state, centre / group, width, bell, count, vec2(group));
        if (float(i) + 1.5 > pieces.z)
            break;
    }
    return sum / pieces.z;
}

vec4 ledwall_shade(sampler2D picture_, LedwallSettings settings, ledwall_State state, vec2 uv)
{
    state.cells = ledwall_ledCells(state.sourceSize, settings.pixelSize_, vec2(settings.columns_, settings.rows_));
    state.origin = floor(uv);
    vec2 place = (uv - state.origin) * state.cells;
    vec2 across = dFdx(uv), up = dFdy(uv);
    float squareOn = ledwall_ledSquareOn(across * state.sourceSize, up * state.sourceSize);
    float cosine = state.facing < 0.0 ? ledwall_ledFacing(across * state.sourceSize, up * state.sourceSize) : state.facing;
    across *= state.cells;
    up *= state.cells;
    vec2 footprint = max(sqrt(across * across + up * up), 1.0e-6);

    vec2 rim = ledwall_dotRim(settings.pixelRadius_, settings.tolerance_);
    vec3 coverage = ledwall_ledMeanMask(rim);
    vec2 wider = mix(vec2(1.0), ledwall_ledEvenWidth(footprint) / footprint, squareOn);
    vec3 mask = ledwall_ledMaskSlanted(place, across * wider, up * wider, coverage, rim);

    vec3 unlit = ledwall_toLight(settings.unlitColor_), gap = ledwall_toLight(settings.gapColor_);
    state.litShare = ledwall_ledShine(vec3(1.0), coverage, vec2(0.0), vec2(1.0), settings.pixelRadius_, settings.core_);
    state.ambient = ledwall_ledSurface(unlit, ledwall_ledBody(coverage, vec2(0.0), vec2(1.0), settings.pixelRadius_), gap);

    // The more LEDs a pixel sees, the fewer taps each gets.
    vec3 pieces = ledwall_ledPieces(across, up);
    vec2 width = ledwall_ledPieceWidth(footprint, pieces);
    state.group = ledwall_ledGroupSide(width, pieces.z);
    state.maxTaps = clamp(floor(12.0 / sqrt((width.x + 1.0) * (width.y + 1.0) * pieces.z)), 2.0, 4.0);
    vec3 lens = ledwall_ledLens(ledwall_ledGather(picture_, settings, state, place, pieces, width, 0.0, state.group, state.cells), unlit);

    vec3 glowLight = vec3(0.0);
    if (settings.glow_ > 0.0) {
        width = max(footprint, 3.0);
        state.group = ledwall_ledGroupSide(width, 1.0);
        state.maxTaps = 1.0;
        vec3 spill = ledwall_ledLens(ledwall_ledGather(picture_, settings, state, place, vec3(0.0, 0.0, 1.0), width, 1.0, state.group, state.cells), unlit);
        glowLight = ledwall_ledAir(spill, state.litShare, unlit, settings.glow_);
    }

    float power = settings.emission_ * ledwall_ledBeam(cosine, settings.falloff_);
    vec3 light = ledwall_ledPixel(ledwall_ledKept(lens, unlit, settings.glow_), glowLight, power, mask, place, footprint,
                          unlit, gap, settings.pixelRadius_, settings.core_, settings.moduleSize_, settings.seam_);
    return vec4(light, 1.0);
}

// The wall's linear light. isLinear is 1 if the picture holds linear light. facing is the cosine
// of the angle that the wall is seen at, or -1 to judge that by how uv is foreshortened.
vec3 ledwall_light(sampler2D picture_, vec2 uv, LedwallSettings settings, float isLinear, float facing)
{
    ledwall_State state = ledwall_State(
        isLinear, vec2(textureSize(picture_, 0)), facing, vec2(0.0), vec2(0.0), vec3(0.0), vec3(0.0), float(0.0), float(0.0), float(0.0));
    return ledwall_shade(picture_, settings, state, uv).rgb;
}

// Only the Compatibility renderer leaves a source_color as it was picked.
vec3 stored(vec3 color, bool isSrgb)
{
    return isSrgb ? color : ledwall_toStored(color);
}

// It also decodes ALBEDO from sRGB by a cubic, and encodes the result by a bare power. That would
// darken the gaps by up to 7 levels, so this undoes both, by Newton's method.
vec3 compatibility_albedo(vec3 shine)
{
    vec3 wanted = max(shine, pow((ledwall_toStored(shine) + 0.055) / 1.055, vec3(2.4)));
    vec3 x = sqrt(wanted);
    for (int i = 0; i < 4; i++)
        x -= (x * (0.012523 + x * (0.682171 + x * 0.305306)) - wanted) / (0.012523 + x * (1.364342 + x * 0.915918));
    return x;
}

void fragment()
{
    bool isSrgb = OUTPUT_IS_SRGB;
    LedwallSettings settings = LedwallSettings(
        float(pixelSize), float(columns), float(rows), float(pixelRadius),
        float(tolerance), float(luminanceSteps), float(luminanceBoost), float(compensation),
        float(glow), stored(ledColor, isSrgb), float(monochrome), stored(gapColor, isSrgb),
        stored(unlitColor, isSrgb), float(dead), float(stuck), float(channelOut),
        float(seed), float(core), float(moduleSize), float(seam),
        float(moduleVariation), float(falloff), float(emission));
    vec3 shine = ledwall_light(picture, vec2(UV.x, 1.0 - UV.y), settings, 0.0, abs(dot(NORMAL, VIEW)));
    ALBEDO = isSrgb ? compatibility_albedo(shine) : shine;
}
