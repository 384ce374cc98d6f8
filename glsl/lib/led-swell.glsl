// A dot covers only part of its cell, so even at full it is dimmer than a white picture. An LED that
// is driven past full therefore swells: its centre stays at full, and the rest of its light becomes
// a soft, round halo. That reaches into the four cells beside it, but not past its own corners, so a
// pixel sees two halos at most.
//
// An LED's light is counted in full dots. `coverage` is the share of a cell that a dot lights.
// Define LED_PICTURE if the dot is a picture.

#ifndef LEDWALL_LED_SWELL
#define LEDWALL_LED_SWELL

// No LED gives more light than this.
const float LED_MOST_LIGHT = 8.0;

float ledPeak(vec3 light)
{
    return max(light.r, max(light.g, light.b));
}

// The light of a white LED. At a swell of 1 it is just over three quarters of a white cell's. A dot
// that is smaller than usual has less, in proportion to its area.
float ledCeiling(vec3 coverage, float pixelRadius, float swell)
{
#ifdef LED_PICTURE
    float white = 0.77;
#else
    float white = 0.77 * min(pixelRadius * pixelRadius / 0.18, 1.0);
#endif
    return mix(1.0, clamp(white / max(ledPeak(coverage), 1.0e-3), 1.0, LED_MOST_LIGHT), swell);
}

// The sum of equal halos under a pixel: 1, with a dip where four cells meet. Along each axis the dip
// is the square of a wave: its mean, that wave and an overtone. Both fade before they can alias.
// A footprint of 1 gives the mean.
float ledHaloShape(vec2 place, vec2 footprint)
{
    vec2 wave = smoothstep(0.0, 0.5, abs(fract(place) - 0.5)), overtone = wave * wave - wave + 9.0 / 70.0;
    vec2 dip = 13.0 / 35.0 + (wave - 0.5) * clamp(1.2 - 1.6 * footprint, 0.0, 1.0) + overtone * clamp(1.2 - 3.2 * footprint, 0.0, 1.0);
    return 1.0 - 0.75 * dip.x * dip.y;
}

// The share of a pixel that lies past the nearest border of its cell, along each axis.
vec2 ledPast(vec2 place, vec2 footprint)
{
    return clamp((abs(fract(place) - 0.5) - 0.5) / footprint + 0.5, 0.0, 1.0);
}

// The other cell whose halo may reach a place.
vec2 ledNextCell(vec2 place)
{
    vec2 off = fract(place) - 0.5;
    return floor(place) + (abs(off.x) > abs(off.y) ? vec2(sign(off.x), 0.0) : vec2(0.0, sign(off.y)));
}

// How much that cell counts in a pixel's halos, beyond what the pixel covers of it. It is 0 where
// another cell becomes the next, and from afar.
float ledNextShare(vec2 place, vec2 footprint)
{
    vec2 edges = 0.5 - abs(fract(place) - 0.5), clear = clamp(2.0 * edges / footprint, 0.0, 1.0);
    float reach = clamp(1.0 - min(edges.x, edges.y) / clamp(max(edges.x, edges.y), 1.0e-6, 0.35), 0.0, 1.0);
    return reach * reach * (0.75 - 0.25 * reach) * clear.x * clear.y * clamp((0.8 - max(footprint.x, footprint.y)) / 0.3, 0.0, 1.0);
}

// The part of an LED's light that lies above full, in its own hue.
vec3 ledExcess(vec3 light)
{
    return light * clamp(1.0 - 1.0 / (ledPeak(light) + 1.0e-9), 0.0, 1.0);
}

// Parts the mean `light` of the LEDs under a pixel: it keeps what stays in their dots, and the halos
// are returned. `excess` is the mean of theirs, and `next` that of the LED in ledNextCell(). An excess
// takes some of the dot's light with it, so that dot and halo together make just full.
vec3 ledSwell(inout vec3 light, vec3 excess, vec3 next, vec2 place, vec2 footprint, vec3 coverage)
{
    float mean = ledHaloShape(place, vec2(1.0)), gain = 1.0 / max(mean - ledPeak(coverage), 0.1);
    light -= excess * (gain * mean);
    return mix(excess, next, ledNextShare(place, footprint)) * (gain * coverage);
}

#endif
