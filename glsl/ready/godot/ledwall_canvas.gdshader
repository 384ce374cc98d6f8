// An LED wall for Godot 4.
// Exported by ledwall from the chain
//     led
//
// The billboard shaders follow Jason Gorski's LED Shader Tutorial,
// http://www.lighthouse3d.com/opengl/ledshader. Levels, brightness/contrast, curves and bloom follow
// the 2013 post-processing series at https://thatgamedevahmedcg.blogspot.com.
// The code is ledwall's, under the MIT or Apache-2.0 licence.

shader_type canvas_item;

/** It needs mipmaps. */
uniform sampler2D picture : hint_default_black, filter_linear_mipmap, repeat_enable;
/** Turn this on where the picture holds linear light, as that of a SubViewport with HDR 2D does. */
uniform bool picture_is_linear = false;
/** Turn this on where the project or the viewport has HDR 2D, and so works in linear light. */
uniform bool hdr_2d = false;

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
/** How fully to make up for the dark between LEDs. At 1, the wall is as bright as the picture. */
uniform float compensation : hint_range(0.0, 1.0, 0.001) = 1.0;
/** How far a bright LED spreads into its gaps, as in a photograph. At 0, white keeps about half its light. */
uniform float swell : hint_range(0.0, 1.0, 0.001) = 1.0;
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
    float compensation_; // 0..1. How fully to make up for the dark between LEDs. At 1, the wall is as bright as the picture.
    float swell_; // 0..1. How far a bright LED spreads into its gaps, as in a photograph. At 0, white keeps about half its light.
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

// What has no comment here has one in ledwall's glsl/lib/ or glsl/passes/.

