// What one LED looks like from close by: its package, its dies, and the hot core under its lens.
// Each is filtered by the pixel's footprint in cells, and a footprint of 1 gives a cell's mean.
// Define the shape as led-mask.glsl says, and LED_PLAIN to save work where core is 0.

#ifndef LEDWALL_LED_CLOSE_UP
#define LEDWALL_LED_CLOSE_UP

#ifndef LEDWALL_LED_BANDS
#include "led-bands.glsl"
#endif

// In radii, from the red die down to the green, and on to the blue.
const vec2 SMD_DIES_APART = vec2(0.0, -0.44);

// The share of a pixel that has the unlit colour, and not the gap's.
vec3 ledBody(vec3 mask, vec2 place, vec2 footprint, float pixelRadius)
{
#ifdef LED_SMD
    return ledSpots(place, footprint, vec2(2.1 * pixelRadius), vec2(0.0), 0.0);
#else
    return mask;
#endif
}

// The lens gathers light around each die, and there it burns out towards white.
vec3 ledHotCore(vec3 lit, vec3 halo, vec3 mask, vec2 place, vec2 footprint, float radius, float core)
{
#if defined(LED_SMD)
    vec2 apart = SMD_DIES_APART * radius, size = vec2(1.6, 1.3) * radius;
#elif defined(LED_RGB)
    vec2 apart = vec2(1.0 / 3.0, 0.0), size = vec2(0.9, 2.4) * radius;
#else
    vec2 apart = vec2(0.0), size = vec2(2.3 * radius);
#endif
    vec3 gathered = mix(mask, ledSpots(place, footprint, size, apart, 1.0), 0.7 * core);
    vec3 hot = core * (lit + halo) * ledSpots(place, footprint, 0.5 * size, apart, 1.0);
    float white = apart == vec2(0.0) ? max(hot.r, max(hot.g, hot.b)) : hot.r + hot.g + hot.b;
    return lit * gathered + 0.8 * (white - hot);
}

// The light that an LED gives to a pixel, when `lit` is what it would give through all of its mask.
// Its `halo` is not part of that, but heats the core too.
vec3 ledShine(vec3 lit, vec3 halo, vec3 mask, vec2 place, vec2 footprint, float pixelRadius, float core)
{
    float radius = min(pixelRadius, 0.5);
#ifdef LED_SMD
    // The mask is a milky window, which mixes the light of the three dies that show in it.
    vec3 dies = ledSpots(place, footprint, vec2(1.7, 0.95) * radius, SMD_DIES_APART * radius, 1.0);
    mask = 0.95 * dies + 0.5 * max(mask - 0.9 * (dies.r + dies.g + dies.b), 0.0);
#endif
#if defined(LED_PICTURE)
    return lit * mask;
#elif defined(LED_PLAIN)
    return lit * mask;
#else
    if (core <= 0.0)
        return lit * mask;
    return ledHotCore(lit, halo, mask, place, footprint, radius, core);
#endif
}

#endif