vec4 ledwall_scene(sampler2D picture_, float ledwall_level, vec2 uv)
{
    return textureLod(picture_, vec2(uv.x, 1.0 - uv.y), ledwall_level);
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

vec4 ledwall_shade_1(sampler2D picture_, float ledwall_isLinear, float ledwall_level, vec2 uv)
{
    vec4 color = ledwall_scene(picture_, ledwall_level, uv);
    return vec4(ledwall_isLinear > 0.5 ? ledwall_toStored(color.rgb) : clamp(color.rgb, 0.0, 1.0), color.a);
}

vec2 ledwall_dotRim(float pixelRadius_, float tolerance_)
{
    float slope = -0.5 / max(tolerance_, 1.0e-7);
    return vec2(slope, 0.5 - slope * pixelRadius_ * pixelRadius_);
}

vec2 ledwall_ledEvenWidth(vec2 footprint)
{
    vec2 fraction = step(0.01, abs(fract(1.0 / footprint + 0.5) - 0.5));
    return mix(footprint, max(footprint, 0.5), fraction * smoothstep(0.18, 0.28, footprint));
}

vec4 ledwall_ledDistancesSqrd(vec4 x, vec4 y)
{
    vec4 u = fract(x) - 0.5, v = fract(y) - 0.5;
    return u * u + v * v;
}

vec4 ledwall_ledRimIntegral(vec4 t, float squared)
{
    t = clamp(t, 0.0, 1.0);
    return t * t * t * mix(1.0 - 0.5 * t, t * t * (1.8 + t * (t * (4.0 / 7.0) - 2.0)), squared);
}

vec4 ledwall_ledPatches(vec4 x, vec4 y, vec2 across, vec2 up, vec2 rim, float squared)
{
    vec2 p = (across + up) / sqrt(12.0), q = (across - up) / sqrt(12.0);
    vec4 a = ledwall_ledDistancesSqrd(x + p.x, y + p.y), b = ledwall_ledDistancesSqrd(x - p.x, y - p.y);
    vec4 c = ledwall_ledDistancesSqrd(x + q.x, y + q.y), d = ledwall_ledDistancesSqrd(x - q.x, y - q.y);
    vec4 middle = 0.25 * (a + b + c + d), rise = a - b, run = c - d;
    if (0.25 * rim.x + rim.y < 0.2) {
        vec4 u = fract(x) - 0.5, v = fract(y) - 0.5;
        middle = u * u + v * v + 0.5 * (dot(p, p) + dot(q, q));
        rise = 4.0 * (u * p.x + v * p.y);
        run = 4.0 * (u * q.x + v * q.y);
    }
    vec4 span = max(-rim.x * sqrt(1.5 * (rise * rise + run * run)), 0.01), top = middle * rim.x + rim.y + 0.5 * span;
    return (ledwall_ledRimIntegral(top, squared) - ledwall_ledRimIntegral(top - span, squared)) / span + clamp((top - 1.0) / span, 0.0, 1.0);
}

vec4 ledwall_ledSpectrum(vec2 rim, float squared)
{
    float size = min(2.0 * sqrt(-rim.y / rim.x), 1.0);
    vec2 side = vec2(0.125, 0.0), zoomed = vec2(rim.x * size * size, rim.y);
    vec4 at = vec4(1.0, 3.0, 5.0, 7.0) / 16.0, x = 0.5 + at, even = vec4(0.25 * size);
    mat4 lit = mat4(ledwall_ledPatches(x, x.xxxx, side, side.yx, zoomed, squared), ledwall_ledPatches(x, x.yyyy, side, side.yx, zoomed, squared),
                    ledwall_ledPatches(x, x.zzzz, side, side.yx, zoomed, squared), ledwall_ledPatches(x, x.wwww, side, side.yx, zoomed, squared));
    vec4 first = even * cos(radians(360.0) * size * at), second = even * cos(radians(720.0) * size * at), rows_ = lit * even;
    return vec4(dot(rows_, even), dot(rows_, first), dot(lit * first, first), dot(rows_, second));
}

vec4 ledwall_ledSinc(vec4 cycles)
{
    vec4 s = min(cycles * cycles, 1.0);
    return (1.0 - s) * (1.0 - 0.6 * s);
}

vec4 ledwall_ledCosine(vec4 turns)
{
    vec4 t = 4.0 * abs(fract(turns) - 0.5) - 1.0, s = t * t;
    return t * (1.57063 + s * (0.07260 * s - 0.64323));
}

float ledwall_ledWaves(vec2 place, vec2 across, vec2 up, vec4 spectrum)
{
    vec4 kx = vec4(1.0, 0.0, 1.0, 1.0), ky = vec4(0.0, 1.0, 1.0, -1.0);
    vec4 wave = ledwall_ledCosine(kx * (place.x - 0.5) + ky * (place.y - 0.5));
    vec4 a = kx * across.x + ky * across.y, u = kx * up.x + ky * up.y, cycles = sqrt(a * a + u * u);
    vec4 first = 2.0 * spectrum.yyzz * ledwall_ledSinc(cycles) * (1.0 - smoothstep(0.5, 0.8, cycles));
    vec2 second = 2.0 * spectrum.w * ledwall_ledSinc(2.0 * cycles).xy;
    float diagonals = first.z + first.w, depth = max(first.x + first.y - diagonals, abs(first.x - first.y) + diagonals);
    first *= min(spectrum.x / max(depth, 1.0e-9), 1.0);
    second *= min(0.5 * spectrum.x / max(second.x + second.y, 1.0e-9), 1.0);
    return max(spectrum.x + dot(first, wave) + dot(second, 2.0 * wave.xy * wave.xy - 1.0), 0.0);
}

float ledwall_ledMaskAt(vec2 place, vec2 across, vec2 up, vec4 spectrum, vec2 rim, float squared)
{
    bool isTall = length(up) > 2.0 * length(across), isLong = isTall || length(across) > 2.0 * length(up);
    vec2 along = isTall ? up : across, beside = isTall ? across : up;
    vec4 i = isLong ? vec4(-0.375, -0.125, 0.125, 0.375) : vec4(-0.25, 0.25, -0.25, 0.25);
    vec4 j = isLong ? vec4(0.0) : i.xxyy + 0.1 * i;
    vec2 a = along * (isLong ? 0.25 : 0.5), u = beside * (isLong ? 1.0 : 0.5);
    place = fract(place);
    vec4 near = ledwall_ledPatches(place.x + i * along.x + j * beside.x, place.y + i * along.y + j * beside.y, a, u, rim, squared);

    vec2 reach = max(2.0 * (abs(a) + abs(u)), 0.75 * (abs(across) + abs(up)));
    return mix(dot(near, vec4(0.25)), ledwall_ledWaves(place, across, up, spectrum), smoothstep(0.38, 0.48, max(reach.x, reach.y)));
}

vec2 ledwall_ledTap(vec2 centre, vec2 width)
{
    vec2 corner = floor(centre + 0.5);
    return corner - 0.5 + clamp((centre - corner) * (1.0 / clamp(width, 1.0e-3, 1.0)) + 0.5, 0.0, 1.0);
}

vec2 ledwall_ledTapInside(vec2 tap, float level, vec2 pictureSize)
{
    vec2 margin = min(0.5 * exp2(level) / pictureSize, 0.5);
    return clamp(tap * (1.0 / pictureSize), margin, 1.0 - margin);
}

float ledwall_ledSquareOn(vec2 across, vec2 up)
{
    float size = max(abs(across.x) + abs(up.y), 1.0e-12);
    float skew = abs(across.y) + abs(up.x) + abs(abs(across.x) - abs(up.y));
    return 1.0 - smoothstep(0.005, 0.02, skew / size);
}

vec2 ledwall_ledCells(vec2 sourceSize, float pixelSize_, vec2 columnsRows)
{
    vec2 given = sourceSize / max(columnsRows, 1.0);
    float pitch = columnsRows.x > 0.0 ? given.x : columnsRows.y > 0.0 ? given.y : pixelSize_;
    return mix(sourceSize / pitch, columnsRows, step(0.5, columnsRows));
}

vec3 ledwall_stepLuminance(vec3 color, float luminanceSteps_, float luminanceBoost_)
{
    float luminance = (color.r + color.g + color.b) / 3.0;
    float stepSize = 1.0 / luminanceSteps_;
    float stepped = ceil(luminance / stepSize) * stepSize + luminanceBoost_;
    return luminance > 0.0 ? stepped * (color / luminance) : vec3(0.0);
}

const float ledwall_LED_MOST_LIGHT = 8.0;

float ledwall_ledPeak(vec3 light)
{
    return max(light.r, max(light.g, light.b));
}

float ledwall_ledCeiling(vec3 coverage, float pixelRadius_, float swell_)
{
    float white = 0.77 * min(pixelRadius_ * pixelRadius_ / 0.18, 1.0);
    return mix(1.0, clamp(white / max(ledwall_ledPeak(coverage), 1.0e-3), 1.0, ledwall_LED_MOST_LIGHT), swell_);
}

float ledwall_ledHaloShape(vec2 place, vec2 footprint)
{
    vec2 wave = smoothstep(0.0, 0.5, abs(fract(place) - 0.5)), overtone = wave * wave - wave + 9.0 / 70.0;
    vec2 dip = 13.0 / 35.0 + (wave - 0.5) * clamp(1.2 - 1.6 * footprint, 0.0, 1.0) + overtone * clamp(1.2 - 3.2 * footprint, 0.0, 1.0);
    return 1.0 - 0.75 * dip.x * dip.y;
}

vec2 ledwall_ledPast(vec2 place, vec2 footprint)
{
    return clamp((abs(fract(place) - 0.5) - 0.5) / footprint + 0.5, 0.0, 1.0);
}

vec2 ledwall_ledNextCell(vec2 place)
{
    vec2 off = fract(place) - 0.5;
    return floor(place) + (abs(off.x) > abs(off.y) ? vec2(sign(off.x), 0.0) : vec2(0.0, sign(off.y)));
}

float ledwall_ledNextShare(vec2 place, vec2 footprint)
{
    vec2 edges = 0.5 - abs(fract(place) - 0.5), clear = clamp(2.0 * edges / footprint, 0.0, 1.0);
    float reach = clamp(1.0 - min(edges.x, edges.y) / clamp(max(edges.x, edges.y), 1.0e-6, 0.35), 0.0, 1.0);
    return reach * reach * (0.75 - 0.25 * reach) * clear.x * clear.y * clamp((0.8 - max(footprint.x, footprint.y)) / 0.3, 0.0, 1.0);
}

vec3 ledwall_ledExcess(vec3 light)
{
    return light * clamp(1.0 - 1.0 / (ledwall_ledPeak(light) + 1.0e-9), 0.0, 1.0);
}

vec3 ledwall_ledSwell(inout vec3 light, vec3 excess, vec3 next, vec2 place, vec2 footprint, vec3 coverage)
{
    float mean = ledwall_ledHaloShape(place, vec2(1.0)), gain = 1.0 / max(mean - ledwall_ledPeak(coverage), 0.1);
    light -= excess * (gain * mean);
    return mix(excess, next, ledwall_ledNextShare(place, footprint)) * (gain * coverage);
}

vec3 ledwall_stepLed(vec3 light, float luminanceSteps_, float luminanceBoost_)
{
    if (luminanceSteps_ < 0.5 && luminanceBoost_ == 0.0)
        return light;
    float steps = luminanceSteps_ < 0.5 ? 1.0e6 : luminanceSteps_;
    return ledwall_toLight(clamp(ledwall_stepLuminance(ledwall_toStored(light), steps, luminanceBoost_), 0.0, 1.0));
}

vec3 ledwall_tintLed(vec3 light, vec3 hue, float monochrome_)
{
    return hue * mix(light, vec3(dot(light, vec3(0.2126, 0.7152, 0.0722))), monochrome_);
}

vec3 ledwall_driveLed(vec3 light, vec3 coverage, vec3 ambient, float compensation_, float swell_, float ceiling)
{
    vec3 wanted = (1.0 - (1.0 - swell_) * ambient / 0.214) / max(coverage, 1.0e-3);
    float gain = mix(1.0, max((wanted.r + wanted.g + wanted.b) / 3.0, 1.0), compensation_);
    light = max(light - swell_ * compensation_ * ambient, light * (1.0 / gain));

    float white = min(ceiling / gain, 1.0), knee = min(max(0.7 * swell_ * white, 0.25), 0.95 * white);
    float peak = max(ledwall_ledPeak(light), knee), t = (peak - knee) * (1.0 / (1.0 - knee));
    float bend = 2.0 * (1.0 - knee) / (white - knee) - 1.0, under = 1.0 + (bend - 1.0) * t;
    return light * (gain * (knee * under + 0.5 * (white - knee) * t * (under + bend)) / (under * peak));
}

float ledwall_ledFacing(vec2 across, vec2 up)
{
    float turned = length(vec2(across.x + up.y, across.y - up.x)), mirrored = length(vec2(across.x - up.y, across.y + up.x));
    return (abs(turned - mirrored) + 1.0e-12) / (turned + mirrored + 1.0e-12);
}

float ledwall_ledBeam(float facing, float falloff_)
{
    return 1.0 - falloff_ * (1.0 - facing) * (1.0 - facing);
}

vec3 ledwall_ledLens(vec3 light, vec3 unlit)
{
    return unlit + light * (1.0 - unlit);
}

vec3 ledwall_ledSurface(vec3 lens, vec3 mask, vec3 gap)
{
    return mix(gap, lens, mask);
}

vec3 ledwall_ledKept(vec3 lens, vec3 unlit, float glow_)
{
    return (1.0 - 0.5 * glow_) * (lens - unlit);
}

vec3 ledwall_ledAir(vec3 spill, vec3 coverage, vec3 unlit, float glow_)
{
    return 0.5 * glow_ * (spill - unlit) * coverage;
}

vec3 ledwall_bandsBelow(vec3 x, float width, float soft)
{
    vec3 nearest = floor(x + 0.5);
    vec3 t = clamp(2.0 * (x - nearest) / width, -1.0, 1.0), s = t * t;
    vec3 bell = t * (693.0 + s * (-1155.0 + s * (1386.0 + s * (-990.0 + s * (385.0 - 63.0 * s))))) / 256.0;
    return nearest + 0.5 * mix(t, bell, soft);
}

vec3 ledwall_ledBands(vec3 x, float footprint, float width, float soft)
{
    width = clamp(width, 1.0e-6, 1.0);
    float reach = 0.5 * max(footprint, 0.01 * width);
    x -= floor(x + 0.5);
    vec3 density = (ledwall_bandsBelow(x + reach, width, soft) - ledwall_bandsBelow(x - reach, width, soft)) / (2.0 * reach);
    return mix(density, vec3(1.0), smoothstep(0.5, 0.8, footprint)) * width / mix(1.0, 693.0 / 256.0, soft);
}

vec3 ledwall_ledSpots(vec2 place, vec2 footprint, vec2 size, vec2 apart, float soft)
{
    vec2 fromCentre = fract(place) - 0.5;
    vec3 order = vec3(-1.0, 0.0, 1.0);
    return ledwall_ledBands(fromCentre.x - order * apart.x, footprint.x, size.x, soft) *
           ledwall_ledBands(fromCentre.y - order * apart.y, footprint.y, size.y, soft);
}

vec3 ledwall_ledBody(vec3 mask, vec2 place, vec2 footprint, float pixelRadius_)
{
    return mask;
}

vec3 ledwall_ledHotCore(vec3 lit, vec3 halo, vec3 mask, vec2 place, vec2 footprint, float radius, float core_)
{
    vec2 apart = vec2(0.0), size = vec2(2.3 * radius);
    vec3 gathered = mix(mask, ledwall_ledSpots(place, footprint, size, apart, 1.0), 0.7 * core_);
    vec3 hot = core_ * (lit + halo) * ledwall_ledSpots(place, footprint, 0.5 * size, apart, 1.0);
    float white = apart == vec2(0.0) ? max(hot.r, max(hot.g, hot.b)) : hot.r + hot.g + hot.b;
    return lit * gathered + 0.8 * (white - hot);
}

vec3 ledwall_ledShine(vec3 lit, vec3 halo, vec3 mask, vec2 place, vec2 footprint, float pixelRadius_, float core_)
{
    float radius = min(pixelRadius_, 0.5);
    if (core_ <= 0.0)
        return lit * mask;
    return ledwall_ledHotCore(lit, halo, mask, place, footprint, radius, core_);
}

const float ledwall_LED_PRIME = 1021.0;

float ledwall_ledModulo(float x)
{
    return x - ledwall_LED_PRIME * floor((x + 0.5) / ledwall_LED_PRIME);
}

float ledwall_ledTicket(vec2 cell, float seed_)
{
    seed_ = floor(seed_ + 0.5);
    float low = ledwall_ledModulo(seed_), high = floor((seed_ + 0.5) / ledwall_LED_PRIME);
    float a = ledwall_ledModulo(cell.x), b = ledwall_ledModulo(cell.y);
    for (int i = 0; i < 3; i++) {
        a = ledwall_ledModulo(a + b * b + 389.0 * float(i) + low + 17.0);
        b = ledwall_ledModulo(b + a * a + 613.0 * float(i) + high + 71.0);
    }
    return (a + (b + 0.5) / ledwall_LED_PRIME) / ledwall_LED_PRIME;
}

vec3 ledwall_applyFaults(vec3 light, vec3 full, float ticket, float dead_, float stuck_, float channelOut_)
{
    if (ticket < dead_)
        return vec3(0.0);
    if (ticket >= 1.0 - stuck_ && stuck_ > 0.0)
        return full;
    float channel = floor(3.0 * (ticket - dead_) / max(channelOut_, 1.0e-9));
    return light * vec3(notEqual(vec3(channel), vec3(0.0, 1.0, 2.0)));
}

float ledwall_offSeams(vec2 place, vec2 footprint, float moduleSize_, float width, float depth)
{
    vec2 at = place / moduleSize_, span = footprint / moduleSize_;
    return (1.0 - depth * ledwall_ledBands(at.xxx, span.x, width / moduleSize_, 0.0).x) *
           (1.0 - depth * ledwall_ledBands(at.yyy, span.y, width / moduleSize_, 0.0).x);
}

float ledwall_ledGroove(vec2 place, vec2 footprint, float moduleSize_, float seam_)
{
    if (seam_ <= 0.0)
        return 1.0;
    return ledwall_offSeams(place, footprint, moduleSize_, 0.1, seam_);
}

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

vec3 ledwall_ledPixel(vec3 dotLight, vec3 haloLight, vec3 glowLight, float power, vec3 mask, vec2 place, vec2 footprint,
              vec3 unlit, vec3 gap, float pixelRadius_, float core_, float moduleSize_, float seam_)
{
    vec3 emitted = ledwall_ledShine(dotLight, haloLight, mask, place, footprint, pixelRadius_, core_);
    vec3 spread = haloLight * ledwall_ledHaloShape(place, footprint) + glowLight;
    vec3 surface = ledwall_ledSurface(unlit, ledwall_ledBody(mask, place, footprint, pixelRadius_), gap);
    return power * emitted + ledwall_ledGroove(place, footprint, moduleSize_, seam_) * (surface + power * spread);
}

vec4 ledwall_ledPicture(sampler2D picture_, float ledwall_isLinear, float ledwall_isSeeThrough, float ledwall_level, vec2 ledwall_sourceSize, vec2 ledwall_cells, vec2 ledwall_origin, vec2 place)
{
    vec2 pitch = ledwall_sourceSize / ledwall_cells;
    vec4 color = ledwall_shade_1(picture_, ledwall_isLinear, ledwall_level, ledwall_origin + ledwall_ledTapInside(ledwall_ledTap(place * pitch, 0.5 * pitch), ledwall_level, ledwall_sourceSize));
    return vec4(ledwall_toLight(color.rgb * mix(color.a, 1.0, ledwall_isSeeThrough)), color.a);
}

// Faults fade to their mean where a tap stands for many LEDs.
vec4 ledwall_ledDrive(LedwallSettings settings, float ledwall_seed, float ledwall_group, float ledwall_more, vec3 ledwall_litShare, vec3 ledwall_ambient, vec4 ledwall_moreTaps, vec4 color, vec2 cell)
{
    color = mix(color, ledwall_moreTaps, ledwall_more);
    vec3 hue = ledwall_toLight(settings.ledColor_), light = ledwall_tintLed(ledwall_stepLed(color.rgb, settings.luminanceSteps_, settings.luminanceBoost_), hue, settings.monochrome_);
    float ceiling = ledwall_ledCeiling(ledwall_litShare, settings.pixelRadius_, settings.swell_);
    light = ledwall_driveLed(light, ledwall_litShare, ledwall_ambient, settings.compensation_, settings.swell_, ceiling);
    if (settings.dead_ + settings.stuck_ + settings.channelOut_ > 0.0) {
        vec3 full = hue * ledwall_driveLed(vec3(1.0), ledwall_litShare, ledwall_ambient, settings.compensation_, settings.swell_, ceiling);
        vec3 own = ledwall_applyFaults(light, full, ledwall_ledTicket(cell, ledwall_seed), settings.dead_, settings.stuck_, settings.channelOut_);
        vec3 mean = light * (1.0 - settings.dead_ - settings.stuck_ - settings.channelOut_ / 3.0) + full * settings.stuck_;
        light = mix(mean, own, 1.0 / (ledwall_group * ledwall_group));
    }
    return vec4(light * ledwall_ledModuleGain(cell + 0.5, ledwall_group, settings.moduleSize_, settings.seam_, settings.moduleVariation_, ledwall_seed), color.a);
}

float ledwall_ledTapsLevel(float texels, float widest)
{
    float near = texels > 8.01 ? floor(log2(texels) - 1.5) : 0.0;
    return max(near, log2(texels * widest) - (texels > 2.01 ? 1.5 : 2.0));
}

mat4 ledwall_ledTapsAlong(float place, float footprint, float cells, float pitch, vec4 square, vec4 turned)
{
    float box = 0.98 * min(footprint, 1.0), past = (place - floor(place + 0.5)) / box;
    float isSplit = float(abs(past) < 0.5 && box > 1.0e-5);
    if (footprint > 1.01 && pitch > 1.5) {
        vec4 at = clamp(place + turned * footprint, 0.0, cells - 0.001);
        return mat4(floor(at), at, vec4(0.5), vec4(0.0));
    }
    vec4 cell = clamp(floor(place + 2.0 * square * box), 0.0, ceil(cells - 1.001));
    vec4 inCell = 0.5 + (1.0 - isSplit) * (pitch > 4.01 ? turned : square);
    return mat4(cell, cell + inCell * min(cells - cell, 1.0), 0.5 + 4.0 * square * past * isSplit, vec4(0.5 - 0.5 * isSplit));
}

vec4 ledwall_ledFourTaps(sampler2D picture_, LedwallSettings settings, float ledwall_isLinear, float ledwall_isSeeThrough, float ledwall_seed, float ledwall_group, float ledwall_more, float ledwall_level, vec2 ledwall_sourceSize, vec2 ledwall_cells, vec2 ledwall_origin, vec3 ledwall_litShare, vec3 ledwall_ambient, vec4 ledwall_moreTaps, vec2 place, vec2 footprint, vec2 cells, vec2 pitch)
{
    vec4 square = vec4(-0.25, 0.25, -0.25, 0.25), turned = vec4(-0.375, 0.125, -0.125, 0.375);
    mat4 x = ledwall_ledTapsAlong(place.x, footprint.x, cells.x, pitch.x, square, turned);
    mat4 y = ledwall_ledTapsAlong(place.y, footprint.y, cells.y, pitch.y, square.xxyy, turned.zxwy);
    mat4 taps = mat4(ledwall_ledPicture(picture_, ledwall_isLinear, ledwall_isSeeThrough, ledwall_level, ledwall_sourceSize, ledwall_cells, ledwall_origin, vec2(x[1].x, y[1].x)), ledwall_ledPicture(picture_, ledwall_isLinear, ledwall_isSeeThrough, ledwall_level, ledwall_sourceSize, ledwall_cells, ledwall_origin, vec2(x[1].y, y[1].y)),
                     ledwall_ledPicture(picture_, ledwall_isLinear, ledwall_isSeeThrough, ledwall_level, ledwall_sourceSize, ledwall_cells, ledwall_origin, vec2(x[1].z, y[1].z)), ledwall_ledPicture(picture_, ledwall_isLinear, ledwall_isSeeThrough, ledwall_level, ledwall_sourceSize, ledwall_cells, ledwall_origin, vec2(x[1].w, y[1].w)));
    taps += (mat4(taps[1], taps[0], taps[3], taps[2]) - taps) * x[3].x;
    taps += (mat4(taps[2], taps[3], taps[0], taps[1]) - taps) * y[3].x;
    return mat4(ledwall_ledDrive(settings, ledwall_seed, ledwall_group, ledwall_more, ledwall_litShare, ledwall_ambient, ledwall_moreTaps, taps[0], vec2(x[0].x, y[0].x)), ledwall_ledDrive(settings, ledwall_seed, ledwall_group, ledwall_more, ledwall_litShare, ledwall_ambient, ledwall_moreTaps, taps[1], vec2(x[0].y, y[0].y)),
                ledwall_ledDrive(settings, ledwall_seed, ledwall_group, ledwall_more, ledwall_litShare, ledwall_ambient, ledwall_moreTaps, taps[2], vec2(x[0].z, y[0].z)), ledwall_ledDrive(settings, ledwall_seed, ledwall_group, ledwall_more, ledwall_litShare, ledwall_ambient, ledwall_moreTaps, taps[3], vec2(x[0].w, y[0].w))) * (x[2] * y[2]);
}

vec4 ledwall_ledTaps(sampler2D picture_, LedwallSettings settings, float ledwall_isLinear, float ledwall_isSeeThrough, float ledwall_seed, float ledwall_group, float ledwall_more, float ledwall_level, vec2 ledwall_sourceSize, vec2 ledwall_cells, vec2 ledwall_origin, vec3 ledwall_litShare, vec3 ledwall_ambient, vec4 ledwall_moreTaps, vec2 place, vec2 footprint, vec2 cells, vec2 pitch, bool isGapless, bool isFine)
{
    float widest = max(footprint.x, footprint.y);
    bool isSign = isFine || min(pitch.x, pitch.y) <= 1.5, isOnBorder = floor(place - 0.5 * footprint) != floor(place + 0.5 * footprint);
    bool isOnce = isSign ? widest <= 1.01 : !(isGapless && isOnBorder && widest < 0.3);
    vec2 offset = isOnce ? vec2(0.0) : vec2(0.375, 0.125);
    vec2 part = isOnce ? footprint : isSign ? 0.5 * footprint : vec2(1.0e-6);
    vec4 sum = vec4(0.0);
    for (int i = 0; i < 64; i++) {
        sum += ledwall_ledFourTaps(picture_, settings, ledwall_isLinear, ledwall_isSeeThrough, ledwall_seed, ledwall_group, ledwall_more, ledwall_level, ledwall_sourceSize, ledwall_cells, ledwall_origin, ledwall_litShare, ledwall_ambient, ledwall_moreTaps, place + offset * footprint, part, cells, pitch);
        offset = vec2(-offset.y, offset.x);
        if (isOnce || i == 3)
            break;
    }
    return isOnce ? sum : 0.25 * sum;
}

// The LEDs' light under a bell that is three cells wide. One wide tap serves, unless neighbours can
// differ sharply, as on a sign or with steps or faults. Then it visits each of the 4x4.
vec3 ledwall_lightAround(sampler2D picture_, LedwallSettings settings, float ledwall_isLinear, float ledwall_isSeeThrough, float ledwall_seed, float ledwall_group, float ledwall_more, float ledwall_level, vec2 ledwall_sourceSize, vec2 ledwall_cells, vec2 ledwall_origin, vec3 ledwall_litShare, vec3 ledwall_ambient, vec4 ledwall_moreTaps, vec2 place, vec2 pitch, float texels)
{
    bool isSharp = min(pitch.x, pitch.y) <= 1.5 || settings.luminanceSteps_ + abs(settings.luminanceBoost_) + settings.dead_ + settings.stuck_ + settings.channelOut_ > 0.0;
    ledwall_level = max(isSharp ? floor(log2(texels) - 0.5) : log2(1.5 * texels), 0.0);
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 64; i++) {
        vec2 cell = floor(place - 1.5) + vec2(mod(float(i), 4.0), floor(float(i) / 4.0));
        vec2 share = smoothstep(-1.5, 1.5, cell + 1.0 - place) - smoothstep(-1.5, 1.5, cell - place);
        cell = clamp(isSharp ? cell : place - 0.5, vec2(0.0), ceil(ledwall_cells - 1.001));
        sum += (isSharp ? share.x * share.y : 1.0) * ledwall_ledDrive(settings, ledwall_seed, ledwall_group, ledwall_more, ledwall_litShare, ledwall_ambient, ledwall_moreTaps, ledwall_ledPicture(picture_, ledwall_isLinear, ledwall_isSeeThrough, ledwall_level, ledwall_sourceSize, ledwall_cells, ledwall_origin, cell + 0.5), cell).rgb;
        if (!isSharp || i == 15)
            break;
    }
    return sum;
}

// The LEDs under a pixel, as ledTaps() gives them. `dots` and `halos` are the two parts of their light.
vec4 ledwall_ledsUnder(sampler2D picture_, LedwallSettings settings, float ledwall_isLinear, float ledwall_isSeeThrough, float ledwall_seed, float ledwall_group, float ledwall_more, float ledwall_level, vec2 ledwall_sourceSize, vec2 ledwall_cells, vec2 ledwall_origin, vec3 ledwall_litShare, vec3 ledwall_ambient, vec4 ledwall_moreTaps, vec2 place, vec2 footprint, vec2 pitch, float texels, out vec3 dots, out vec3 halos)
{
    // A wall of few LEDs shows each one large. With && for the ?:, Mesa fails to fold baked columns.
    float widest = max(footprint.x, footprint.y);
    bool isCoarse = ledwall_cells.x < 56.0 ? ledwall_cells.y < 56.0 && texels > 8.01 && widest < 0.25 : false;
    bool hasHalos = ledwall_ledCeiling(ledwall_litShare, settings.pixelRadius_, settings.swell_) > 1.0;
    bool isClose = isCoarse || (hasHalos && widest < 0.25), isFar = hasHalos && widest > 2.01;

    // The next LED lends its halo, and takes more taps the sparser the dot is. On a coarse wall it takes
    // eight, and the pixel's own LED as many more. Each tap has a row and a column of its own.
    vec2 cell = floor(place), nextCell = clamp(ledwall_ledNextCell(place), vec2(0.0), ceil(ledwall_cells - 1.001));
    float taps = isCoarse ? 8.0 : min(ceil(0.45 / ledwall_ledPeak(ledwall_litShare)), 3.0);
    ledwall_level = taps > 1.0 ? ledwall_ledTapsLevel(isCoarse ? 0.5 * texels : texels, widest) : max(floor(log2(texels) - 1.1), 0.0);
    vec2 stride = vec2(1.0 / taps, 0.375), at = 0.5 * (1.0 - taps) * stride + 0.5, spread = clamp(pitch - 1.0, 0.0, 1.0);
    vec4 sum = vec4(0.0), next = sum;
    for (float i = 1.0; i < 64.0; i++) {
        vec2 tapped = i > taps ? cell : nextCell;
        sum += ledwall_ledPicture(picture_, ledwall_isLinear, ledwall_isSeeThrough, ledwall_level, ledwall_sourceSize, ledwall_cells, ledwall_origin, tapped + (0.5 + (fract(at + (i - 1.0) * stride) - 0.5) * spread) * clamp(ledwall_cells - tapped, 0.0, 1.0));
        next = i > taps ? next : sum;
        if (i >= (isCoarse ? 16.0 : taps))
            break;
    }

    // Far away, a coarse mipmap would dim the highlights, so more taps read a finer one.
    ledwall_level = ledwall_ledTapsLevel(texels, isFar ? 0.55 * widest : widest);
    ledwall_moreTaps = (sum - next) / taps;
    ledwall_more = isCoarse ? 0.75 : 0.0;
    vec4 led = ledwall_ledTaps(picture_, settings, ledwall_isLinear, ledwall_isSeeThrough, ledwall_seed, ledwall_group, ledwall_more, ledwall_level, ledwall_sourceSize, ledwall_cells, ledwall_origin, ledwall_litShare, ledwall_ambient, ledwall_moreTaps, place, isClose ? vec2(1.0e-6) : footprint, ledwall_cells, pitch, !isClose && settings.pixelRadius_ >= 0.5, isFar);
    ledwall_more = 0.0;
    next = ledwall_ledDrive(settings, ledwall_seed, ledwall_group, ledwall_more, ledwall_litShare, ledwall_ambient, ledwall_moreTaps, next / taps, nextCell);

    // Close by, a pixel on a border is made of just those two LEDs, so that halos show no line there.
    float share = widest < 0.8 ? dot(ledwall_ledPast(place, footprint), abs(nextCell - cell)) : 0.0;
    vec4 own = isClose ? led : max(led - share * next, 0.0) / (1.0 - share);
    led = isClose ? mix(own, next, share) : led;
    vec3 lent = ledwall_ledExcess(next.rgb), excess = mix(ledwall_ledExcess(own.rgb), lent, share);
    dots = led.rgb;
    halos = hasHalos ? ledwall_ledSwell(dots, excess, lent, place, footprint, ledwall_litShare) : vec3(0.0);
    return led;
}

vec4 ledwall_shade(sampler2D picture_, LedwallSettings settings, float ledwall_isLinear, float ledwall_facing, float ledwall_isSeeThrough, float ledwall_pixelSize, float ledwall_columns, float ledwall_rows, float ledwall_seed, float ledwall_group, float ledwall_more, float ledwall_level, vec2 ledwall_sourceSize, vec2 ledwall_cells, vec2 ledwall_origin, vec3 ledwall_litShare, vec3 ledwall_ambient, vec4 ledwall_moreTaps, vec2 uv)
{
    ledwall_cells = ledwall_ledCells(ledwall_sourceSize, ledwall_pixelSize, vec2(ledwall_columns, ledwall_rows));
    ledwall_origin = floor(uv);
    vec2 place = (uv - ledwall_origin) * ledwall_cells, pitch = ledwall_sourceSize / ledwall_cells;
    vec2 across = dFdx(uv) * ledwall_cells, up = dFdy(uv) * ledwall_cells;
    vec2 footprint = max(sqrt(across * across + up * up), 1.0e-6);
    float widest = max(footprint.x, footprint.y);
    // A cell's size, as mipmaps see it. A long cell's would blur it into its neighbours.
    float texels = min(max(pitch.x, pitch.y), 2.0 * min(pitch.x, pitch.y));

    vec2 rim = ledwall_dotRim(settings.pixelRadius_, settings.tolerance_);
    vec2 wider = mix(vec2(1.0), ledwall_ledEvenWidth(footprint) / footprint, ledwall_ledSquareOn(across * pitch, up * pitch));
    vec4 spectrum = ledwall_ledSpectrum(rim, 1.0);
    vec3 coverage = spectrum.xxx, mask = vec3(ledwall_ledMaskAt(place, across * wider, up * wider, spectrum, rim, 1.0));

    vec3 unlit = ledwall_toLight(settings.unlitColor_), gap = ledwall_toLight(settings.gapColor_), glowLight = vec3(0.0);
    ledwall_litShare = ledwall_ledShine(vec3(1.0), vec3(0.0), coverage, vec2(0.0), vec2(1.0), settings.pixelRadius_, settings.core_);
    ledwall_ambient = ledwall_ledSurface(unlit, ledwall_ledBody(coverage, vec2(0.0), vec2(1.0), settings.pixelRadius_), gap);
    ledwall_group = max(widest / 3.0, 1.0);
    vec3 dots, halos, kept = ledwall_ledKept(vec3(1.0), unlit, settings.glow_);
    vec4 led = ledwall_ledsUnder(picture_, settings, ledwall_isLinear, ledwall_isSeeThrough, ledwall_seed, ledwall_group, ledwall_more, ledwall_level, ledwall_sourceSize, ledwall_cells, ledwall_origin, ledwall_litShare, ledwall_ambient, ledwall_moreTaps, place, footprint, pitch, texels, dots, halos);

    // From afar, a pixel is as wide as the glow.
    if (settings.glow_ > 0.0) {
        vec3 around = widest < 1.5 ? mix(ledwall_lightAround(picture_, settings, ledwall_isLinear, ledwall_isSeeThrough, ledwall_seed, ledwall_group, ledwall_more, ledwall_level, ledwall_sourceSize, ledwall_cells, ledwall_origin, ledwall_litShare, ledwall_ambient, ledwall_moreTaps, place, pitch, texels), led.rgb, smoothstep(0.75, 1.5, widest)) : led.rgb;
        glowLight = ledwall_ledAir(ledwall_ledLens(around, unlit), ledwall_litShare, unlit, settings.glow_);
    }
    float power = settings.emission_ * ledwall_ledBeam(ledwall_facing < 0.0 ? ledwall_ledFacing(across * pitch, up * pitch) : ledwall_facing, settings.falloff_);
    vec3 light = ledwall_ledPixel(kept * dots, kept * halos, glowLight, power, mask, place, footprint,
                          unlit, gap, settings.pixelRadius_, settings.core_, settings.moduleSize_, settings.seam_);
    return vec4(light, mix(1.0, led.a, ledwall_isSeeThrough));
}

// The wall's linear light and alpha. large is pixelSize, columns, rows and seed, as many Adreno phones keep a struct in 16 bits.
// isLinear is 1 if the picture holds linear light. facing is the cosine of the angle that the wall is seen at, or -1 to judge
// that by how uv is foreshortened. isSeeThrough is 1 to give each LED its cell's alpha, and 0 to lay the picture over black.
vec4 ledwall_wall(sampler2D picture_, vec2 uv, LedwallSettings settings, vec4 large, float isLinear, float facing, float isSeeThrough)
{
    return ledwall_shade(picture_, settings, isLinear, facing, isSeeThrough, large[0], large[1], large[2], large[3], float(0.0), float(0.0), float(0.0), vec2(textureSize(picture_, 0)), vec2(0.0), vec2(0.0), vec3(0.0), vec3(0.0), vec4(0.0), uv);
}

// Where Godot works in linear light, it converts a source_color. But 4.3 forgets to convert the
// default of a new material, which is then known by its value.
vec3 stored(vec3 color, vec3 byDefault, bool isSrgb)
{
    return isSrgb || distance(color, byDefault) < 0.00001 ? color : ledwall_toStored(color);
}

void fragment()
{
    bool isSrgb = !hdr_2d;
    LedwallSettings settings = LedwallSettings(
        float(pixelSize), float(columns), float(rows), float(pixelRadius),
        float(tolerance), float(luminanceSteps), float(luminanceBoost), float(compensation),
        float(swell), float(glow), stored(ledColor, vec3(1.0, 1.0, 1.0), isSrgb), float(monochrome),
        stored(gapColor, vec3(0.101960786, 0.101960786, 0.101960786), isSrgb), stored(unlitColor, vec3(0.0, 0.0, 0.0), isSrgb), float(dead), float(stuck),
        float(channelOut), float(seed), float(core), float(moduleSize),
        float(seam), float(moduleVariation), float(falloff), float(emission));
    vec4 large = vec4(float(pixelSize), float(columns), float(rows), float(seed));
    vec3 shine = ledwall_wall(picture, vec2(UV.x, 1.0 - UV.y), settings, large, float(picture_is_linear), -1.0, 0.0).rgb;
    COLOR.rgb = isSrgb ? ledwall_toStored(shine) : shine;
}
